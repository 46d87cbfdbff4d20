"""The commands that take something out of the study: reports, exports and side calculations."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QMainWindow

from emcdesk.engine.maps.current import require_current, stale_error
from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.result import Result
from emcdesk.gui.outputs.calculators import FieldDialog, ItuDataDialog, PathDialog
from emcdesk.gui.shell.workbench import Workbench
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import for_the_window
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.language import tr
from emcdesk.model.messages import joined
from emcdesk.model.project import Project
from emcdesk.report.difference.comparison import Comparison

if TYPE_CHECKING:
    from emcdesk.report.charts.atlas import View


def accepted(dialog: QDialog) -> bool:
    answer = dialog.exec()
    dialog.deleteLater()
    return bool(answer)


class OutputActions:
    """The libraries of reports are slow to import, and wait until they are needed."""

    def __init__(self, window: QMainWindow, study: OpenStudy, bench: Workbench) -> None:
        self._window, self._study, self._bench = window, study, bench

    def _current(self) -> tuple[Project, Result, Path]:
        if not (self._study.result and self._study.path):
            raise stale_error()
        return self._study.present, self._study.result, self._study.path

    def report(self) -> None:
        from emcdesk.gui.outputs.report_dialog import ReportDialog

        accepted(ReportDialog(self._window, *self._current()))

    def export(self) -> None:
        from emcdesk.gui.outputs.export_dialog import ExportDialog

        accepted(ExportDialog(self._window, *self._current()))

    def _comparison(self) -> Comparison:
        """A result of before that another version made, or other data of ITU, is made again."""
        before, after = self._study.before, self._study.snapshot
        if not (before and after):
            raise stale_error()
        require_current(after.result, after.project)
        if not before.result.is_current(project := before.project):
            result = wait_for(self._window, tr("Computing…"), partial(run_study, project))
            self._study.compare_with(before := before._replace(result=result))
        return Comparison(before, after)

    def export_difference(self) -> None:
        from emcdesk.gui.outputs.export_dialog import DifferenceDialog

        accepted(DifferenceDialog(self._window, self._comparison(), self._current()[2]))

    def _view(self) -> "View":
        """The topmost layer that is shown. A stale result is left out."""
        from emcdesk.report.difference.exports import difference_view
        from emcdesk.report.pictures import view_of

        panel, bar, result = self._bench.map, self._bench.bar, self._study.result
        bounds_m, shown = panel.now.view.bounds_m, result and bar.latest_layer()
        if not (shown and panel.looks["result"].visible):
            shown = panel.field if panel.looks["field"].visible else None
        elif bar.shows_difference:
            return difference_view(self._comparison(), (bar.service, shown.theme), bounds_m)
        return view_of(result, (shown.theme, shown.layers) if shown else None, bounds_m)

    def export_view(self) -> None:
        from emcdesk.gui.outputs.export_dialog import ViewExportDialog

        study = self._study
        accepted(
            ViewExportDialog(self._window, study.present, study.result, self._view(), study.path)
        )

    def field(self) -> None:
        assert self._study.path
        dialog = FieldDialog(self._window, self._study.present, self._study.path.parent)
        if accepted(dialog):
            self._bench.show_field(dialog.shown)
            self._window.statusBar().showMessage(for_the_window(joined(" ", dialog.warnings)))

    def path(self) -> None:
        accepted(PathDialog(self._window))

    def itu_data(self) -> None:
        accepted(ItuDataDialog(self._window))
        if self._study.project:
            self._study.refresh()
