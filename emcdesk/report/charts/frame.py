"""The frame of a map: where the ground lies on the paper, its graticule, scale and north."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.report.charts.sheet import Box, Pen, Sheet
from emcdesk.report.maps.outlines import Bounds, graticule
from emcdesk.report.paper.fonts import width_mm
from emcdesk.terrain.grid import Grid

SMALL_PT = 6.5


class Frame(NamedTuple):
    box: Box
    grid: Grid
    ground_m: Box

    @classmethod
    def showing(cls, bounds_m: Bounds, box: Box, grid: Grid) -> "Frame":
        """All of the bounds, and more where the box has another shape."""
        wanted = Box(*bounds_m)
        scale = max(wanted.width / box.width, wanted.height / box.height)
        centre = np.reshape(bounds_m, (2, 2)).mean(axis=0)
        half = scale / 2.0 * np.array([box.width, box.height])
        return cls(box, grid, Box(*(centre - half).tolist(), *(centre + half).tolist()))

    @property
    def m_per_mm(self) -> float:
        return self.ground_m.width / self.box.width

    def on_paper(self, points_m: ArrayLike) -> Floats:
        return np.asarray(np.subtract(points_m, self.ground_m[:2]) / self.m_per_mm + self.box[:2])

    def place(self, lat: float, lon: float) -> Floats:
        return self.on_paper(self.grid.to_plane(lat, lon))


def draw_graticule(sheet: Sheet, frame: Frame) -> None:
    """Latitudes are written up the left edge and longitudes along the bottom."""
    box, lines = frame.box, graticule(frame.grid, frame.ground_m)
    drawn = [frame.on_paper(line.points_m) for line in lines]
    sheet.lines(drawn, Pen("#00000060", 0.3), box)
    free_from = {True: box.bottom, False: box.left}
    for line, (x, y) in zip(lines, (points[0] for points in drawn), strict=True):
        half_mm = width_mm(line.label, SMALL_PT) / 2.0
        along, off, end = (
            (y, x - box.left, box.top) if line.is_parallel else (x, y - box.bottom, box.right)
        )
        if off > 0.1 or not free_from[line.is_parallel] + half_mm <= along <= end - half_mm:
            continue
        free_from[line.is_parallel] = along + half_mm + 2.0
        if line.is_parallel:
            sheet.text(x - 2.0, y, line.label, SMALL_PT, ha="center", rotation=90)
        else:
            sheet.text(x, y - 2.2, line.label, SMALL_PT, ha="center")


def draw_north_arrow(sheet: Sheet, frame: Frame, marks: Sequence[Floats] = ()) -> Box:
    """Along the meridian, in an upper corner that is free of marks. Returns the room it takes."""
    corners = [
        np.array([x, frame.box.top - 9.0]) for x in (frame.box.right - 5, frame.box.left + 5)
    ]
    centre = min(corners, key=lambda corner: sum(math.dist(corner, at) < 8.0 for at in marks))
    lat, lon = frame.grid.to_degrees(
        *(centre - frame.box[:2]) * frame.m_per_mm + frame.ground_m[:2]
    )
    up = frame.place(lat + 1e-3, lon) - centre
    up /= np.hypot(*up)
    for side, fill in ((1.5, "black"), (-1.5, "white")):
        wing = centre - 3.5 * up + side * np.array([up[1], -up[0]])
        sheet.area([centre + 3.5 * up, wing, centre - 2.0 * up], fill, "black")
    x, y = centre + 5.6 * up
    sheet.text(x, y, tr("North")[0], 8.0, bold=True, halo=True, ha="center")
    return Box(centre[0] - 3.0, centre[1] - 4.0, centre[0] + 3.0, centre[1] + 8.0)


def draw_scale_bar(sheet: Sheet, frame: Frame, x: float, y: float, room_mm: float) -> None:
    most_m = (room_mm - 8.0) * frame.m_per_mm
    decade_m = 10.0 ** math.floor(math.log10(most_m))
    length_m = max(step * decade_m for step in (1, 2, 4, 5) if step * decade_m <= most_m)
    parts = 5 if length_m == 5 * decade_m else 4
    part_mm = length_m / parts / frame.m_per_mm
    for n in range(parts):
        part = Box(x + n * part_mm, y, x + (n + 1) * part_mm, y + 1.2)
        sheet.area(part.corners(), "white" if n % 2 else "black", "black")
    end = tr("{km:g} km", km=length_m / 1e3) if length_m >= 1e3 else tr("{m:g} m", m=length_m)
    for along_mm, label in ((0.0, "0"), (parts * part_mm, end)):
        sheet.text(x + along_mm, y + 3.0, label, SMALL_PT, ha="center")
