"""The first station of a study that has no list yet."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.stations.texts import Texts
from emcdesk.gui.widgets.basic import angle_hint, plain_label
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, TvStation

_PLACE = ("id", "lat", "lon", "height_m")
_REQUIRED = {
    "tv": (*_PLACE, "channel", "erp_kw"),
    "bs": (*_PLACE, "azimuth_deg", "gain_dbi", "power_w", "tx_mhz", "rx_mhz", "bandwidth_mhz"),
}


class FirstStationDialog(FormDialog):
    """It asks only for what has no default. Once it is accepted, see ``station``."""

    def __init__(
        self, parent: QWidget, kind: StationKind, typed: TvStation | Sector | None
    ) -> None:
        self._texts, form = Texts(TvStation if kind == "tv" else Sector), QWidget()
        self.editors = {column: QLineEdit() for column in _REQUIRED[kind]}
        hints = {
            "lat": angle_hint(),
            "lon": angle_hint(),
            "height_m": tr("of the antenna above the ground"),
        }
        rows = QFormLayout(form)
        for column, editor in self.editors.items():
            editor.setText(self._texts.shown(typed, column) if typed else "")
            editor.setPlaceholderText(hints.get(column, ""))
            rows.addRow(self._texts.headings[column], editor)
        rows.addRow(
            plain_label(tr("The other values take their defaults, and can be changed later."))
        )
        form.setMinimumWidth(440)
        super().__init__(parent, tr("New TV station") if kind == "tv" else tr("New sector"), form)

    def check(self) -> None:
        for column, editor in self.editors.items():
            if not editor.text().strip():
                editor.setFocus()
                raise InputError(f"{self._texts.headings[column]}: {tr('a value is required.')}")
        self.station = self._texts.built({c: editor.text() for c, editor in self.editors.items()})
