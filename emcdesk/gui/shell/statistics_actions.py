"""The commands of the statistical studies. Their dialogs are imported when they are needed."""

from PySide6.QtWidgets import QMainWindow

from emcdesk.gui.shell.workbench import Workbench
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.statistics.cell import CellProbability
from emcdesk.gui.widgets.basic import run_dialog, show_status
from emcdesk.model.messages import joined
from emcdesk.report.tables.statistics import map_line


class StatisticalActions:
    """Handles the statistical commands, and adds the probability tab to the cell panel."""

    def __init__(self, window: QMainWindow, study: OpenStudy, bench: Workbench) -> None:
        self._window = window
        self._study = study
        self._bench = bench
        self.cell = CellProbability(study, bench.cell, bench.bar)

    def edit_scenarios(self) -> None:
        """Show the editor of Monte Carlo scenarios."""
        from emcdesk.gui.statistics.editor import ScenarioEditor

        run_dialog(ScenarioEditor(self._window, self._study))

    def compute_map(self) -> None:
        """Ask for a statistical map and show it. It replaces any field of one station."""
        from emcdesk.gui.statistics.layers import LayerDialog

        study = self._study
        assert study.path
        service = self._bench.bar.service
        dialog = LayerDialog(self._window, study.present, service, study.path.parent)
        if run_dialog(dialog):
            self._bench.show_field(dialog.shown)
            finding = dialog.finding
            show_status(self._window, joined(" ", [map_line(finding), *finding.warnings]))

    def compute_link_performance(self) -> None:
        """Show the calculator of a link's performance from a file."""
        from emcdesk.gui.statistics.performance import PerformanceDialog

        run_dialog(PerformanceDialog(self._window))
