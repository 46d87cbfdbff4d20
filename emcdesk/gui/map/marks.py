"""The marks that keep their size on the screen: masts, their labels, and marked points."""

from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF

from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.arrays import Floats
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.grid import Grid

INK = QColor("#111111")
PAPER = QColor(255, 255, 255, 205)
_SELECTED_COLOUR = QColor("#00a3ff")
_FILL_BY_STATUS = {
    "applied": QColor("#1f4e9c"),
    "existing": QColor("#6b6b6b"),
    "planned": QColor("white"),
    "refused": QColor("#e3b5b0"),
    "off-air": QColor("#d4d4d4"),
}
_WEDGE_PX = 17
_WEDGE_DEG = 36
_SITE_PX = _WEDGE_PX + 1
_SITE_CENTRE = QPointF(_SITE_PX, _SITE_PX)
_CLICK_RADIUS_PX = 7
_MOST_SITES_WITH_WEDGES = 150
_MOST_LABELS = 80


def draw_label(painter: QPainter, text: str, left_middle: QPointF) -> QRectF:
    """Draw dark text on a pale patch, which can be read over anything, and return its box."""
    box = text_box(painter, text, left_middle)
    painter.fillRect(box, PAPER)
    painter.setPen(INK)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, text)
    return box


def text_box(painter: QPainter, text: str, left_middle: QPointF) -> QRectF:
    """Return the box that ``draw_label`` would fill, given the middle of its left edge."""
    size = painter.fontMetrics().size(Qt.TextFlag.TextSingleLine, text)
    top = left_middle.y() - size.height() / 2
    return QRectF(left_middle.x(), top, size.width() + 6, size.height())


def draw_tv_mast(painter: QPainter, at: QPointF, colour: QColor = INK) -> None:
    """Draw the triangle that marks a TV mast."""
    painter.setPen(QPen(QColor("white"), 1.2))
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([at + QPointF(*xy) for xy in ((0, -9), (8, 6), (-8, 6))]))


def draw_site(painter: QPainter, at: QPointF, colour: QColor = INK) -> None:
    """Draw the dot that marks a base station's mast, or a corner of a drawn line."""
    painter.setPen(QPen(QColor("white"), 1.0))
    painter.setBrush(colour)
    painter.drawEllipse(at, 3.5, 3.5)


def draw_sector(painter: QPainter, at: QPointF, direction_deg: float | None, fill: QColor) -> None:
    """Draw a sector as a wedge, or as a disc if it has no direction.

    ``direction_deg`` is measured clockwise from the top of the screen.
    """
    painter.setPen(QPen(INK if fill.lightness() > 200 else QColor("white"), 1.0))
    painter.setBrush(fill)
    if direction_deg is None:
        painter.drawEllipse(at, _WEDGE_PX / 2, _WEDGE_PX / 2)
        return
    box = QRectF(at.x() - _WEDGE_PX, at.y() - _WEDGE_PX, 2 * _WEDGE_PX, 2 * _WEDGE_PX)
    painter.drawPie(box, round(16 * (90 - direction_deg - _WEDGE_DEG / 2)), 16 * _WEDGE_DEG)


