"""Makes, runs and opens a whole study."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from emcdesk.cli.console import print_json, print_table, say, say_wrapped, warn, warn_all, working
from emcdesk.cli.handlers.application import application_json, say_application
from emcdesk.cli.handlers.projects import (
    open_to_change,
    save_changes,
    say_legends,
    warn_if_decision_is_stale,
)
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.setup.create import StudyFiles, create_project, with_people
from emcdesk.engine.setup.tables import application_tables
from emcdesk.engine.work import Work
from emcdesk.files.project.document import (
    load_project,
    read_project,
    save_new_project,
)
from emcdesk.files.project.result import results_folder, save_result, saved_summary
from emcdesk.files.stations import Imported
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.decision_texts import harm_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.outcome import Summary, Verdict
from emcdesk.model.project import Project
from emcdesk.report.tables.control_points import extent_lines, mast_lines
from emcdesk.report.tables.impact import impact_lines, left_out_table, places_table, ranking_table
from emcdesk.report.tables.results import project_size_text, sector_table, tv_table, verdict_word
from emcdesk.terrain.io.legends import legends_in_use

if TYPE_CHECKING:
    from emcdesk.engine.decision.confirmation import Confirmation

_ROWS_SHOWN = 12


def has_display() -> bool:
    """Return whether there is a screen, or a platform of Qt's, on which a window can open."""
    is_named = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    return is_named or sys.platform in ("win32", "darwin")


def open_window(path: Path | None) -> None:
    """Open the window, or raise an error that says why it cannot start."""
    if path:
        read_project(path)  # so that a bad path is reported in the terminal
    if not has_display():
        raise InputError(
            tr("There is no display for the window. See emcdesk --help for the commands.")
        )
    try:
        from emcdesk.gui.shell.application import run_application
    except ImportError as error:
        message = tr(
            "Qt cannot start ({cause}). The manual's page Installing lists its libraries.",
            cause=error,
        )
        raise InputError(message) from None
    run_application(path)


def new_project(
    path: Path, files: StudyFiles, assignments: Sequence[str], *, as_json: bool
) -> None:
    """Create a project from its files and settings, and save it."""
    project = create_project(files, assignments, warn)
    save_new_project(project, path, warn)
    _print_saved(project, path, as_json=as_json)
    if not as_json:
        say_legends(legends_in_use(project.terrain, project.settings))


def apply_to_project(
    path: Path, tables: Sequence[Imported], details: ApplicationDetails, out: Path, *, as_json: bool
) -> None:
    """Write to ``out`` a project in which the next application stands on top of this one's."""
    from emcdesk.engine.decision.applying import with_application_tables

    project = load_project(path, warn)
    project = with_application_tables(project, application_tables(tables, warn), details)
    save_new_project(project, out, warn)
    _print_saved(project, out, as_json=as_json)


def _print_saved(project: Project, path: Path, *, as_json: bool) -> None:
    if as_json:
        print_json({"project": str(path.resolve()), "application": application_json(project)})
        return
    say(f"{tr('Saved {path}.', path=path)} {project_size_text(project)}")
    say_application(project)


def run_project(
    path: Path,
    assignments: Sequence[str] | None,
    *,
    population: Path | None,
    settlements: Path | None,
    save: bool,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
) -> Verdict:
    """Run the expertise, store and print its result, and return the verdict.

    A decision that the project holds is checked too.
    The settings and the files of people apply to this run only, unless ``save`` is true.
    """
    project, file = open_to_change(path, assignments)
    project = with_people(project, population, settlements, warn)
    with working(workers, scheduler) as work:
        result = run_study(project, work)
        confirmation = _confirmation_of(project, work)
    if save:
        save_changes(project, file, result)
    else:
        save_result(result, path)
    summary = saved_summary(result, path)
    warn_all(summary.warnings)
    warn_if_decision_is_stale(project)
    if as_json:
        confirmed = confirmation and confirmation.model_dump(mode="json")
        print_json(summary.model_dump(mode="json") | {"confirmation": confirmed})
    else:
        _print_summary(summary, path)
        if confirmation:
            _print_confirmation(confirmation)
    if (assignments or population or settlements) and not save:
        warn(tr("The options applied to this run only. Add --save to keep them in the project."))
    return summary.verdict


def _confirmation_of(project: Project, work: Work) -> "Confirmation | None":
    if project.decision is None:
        return None
    from emcdesk.engine.decision.confirmation import confirm

    return confirm(project, work)


def _print_confirmation(confirmation: "Confirmation") -> None:
    say_wrapped(confirmation.text)
    for harm in confirmation.harm:
        say_wrapped(placed(harm.station, harm_text(harm)), "  ")


def _print_summary(summary: Summary, path: Path) -> None:
    print_table(tv_table(summary))
    print_table(sector_table(summary))
    for table in (left_out_table(summary), ranking_table(summary), places_table(summary)):
        print_table(table, _ROWS_SHOWN)
    for line in (*mast_lines(summary), *impact_lines(summary), *extent_lines(summary)):
        say(line)
    say(tr("Maps: {path}", path=results_folder(path)))
    say_legends(summary.method.clutter_legends)
    say(tr("Verdict: {verdict}", verdict=verdict_word(summary.verdict)))


def run_demo(folder: Path, *, with_window: bool) -> None:
    """Make and run the synthetic study. Open it in the window, or else write its maps."""
    from emcdesk.engine.setup.demo import make_demo

    caption = tr("Synthetic landscape, invented stations")
    say(caption)
    path = make_demo(folder, warn)
    project = load_project(path, warn)
    with working() as work:
        result = run_study(project, work)
    warn_all(result.summary.warnings)
    _print_summary(save_result(result, path), path)
    if with_window and has_display():
        open_window(path)
        return
    from emcdesk.report.pictures import write_map_pictures

    for picture in write_map_pictures(project, result, folder, caption):
        say(tr("Picture: {path}", path=picture))
