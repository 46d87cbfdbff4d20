"""Asks what the search for conditions may change, and how far."""

from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from emcdesk.engine.mitigation.scope import SCOPE_RANGES, Scope
from emcdesk.gui.widgets.basic import is_ticked, set_ticked
from emcdesk.gui.widgets.forms import FormDialog, read_number
from emcdesk.model.language import format_number, tr
from emcdesk.model.project import Project


def _number_labels() -> dict[str, str]:
    """Return the label of each number of a ``Scope``, by the name of its field."""
    return {
        "tv_filter_loss_db": tr("Insertion loss, dB"),
        "least_power_w": tr("Lowest useful power of a transmitter, W"),
        "least_ue_power_dbm": tr("Lowest useful power of a terminal, dBm"),
        "worsening_db": tr("An existing failure may deepen by, dB"),
    }


class ScopeDialog(FormDialog):
    """Edits the scope of the search. Once it is accepted, ``scope`` is the new one."""

    def __init__(self, parent: QWidget, project: Project, scope: Scope) -> None:
        self.scope = scope
        form = QWidget()
        self.tv_filters = QCheckBox(tr("Allow filters at TV receivers"))
        self.tv_filters.setChecked(scope.tv_filters)
        self.numbers = {
            name: QLineEdit(format_number(getattr(scope, name))) for name in _number_labels()
        }
        self.alternatives = QSpinBox(maximum=999, value=scope.alternatives)
        self.also = QListWidget()
        all_box = QCheckBox(tr("All of them"))
        for sector in project.sectors:
            if sector.status != "applied":
                set_ticked(QListWidgetItem(sector.id, self.also), sector.id in scope.also)
        all_box.toggled.connect(self._tick_all)
        rows = QFormLayout(form)
        rows.addRow(self.tv_filters)
        for name, label in _number_labels().items():
            rows.addRow(label, self.numbers[name])
        rows.addRow(tr("Blocked sectors to try on other blocks"), self.alternatives)
        if self.also.count():
            rows.addRow(tr("Sectors that may change though not applied for"), self.also)
            rows.addRow("", all_box)
        super().__init__(parent, tr("The search for conditions"), form)

    def _sector_items(self) -> list[QListWidgetItem]:
        return [self.also.item(row) for row in range(self.also.count())]

    def _tick_all(self, ticked: bool) -> None:
        for item in self._sector_items():
            set_ticked(item, ticked)

    def check(self) -> None:
        """Read the form into ``scope``."""
        numbers: dict[str, Any] = {}
        for name, label in _number_labels().items():
            _, low, high = SCOPE_RANGES[name]
            numbers[name] = read_number(self.numbers[name], label, low, high)
        self.scope = Scope(
            also=tuple(item.text() for item in self._sector_items() if is_ticked(item)),
            tv_filters=self.tv_filters.isChecked(),
            alternatives=self.alternatives.value(),
            **numbers,
        )
