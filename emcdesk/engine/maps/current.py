"""Finds the result that matches a project's inputs. No other is ever reported or exported."""

from collections.abc import Callable, Sequence
from pathlib import Path

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project.document import SUFFIX
from emcdesk.files.project.result import Result, load_result, results_folder, save_result
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project

Notify = Callable[[str], None]


def stale_error() -> InputError:
    """Return the error for a result that does not match the project's inputs."""
    return InputError(tr("The result is not that of the present inputs. Run the study again."))


def require_current(result: Result, project: Project) -> None:
    """Raise an ``InputError`` unless the result is current for the project."""
    if not result.is_current(project):
        raise stale_error()


def _last_result(path: Path | None) -> Result | None:
    """Return the result saved beside a project file, current or not.

    A result that cannot be read counts as none, because it can be computed again.
    """
    try:
        return load_result(path) if path else None
    except InputError:
        return None


def stored_result(project: Project, path: Path) -> Result | None:
    """Return the result saved beside ``path`` if it is current, or else None."""
    saved = _last_result(path)
    return saved if saved and saved.is_current(project) else None


def current_result(project: Project, path: Path | None, work: Work, notify: Notify) -> Result:
    """Return the saved result if it is current. Otherwise run the study and save that.

    ``notify`` gets the reason for a run, and the error if its result cannot be saved.
    """
    saved = _last_result(path)
    if saved and saved.is_current(project):
        return saved
    if saved:
        notify(tr("The last result is out of date, so the study is run again."))
    elif path and results_folder(path).exists():
        notify(tr("The last result is damaged, so the study is run again."))
    else:
        notify(tr("There is no result yet, so the study is run first."))
    result = run_study(project, work)
    try:
        if path:
            save_result(result, path)
    except InputError as error:
        notify(message_of(error))
    return result


def result_without_measures(
    project: Project, measures: Sequence[Measure], path: Path | None, work: Work
) -> Result | None:
    """Return the result without some of a project's measures, or None if none is given.

    It is saved in a folder of its own, for the next report.
    """
    if not measures:
        return None
    beside = path and path.with_name(f"{path.name.removesuffix(SUFFIX)}.without-measures{SUFFIX}")
    stage = tr("Running the study without its measures")
    kept = [measure for measure in project.measures if measure.enabled and measure not in measures]
    return current_result(
        project.revised(measures=kept or None), beside, work, lambda _: work.progress(stage, 0, 1)
    )
