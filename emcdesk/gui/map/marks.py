"""The marks that keep their size on the screen: masts, their labels, and marked points."""

import math
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF

from emcdesk.gui.map.labels import INK, LabelSpace, square_round
from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.arrays import Floats
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.maps.mast_names import mast_names
from emcdesk.terrain.grid import Grid

_SELECTED_COLOUR = QColor("#00a3ff")
_REFUSED_COLOUR = QColor("#b3261e")
# The fill and the edge. Where stations share a mast, the status that is listed first shows.
_STYLE_BY_STATUS = {
    "applied": (QColor("#1f4e9c"), QColor("white")),
    "existing": (QColor("#7a7a7a"), QColor("white")),
    "planned": (QColor("white"), INK),
    "refused": (QColor("#fde3e0"), _REFUSED_COLOUR),
    "off-air": (QColor(255, 255, 255, 90), QColor("#555555")),
}
STATUSES = list(_STYLE_BY_STATUS)
_WEDGE_PX = 17
_WEDGE_DEG = 36
_SITE_PX = _WEDGE_PX + 1
_SITE_CENTRE = QPointF(_SITE_PX, _SITE_PX)
_CLICK_RADIUS_PX = 7
_MOST_SITES_WITH_WEDGES = 150
_MOST_LABELS = 80


def draw_tv_mast(painter: QPainter, at: QPointF, status: str, *, chosen: bool = False) -> None:
    """Draw the triangle that marks a TV mast, in the style of its status."""
    _use_style(painter, status, chosen)
    if status == "existing" and not chosen:
        painter.setBrush(INK)
    painter.drawPolygon(QPolygonF([at + QPointF(*xy) for xy in ((0, -9), (8, 6), (-8, 6))]))
    if status == "refused":
        _strike_out(painter, at + QPointF(0, 1.5))


def _use_style(painter: QPainter, status: str, chosen: bool) -> None:
    fill, edge = _STYLE_BY_STATUS[status]
    line = Qt.PenStyle.DotLine if status == "off-air" else Qt.PenStyle.SolidLine
    painter.setPen(QPen(edge, 1.1, line))
    painter.setBrush(_SELECTED_COLOUR if chosen else fill)


def _strike_out(painter: QPainter, at: QPointF) -> None:
    painter.setPen(QPen(_REFUSED_COLOUR, 1.5))
    for arm in (QPointF(2.5, 2.5), QPointF(2.5, -2.5)):
        painter.drawLine(at - arm, at + arm)


def draw_corner(painter: QPainter, at: QPointF) -> None:
    """Draw the dot that marks a corner of a drawn line."""
    painter.setPen(QPen(QColor("white"), 1.0))
    painter.setBrush(INK)
    painter.drawEllipse(at, 3.5, 3.5)


class Wedge(NamedTuple):
    """How one sector is drawn. Its direction is clockwise from the top, and None for an omni."""

    direction_deg: int | None
    status: str
    chosen: bool = False


def draw_sector(painter: QPainter, at: QPointF, wedge: Wedge) -> None:
    """Draw a sector as a wedge, or as a disc if it has no direction."""
    _use_style(painter, wedge.status, wedge.chosen)
    if wedge.direction_deg is None:
        painter.drawEllipse(at, _WEDGE_PX / 2, _WEDGE_PX / 2)
    else:
        start_deg = 90 - wedge.direction_deg - _WEDGE_DEG / 2
        painter.drawPie(square_round(at, _WEDGE_PX), round(16 * start_deg), 16 * _WEDGE_DEG)
    if wedge.status == "refused":
        angle = math.radians(wedge.direction_deg or 0)
        _strike_out(painter, at + QPointF(math.sin(angle), -math.cos(angle)) * 0.7 * _WEDGE_PX)


@lru_cache(maxsize=1024)
def _site_picture(wedges: tuple[Wedge, ...], status: str, density: float) -> QImage:
    """Return the picture of a mast that has these sectors, and a dot that tells its status.

    Copying a cached picture is twenty times as fast as drawing it.
    """
    side_px = round(2 * _SITE_PX * density)
    image = QImage(side_px, side_px, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(density)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for wedge in sorted(wedges, key=lambda each: (each.chosen, -STATUSES.index(each.status))):
            draw_sector(painter, _SITE_CENTRE, wedge)
        _use_style(painter, status, chosen=False)
        painter.drawEllipse(_SITE_CENTRE, 3.5, 3.5)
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
    status: str  # the foremost among its stations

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
    masts = [
        Mast(
            label=label,
            stations=groups[place],
            north_deg=north_deg,
            is_tv=is_tv,
            status=min((station.status for station in groups[place]), key=STATUSES.index),
        )
        for (place, label), north_deg in zip(labels.items(), norths_deg, strict=True)
    ]
    return sorted(masts, key=lambda mast: STATUSES.index(mast.status))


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
        tv_labels = mast_names(project.tv)
        sector_labels = mast_names(project.sectors)
        self._masts = [
            *_group_into_masts(project.tv, tv_labels, grid, is_tv=True),
            *_group_into_masts(project.sectors, sector_labels, grid, is_tv=False),
        ]
        lats, lons = np.array([(m.stations[0].lat, m.stations[0].lon) for m in self._masts]).T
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

    def _is_chosen(self, station: TvStation | Sector) -> bool:
        return (type(station), station.id) in self.chosen

    def _wedge(self, sector: TvStation | Sector, mast: Mast) -> Wedge:
        assert isinstance(sector, Sector)
        turn_deg = None if sector.antenna == "omni" else round(sector.azimuth_deg + mast.north_deg)
        return Wedge(turn_deg, sector.status, self._is_chosen(sector))

    def paint_tv(self, painter: QPainter, view: Viewport, space: LabelSpace) -> None:
        """Paint the TV masts, and keep labels off them."""
        for mast, pixel in self._in_view(view, [MapLayer.TV]):
            chosen = any(map(self._is_chosen, mast.stations))
            draw_tv_mast(painter, QPointF(*pixel), mast.status, chosen=chosen)
            space.taken.append(square_round(QPointF(*pixel), 8))

    def paint_sectors(self, painter: QPainter, view: Viewport, space: LabelSpace) -> None:
        """Paint the base stations: with a wedge for each sector, or as dots if many are in view."""
        sites = self._in_view(view, [MapLayer.SECTORS])
        has_wedges = len(sites) <= _MOST_SITES_WITH_WEDGES
        for mast, (x, y) in reversed(sites):
            wedges = tuple(self._wedge(s, mast) for s in mast.stations) if has_wedges else ()
            picture = _site_picture(wedges, mast.status, view.density)
            painter.drawImage(QPointF(x - _SITE_PX, y - _SITE_PX), picture)
            if has_wedges:
                space.taken.append(square_round(QPointF(x, y), 12))

    def paint_labels(
        self,
        painter: QPainter,
        view: Viewport,
        layers: Collection[MapLayer],
        space: LabelSpace,
        *,
        foremost: bool,
    ) -> None:
        """Paint the names of the foremost masts, which are TV's and those applied for, or the rest.

        A label that finds no room is left out.
        Base stations get no labels while many masts are in view.
        """
        masts = self._in_view(view, layers)
        for mast, pixel in masts:
            is_foremost = mast.is_tv or mast.status == "applied"
            if is_foremost == foremost and (mast.is_tv or len(masts) <= _MOST_LABELS):
                space.write_beside(painter, mast.label, QPointF(*pixel), 10 if mast.is_tv else 15)
