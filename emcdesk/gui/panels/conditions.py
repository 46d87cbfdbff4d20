"""Lists the study's measures, each with its switch, and offers the search for conditions."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.mitigation.scope import Scope
from emcdesk.gui.panels.measure_form import MeasureForm
from emcdesk.gui.panels.scope_dialog import ScopeDialog
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import button_for, is_ticked, plain_label, set_ticked, wrapping_list
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure, measure_names
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError
from emcdesk.report.tables.permit import condition_text


class MeasureDialog(FormDialog):
    """Asks for a new measure. Once it is accepted, ``project`` has that measure."""

    def __init__(self, parent: QWidget, project: Project) -> None:
        self.project = project
        self.form = MeasureForm(project, list(measure_names()))
        super().__init__(parent, tr("New measure"), self.form)

    def check(self) -> None:
        """Read the measure from the form, and add it to ``project``."""
        measures = [*self.project.measures, self.form.measure()]
        try:
            self.project = self.project.revised(measures=measures)
        except FieldError as error:  # its cause names the measure
            raise InputError(error.cause) from None


class ConditionsPanel(QWidget):
    """Lets the user add, delete and switch measures, and start the search for conditions.

    ``scope`` says what that search may change.
    """

    zone_chosen = Signal(object)  # the polygons of a measure that was clicked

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
        self.measures.itemSelectionChanged.connect(
            lambda: self.remove.setEnabled(bool(self.measures.selectedItems()))
        )
        self.measures.itemChanged.connect(self._store_ticks, Qt.ConnectionType.QueuedConnection)
        self.measures.itemClicked.connect(self._go_to_zone)
        self.measures.setSelectionMode(self.measures.SelectionMode.ExtendedSelection)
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
        if self._study.current_decision:
            self._note.setText(
                tr(
                    "The measures of all stations. A change here makes the decision stale. To "
                    "change the decision itself, use the panel “Application”."
                )
            )
        elif self._project.measures:
            self._note.setText(tr("Measures; untick one to switch it off:"))
        else:
            self._note.setText(tr("The project has no measures."))
        self.measures.clear()
        for measure in self._project.measures:
            item = QListWidgetItem(condition_text(measure))
            set_ticked(item, measure.enabled)
            self.measures.addItem(item)
        self.remove.setEnabled(False)

    def _go_to_zone(self, item: QListWidgetItem) -> None:
        if polygon := self._project.measures[self.measures.row(item)].polygon:
            self.zone_chosen.emit(polygon)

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
        removed = {index.row() for index in self.measures.selectedIndexes()}
        measures = self._project.measures
        self._store([measure for row, measure in enumerate(measures) if row not in removed])
