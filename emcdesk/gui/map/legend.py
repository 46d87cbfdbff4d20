"""The legend of the map."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from emcdesk.gui.map import marks, places
from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.looks import Looks
from emcdesk.gui.map.sources import CLUTTER_COLOUR, COVERAGE_PEN, WATER_COLOUR, ZONE_PEN
from emcdesk.gui.map.view import MapView, ThemedMap
from emcdesk.model.language import tr
from emcdesk.model.project import Project, Terrain
from emcdesk.report.maps.themes import Theme
from emcdesk.report.tables.labels import choice_words

Symbol = Callable[[QPainter, QPointF], None]

_GROUND = QColor("#f0ede2")
_SYMBOL_PX = 22
_GAP_PX = 14
_MARGIN_PX = 6


class Legend(QWidget):
    """Shows an entry for each colour and symbol in the visible layers, wrapped into rows."""

    def __init__(self, looks: Looks) -> None:
        super().__init__()
        self._looks = looks
        self._themes: dict[str, Theme] = {}
        self._symbols: list[tuple[str, Symbol, str]] = []
        self._terrain = Terrain()
        looks.changed.connect(self._fit_height)
        self._fit_height()

    def show_entries(self, project: Project, view: MapView, field: ThemedMap | None) -> None:
        """Explain what a map shows of a project, and the field map that lies on it."""
        shown = {MapLayer.RESULT: view.shown, MapLayer.FIELD: field}
        self._themes = {name: layer.theme for name, layer in shown.items() if layer}
        self._symbols = [*_area_symbols(view), *_station_symbols(project)]
        if view.shown and not view.shown.is_joint:
            self._symbols += [
                (MapLayer.COVERAGE, partial(_draw_line, COVERAGE_PEN), tr("Edge of coverage")),
                (MapLayer.WORST, marks.draw_worst, tr("Worst point")),
            ]
        if project.settlements:
            self._symbols.append((MapLayer.SETTLEMENTS, places.draw_settlement, tr("Settlement")))
        self._terrain = project.terrain
        self._fit_height()

    @property
    def labels(self) -> list[str]:
        """The texts of the entries, in their order."""
        return [label for _, label in self._entries()]

    def _entries(self) -> Iterator[tuple[Symbol | None, str]]:
        """Yield the symbol and the label of each entry. A theme's title has no symbol."""
        looks = self._looks
        for name, theme in self._themes.items():
            if looks[name].visible:
                yield None, f"{theme.title}:"
                for (red, green, blue, alpha), label in reversed(theme.keys):
                    colour = QColor(red, green, blue, round(alpha * looks[name].opacity))
                    yield partial(_draw_swatch, colour), label
        symbols = list(self._symbols)
        if self._terrain.has_clutter:
            tint = QColor(*CLUTTER_COLOUR[:3], round(255 * looks[MapLayer.CLUTTER].opacity))
            symbols += [(MapLayer.CLUTTER, partial(_draw_swatch, tint), tr("Clutter"))]
        if self._terrain.water or self._terrain.clutter:
            symbols += [(MapLayer.WATER, partial(_draw_swatch, QColor(*WATER_COLOUR)), tr("Water"))]
        yield from ((symbol, label) for name, symbol, label in symbols if looks[name].visible)

    def _laid_out_entries(self) -> Iterator[tuple[Symbol | None, str, QRectF]]:
        """Yield each entry with its box. A title starts a new row."""
        metrics = self.fontMetrics()
        x = _MARGIN_PX
        y = _MARGIN_PX // 2
        height = metrics.height() + 4
        for symbol, label in self._entries():
            width = metrics.horizontalAdvance(label) + 2 + (_SYMBOL_PX + 4 if symbol else 0)
            if x > _MARGIN_PX and (x + width > self.width() or not symbol):
                x, y = _MARGIN_PX, y + height
            yield symbol, label, QRectF(x, y, width, height)
            x += width + _GAP_PX

    def _fit_height(self) -> None:
        bottom = max((box.bottom() for *_, box in self._laid_out_entries()), default=0)
        self.setMaximumHeight(round(bottom) + _MARGIN_PX // 2)
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        """Ask for the height that all the rows need."""
        return QSize(0, self.maximumHeight())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Wrap the entries to the new width."""
        self._fit_height()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint each symbol on a patch of ground colour, with its label beside it."""
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for symbol, label, box in self._laid_out_entries():
                if symbol:
                    patch = QRectF(box.left(), box.top() + 1, _SYMBOL_PX, box.height() - 2)
                    painter.fillRect(patch, _GROUND)
                    symbol(painter, patch.center())
                    box.setLeft(patch.right() + 4)
                painter.setPen(self.palette().windowText().color())
                painter.drawText(
                    box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, label
                )


def _draw_swatch(colour: QColor, painter: QPainter, at: QPointF) -> None:
    painter.setPen(QColor("grey"))
    painter.setBrush(colour)
    painter.drawRect(QRectF(at.x() - 10.5, at.y() - 7.5, 21, 15))


def _draw_area(style: places.AreaStyle, painter: QPainter, at: QPointF) -> None:
    painter.setPen(style.edge)
    painter.setBrush(style.fill)
    painter.drawRect(QRectF(at.x() - 8.5, at.y() - 5.5, 17, 11))


def _draw_outline(style: places.AreaStyle, painter: QPainter, at: QPointF) -> None:
    _draw_area(style._replace(fill=places.ZONE_OUTLINE.fill), painter, at)


def _draw_line(pen: QPen, painter: QPainter, at: QPointF) -> None:
    painter.setPen(QPen(pen.color(), 1.5))
    painter.drawLine(at - QPointF(9, 0), at + QPointF(9, 0))


def _draw_wedge(status: str, painter: QPainter, at: QPointF) -> None:
    marks.draw_sector(painter, at - QPointF(8, 0), marks.Wedge(90, status))


def _area_symbols(view: MapView) -> Iterator[tuple[str, Symbol, str]]:
    """Yield the layer, the symbol and the label of each kind of area that a map has."""
    zones = view.places.zones if view.places else []
    if view.has_harmed_cells:
        yield (
            MapLayer.HARM,
            partial(_draw_area, places.HARM),
            tr("The chosen station's harm with no condition"),
        )
    if view.harmed_sites:
        yield MapLayer.HARM, places.draw_harmed_site, tr("Harmed base station")
    draw = _draw_area if view.fills_zones else _draw_outline
    if any(zone.number for zone in zones):
        yield MapLayer.FILTER_ZONES, partial(draw, places.OWN_ZONE), tr("Filter zone")
    if view.fills_zones and any(zone.figures and zone.figures.make_up_km2 for zone in zones):
        label = tr("The filter's loss must be made up")
        yield MapLayer.FILTER_ZONES, partial(draw, places.MAKE_UP), label
    if not all(zone.number for zone in zones):
        yield (
            MapLayer.OTHER_FILTER_ZONES,
            partial(draw, places.OTHER_ZONE),
            tr("Other filter zones"),
        )


def _station_symbols(project: Project) -> Iterator[tuple[str, Symbol, str]]:
    """Yield the layer, the symbol and the label for each status that some station has."""
    words = choice_words()
    tv_statuses = {station.status for station in project.tv}
    sector_statuses = {sector.status for sector in project.sectors}
    for status in filter(tv_statuses.__contains__, marks.STATUSES):
        label = tr("TV station, {status}", status=words[status])
        if status == "existing":
            label = tr("TV station")
        yield MapLayer.TV, partial(marks.draw_tv_mast, status=status), label
    for status in filter(sector_statuses.__contains__, marks.STATUSES):
        label = tr("Sector, {status}", status=words[status])
        yield MapLayer.SECTORS, partial(_draw_wedge, status), label
    yield MapLayer.ZONES, partial(_draw_line, ZONE_PEN), tr("Sector zone")
