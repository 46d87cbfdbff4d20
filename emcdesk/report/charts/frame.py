"""Places the ground on the paper, and draws a map's graticule, scale bar and north arrow."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.report.charts.sheet import Box, PaperSheet, Pen
from emcdesk.report.maps.outlines import Bounds, graticule
from emcdesk.report.paper.fonts import width_mm
from emcdesk.terrain.grid import Grid

SMALL_PT = 6.5


class Frame(NamedTuple):
    """A box on the paper, in millimetres, and the part of the grid's plane that it shows."""

    box: Box
    grid: Grid
    ground_m: Box

    @classmethod
    def showing(cls, bounds_m: Bounds, box: Box, grid: Grid) -> "Frame":
        """Return the frame that shows all of the bounds, and more if the box's shape differs."""
        bounds = Box(*bounds_m)
        m_per_mm = max(bounds.width / box.width, bounds.height / box.height)
        centre_m = np.reshape(bounds_m, (2, 2)).mean(axis=0)
        half_size_m = m_per_mm / 2.0 * np.array([box.width, box.height])
        return cls(
            box, grid, Box(*(centre_m - half_size_m).tolist(), *(centre_m + half_size_m).tolist())
        )

    @property
    def m_per_mm(self) -> float:
        """The scale: metres on the ground for each millimetre on the paper."""
        return self.ground_m.width / self.box.width

    def on_paper(self, points_m: ArrayLike) -> Floats:
        """Convert points from the grid's plane to the paper."""
        return np.asarray(np.subtract(points_m, self.ground_m[:2]) / self.m_per_mm + self.box[:2])

    def place(self, lat: float, lon: float) -> Floats:
        """Return where a latitude and a longitude lie on the paper."""
        return self.on_paper(self.grid.to_plane(lat, lon))


def draw_graticule(sheet: PaperSheet, frame: Frame) -> None:
    """Draw the graticule, with latitudes up the left edge and longitudes along the bottom.

    A line gets no label if it starts on another edge, or if the label would not fit.
    """
    box = frame.box
    lines = graticule(frame.grid, frame.ground_m)
    drawn = [frame.on_paper(line.points_m) for line in lines]
    sheet.lines(drawn, Pen("#00000060", 0.3), box)
    free_from_y = box.bottom
    free_from_x = box.left
    for line, points in zip(lines, drawn, strict=True):
        x, y = points[0]
        half_mm = width_mm(line.label, SMALL_PT) / 2.0
        if line.is_parallel:
            if x - box.left <= 0.1 and free_from_y + half_mm <= y <= box.top - half_mm:
                sheet.text(x - 2.0, y, line.label, SMALL_PT, ha="center", rotation=90)
                free_from_y = y + half_mm + 2.0
        elif y - box.bottom <= 0.1 and free_from_x + half_mm <= x <= box.right - half_mm:
            sheet.text(x, y - 2.2, line.label, SMALL_PT, ha="center")
            free_from_x = x + half_mm + 2.0


def draw_north_arrow(sheet: PaperSheet, frame: Frame, marks: Sequence[Floats] = ()) -> Box:
    """Draw an arrow along the meridian, and return the box that it takes.

    It stands in the upper corner that has fewer marks nearby.
    """
    corners = [
        np.array([x, frame.box.top - 9.0]) for x in (frame.box.right - 5, frame.box.left + 5)
    ]
    centre = min(corners, key=lambda corner: sum(math.dist(corner, at) < 8.0 for at in marks))
    east_m, north_m = (centre - frame.box[:2]) * frame.m_per_mm + frame.ground_m[:2]
    lat, lon = frame.grid.to_degrees(east_m, north_m)
    up = frame.place(lat + 1e-3, lon) - centre
    up /= np.hypot(*up)
    for side, fill in ((1.5, "black"), (-1.5, "white")):
        wing = centre - 3.5 * up + side * np.array([up[1], -up[0]])
        sheet.area([centre + 3.5 * up, wing, centre - 2.0 * up], fill, "black")
    x, y = centre + 5.6 * up
    sheet.text(x, y, tr("North")[0], 8.0, bold=True, halo=True, ha="center")
    return Box(centre[0] - 3.0, centre[1] - 4.0, centre[0] + 3.0, centre[1] + 8.0)


def draw_scale_bar(
    sheet: PaperSheet, frame: Frame, x: float, y: float, max_width_mm: float
) -> None:
    """Draw a bar of a round length from (x, y), which fits the width with its labels."""
    most_m = (max_width_mm - 8.0) * frame.m_per_mm
    decade_m = 10.0 ** math.floor(math.log10(most_m))
    length_m = max(step * decade_m for step in (1, 2, 4, 5) if step * decade_m <= most_m)
    parts = 5 if length_m == 5 * decade_m else 4
    part_mm = length_m / parts / frame.m_per_mm
    for n in range(parts):
        part = Box(x + n * part_mm, y, x + (n + 1) * part_mm, y + 1.2)
        sheet.area(part.corners(), "white" if n % 2 else "black", "black")
    end_label = tr("{km:g} km", km=length_m / 1e3) if length_m >= 1e3 else tr("{m:g} m", m=length_m)
    for along_mm, label in ((0.0, "0"), (parts * part_mm, end_label)):
        sheet.text(x + along_mm, y + 3.0, label, SMALL_PT, ha="center")
