"""What keeps its size on the screen: masts, their labels, and marked points."""

from collections.abc import Collection
from functools import lru_cache
from itertools import compress, repeat
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF

from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.arrays import Floats
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.grid import Grid

INK, PAPER, CHOSEN = QColor("#111111"), QColor(255, 255, 255, 205), QColor("#00a3ff")
_FILLS = {"applied": QColor("#1f4e9c"), "existing": QColor("#6b6b6b"), "planned": QColor("white")}
_WEDGE_PX, _WEDGE_DEG = 17, 36
_SITE_PX = _WEDGE_PX + 1
_SITE_CENTRE = QPointF(_SITE_PX, _SITE_PX)
_REACH_PX = 7
_MOST_IN_DETAIL = 150
_MOST_LABELS = 80


def write(painter: QPainter, text: str, left_middle: QPointF) -> QRectF:
    """Dark on a pale patch, so that it can be read over anything."""
    box = text_box(painter, text, left_middle)
    painter.fillRect(box, PAPER)
    painter.setPen(INK)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, text)
    return box


def text_box(painter: QPainter, text: str, left_middle: QPointF) -> QRectF:
    size = painter.fontMetrics().size(Qt.TextFlag.TextSingleLine, text)
    top = left_middle.y() - size.height() / 2
    return QRectF(left_middle.x(), top, size.width() + 6, size.height())


def draw_tv_mast(painter: QPainter, at: QPointF, colour: QColor = INK) -> None:
    painter.setPen(QPen(QColor("white"), 1.2))
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([at + QPointF(*xy) for xy in ((0, -9), (8, 6), (-8, 6))]))


def draw_site(painter: QPainter, at: QPointF, colour: QColor = INK) -> None:
    painter.setPen(QPen(QColor("white"), 1.0))
    painter.setBrush(colour)
    painter.drawEllipse(at, 3.5, 3.5)


def draw_sector(painter: QPainter, at: QPointF, north_deg: float | None, fill: QColor) -> None:
    """A wedge clockwise from the top of the screen; a ring for None."""
    painter.setPen(QPen(INK if fill.lightness() > 200 else QColor("white"), 1.0))
    painter.setBrush(fill)
    if north_deg is None:
        painter.drawEllipse(at, _WEDGE_PX / 2, _WEDGE_PX / 2)
        return
    box = QRectF(at.x() - _WEDGE_PX, at.y() - _WEDGE_PX, 2 * _WEDGE_PX, 2 * _WEDGE_PX)
    painter.drawPie(box, round(16 * (90 - north_deg - _WEDGE_DEG / 2)), 16 * _WEDGE_DEG)


