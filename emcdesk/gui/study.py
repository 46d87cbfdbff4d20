"""The open study: its project, result and backdrop, and the jobs that make them. No widgets."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import shapely
from PySide6.QtCore import QObject, Signal

from emcdesk.engine.areas import study_grid
from emcdesk.engine.backdrop import Backdrop, load_backdrop, study_extent
from emcdesk.engine.demo import make_demo
from emcdesk.engine.point import Inspector, inspect_point
from emcdesk.engine.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project import load_project, save_project
from emcdesk.files.result import Result, load_result, save_result
from emcdesk.files.text import Warn
from emcdesk.gui.jobs import Jobs
from emcdesk.model.budget import PointBudget
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project


class _Opened(NamedTuple):
    path: Path
    project: Project
    result: Result | None
    warnings: list[str]


class Study(QObject):
    """``result`` is only ever that of the present project; ``stale`` says that another exists."""

    changed = Signal()
    backdrop_loaded = Signal(object)
    inspected = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.project: Project | None = None
        self.result: Result | None = None
        self.warnings: list[str] = []
        self.jobs, self.painting, self.inspecting = Jobs(self), Jobs(self), Jobs(self)
        self._saved_project: Project | None = None
        self._last_result: Result | None = None
        self._result_is_saved = True
        self._inspector: tuple[Project, shapely.Geometry, Inspector] | None = None

    @property
    def stale(self) -> bool:
        return self.result is None and self._last_result is not None

    @property
    def modified(self) -> bool:
        return self.project != self._saved_project or not self._result_is_saved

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
            self.path, self._saved_project, self._last_result, self.warnings = opened
            self._result_is_saved = True
            self._adopt(opened.project)
            if then_run and not self.result:
                self.run()

        self.jobs.start(read, show)

    def revise(self, project: Project) -> None:
        self.jobs.cancel()
        self._adopt(project)

    def _adopt(self, project: Project) -> None:
        self.inspecting.cancel()
        last = self._last_result
        self.project, self.result = project, last if last and last.is_current(project) else None
        self.changed.emit()
        extent = study_extent(project, self.result)

        def paint(work: Work) -> Backdrop:
            return load_backdrop(project, extent, work)

        self.painting.start(paint, self.backdrop_loaded.emit)

    def run(self) -> None:
        """The result of a saved project is saved at once; any other waits for ``save``."""
        project, path = self.project, self.path
        assert project and path
        keep = project == self._saved_project

        def compute(work: Work) -> tuple[Result, str | None]:
            result = run_study(project, work)
            try:
                if keep:
                    work.begin(tr("Saving the maps"))
                    save_result(result, path)
            except InputError as error:
                return result, str(error)
            return result, None

        def show(product: tuple[Result, str | None]) -> None:
            self._last_result, fault = product
            self._result_is_saved = keep and not fault
            self._adopt(project)
            if fault:
                self.jobs.failed.emit(fault)

        self.jobs.start(compute, show)

    def save(self, path: Path | None = None) -> None:
        path = path or self.path
        assert self.project and path
        save_project(self.project, path)
        if self.result and (path != self.path or not self._result_is_saved):
            save_result(self.result, path)
        self.path, self._saved_project, self._result_is_saved = path, self.project, True
        self.changed.emit()

    def inspect(self, lat: float, lon: float) -> None:
        project = self.project
        assert project
        grid, extent = study_grid(project), study_extent(project, self.result)

        def compute(work: Work) -> PointBudget:
            if not extent.contains(shapely.Point(grid.to_plane(lat, lon))):
                return inspect_point(project, lat, lon)
            if self._inspector is None or self._inspector[:2] != (project, extent):
                self._inspector = project, extent, Inspector(project, [grid.outline_of(extent)])
            return self._inspector[2].at(lat, lon)

        self.inspecting.start(compute, self.inspected.emit)

    def shut_down(self) -> None:
        for jobs in (self.jobs, self.painting, self.inspecting):
            jobs.shut_down()
