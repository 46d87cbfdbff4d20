"""The commands that take something out of the study: reports, exports and side calculations."""

from pathlib import Path

from PySide6.QtWidgets import QDialog, QMainWindow

from emcdesk.engine.current import stale_error
from emcdesk.files.result import Result
from emcdesk.gui.calculators import FieldDialog, ItuDataDialog, PathDialog
from emcdesk.gui.study import Study
from emcdesk.gui.widgets import for_the_window
from emcdesk.gui.workbench import Workbench
from emcdesk.model.project import Project


def accepted(dialog: QDialog) -> bool:
    answer = dialog.exec()
    dialog.deleteLater()
    return bool(answer)


class OutputActions:
    """The libraries of reports are slow to import, and wait until they are needed."""

    def __init__(self, window: QMainWindow, study: Study, bench: Workbench) -> None:
        self._window, self._study, self._bench = window, study, bench

    def _current(self) -> tuple[Project, Result, Path]:
        if not (self._study.result and self._study.path):
            raise stale_error()
        return self._study.present, self._study.result, self._study.path

    def report(self) -> None:
        from emcdesk.gui.report_dialog import ReportDialog

        accepted(ReportDialog(self._window, *self._current()))

    def export(self) -> None:
        from emcdesk.gui.export_dialog import ExportDialog

        accepted(ExportDialog(self._window, *self._current()))

    def export_view(self) -> None:
        """A stale result is left out."""
        from emcdesk.gui.export_dialog import ViewExportDialog

        study, bounds_m = self._study, self._bench.map.now.view.bounds_m
        assert study.path
        shown = self._bench.bar.layer_of(study.result)
        layer = (shown.theme, shown.layers) if shown else None
        accepted(
            ViewExportDialog(self._window, study.present, study.result, layer, bounds_m, study.path)
        )

    def field(self) -> None:
        assert self._study.path
        dialog = FieldDialog(self._window, self._study.present, self._study.path.parent)
        if accepted(dialog):
            self._bench.map.show_field(dialog.shown)
            self._bench.layers.set_visible("field", True)
            self._bench.layers.set_visible("result", False)
            self._window.statusBar().showMessage(for_the_window(" ".join(dialog.warnings)))

    def path(self) -> None:
        accepted(PathDialog(self._window))

    def itu_data(self) -> None:
        accepted(ItuDataDialog(self._window))
        if self._study.project:
            self._study.refresh()
