"""Draws path profiles side by side."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from emcdesk.engine.points.path_view import PathView
from emcdesk.model.arrays import Floats
from emcdesk.model.language import format_number, tr
from emcdesk.report.charts.frame import SMALL_PT
from emcdesk.report.charts.sheet import Box, PaperSheet, Pen
from emcdesk.report.paper.fonts import shortened

_HEIGHT_MM = 50.0
_GRID = Pen("#00000030", 0.3)
_AXIS = Pen("black", 0.5)


def draw_profiles(paths: list[tuple[str, PathView]], width_mm: float) -> PaperSheet:
    """Return a sheet with the profile of each path under its title."""
    sheet = PaperSheet(width_mm, _HEIGHT_MM)
    column_mm = width_mm / len(paths)
    for column, (title, path) in enumerate(paths):
        box = Box(column * column_mm + 13.0, 8.0, (column + 1) * column_mm - 3.0, _HEIGHT_MM - 5.0)
        title = shortened(title, 7.0, box.width, bold=True)
        sheet.text(box.left, box.top + 2.4, title, 7.0, bold=True)
        _draw_profile(sheet, box, path)
    return sheet


def _draw_profile(sheet: PaperSheet, box: Box, path: PathView) -> None:
    above_m = path.ray_m + path.fresnel_m
    below_m = path.ray_m - path.fresnel_m
    low_m = np.nanmin([path.ground_m, below_m])
    high_m = np.nanmax([path.clutter_m, above_m])
    span_m = high_m - low_m
    low_m -= 0.08 * span_m
    high_m += 0.05 * span_m
    length_km = max(path.d_km[-1], 1e-3)

    def on_paper(d_km: Floats | list[float], heights_m: Floats | list[float]) -> Floats:
        x = np.interp(d_km, (0.0, length_km), (box.left, box.right))
        return np.column_stack([x, np.interp(heights_m, (low_m, high_m), (box.bottom, box.top))])

    def fill_below(heights_m: Floats, colour: str) -> None:
        surface = on_paper(path.d_km, np.nan_to_num(heights_m, nan=low_m))
        sheet.area([*surface, (box.right, box.bottom), (box.left, box.bottom)], colour)

    if (path.clutter_m > path.ground_m).any():
        fill_below(path.clutter_m, "#3f7d3c")
    fill_below(path.ground_m, "#d8cbb4")
    sheet.lines([on_paper(path.d_km, path.ground_m)], Pen("#5c4a2c", 0.4))
    sheet.lines(
        [on_paper(path.d_km, edge_m) for edge_m in (above_m, below_m)], Pen("#1f3f8f", 0.5, (4, 2))
    )
    sheet.lines([on_paper(path.d_km, path.ray_m)], Pen("#b3261e", 0.9))
    masts = [
        on_paper(path.d_km[[end, end]], [path.ground_m[end], path.ray_m[end]]) for end in (0, -1)
    ]

    grid = []
    for d_km in _ticks(0.0, length_km, 6):
        grid.append(on_paper([d_km, d_km], [low_m, high_m]))
        sheet.text(grid[-1][0, 0], box.bottom - 2.0, format_number(d_km), SMALL_PT, ha="center")
    for height_m in _ticks(low_m, high_m, 5):
        grid.append(on_paper([0.0, length_km], [height_m, height_m]))
        sheet.text(box.left - 1.0, grid[-1][0, 1], format_number(height_m), SMALL_PT, ha="right")
    sheet.lines(grid, _GRID)
    sheet.lines([box.corners()], _AXIS)
    sheet.lines(masts, Pen("black", 1.8))
    middle_x, middle_y = box.corners()[:4].mean(axis=0)
    sheet.text(middle_x, 2.4, tr("From the transmitter, km"), SMALL_PT, ha="center")
    sheet.text(box.left - 10.0, middle_y, tr("Height, m"), SMALL_PT, ha="center", rotation=90)


def _ticks(low: float, high: float, most: int) -> list[float]:
    """Return round values between two limits, with at most ``most`` steps between them."""
    ticks = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [round(float(tick), 6) + 0.0 for tick in ticks if low <= tick <= high]
