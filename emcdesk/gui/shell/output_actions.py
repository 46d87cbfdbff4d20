"""The commands that take something out of the study: reports, exports and side calculations.

The libraries for reports are slow to import, so each dialog is imported when it is needed.
"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMainWindow

from emcdesk.engine.maps.current import require_current, stale_error
from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.result import Result
from emcdesk.gui.outputs.calculators import FieldDialog, ItuDataDialog, PathDialog
from emcdesk.gui.shell.workbench import Workbench
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import run_dialog, show_status
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.language import tr
from emcdesk.model.messages import joined
from emcdesk.model.project import Project
from emcdesk.report.difference.comparison import Comparison

if TYPE_CHECKING:
    from emcdesk.report.charts.atlas import PrintView


class OutputActions:
    """Handles the commands for outputs. Each may raise an error that is meant for the user."""

    def __init__(self, window: QMainWindow, study: OpenStudy, bench: Workbench) -> None:
        self._window = window
        self._study = study
        self._bench = bench

    def _computed_study(self) -> tuple[Project, Result, Path]:
        """Return the project, its result and its file. Raise if it has no current result."""
        if not (self._study.result and self._study.path):
            raise stale_error()
        return self._study.present, self._study.result, self._study.path

    def report(self) -> None:
        """Show the dialog that writes the conclusion, which needs no maps, or the annex."""
        from emcdesk.gui.outputs.report_dialog import ReportDialog

        study = self._study
        if not (study.result or study.current_decision):
            raise stale_error()
        run_dialog(ReportDialog(self._window, study.present, study.result, study.path))

    def export(self) -> None:
        """Show the dialog that exports the result for a GIS."""
        from emcdesk.gui.outputs.export_dialog import ExportDialog

        run_dialog(ExportDialog(self._window, *self._computed_study()))

    def _comparison(self) -> Comparison:
        """Return the comparison of “before” with the present study.

        “Before” is run again if its result came from another version, or from other ITU data.
        """
        before = self._study.before
        after = self._study.snapshot
        if not (before and after):
            raise stale_error()
        require_current(after.result, after.project)
        if not before.result.is_current(before.project):
            result = wait_for(self._window, tr("Computing…"), partial(run_study, before.project))
            before = before._replace(result=result)
            self._study.compare_with(before)
        return Comparison(before, after)

    def export_difference(self) -> None:
        """Show the dialog that exports what has changed since “before”."""
        from emcdesk.gui.outputs.export_dialog import DifferenceDialog

        comparison = self._comparison()
        run_dialog(DifferenceDialog(self._window, comparison, self._study.path))

    def _shown_view(self) -> "PrintView":
        """Return the map's extent with its topmost visible layer. A stale result is left out."""
        from emcdesk.report.difference.exports import difference_view
        from emcdesk.report.pictures import view_of

        panel = self._bench.map
        bar = self._bench.bar
        result = self._study.result
        bounds_m = panel.now.view.bounds_m
        shown = bar.latest_layer() if result else None
        if not (shown and panel.looks["result"].visible):
            shown = panel.field if panel.looks["field"].visible else None
        elif bar.shows_difference:
            return difference_view(self._comparison(), (bar.service, shown.theme), bounds_m)
        return view_of(result, (shown.theme, shown.layers) if shown else None, bounds_m)

    def export_view(self) -> None:
        """Show the dialog that saves the map, as it is shown, as a picture."""
        from emcdesk.gui.outputs.view_export_dialog import ViewExportDialog

        study = self._study
        view = self._shown_view()
        run_dialog(ViewExportDialog(self._window, study.present, study.result, view, study.path))

    def compute_field(self) -> None:
        """Ask for a station, and show its field on the map."""
        assert self._study.path
        dialog = FieldDialog(self._window, self._study.present, self._study.path.parent)
        if run_dialog(dialog):
            self._bench.show_field(dialog.shown)
            show_status(self._window, joined(" ", dialog.warnings))

    def compute_path(self) -> None:
        """Show the calculator for a path profile from a file."""
        run_dialog(PathDialog(self._window))

    def manage_itu_data(self) -> None:
        """Show the dialog that installs ITU's data, then check whether the result still holds."""
        run_dialog(ItuDataDialog(self._window))
        if self._study.project:
            self._study.refresh()
