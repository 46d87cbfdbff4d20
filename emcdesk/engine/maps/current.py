"""The result that belongs to a project as it is now. No other is ever reported or exported."""

from collections.abc import Callable
from pathlib import Path

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project.document import SUFFIX
from emcdesk.files.project.result import Result, load_result, save_result
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project

Tell = Callable[[str], None]


def stale_error() -> InputError:
    return InputError(tr("The result is not that of the present inputs. Run the study again."))


def require_current(result: Result, project: Project) -> None:
    if not result.is_current(project):
        raise stale_error()


def _last_result(path: Path | None) -> Result | None:
    """One that cannot be read is as good as none: it can be computed again."""
    try:
        return load_result(path) if path else None
    except InputError:
        return None


def stored_result(project: Project, path: Path) -> Result | None:
    kept = _last_result(path)
    return kept if kept and kept.is_current(project) else None


def current_result(project: Project, path: Path | None, work: Work, tell: Tell) -> Result:
    """The one beside the project if it is fresh; else the study is run and its result kept."""
    kept = _last_result(path)
    if kept and kept.is_current(project):
        return kept
    if kept:
        tell(tr("The last result is out of date, so the study is run again."))
    else:
        tell(tr("There is no result yet, so the study is run first."))
    result = run_study(project, work)
    try:
        if path:
            save_result(result, path)
    except InputError as error:
        tell(message_of(error))
    return result


def result_without_measures(project: Project, path: Path | None, work: Work) -> Result | None:
    """None if no measure is switched on. It is kept in a folder of its own, for the next report."""
    if not any(measure.enabled for measure in project.measures):
        return None
    beside = path and path.with_name(f"{path.name.removesuffix(SUFFIX)}.without-measures{SUFFIX}")
    stage = tr("Running the study without its measures")
    return current_result(
        project.revised(measures=None), beside, work, lambda _: work.progress(stage, 0, 1)
    )
