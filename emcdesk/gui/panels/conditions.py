"""The study's measures, each with its switch, and the search for conditions."""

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

from emcdesk.engine.mitigation.choices import Scope
from emcdesk.gui.panels.scope_dialog import ScopeDialog
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import button_for, plain_label, wrapping_list
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.language import tr
from emcdesk.model.measures import TV_KINDS, Measure
from emcdesk.model.project import Project
from emcdesk.report.tables.permit import (
    condition_text,
    measure_names,
)


class MeasureDialog(FormDialog):
    """Once it is accepted, ``project`` has the new measure."""

    def __init__(self, parent: QWidget, project: Project) -> None:
        self.project, form = project, QWidget()
        self.kind, self.target = QComboBox(), QComboBox()
        self.value, self.loss, self.azimuths = QLineEdit(), QLineEdit("1"), QLineEdit("0-360")
        for kind, name in measure_names().items():
            self.kind.addItem(name, kind)
        self._rows = rows = QFormLayout(form)
        rows.addRow(tr("Measure"), self.kind)
        rows.addRow(tr("Station"), self.target)
        rows.addRow(tr("Value"), self.value)
        rows.addRow(tr("Insertion loss, dB"), self.loss)
        rows.addRow(tr("Azimuths, from-to"), self.azimuths)
        super().__init__(parent, tr("New measure"), form)
        self.kind.currentIndexChanged.connect(self._fit_to_kind)
        self._fit_to_kind()

    def _fit_to_kind(self) -> None:
        kind, chosen = self.kind.currentData(), self.target.currentText()
        sectors = [sector.id for sector in self.project.sectors]
        self.target.clear()
        self.target.addItems(list(self.project.services()) if kind in TV_KINDS else sectors)
        self.target.setCurrentText(chosen)
        self._rows.setRowVisible(self.value, kind != "turn_antenna")
        self._rows.setRowVisible(self.loss, kind == "tv_filter_db")
        self._rows.setRowVisible(self.azimuths, kind == "eirp_limit_dbw")

    def check(self) -> None:
        value, loss, azimuths = (
            edit.text().strip() if self._rows.isRowVisible(edit) else None
            for edit in (self.value, self.loss, self.azimuths)
        )
        added = Measure.typed(
            self.kind.currentData(), self.target.currentText(), value, loss, azimuths
        )
        self.project = self.project.revised(measures=[*self.project.measures, added])


class ConditionsPanel(QWidget):
    def __init__(self, study: OpenStudy, search: QAction) -> None:
        super().__init__()
        self._study, self.measures = study, wrapping_list()
        self.scope, self._note = Scope(), plain_label()
        self.limits, add = QPushButton(tr("What it may change…")), QPushButton(tr("Add…"))
        self.remove = QPushButton(tr("Delete"))
        self.limits.clicked.connect(self._ask_for_scope)
        add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self.measures.currentRowChanged.connect(lambda row: self.remove.setEnabled(row >= 0))
        self.measures.itemChanged.connect(self._switch, Qt.ConnectionType.QueuedConnection)
        edits = QHBoxLayout()
        edits.addWidget(add)
        edits.addWidget(self.remove)
        layout = QVBoxLayout(self)
        top = QHBoxLayout()
        top.addWidget(button_for(search))
        top.addWidget(self.limits)
        layout.addLayout(top)
        layout.addWidget(self._note)
        layout.addWidget(self.measures)
        layout.addLayout(edits)
        study.changed.connect(self._show)

    @property
    def _project(self) -> Project:
        return self._study.present

    def _ask_for_scope(self) -> None:
        if (dialog := ScopeDialog(self, self._project, self.scope)).exec():
            self.scope = dialog.scope

    def _show(self) -> None:
        names = {sector.id for sector in self._project.sectors}
        self.scope = replace(self.scope, also=tuple(n for n in self.scope.also if n in names))
        none = tr("The project has no measures.")
        self._note.setText(
            tr("Measures; untick one to switch it off:") if self._project.measures else none
        )
        self.measures.clear()
        for measure in self._project.measures:
            item = QListWidgetItem(condition_text(measure))
            item.setCheckState(
                Qt.CheckState.Checked if measure.enabled else Qt.CheckState.Unchecked
            )
            self.measures.addItem(item)
        self.remove.setEnabled(False)

    def _store(self, measures: list[Measure]) -> None:
        self._study.revise(
            self._project.revised(measures=measures or None), tr("change of measures")
        )

    def _switch(self) -> None:
        self._store(
            [
                measure.revised(enabled=self.measures.item(n).checkState() == Qt.CheckState.Checked)
                for n, measure in enumerate(self._project.measures)
            ]
        )

    def _add(self) -> None:
        if (dialog := MeasureDialog(self, self._project)).exec():
            self._store(list(dialog.project.measures))

    def _remove(self) -> None:
        row = self.measures.currentRow()
        self._store([measure for n, measure in enumerate(self._project.measures) if n != row])
