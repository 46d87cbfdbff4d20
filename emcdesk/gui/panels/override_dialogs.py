"""The dialogs in which the expert changes the decision on some stations, and gives the reason."""

from collections.abc import Sequence
from typing import Literal

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from emcdesk.engine.decision.conditions import measures_of
from emcdesk.engine.decision.overrides import Change
from emcdesk.engine.maps.notices import listed
from emcdesk.gui.panels.measure_form import EITHER_KINDS, TV_TRANSMITTER_KINDS, MeasureForm
from emcdesk.gui.state.preferences import preference, set_preference
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.decision import StationDecision
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.measures import VIEWER_KINDS, Measure, MeasureKind, StationKind, measure_names
from emcdesk.model.messages import placed
from emcdesk.model.project import Project


def _kinds_for(kind: StationKind) -> list[MeasureKind]:
    """Return the kinds of condition that a sector or a TV station can be given."""
    if kind == "tv":
        suitable = (*EITHER_KINDS, *TV_TRANSMITTER_KINDS, "bs_rx_filter_db")
        return [each for each in measure_names() if each in suitable]
    return [each for each in measure_names() if each not in (*TV_TRANSMITTER_KINDS, "turn_antenna")]


class OverrideDialog(FormDialog):
    """Asks why the decision on some stations is changed, and by whom.

    Once it is accepted, ``changes``, ``reason`` and ``author`` hold what the engine takes.
    """

    def __init__(
        self,
        parent: QWidget,
        title: str,
        stations: Sequence[StationDecision],
        parts: Sequence[QWidget],
    ) -> None:
        self.stations = stations
        self.changes: list[Change] = []
        self.reason = ""
        self.author: str | None = None
        self.reason_edit = QPlainTextEdit(tabChangesFocus=True)
        self.reason_edit.setPlaceholderText(tr("The conclusion prints it."))
        self.reason_edit.setFixedHeight(5 * self.reason_edit.fontMetrics().height())
        self.author_edit = QLineEdit(preference("expert"), placeholderText=tr("optional"))
        form = QWidget()
        form.setMinimumWidth(560)
        rows = QFormLayout(form)
        names = listed(station.id for station in stations)
        rows.addRow(plain_label(tr("Stations: {stations}.", stations=names), bold=True))
        for part in parts:
            rows.addRow(part)
        rows.addRow(tr("Grounds"), self.reason_edit)
        rows.addRow(tr("Expert"), self.author_edit)
        super().__init__(parent, title, form)

    def read_changes(self) -> list[Change]:
        """Return the change for each station, or raise an error for the user."""
        raise NotImplementedError

    def check(self) -> None:
        """Read the changes and the reason, which must be given."""
        self.changes = self.read_changes()
        self.reason = self.reason_edit.toPlainText().strip()
        if not self.reason:
            self.reason_edit.setFocus()
            raise InputError(tr("An override needs a reason."))
        self.author = self.author_edit.text().strip() or None
        set_preference("expert", self.author or "")


class RulingDialog(OverrideDialog):
    """Permits or refuses stations."""

    def __init__(
        self,
        parent: QWidget,
        stations: Sequence[StationDecision],
        ruling: Literal["permit", "refuse"],
    ) -> None:
        self._ruling: Literal["permit", "refuse"] = ruling
        self._mendable = [
            s for s in stations if (s.kind, s.decision) == ("bs", "refuse") and s.harm
        ]
        self.with_remedies = QCheckBox(
            tr("Give refused sectors every allowed remedy, filter zones included")
        )
        if ruling == "permit":
            title = tr("Permit the stations")
            note = tr(
                "The shortfall in a refusal is what remains with every remedy. Without remedies, a "
                "station is permitted as it was applied for, and does more harm. The decision is "
                "checked again, and states any harm that results."
            )
        else:
            title = tr("Refuse the stations")
            note = tr("The other stations keep their conditions. The decision is checked again.")
        super().__init__(parent, title, stations, [plain_label(note), self.with_remedies])
        can_mend = ruling == "permit" and bool(self._mendable)
        self.with_remedies.setChecked(can_mend)
        self.with_remedies.setVisible(can_mend)

    def read_changes(self) -> list[Change]:
        """Return the same ruling for each station."""
        mended = self._mendable if self.with_remedies.isChecked() else []
        return [
            Change(s.id, self._ruling, kind=s.kind, with_remedies=s in mended)
            for s in self.stations
        ]