@lru_cache(maxsize=1024)
def _site_picture(wedges: tuple[tuple[int | None, int], ...], density: float) -> QImage:
    """Return the picture of a mast whose sectors have these directions and RGB fills.

    Copying a cached picture is twenty times as fast as drawing it.
    """
    side_px = round(2 * _SITE_PX * density)
    image = QImage(side_px, side_px, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(density)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for direction_deg, fill in wedges:
            draw_sector(painter, _SITE_CENTRE, direction_deg, QColor(fill))
        draw_site(painter, _SITE_CENTRE)
    return image


def draw_worst(painter: QPainter, at: QPointF) -> None:
    """Draw the cross that marks a worst point."""
    for pen in (QPen(QColor("white"), 4.5), QPen(INK, 2.0)):
        painter.setPen(pen)
        for arm in (QPointF(5, 5), QPointF(5, -5)):
            painter.drawLine(at - arm, at + arm)


def draw_pointer(painter: QPainter, at: QPointF) -> None:
    """Draw the ring that marks the inspected place."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for pen in (QPen(QColor("white"), 4.0), QPen(INK, 2.0)):
        painter.setPen(pen)
        painter.drawEllipse(at, 9, 9)


def sector_fill(status: str) -> QColor:
    """Return the colour of a sector that has this status."""
    return _FILL_BY_STATUS[status]


def north_on_screen_deg(grid: Grid, lat: Floats | float, lon: Floats | float) -> Floats:
    """Return the direction of true north at a place, clockwise from the top of the screen.

    Away from the grid's meridian, true north leans towards that meridian.
    """
    east_0, north_0 = grid.to_plane(lat, lon)
    east_1, north_1 = grid.to_plane(lat + 1e-3, lon)
    return np.asarray(np.degrees(np.arctan2(east_1 - east_0, north_1 - north_0)))


class Mast(NamedTuple):
    """The TV stations, or the sectors, that stand at one place."""

    label: str
    stations: list[TvStation | Sector]
    north_deg: float  # the direction of true north on the screen
    is_tv: bool

    @property
    def layer(self) -> MapLayer:
        """The layer of the map that shows this mast."""
        return MapLayer.TV if self.is_tv else MapLayer.SECTORS


def _group_into_masts(
    stations: Iterable[TvStation | Sector],
    labels: Mapping[tuple[float, float], str],
    grid: Grid,
    *,
    is_tv: bool,
) -> list[Mast]:
    """Return a mast for each of ``labels``, whose keys are latitudes and longitudes."""
    groups: dict[tuple[float, float], list[TvStation | Sector]] = {place: [] for place in labels}
    for station in stations:
        groups[station.lat, station.lon].append(station)
    lats, lons = np.array(list(labels)).T
    norths_deg = north_on_screen_deg(grid, lats, lons).tolist()
    return [
        Mast(label=label, stations=groups[place], north_deg=north_deg, is_tv=is_tv)
        for (place, label), north_deg in zip(labels.items(), norths_deg, strict=True)
    ]


class MastMarks:
    """Paints a project's masts, and finds the one under the mouse.

    ``chosen`` holds the class and the id of each station that is highlighted.
    """

    def __init__(self) -> None:
        self._masts: list[Mast] = []
        self._points_m = np.empty((0, 2))
        self.chosen: Collection[tuple[type, str]] = ()

    def place(self, project: Project, grid: Grid) -> None:
        """Group a project's stations into masts, and place those in the grid's plane."""
        tv_labels = project.tv_masts()
        sector_labels = project.sector_masts()
        self._masts = [
            *_group_into_masts(project.tv, tv_labels, grid, is_tv=True),
            *_group_into_masts(project.sectors, sector_labels, grid, is_tv=False),
        ]
        lats, lons = np.array([*tv_labels, *sector_labels]).T
        self._points_m = np.column_stack(grid.to_plane(lats, lons))

    def at(self, view: Viewport, pixel: QPointF, layers: Collection[MapLayer]) -> Mast | None:
        """Return the nearest mast of these layers that a click on this pixel would hit."""
        distances_px = np.hypot(*(view.to_screen(self._points_m) - (pixel.x(), pixel.y())).T)
        hit_count = (distances_px <= _CLICK_RADIUS_PX).sum()
        nearest_first = (self._masts[index] for index in np.argsort(distances_px)[:hit_count])
        return next((mast for mast in nearest_first if mast.layer in layers), None)

    def _in_view(
        self, view: Viewport, layers: Collection[MapLayer]
    ) -> list[tuple[Mast, list[float]]]:
        """Return the masts of these layers that are in view, each with its x and y."""
        pixels = view.to_screen(self._points_m)
        inside = (pixels > -_WEDGE_PX) & (pixels - _WEDGE_PX < (view.width_px, view.height_px))
        masts = compress(
            zip(self._masts, pixels.tolist(), strict=True), np.all(inside, axis=1).flat
        )
        return [(mast, pixel) for mast, pixel in masts if mast.layer in layers]

    def _tv_colour(self, mast: Mast) -> QColor:
        is_chosen = any((TvStation, station.id) in self.chosen for station in mast.stations)
        return _SELECTED_COLOUR if is_chosen else INK

    def _wedge(self, sector: TvStation | Sector, mast: Mast) -> tuple[int | None, int]:
        """Return a sector's direction on the screen, which is None for an omni, and its fill."""
        assert isinstance(sector, Sector)
        turn_deg = None if sector.antenna == "omni" else round(sector.azimuth_deg + mast.north_deg)
        fill = (
            _SELECTED_COLOUR
            if (Sector, sector.id) in self.chosen
            else _FILL_BY_STATUS[sector.status]
        )
        return turn_deg, fill.rgb()

    def paint_tv(self, painter: QPainter, view: Viewport) -> None:
        """Paint the TV masts."""
        for mast, pixel in self._in_view(view, [MapLayer.TV]):
            draw_tv_mast(painter, QPointF(*pixel), self._tv_colour(mast))

    def paint_sectors(self, painter: QPainter, view: Viewport) -> None:
        """Paint the base stations: with a wedge for each sector, or as dots if many are in view."""
        sites = self._in_view(view, [MapLayer.SECTORS])
        for mast, (x, y) in sites:
            sectors = mast.stations if len(sites) <= _MOST_SITES_WITH_WEDGES else ()
            picture = _site_picture(tuple(self._wedge(s, mast) for s in sectors), view.density)
            painter.drawImage(QPointF(x - _SITE_PX, y - _SITE_PX), picture)

    def paint_labels(self, painter: QPainter, view: Viewport, layers: Collection[MapLayer]) -> None:
        """Paint the names of the masts, those of TV stations first.

        A label that would cover another is left out.
        Base stations get no labels while many masts are in view.
        """
        occupied: list[QRectF] = []
        masts = self._in_view(view, layers)
        for mast, pixel in masts:
            if mast.is_tv or len(masts) <= _MOST_LABELS:
                text = painter.fontMetrics().elidedText(
                    mast.label, Qt.TextElideMode.ElideRight, 160
                )
                corner = QPointF(*pixel) + (QPointF(10, -9) if mast.is_tv else QPointF(14, -16))
                if not any(map(text_box(painter, text, corner).intersects, occupied)):
                    occupied.append(draw_label(painter, text, corner))
