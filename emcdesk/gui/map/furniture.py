"""The graticule, the scale bar and the north arrow."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from emcdesk.gui.map.labels import INK, PAPER, LabelSpace, draw_label, text_box
from emcdesk.gui.map.marks import north_on_screen_deg
from emcdesk.gui.map.rendering import polyline
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.language import tr
from emcdesk.report.maps.outlines import graticule
from emcdesk.terrain.grid import Grid

_LONGEST_BAR_PX = 130


def distance_text(distance_m: float) -> str:
    """Return a distance in metres, or in kilometres from 1 km on."""
    if distance_m < 1000.0:
        return tr("{m:g} m", m=round(distance_m, 1))
    return tr("{km:g} km", km=round(distance_m / 1000.0, 2))


def corner_boxes(view: Viewport) -> list[QRectF]:
    """Return the room that the scale bar and the north arrow take."""
    return [QRectF(0, 0, _LONGEST_BAR_PX + 20, 42), QRectF(view.width_px - 42, 0, 42, 54)]


def paint_graticule(painter: QPainter, view: Viewport, grid: Grid, space: LabelSpace) -> None:
    """Paint the parallels, labelled at the left edge, and the meridians, labelled at the bottom.

    A line that starts on another edge gets no label, and neither does one that finds no room.
    """
    font = painter.font()
    font.setPointSizeF(0.85 * font.pointSizeF())
    painter.setFont(font)
    for line in graticule(grid, view.bounds_m):
        points = view.to_screen(line.points_m)
        painter.setPen(QPen(QColor(0, 0, 0, 45), 1.0))
        painter.drawPolyline(polyline(points))
        x, y = points[0]
        if line.is_parallel:
            starts_on_its_edge = x < 0.5
            label_at = QPointF(1, y)
        else:
            starts_on_its_edge = y > view.height_px - 0.5
            label_at = QPointF(x + 2, y - 1 - painter.fontMetrics().height() / 2)
        box = text_box(painter, line.label, label_at)
        if starts_on_its_edge and space.claim(line.label, [box]):
            draw_label(painter, line.label, label_at)


def paint_scale_bar(painter: QPainter, view: Viewport) -> None:
    """Paint the longest bar that fits whose length is 1, 2 or 5 times a power of ten."""
    longest_m = _LONGEST_BAR_PX * view.pixel_m
    decade_m = 10.0 ** math.floor(math.log10(longest_m))
    length_m = max(n * decade_m for n in (1, 2, 5) if n * decade_m <= longest_m * 1.0001)
    width_px = length_m / view.pixel_m
    painter.fillRect(QRectF(8, 8, width_px + 12, 30), PAPER)
    painter.fillRect(QRectF(14, 29, width_px, 3), INK)
    painter.setPen(INK)
    painter.drawText(14, 24, distance_text(length_m))


def paint_north_arrow(painter: QPainter, view: Viewport, grid: Grid) -> None:
    """Paint an arrow in the top right corner that points to true north there."""
    centre = QPointF(view.width_px - 26, 30)
    north_deg = float(north_on_screen_deg(grid, *grid.to_degrees(*view.to_plane(centre))))
    painter.translate(centre)
    painter.rotate(north_deg if math.isfinite(north_deg) else 0.0)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(PAPER)
    painter.drawRoundedRect(QRectF(-12, -22, 24, 42), 4, 4)
    painter.setBrush(INK)
    painter.drawPolygon(QPolygonF([QPointF(*xy) for xy in ((0, -4), (6, 16), (0, 11), (-6, 16))]))
    painter.setPen(INK)
    painter.drawText(QRectF(-12, -22, 24, 18), Qt.AlignmentFlag.AlignCenter, tr("N"))