class SetConditionDialog(OverrideDialog):
    """Gives stations a condition, in place of the one of that kind which they may have."""

    def __init__(
        self, parent: QWidget, project: Project, stations: Sequence[StationDecision]
    ) -> None:
        if len({station.kind for station in stations}) > 1:
            raise InputError(tr("Select either sectors or TV stations, not both."))
        self._project = project
        self._present = {s.id: measures_of(project, (s.kind, s.id)) for s in stations}
        self.form = MeasureForm(project, _kinds_for(stations[0].kind), stations[0].kind)
        self.note = plain_label()
        super().__init__(parent, tr("Add or change a condition"), stations, [self.form, self.note])
        self.form.kind.currentIndexChanged.connect(self._show_present)
        self._show_present()

    def _alike(self, station_id: str) -> list[Measure]:
        return [m for m in self._present[station_id] if m.kind == self.form.kind.currentData()]

    def _show_present(self) -> None:
        """Start from the present condition of the chosen kind, and say who has one."""
        having = [name for name in self._present if self._alike(name)]
        self.form.show_values(self._alike(having[0])[0] if having else None)
        if not having:
            self.note.setText(tr("This is a new condition."))
        elif self.form.kind.currentData() in VIEWER_KINDS:
            self.note.setText(tr("A change of a zone holds for all the stations that share it."))
        else:
            self.note.setText(tr("It replaces such a condition of {names}.", names=listed(having)))

    def read_changes(self) -> list[Change]:
        """Return the form's condition for each station, once its value suits them all."""
        changes = []
        for station in self.stations:
            measure = self.form.measure(station.id)
            if measure.kind not in VIEWER_KINDS or measure.polygon:
                self._project.revised(measures=[measure])  # raises for a value out of range
            elif not self._alike(station.id):
                cause = tr("it has no filter zone to change. Give a polygon.")
                raise InputError(placed(station.id, cause))
            changes.append(Change(station.id, added=(measure,), kind=station.kind))
        return changes


class RemoveConditionDialog(OverrideDialog):
    """Takes the conditions of one kind away from those of the stations that have them."""

    def __init__(
        self, parent: QWidget, project: Project, stations: Sequence[StationDecision]
    ) -> None:
        self._having: dict[MeasureKind, list[StationDecision]] = {}
        for station in stations:
            for kind in {m.kind for m in measures_of(project, (station.kind, station.id))}:
                self._having.setdefault(kind, []).append(station)
        if not self._having:
            raise InputError(tr("These stations have no condition that can be removed."))
        self.kind = QComboBox()
        for kind, name in measure_names().items():
            if kind in self._having:
                self.kind.addItem(name, kind)
        self.note = plain_label()
        super().__init__(parent, tr("Remove a condition"), stations, [self.kind, self.note])
        self.kind.currentIndexChanged.connect(self._show_what_goes)
        self._show_what_goes()

    def _show_what_goes(self) -> None:
        kind = self.kind.currentData()
        having = self._having[kind]
        numbers = sorted({c.number for s in having for c in s.conditions if c.kind == kind})
        self.note.setText(
            tr(
                "Conditions to remove: {numbers}. Stations that lose them: {names}.",
                numbers=", ".join(map(str, numbers)),
                names=listed(station.id for station in having),
            )
        )

    def read_changes(self) -> list[Change]:
        """Return the removal for each station that has the chosen kind of condition."""
        kind = self.kind.currentData()
        return [Change(s.id, removed=(kind,), kind=s.kind) for s in self._having[kind]]
