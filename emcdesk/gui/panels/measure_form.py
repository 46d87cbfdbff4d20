"""The fields of one measure, which show only what its kind takes."""

from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from emcdesk.files.project.assignments import with_polygons_read
from emcdesk.gui.widgets.file_pickers import PathField, gis_filter
from emcdesk.model.errors import InputError
from emcdesk.model.language import format_number, tr
from emcdesk.model.measures import VIEWER_KINDS, Measure, MeasureKind, StationKind, measure_names
from emcdesk.model.messages import placed
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError

TV_TRANSMITTER_KINDS = ("critical_mask", "erp_limit_dbw")
EITHER_KINDS = ("power_limit_w", "no_protection_claim")
_KINDS_WITHOUT_VALUE = ("turn_antenna", "critical_mask", "no_protection_claim")


def _targets(project: Project, kind: MeasureKind) -> list[tuple[StationKind, str]]:
    """Return the stations, or the TV services, on which a kind of measure can be put."""
    sectors: list[tuple[StationKind, str]] = [("bs", sector.id) for sector in project.sectors]
    tv: list[tuple[StationKind, str]] = [("tv", station.id) for station in project.tv]
    if kind in VIEWER_KINDS:
        return [("tv", service) for service in project.services()]
    if kind in EITHER_KINDS:
        return sectors + tv
    return tv if kind in TV_TRANSMITTER_KINDS else sectors


class MeasureForm(QWidget):
    """Asks for a measure of one of ``kinds``.

    With ``own_kind``, the measure is for stations of that kind which are chosen elsewhere.
    A target is then asked for only where it is another station or a TV service.
    """

    def __init__(
        self, project: Project, kinds: Sequence[MeasureKind], own_kind: StationKind | None = None
    ) -> None:
        super().__init__()
        self._project = project
        self._own_kind = own_kind
        self.kind = QComboBox()
        self.target = QComboBox()
        self.value = QLineEdit()
        self.loss = QLineEdit(format_number(project.policy.filter_loss_db))
        self.azimuths = QLineEdit("0-360")
        self.end = QComboBox()
        self.zone = PathField(tr("Zone"), gis_filter())
        for kind in kinds:
            self.kind.addItem(measure_names()[kind], kind)
        self.end.addItem(tr("all its receivers"), None)
        self.end.addItem(tr("the base station"), MobileEnd.BS.value)
        self.end.addItem(tr("the terminals"), MobileEnd.UE.value)
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.addRow(tr("Measure"), self.kind)
        self.rows.addRow(tr("Station"), self.target)
        self.rows.addRow(tr("Value"), self.value)
        self.rows.addRow(tr("Insertion loss, dB"), self.loss)
        self.rows.addRow(tr("Azimuths, from-to"), self.azimuths)
        self.rows.addRow(tr("Applies to"), self.end)
        self.rows.addRow(self.zone.title, self.zone)
        self.setMinimumWidth(520)
        self.kind.currentIndexChanged.connect(self._list_targets)
        self.target.currentIndexChanged.connect(self._show_fields)
        self.zone.edit.textChanged.connect(self._show_fields)
        self._list_targets()

    def _list_targets(self) -> None:
        chosen_target = self.target.currentText()
        self.target.clear()
        for kind, name in _targets(self._project, self.kind.currentData()):
            self.target.addItem(name, kind)
        self.target.setCurrentText(chosen_target)

    def _show_fields(self) -> None:
        kind = self.kind.currentData()
        has_zone = kind in ("tv_filter_db", "individual_remedies")
        is_at_a_victim = (self._own_kind, kind) == ("tv", "bs_rx_filter_db")
        asks_for_target = not self._own_kind or is_at_a_victim or (has_zone and self.zone.paths())
        station_kind = self._own_kind or self.target.currentData()
        self.rows.setRowVisible(self.target, bool(asks_for_target))
        self.rows.setRowVisible(self.value, kind not in _KINDS_WITHOUT_VALUE)
        self.rows.setRowVisible(self.loss, kind == "tv_filter_db")
        self.rows.setRowVisible(self.azimuths, kind in ("eirp_limit_dbw", "erp_limit_dbw"))
        self.rows.setRowVisible(self.end, (station_kind, kind) == ("bs", "no_protection_claim"))
        self.rows.setRowVisible(self.zone, has_zone)
        hint = tr("a GIS file of polygons")
        if self._own_kind:
            hint = tr("a GIS file; blank changes the present zones")
        elif kind == "tv_filter_db":
            hint = tr("a GIS file; blank means every viewer")
        self.zone.edit.setPlaceholderText(hint)

    def show_values(self, measure: Measure | None) -> None:
        """Fill the fields with the numbers of a measure, or blank the value for None."""
        value = measure.value if measure else None
        self.value.setText("" if value is None else format_number(value, ".10g"))
        if measure and measure.loss_db is not None:
            self.loss.setText(format_number(measure.loss_db))
        if measure and measure.azimuths_deg:
            self.azimuths.setText("-".join(map(format_number, measure.azimuths_deg)))
        if measure and self._own_kind == "tv":
            self.target.setCurrentText(measure.target)

    def _text_if_shown(self, edit: QLineEdit) -> str | None:
        return (edit.text().strip() or None) if self.rows.isRowVisible(edit) else None

    def measure(self, own_id: str = "") -> Measure:
        """Return the measure, on the station ``own_id`` if no target is asked for.

        An error names the field by its label.
        """
        azimuths = self._text_if_shown(self.azimuths)
        is_for_tv = (self._own_kind or self.target.currentData()) == "tv"
        fields: dict[str, object] = {
            "kind": self.kind.currentData(),
            "target": self.target.currentText() if self.rows.isRowVisible(self.target) else own_id,
            "value": self._text_if_shown(self.value),
            "loss_db": self._text_if_shown(self.loss),
            "azimuths_deg": azimuths and azimuths.replace("–", "-").split("-"),
            "end": self.end.currentData() if self.rows.isRowVisible(self.end) else None,
            "owner_kind": "tv" if is_for_tv and self.kind.currentData() in EITHER_KINDS else None,
        }
        if self.rows.isRowVisible(self.zone) and (paths := self.zone.paths()):
            fields["polygon"] = with_polygons_read(paths[0], None)
        try:
            return Measure.build({name: value for name, value in fields.items() if value})
        except FieldError as error:
            labels = {
                "loss_db": tr("Insertion loss, dB"),
                "azimuths_deg": tr("Azimuths, from-to"),
                "polygon": self.zone.title,
            }
            label = labels.get(error.field.split(".")[0], tr("Value"))
            raise InputError(placed(label, error.cause)) from None
