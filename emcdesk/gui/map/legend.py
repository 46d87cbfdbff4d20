"""The key to the map. Its entries flow along the rows that the width allows."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from emcdesk.gui.map import marks
from emcdesk.gui.map.looks import Looks
from emcdesk.gui.map.sources import CLUTTER_COLOUR, COVERAGE_PEN, WATER_COLOUR, ZONE_PEN
from emcdesk.model.language import tr
from emcdesk.model.project import Terrain
from emcdesk.report.maps.themes import Theme

Symbol = Callable[[QPainter, QPointF], None]

_GROUND = QColor("#f0ede2")
_SYMBOL_PX, _GAP_PX, _MARGIN_PX = 22, 14, 6


class Legend(QWidget):
    def __init__(self, looks: Looks) -> None:
        super().__init__()
        self._looks = looks
        self._themes: dict[str, Theme] = {}
        self._statuses: dict[str, str] = {}
        self._terrain = Terrain()
        looks.changed.connect(self._fit)
        self._fit()

    def show_entries(
        self, themes: dict[str, Theme], statuses: dict[str, str], terrain: Terrain
    ) -> None:
        """The themes by their layer's name; the words for the statuses that sectors have."""
        self._themes, self._statuses, self._terrain = themes, statuses, terrain
        self._fit()

    @property
    def labels(self) -> list[str]:
        return [label for _, label in self._entries()]

    def _entries(self) -> Iterator[tuple[Symbol | None, str]]:
        looks = self._looks
        for name, theme in self._themes.items():
            if looks[name].visible:
                yield None, f"{theme.title}:"
                for (*rgb, alpha), label in reversed(theme.keys):
                    colour = QColor(rgb[0], rgb[1], rgb[2], round(alpha * looks[name].opacity))
                    yield partial(_swatch, colour), label
        symbols: list[tuple[str, Symbol, str]] = [("tv", marks.draw_tv_mast, tr("TV station"))]
        symbols += [("sectors", partial(_wedge, s), word) for s, word in self._statuses.items()]
        symbols += [("zones", partial(_line, ZONE_PEN), tr("Sector zone"))]
        if "result" in self._themes:
            symbols += [("coverage", partial(_line, COVERAGE_PEN), tr("Edge of coverage"))]
            symbols += [("worst", marks.draw_worst, tr("Worst point"))]
        if self._terrain.has_clutter:
            tint = QColor(*CLUTTER_COLOUR[:3], round(255 * looks["clutter"].opacity))
            symbols += [("clutter", partial(_swatch, tint), tr("Clutter"))]
        if self._terrain.water:
            symbols += [("water", partial(_swatch, QColor(*WATER_COLOUR)), tr("Water"))]
        yield from ((symbol, label) for name, symbol, label in symbols if looks[name].visible)

    def _placed(self) -> Iterator[tuple[Symbol | None, str, QRectF]]:
        metrics = self.fontMetrics()
        x, y, height = _MARGIN_PX, _MARGIN_PX // 2, metrics.height() + 4
        for symbol, label in self._entries():
            width = metrics.horizontalAdvance(label) + 2 + (_SYMBOL_PX + 4 if symbol else 0)
            if x > _MARGIN_PX and (x + width > self.width() or not symbol):
                x, y = _MARGIN_PX, y + height
            yield symbol, label, QRectF(x, y, width, height)
            x += width + _GAP_PX

    def _fit(self) -> None:
        bottom = max((box.bottom() for *_, box in self._placed()), default=0)
        self.setMaximumHeight(round(bottom) + _MARGIN_PX // 2)
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(0, self.maximumHeight())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for symbol, label, box in self._placed():
                if symbol:
                    patch = QRectF(box.left(), box.top() + 1, _SYMBOL_PX, box.height() - 2)
                    painter.fillRect(patch, _GROUND)
                    symbol(painter, patch.center())
                    box.setLeft(patch.right() + 4)
                painter.setPen(self.palette().windowText().color())
                painter.drawText(
                    box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, label
                )


def _swatch(colour: QColor, painter: QPainter, at: QPointF) -> None:
    painter.setPen(QColor("grey"))
    painter.setBrush(colour)
    painter.drawRect(QRectF(at.x() - 10.5, at.y() - 7.5, 21, 15))


def _line(pen: QPen, painter: QPainter, at: QPointF) -> None:
    painter.setPen(QPen(pen.color(), 1.5))
    painter.drawLine(at - QPointF(9, 0), at + QPointF(9, 0))


def _wedge(status: str, painter: QPainter, at: QPointF) -> None:
    marks.draw_sector(painter, at - QPointF(8, 0), 90.0, marks.sector_fill(status))
