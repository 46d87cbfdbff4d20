"""The commands of the statistical studies. Their dialogs are imported when they are needed."""

from PySide6.QtWidgets import QMainWindow

from emcdesk.gui.shell.output_actions import accepted
from emcdesk.gui.shell.workbench import Workbench
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.statistics.cell import CellProbability
from emcdesk.gui.widgets.basic import for_the_window
from emcdesk.model.messages import joined
from emcdesk.report.tables.statistics import map_line


class StatisticalActions:
    def __init__(self, window: QMainWindow, study: OpenStudy, bench: Workbench) -> None:
        self._window, self._study, self._bench = window, study, bench
        self.cell = CellProbability(study, bench.cell, bench.bar)

    def scenarios(self) -> None:
        from emcdesk.gui.statistics.editor import ScenarioEditor

        accepted(ScenarioEditor(self._window, self._study))

    def layer(self) -> None:
        """It takes the place of one station's field."""
        from emcdesk.gui.statistics.layers import LayerDialog

        study, bench = self._study, self._bench
        assert study.path
        dialog = LayerDialog(self._window, study.present, bench.bar.service, study.path.parent)
        if accepted(dialog):
            bench.show_field(dialog.shown)
            found = dialog.finding
            message = joined(" ", [map_line(found), *found.warnings])
            self._window.statusBar().showMessage(for_the_window(message))

    def performance(self) -> None:
        from emcdesk.gui.statistics.performance import PerformanceDialog

        accepted(PerformanceDialog(self._window))
