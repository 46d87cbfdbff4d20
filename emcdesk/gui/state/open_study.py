"""The open study: its project, history and results, and the jobs that make them. No widgets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import shapely
from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from emcdesk.engine.ground.areas import study_grid
from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.maps.run import Draft, run_study
from emcdesk.engine.mitigation.choices import Scope
from emcdesk.engine.points.inspector import Inspector, inspector_for
from emcdesk.engine.work import Work
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.result import Result, current_among, load_result, save_result
from emcdesk.gui.state.jobs import Jobs
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception
from emcdesk.report.difference.comparison import Snapshot

ServiceKey = tuple[str, Reception]
Found = TypeVar("Found")

_RESULTS_KEPT = 4  # so that undo and redo bring their maps back
_PAUSE_AFTER_EDIT_MS = 300


class Opened(NamedTuple):
    path: Path
    project: Project
    result: Result | None
    warnings: list[str]
    as_saved: bool


def read_study(path: Path, warnings: Sequence[str], relinked: Mapping[Path, Path]) -> Opened:
    """A result that cannot be read is a warning: the project can make it again."""
    noted, result = list(warnings), None
    project = load_project(path, noted.append, relinked)
    try:
        result = load_result(path)
    except InputError as error:
        noted.append(message_of(error))
    return Opened(path, project, result, noted, as_saved=not relinked)


class _Revision(QUndoCommand):
    def __init__(self, adopt: Callable[[Project], None], old: Project, new: Project) -> None:
        super().__init__()
        self._adopt, self._old, self._new = adopt, old, new

    def undo(self) -> None:
        self._adopt(self._old)

    def redo(self) -> None:
        self._adopt(self._new)


class OpenStudy(QObject):
    """``result`` is only ever that of the present project.

    ``latest`` is the last one that there was, and may be stale; ``before`` is the one that
    a what-if is compared with; ``draft`` holds the maps of a run under way.
    """

    leaving = Signal()
    opened = Signal()
    revised = Signal()  # the inputs; ``changed`` follows
    changed = Signal()
    drafted = Signal()
    compared = Signal()  # with another result as before
    searching = Signal()  # the job that has just begun seeks conditions

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.project: Project | None = None
        self.result: Result | None = None
        self.latest: Result | None = None
        self.before: Snapshot | None = None
        self.draft: Draft | None = None
        self.warnings: list[str] = []
        self.follows_edits = True
        self.scheduler: str | None = None
        self.workers: int | None = None
        self.history = QUndoStack(self)
        self.jobs, self.inspecting = Jobs(self), Jobs(self)
        self.following = QTimer(self, singleShot=True, interval=_PAUSE_AFTER_EDIT_MS)
        self.following.timeout.connect(self.run)
        self.jobs.busy_changed.connect(lambda: self._show_draft(None))
        self._saved: tuple[Project | None, Result | None] = None, None
        self._results: list[Result] = []
        self._inspector: tuple[Project, shapely.Geometry, Inspector] | None = None

    @property
    def present(self) -> Project:
        """The project, for what can be done only once one is open."""
        assert self.project
        return self.project

    @property
    def snapshot(self) -> Snapshot | None:
        """The present project with its result, if it has one."""
        assert self.path
        return Snapshot(self.present, self.result, self.path.name) if self.result else None

    @property
    def differs(self) -> bool:
        """Whether the latest result is of other inputs than the one before."""
        results = self.before and self.before.result, self.latest
        return len({result.summary.inputs_sha256 for result in results if result}) == 2

    @property
    def stale(self) -> bool:
        return self.result is None and self.latest is not None

    @property
    def edited(self) -> bool:
        return self.project != self._saved[0]

    @property
    def modified(self) -> bool:
        return self.edited or (self.result is not None and self.result is not self._saved[1])

    def take(self, opened: Opened) -> None:
        self.leaving.emit()
        self.path, project, self.latest, self.warnings, as_saved = opened
        self._saved, self.before = (project if as_saved else None, self.latest), None
        self._results = [self.latest] if self.latest else []
        self.history.clear()
        self._adopt(project)
        self.opened.emit()

    def revise(self, project: Project, action: str) -> None:
        """One step of undo. It cancels a run, whose result would be stale."""
        if project != self.present:
            revision = _Revision(self._edit, self.present, project)
            revision.setText(action)
            self.history.push(revision)

    def _edit(self, project: Project) -> None:
        self._adopt(project, follow=self.follows_edits)

    def _adopt(self, project: Project, *, follow: bool = False) -> None:
        self.cancel()
        self.inspecting.cancel()
        self.project = project
        self._find_result(follow=follow)
        self.revised.emit()
        self.changed.emit()

    def _find_result(self, *, follow: bool = False) -> None:
        self.result = current_among(self._results, self.present)
        if self.result:
            self.latest, self.before = self.result, self.before or self.snapshot
        elif follow and self.latest:
            self.following.start()

    def _show_result(self) -> None:
        """Of a job that has ended, and so of the present project: an edit would cancel it."""
        self._find_result()
        self.changed.emit()

    def refresh(self) -> None:
        """After a change outside the project, such as of ITU's data."""
        self._inspector = None
        self._adopt(self.present)

    def compare_with_present(self) -> None:
        self.compare_with(self.snapshot or self.before)

    def compare_with(self, before: Snapshot | None) -> None:
        self.before = before
        self.changed.emit()
        self.compared.emit()

    def cancel(self) -> None:
        self.following.stop()
        self.jobs.cancel()

    def _keep(self, result: Result) -> None:
        pinned = [self.before.result] if self.before else []
        self._results = [result, *self._results[: _RESULTS_KEPT - 1], *pinned]

    def _show_draft(self, draft: Draft | None) -> None:
        if draft is not self.draft:
            self.draft = draft
            self.drafted.emit()

    def run(self) -> None:
        """The result of a saved project is saved at once; any other waits for ``save``."""
        project, path = self.present, self.path
        assert path
        is_saved, scheduler, workers = not self.edited, self.scheduler, self.workers

        def compute(work: Work) -> tuple[Result, str | None]:
            work = replace(work, scheduler=scheduler, workers=workers)
            result = run_study(project, work, partial(self.jobs.post, work, self._show_draft))
            try:
                if is_saved:
                    work.begin(tr("Saving the maps"))
                    save_result(result, path)
            except InputError as error:
                return result, message_of(error)
            return result, None

        def show(product: tuple[Result, str | None]) -> None:
            result, fault = product
            self._keep(result)
            if is_saved and not fault and path == self.path:
                self._saved = project, result
            self._show_result()
            if fault:
                self.jobs.failed.emit(fault)

        self.following.stop()
        self.jobs.start(compute, show)

    def mitigate(self, scope: Scope, then: Callable[[Mitigation, Project], None]) -> None:
        """The mended project's result is kept, ready for when that project is adopted."""
        project, scheduler, workers = self.present, self.scheduler, self.workers

        def search(work: Work) -> tuple[Mitigation, Project, Result]:
            from emcdesk.engine.mitigation.mitigate import mitigate  # its solver is slow to import

            return mitigate(project, scope, replace(work, scheduler=scheduler, workers=workers))

        def show(product: tuple[Mitigation, Project, Result]) -> None:
            if product[1] != project or not self.result:
                self._keep(product[2])
            self._show_result()
            then(*product[:2])

        self.following.stop()
        self.jobs.start(search, show)
        self.searching.emit()

    def saving(self, path: Path) -> tuple[Callable[[Work], None], Callable[[], None]]:
        """What writes the study, on any thread; and what is to be called once it has."""
        project, result = self.present, self.result
        is_new = path != self.path or result is not self._saved[1]

        def write(work: Work) -> None:
            save_project(project, path)
            if result and is_new:
                save_result(result, path)

        def written() -> None:
            self.path, self._saved = path, (project, result)
            self.changed.emit()

        return write, written

    def inspect(
        self,
        lat: float,
        lon: float,
        ask: Callable[[Inspector], Found],
        then: Callable[[Found], object],
        jobs: Jobs | None = None,
        of: Snapshot | None = None,
    ) -> None:
        """``ask`` gets an inspector whose terrain holds the point; by default the present one."""
        project, result = of[:2] if of else (self.present, self.latest)
        grid, extent = study_grid(project), study_extent(project, result)

        def compute(work: Work) -> Found:
            if not extent.contains(shapely.Point(grid.to_plane(lat, lon))):
                return ask(inspector_for(project, lat, lon))
            kept = self._inspector
            if kept is None or kept[:2] != (project, extent):
                self._inspector = None
                kept = project, extent, Inspector(project, [grid.outline_of(extent)])
                self._inspector = kept
            return ask(kept[2])

        (jobs or self.inspecting).start(compute, then)
