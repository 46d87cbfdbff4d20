"""A plot in the window's colours and language.

pyqtgraph is slow to import, so import this module only when a plot is needed.
"""

import pyqtgraph as pg
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QSizePolicy

from emcdesk.model.language import decimal_mark

_SIDES = ("bottom", "left")


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """An axis whose numbers have the decimal mark of the current language."""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        texts = super().tickStrings(values, scale, spacing)
        return [text.replace(".", decimal_mark()) for text in texts]


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """A pyqtgraph plot that follows the theme, and has no menu and no SI prefixes."""

    _is_built = False  # pyqtgraph changes the palette before it has made the axes

    def __init__(self) -> None:
        super().__init__(enableMenu=False, axisItems={side: _Axis(side) for side in _SIDES})
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for side in _SIDES:
            self.getAxis(side).enableAutoSIPrefix(False)
        self._is_built = True
        self._apply_palette()

    def changeEvent(self, event: QEvent) -> None:
        """Take the new colours when the theme changes."""
        if event.type() == QEvent.Type.PaletteChange and self._is_built:
            self._apply_palette()
        super().changeEvent(event)

    def _apply_palette(self) -> None:
        self.setBackground(self.palette().base().color())
        for side in _SIDES:
            axis = self.getAxis(side)
            text_colour = self.palette().text().color()
            axis.setPen(text_colour)
            axis.setTextPen(text_colour)
