"""The overall answer, a row for each TV service and sector, and the warnings."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.study import Study
from emcdesk.gui.table_view import TableView
from emcdesk.gui.widgets import VERDICT_COLOURS, plain_label, wrapping_list
from emcdesk.model.language import tr
from emcdesk.report.words import project_facts, sector_table, tv_table, verdict_word

_UNDECIDED_COLOUR = "#5b6470"


class VerdictPanel(QWidget):
    """A click chooses a row's map, None being the terminals'; a double click its worst point."""

    victim_chosen = Signal(object)
    worst_chosen = Signal(object)

    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study = study
        self.banner, self._facts = plain_label(), plain_label()
        self.tv, self.sectors = TableView(), TableView()
        self._warnings_title = plain_label(tr("Warnings"), bold=True)
        self.warnings = wrapping_list()
        layout = QVBoxLayout(self)
        for part, stretch in (
            (self.banner, 0),
            (self._facts, 0),
            (self.tv, 200),
            (self.sectors, 300),
            (self._warnings_title, 0),
            (self.warnings, 100),
        ):
            layout.addWidget(part, stretch)
        layout.addStretch(1)
        for table in (self.tv, self.sectors):
            table.chosen.connect(partial(self._choose, table is self.tv, False))
            table.activated.connect(partial(self._choose, table is self.tv, True))
        study.changed.connect(self._show)

    def _choose(self, is_tv: bool, go_there: bool, row: int) -> None:
        assert self._study.result
        summary = self._study.result.summary
        self.victim_chosen.emit((summary.tv[row].id, summary.tv[row].reception) if is_tv else None)
        if go_there and (
            worst := summary.tv[row].worst if is_tv else summary.sectors[row].ue.worst
        ):
            self.worst_chosen.emit(worst)

    def _show(self) -> None:
        study = self._study
        assert study.project
        summary = study.result.summary if study.result else None
        if summary:
            text = tr("Verdict: {verdict}", verdict=verdict_word(summary.verdict))
        elif study.stale:
            text = tr("The inputs have changed. Run the study again (F5).")
        else:
            text = tr("Not computed yet. Run the study (F5).")
        colour = VERDICT_COLOURS[summary.verdict] if summary else _UNDECIDED_COLOUR
        self.banner.setText(text)
        self.banner.setStyleSheet(
            f"background: {colour}; color: white; font-size: 12pt; font-weight: bold;"
            "padding: 9px; border-radius: 4px"
        )
        self._facts.setText(project_facts(study.project))
        self.tv.show_table(tv_table(summary) if summary else None)
        self.sectors.show_table(sector_table(summary) if summary else None)
        self.warnings.clear()
        self.warnings.addItems([*study.warnings, *(summary.worded_warnings() if summary else [])])
        for part in (self._warnings_title, self.warnings):
            part.setVisible(self.warnings.count() > 0)
