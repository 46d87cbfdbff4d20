"""What the search for conditions may change, and how far."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from emcdesk.engine.mitigation.choices import SCOPE_RANGES, Scope
from emcdesk.gui.widgets.forms import FormDialog, number_in
from emcdesk.model.language import figure, tr
from emcdesk.model.project import Project


def _labels() -> dict[str, str]:
    return {
        "tv_filter_loss_db": tr("Insertion loss, dB"),
        "least_power_w": tr("Lowest useful power of a transmitter, W"),
        "least_ue_power_dbm": tr("Lowest useful power of a terminal, dBm"),
        "worsening_db": tr("An existing failure may deepen by, dB"),
    }


class ScopeDialog(FormDialog):
    def __init__(self, parent: QWidget, project: Project, scope: Scope) -> None:
        self.scope, form = scope, QWidget()
        self.tv_filters = QCheckBox(tr("Allow filters at TV receivers"))
        self.tv_filters.setChecked(scope.tv_filters)
        self.numbers = {name: QLineEdit(figure(getattr(scope, name))) for name in _labels()}
        self.alternatives = QSpinBox(maximum=999, value=scope.alternatives)
        self.also, every = QListWidget(), QCheckBox(tr("All of them"))
        for sector in project.sectors:
            if sector.status != "applied":
                _tick(QListWidgetItem(sector.id, self.also), sector.id in scope.also)
        every.toggled.connect(self._tick_all)
        rows = QFormLayout(form)
        rows.addRow(self.tv_filters)
        for name, label in _labels().items():
            rows.addRow(label, self.numbers[name])
        rows.addRow(tr("Blocked sectors to try on other blocks"), self.alternatives)
        if self.also.count():
            rows.addRow(tr("Sectors that may change though not applied for"), self.also)
            rows.addRow("", every)
        super().__init__(parent, tr("The search for conditions"), form)

    def _items(self) -> list[QListWidgetItem]:
        return [self.also.item(row) for row in range(self.also.count())]

    def _tick_all(self, on: bool) -> None:
        for item in self._items():
            _tick(item, on)

    def check(self) -> None:
        numbers: dict[str, Any] = {
            name: number_in(self.numbers[name], label, *SCOPE_RANGES[name][1:])
            for name, label in _labels().items()
        }
        self.scope = Scope(
            also=tuple(i.text() for i in self._items() if i.checkState() == Qt.CheckState.Checked),
            tv_filters=self.tv_filters.isChecked(),
            alternatives=self.alternatives.value(),
            **numbers,
        )


def _tick(item: QListWidgetItem, on: bool) -> None:
    item.setCheckState(Qt.CheckState.Checked if on else Qt.CheckState.Unchecked)
