"""Which layers are shown, and how opaque. The layer tree and both maps share one set."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from emcdesk.report.maps.painting import RESULT_OPACITY


class Look(NamedTuple):
    visible: bool = True
    opacity: float = 1.0


_USUAL = {
    "result": Look(opacity=RESULT_OPACITY),
    "field": Look(opacity=RESULT_OPACITY),
    "clutter": Look(opacity=0.3),
    "background": Look(visible=False),
}


class Looks(QObject):
    """By the layer's name."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.chosen: dict[str, Look] = {}

    def __getitem__(self, name: str) -> Look:
        return self.chosen.get(name) or _USUAL.get(name, Look())

    def __setitem__(self, name: str, look: Look) -> None:
        if look != self[name]:
            self.chosen[name] = look
            self.changed.emit()

    def restore(self, chosen: dict[str, Look]) -> None:
        """The background stays as it is: only the user turns it on."""
        self.chosen = chosen | {"background": self["background"]}
        self.changed.emit()