@lru_cache(maxsize=1024)
def _site_picture(wedges: tuple[tuple[int | None, int], ...], density: float) -> QImage:
    """Of sectors by their direction and fill. Copying it is twenty times as fast as drawing it."""
    side_px = round(2 * _SITE_PX * density)
    image = QImage(side_px, side_px, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(density)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for north_deg, fill in wedges:
            draw_sector(painter, _SITE_CENTRE, north_deg, QColor(fill))
        draw_site(painter, _SITE_CENTRE)
    return image


def draw_worst(painter: QPainter, at: QPointF) -> None:
    for pen in (QPen(QColor("white"), 4.5), QPen(INK, 2.0)):
        painter.setPen(pen)
        for arm in (QPointF(5, 5), QPointF(5, -5)):
            painter.drawLine(at - arm, at + arm)


def draw_pointer(painter: QPainter, at: QPointF) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for pen in (QPen(QColor("white"), 4.0), QPen(INK, 2.0)):
        painter.setPen(pen)
        painter.drawEllipse(at, 9, 9)


def sector_fill(status: str) -> QColor:
    return _FILLS[status]


def north_on_screen_deg(grid: Grid, lat: Floats | float, lon: Floats | float) -> Floats:
    """Away from the grid's meridian, true north leans towards it."""
    (east_0, north_0), (east_1, north_1) = (grid.to_plane(lat + up, lon) for up in (0.0, 1e-3))
    return np.asarray(np.degrees(np.arctan2(east_1 - east_0, north_1 - north_0)))


class Mast(NamedTuple):
    label: str
    stations: list[TvStation | Sector]
    north_deg: float
    is_tv: bool


class Masts:
    """``chosen`` holds the class and id of each station that is to stand out."""

    def __init__(self) -> None:
        self._masts: list[Mast] = []
        self._points_m = np.empty((0, 2))
        self.chosen: Collection[tuple[type, str]] = ()

    def place(self, project: Project, grid: Grid) -> None:
        self._masts, places = [], list[tuple[float, float]]()
        for stations, labels in (
            (project.tv, project.tv_masts()),
            (project.sectors, project.sector_masts()),
        ):
            groups: dict[tuple[float, float], list[TvStation | Sector]] = {p: [] for p in labels}
            for station in stations:
                groups[station.lat, station.lon].append(station)
            norths_deg = north_on_screen_deg(grid, *np.array(list(labels)).T).tolist()
            self._masts += map(
                Mast, labels.values(), groups.values(), norths_deg, repeat(stations is project.tv)
            )
            places += labels
        self._points_m = np.column_stack(grid.to_plane(*np.array(places).T))

    def at(self, view: Viewport, pixel: QPointF, kinds: Collection[bool]) -> Mast | None:
        """The nearest within reach of a pixel, of those whose ``is_tv`` is among ``kinds``."""
        away_px = np.hypot(*(view.to_screen(self._points_m) - (pixel.x(), pixel.y())).T)
        near = (self._masts[n] for n in np.argsort(away_px)[: (away_px <= _REACH_PX).sum()])
        return next((mast for mast in near if mast.is_tv in kinds), None)

    def _in_view(self, view: Viewport, kinds: Collection[bool]) -> list[tuple[Mast, list[float]]]:
        """Each with its x and y."""
        pixels = view.to_screen(self._points_m)
        seen = (pixels > -_WEDGE_PX) & (pixels - _WEDGE_PX < (view.width_px, view.height_px))
        masts = compress(zip(self._masts, pixels.tolist(), strict=True), np.all(seen, axis=1).flat)
        return [(mast, pixel) for mast, pixel in masts if mast.is_tv in kinds]

    def _colour(self, mast: Mast) -> QColor:
        return (
            CHOSEN
            if any((TvStation, station.id) in self.chosen for station in mast.stations)
            else INK
        )

    def _wedge(self, sector: TvStation | Sector, mast: Mast) -> tuple[int | None, int]:
        assert isinstance(sector, Sector)
        turn_deg = None if sector.antenna == "omni" else round(sector.azimuth_deg + mast.north_deg)
        fill = CHOSEN if (Sector, sector.id) in self.chosen else _FILLS[sector.status]
        return turn_deg, fill.rgb()

    def paint_tv(self, painter: QPainter, view: Viewport) -> None:
        for mast, pixel in self._in_view(view, [True]):
            draw_tv_mast(painter, QPointF(*pixel), self._colour(mast))

    def paint_sectors(self, painter: QPainter, view: Viewport) -> None:
        sites = self._in_view(view, [False])
        for mast, (x, y) in sites:
            sectors = mast.stations if len(sites) <= _MOST_IN_DETAIL else ()
            picture = _site_picture(tuple(self._wedge(s, mast) for s in sectors), view.density)
            painter.drawImage(QPointF(x - _SITE_PX, y - _SITE_PX), picture)

    def paint_labels(self, painter: QPainter, view: Viewport, kinds: Collection[bool]) -> None:
        """TV stations come first. A label that would cover another is left out."""
        taken: list[QRectF] = []
        masts = self._in_view(view, kinds)
        for mast, pixel in masts:
            if mast.is_tv or len(masts) <= _MOST_LABELS:
                text = painter.fontMetrics().elidedText(
                    mast.label, Qt.TextElideMode.ElideRight, 160
                )
                corner = QPointF(*pixel) + (QPointF(10, -9) if mast.is_tv else QPointF(14, -16))
                if not any(map(text_box(painter, text, corner).intersects, taken)):
                    taken.append(write(painter, text, corner))
