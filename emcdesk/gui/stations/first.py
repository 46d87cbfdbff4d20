"""The dialog for the first station of a study that has no station list."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.stations.texts import StationTexts
from emcdesk.gui.widgets.basic import angle_hint, plain_label
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.stations import Sector, TvStation

_MAST_COLUMNS = ("id", "lat", "lon", "height_m")
_REQUIRED_COLUMNS = {
    "tv": (*_MAST_COLUMNS, "channel", "erp_kw"),
    "bs": (
        *_MAST_COLUMNS,
        "azimuth_deg",
        "gain_dbi",
        "power_w",
        "tx_mhz",
        "rx_mhz",
        "bandwidth_mhz",
    ),
}


class FirstStationDialog(FormDialog):
    """Asks for the values of a station that have no default.

    The fields start with the values of ``earlier``, if a station was typed in before.
    Once the dialog is accepted, the new station is ``station``.
    """

    def __init__(
        self, parent: QWidget, kind: StationKind, earlier: TvStation | Sector | None
    ) -> None:
        self._texts = StationTexts(TvStation if kind == "tv" else Sector)
        form = QWidget()
        self.editors = {column: QLineEdit() for column in _REQUIRED_COLUMNS[kind]}
        hints = {
            "lat": angle_hint(),
            "lon": angle_hint(),
            "height_m": tr("of the antenna above the ground"),
        }
        rows = QFormLayout(form)
        for column, editor in self.editors.items():
            editor.setText(self._texts.text_of(earlier, column) if earlier else "")
            editor.setPlaceholderText(hints.get(column, ""))
            rows.addRow(self._texts.headings[column], editor)
        rows.addRow(
            plain_label(tr("The other values take their defaults, and can be changed later."))
        )
        form.setMinimumWidth(440)
        super().__init__(parent, tr("New TV station") if kind == "tv" else tr("New sector"), form)

    def check(self) -> None:
        """Require every field, and build the station."""
        for column, editor in self.editors.items():
            if not editor.text().strip():
                editor.setFocus()
                raise InputError(placed(self._texts.headings[column], tr("a value is required.")))
        typed = {column: editor.text() for column, editor in self.editors.items()}
        self.station = self._texts.build_station(typed)
