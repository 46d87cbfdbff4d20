"""The key to the map, and its scale bar."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from emcdesk.model.language import tr
from emcdesk.report.painting import RESULT_OPACITY
from emcdesk.report.themes import Key

ZONE_COLOUR = "#1f4e9c"
_COLUMNS = 3


class _Swatch(QWidget):
    """A colour of the result, or the mark ``tv``, ``bs`` or ``zone``."""

    def __init__(self, look: QColor | str) -> None:
        super().__init__()
        self._look = look
        self.setFixedSize(18, 14)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor("#f0ede2"))
            painter.setPen(QColor("grey"))
            painter.setBrush(self._look if isinstance(self._look, QColor) else QColor("black"))
            if self._look == "tv":
                painter.drawPolygon(QPolygonF([QPointF(9, 1), QPointF(15, 12), QPointF(3, 12)]))
            elif self._look == "bs":
                painter.drawEllipse(QPointF(9, 7), 4, 4)
            elif self._look == "zone":
                painter.setPen(QPen(QColor(ZONE_COLOUR), 1.5))
                painter.drawLine(1, 7, 17, 7)
            else:
                painter.drawRect(QRectF(0.5, 0.5, 17, 13))


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(2 * _COLUMNS, 1)
        self.setMinimumWidth(100)
        self.labels: list[str] = []

    def show_entries(self, entries: list[Key]) -> None:
        for old in self.findChildren(QWidget):
            old.hide()
            self._grid.removeWidget(old)
            old.deleteLater()
        keys: list[tuple[QColor | str, str]] = [
            (QColor(*colour[:3], round(colour[3] * RESULT_OPACITY)), label)
            for colour, label in reversed(entries)
        ]
        keys += [("tv", tr("TV station")), ("bs", tr("Base station"))]
        keys += [("zone", tr("Sector zone"))] if entries else []
        self.labels = [label for _, label in keys]
        rows = math.ceil(len(keys) / _COLUMNS)
        for index, (look, label) in enumerate(keys):
            column, row = divmod(index, rows)
            self._grid.addWidget(_Swatch(look), row, 2 * column)
            self._grid.addWidget(
                QLabel(label, textFormat=Qt.TextFormat.PlainText), row, 2 * column + 1
            )


class ScaleBar(QWidget):
    """A round distance, about 100 pixels long."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setFixedSize(170, 30)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._pixel_m = 1.0

    def set_scale(self, pixel_m: float) -> None:
        self._pixel_m = pixel_m
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        longest_m = 150.0 * self._pixel_m
        decade_m = 10.0 ** math.floor(math.log10(longest_m))
        length_m = max(n * decade_m for n in (1, 2, 5) if n * decade_m <= longest_m * 1.0001)
        width = round(length_m / self._pixel_m)
        km = tr("{km:g} km", km=length_m / 1000.0)
        with QPainter(self) as painter:
            painter.fillRect(0, 0, width + 12, 30, QColor(255, 255, 255, 190))
            painter.fillRect(6, 21, width, 3, QColor("black"))
            painter.setPen(QColor("black"))
            painter.drawText(6, 16, km if length_m >= 1000 else tr("{m:g} m", m=length_m))
