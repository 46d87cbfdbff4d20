"""The open study: its project, result and backdrop, and the jobs that make them. No widgets."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

import shapely
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from emcdesk.engine.areas import study_grid
from emcdesk.engine.backdrop import load_backdrop, study_extent
from emcdesk.engine.demo import make_demo
from emcdesk.engine.mitigation.choices import Scope
from emcdesk.engine.point import Inspector, inspector_for
from emcdesk.engine.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project import inputs_sha256, load_project, save_project
from emcdesk.files.result import Result, load_result, save_result
from emcdesk.files.text import Warn
from emcdesk.gui.jobs import Jobs
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception

ServiceKey = tuple[str, Reception]
Found = TypeVar("Found")

_RESULTS_KEPT = 4  # so that undo and redo bring their maps back


class _Opened(NamedTuple):
    path: Path
    project: Project
    result: Result | None
    warnings: list[str]


class _Revision(QUndoCommand):
    def __init__(self, adopt: Callable[[Project], None], old: Project, new: Project) -> None:
        super().__init__()
        self._adopt, self._old, self._new = adopt, old, new

    def undo(self) -> None:
        self._adopt(self._old)

    def redo(self) -> None:
        self._adopt(self._new)


class Study(QObject):
    """``result`` is only ever that of the present project; ``stale`` says that another exists."""

    changed = Signal()
    backdrop_loaded = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.project: Project | None = None
        self.result: Result | None = None
        self.warnings: list[str] = []
        self.history = QUndoStack(self)
        self.jobs, self.painting, self.inspecting = Jobs(self), Jobs(self), Jobs(self)
        self._saved: tuple[Project | None, Result | None] = None, None
        self._results: list[Result] = []
        self._backdrop_of: object = None
        self._inspector: tuple[Project, shapely.Geometry, Inspector] | None = None

    @property
    def stale(self) -> bool:
        return self.result is None and bool(self._results)

    @property
    def modified(self) -> bool:
        project, result = self._saved
        return self.project != project or (self.result is not None and self.result is not result)

    def open(self, path: Path, warnings: Sequence[str] = ()) -> None:
        self._open(lambda warn: path, list(warnings))

    def open_demo(self, folder: Path) -> None:
        self._open(lambda warn: make_demo(folder, warn), [], then_run=True)

    def _open(
        self, locate: Callable[[Warn], Path], warnings: list[str], *, then_run: bool = False
    ) -> None:
        def read(work: Work) -> _Opened:
            work.begin(tr("Opening the project"))
            path = locate(warnings.append)
            project, result = load_project(path, warnings.append), None
            try:
                result = load_result(path)
            except InputError as error:
                warnings.append(str(error))
            return _Opened(path, project, result, warnings)

        def show(opened: _Opened) -> None:
            self.path, project, result, self.warnings = opened
            self._saved, self._results = (project, result), [result] if result else []
            self._backdrop_of = None
            self.history.clear()
            self._adopt(project)
            if then_run and not self.result:
                self.run()

        self.jobs.start(read, show)

    def revise(self, project: Project, action: str) -> None:
        """One step of undo. It cancels a run, whose result would be stale."""
        if self.project and project != self.project:
            revision = _Revision(self._adopt, self.project, project)
            revision.setText(action)
            self.history.push(revision)

    def _adopt(self, project: Project) -> None:
        self.jobs.cancel()
        self.inspecting.cancel()
        wanted = inputs_sha256(project)
        matching = (result for result in self._results if result.summary.inputs_sha256 == wanted)
        self.project, self.result = project, next(matching, None)
        self.changed.emit()
        extent = study_extent(project, self.result)
        if (ground := (project.terrain, project.settings, extent)) != self._backdrop_of:
            self._backdrop_of = ground
            self.painting.start(
                lambda work: load_backdrop(project, extent, work), self.backdrop_loaded.emit
            )

    def _keep(self, result: Result) -> None:
        self._results = [result, *self._results[: _RESULTS_KEPT - 1]]

    def run(self) -> None:
        """The result of a saved project is saved at once; any other waits for ``save``."""
        project, path = self.project, self.path
        assert project and path
        is_saved = project == self._saved[0]

        def compute(work: Work) -> tuple[Result, str | None]:
            result = run_study(project, work)
            try:
                if is_saved:
                    work.begin(tr("Saving the maps"))
                    save_result(result, path)
            except InputError as error:
                return result, str(error)
            return result, None

        def show(product: tuple[Result, str | None]) -> None:
            result, fault = product
            self._keep(result)
            if is_saved and not fault:
                self._saved = project, result
            self._adopt(project)
            if fault:
                self.jobs.failed.emit(fault)

        self.jobs.start(compute, show)

    def mitigate(self, scope: Scope, then: Callable[[Mitigation, Project], None]) -> None:
        """The mended project's result is kept, ready for when that project is adopted."""
        from emcdesk.engine.mitigation.mitigate import mitigate  # its solver is slow to import

        def show(product: tuple[Mitigation, Project, Result]) -> None:
            assert project
            self._keep(product[2])
            self._adopt(project)
            then(*product[:2])

        project = self.project
        assert project
        self.jobs.start(lambda work: mitigate(project, scope, work), show)

    def save(self, path: Path | None = None) -> None:
        path = path or self.path
        assert self.project and path
        save_project(self.project, path)
        if self.result and (path != self.path or self.result is not self._saved[1]):
            save_result(self.result, path)
        self.path, self._saved = path, (self.project, self.result)
        self.changed.emit()

    def inspect(
        self,
        lat: float,
        lon: float,
        ask: Callable[[Inspector], Found],
        then: Callable[[Found], object],
    ) -> None:
        """``ask`` gets an inspector whose terrain holds the point."""
        project = self.project
        assert project
        grid, extent = study_grid(project), study_extent(project, self.result)

        def compute(work: Work) -> Found:
            if not extent.contains(shapely.Point(grid.to_plane(lat, lon))):
                return ask(inspector_for(project, lat, lon))
            if self._inspector is None or self._inspector[:2] != (project, extent):
                self._inspector = project, extent, Inspector(project, [grid.outline_of(extent)])
            return ask(self._inspector[2])

        self.inspecting.start(compute, then)

    def shut_down(self) -> None:
        for jobs in (self.jobs, self.painting, self.inspecting):
            jobs.shut_down()
