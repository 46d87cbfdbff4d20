"""Lists the study's measures, each with its switch, and offers the search for conditions."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.mitigation.scope import Scope
from emcdesk.gui.panels.scope_dialog import ScopeDialog
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import button_for, is_ticked, plain_label, set_ticked, wrapping_list
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.language import tr
from emcdesk.model.measures import VIEWER_KINDS, Measure
from emcdesk.model.project import Project
from emcdesk.report.tables.permit import condition_text, measure_names


class MeasureDialog(FormDialog):
    """Asks for a new measure. Once it is accepted, ``project`` has that measure."""

    def __init__(self, parent: QWidget, project: Project) -> None:
        self.project = project
        form = QWidget()
        self.kind = QComboBox()
        self.target = QComboBox()
        self.value = QLineEdit()
        self.loss = QLineEdit("1")
        self.azimuths = QLineEdit("0-360")
        for kind, name in measure_names().items():
            self.kind.addItem(name, kind)
        rows = QFormLayout(form)
        self._rows = rows
        rows.addRow(tr("Measure"), self.kind)
        rows.addRow(tr("Station"), self.target)
        rows.addRow(tr("Value"), self.value)
        rows.addRow(tr("Insertion loss, dB"), self.loss)
        rows.addRow(tr("Azimuths, from-to"), self.azimuths)
        super().__init__(parent, tr("New measure"), form)
        self.kind.currentIndexChanged.connect(self._show_fields_of_kind)
        self._show_fields_of_kind()

    def _show_fields_of_kind(self) -> None:
        kind = self.kind.currentData()
        chosen_target = self.target.currentText()
        sectors = [sector.id for sector in self.project.sectors]
        self.target.clear()
        self.target.addItems(list(self.project.services()) if kind in VIEWER_KINDS else sectors)
        self.target.setCurrentText(chosen_target)
        self._rows.setRowVisible(self.value, kind != "turn_antenna")
        self._rows.setRowVisible(self.loss, kind == "tv_filter_db")
        self._rows.setRowVisible(self.azimuths, kind == "eirp_limit_dbw")

    def _text_if_shown(self, edit: QLineEdit) -> str | None:
        return edit.text().strip() if self._rows.isRowVisible(edit) else None

    def check(self) -> None:
        """Read the measure from the form, and add it to ``project``."""
        value = self._text_if_shown(self.value)
        loss = self._text_if_shown(self.loss)
        azimuths = self._text_if_shown(self.azimuths)
        added = Measure.from_texts(
            self.kind.currentData(), self.target.currentText(), value, loss, azimuths
        )
        self.project = self.project.revised(measures=[*self.project.measures, added])


class ConditionsPanel(QWidget):
    """Lets the user add, delete and switch measures, and start the search for conditions.

    ``scope`` says what that search may change.
    """

    def __init__(self, study: OpenStudy, search: QAction) -> None:
        super().__init__()
        self._study = study
        self.measures = wrapping_list()
        self.scope = Scope()
        self._note = plain_label()
        self.scope_button = QPushButton(tr("What it may change…"))
        add_button = QPushButton(tr("Add…"))
        self.remove = QPushButton(tr("Delete"))
        self.scope_button.clicked.connect(self._ask_for_scope)
        add_button.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self.measures.currentRowChanged.connect(lambda row: self.remove.setEnabled(row >= 0))
        self.measures.itemChanged.connect(self._store_ticks, Qt.ConnectionType.QueuedConnection)
        bottom_row = QHBoxLayout()
        bottom_row.addWidget(add_button)
        bottom_row.addWidget(self.remove)
        layout = QVBoxLayout(self)
        top_row = QHBoxLayout()
        top_row.addWidget(button_for(search))
        top_row.addWidget(self.scope_button)
        layout.addLayout(top_row)
        layout.addWidget(self._note)
        layout.addWidget(self.measures)
        layout.addLayout(bottom_row)
        study.changed.connect(self._show)

    @property
    def _project(self) -> Project:
        return self._study.present

    def _ask_for_scope(self) -> None:
        dialog = ScopeDialog(self, self._project, self.scope)
        if dialog.exec():
            self.scope = dialog.scope

    def _show(self) -> None:
        sector_ids = {sector.id for sector in self._project.sectors}
        still_there = tuple(name for name in self.scope.also if name in sector_ids)
        self.scope = replace(self.scope, also=still_there)
        if self._project.measures:
            self._note.setText(tr("Measures; untick one to switch it off:"))
        else:
            self._note.setText(tr("The project has no measures."))
        self.measures.clear()
        for measure in self._project.measures:
            item = QListWidgetItem(condition_text(measure))
            set_ticked(item, measure.enabled)
            self.measures.addItem(item)
        self.remove.setEnabled(False)

    def _store(self, measures: list[Measure]) -> None:
        self._study.revise(
            self._project.revised(measures=measures or None), tr("change of measures")
        )

    def _store_ticks(self) -> None:
        self._store(
            [
                measure.revised(enabled=is_ticked(self.measures.item(row)))
                for row, measure in enumerate(self._project.measures)
            ]
        )

    def _add(self) -> None:
        dialog = MeasureDialog(self, self._project)
        if dialog.exec():
            self._store(list(dialog.project.measures))

    def _remove(self) -> None:
        removed_row = self.measures.currentRow()
        measures = self._project.measures
        self._store([measure for row, measure in enumerate(measures) if row != removed_row])
