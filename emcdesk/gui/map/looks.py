"""Which layers are shown, and how opaque. The layer tree and both maps share one set."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.report.maps.painting import RESULT_OPACITY


class Look(NamedTuple):
    """Whether a layer is shown, and its opacity from 0 to 1."""

    visible: bool = True
    opacity: float = 1.0


_DEFAULTS: dict[str, Look] = {
    MapLayer.RESULT: Look(opacity=RESULT_OPACITY),
    MapLayer.FIELD: Look(opacity=RESULT_OPACITY),
    MapLayer.CLUTTER: Look(opacity=0.3),
    MapLayer.BACKGROUND: Look(visible=False),
}


class Looks(QObject):
    """Holds the look of each layer by its name. ``chosen`` has those that have been changed."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.chosen: dict[str, Look] = {}

    def __getitem__(self, name: str) -> Look:
        return self.chosen.get(name) or _DEFAULTS.get(name, Look())

    def __setitem__(self, name: str, look: Look) -> None:
        if look != self[name]:
            self.chosen[name] = look
            self.changed.emit()

    def restore(self, chosen: dict[str, Look]) -> None:
        """Replace the looks with stored ones, but for the background: only the user turns it on."""
        self.chosen = chosen | {MapLayer.BACKGROUND: self[MapLayer.BACKGROUND]}
        self.changed.emit()
