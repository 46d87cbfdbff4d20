"""Path profiles side by side."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from emcdesk.engine.points.path_view import PathView
from emcdesk.model.arrays import Floats
from emcdesk.model.language import figure, tr
from emcdesk.report.charts.frame import SMALL_PT
from emcdesk.report.charts.sheet import Box, Pen, Sheet
from emcdesk.report.paper.fonts import shortened

_HEIGHT_MM = 50.0
_GRID, _AXIS = Pen("#00000030", 0.3), Pen("black", 0.5)


def draw_profiles(paths: list[tuple[str, PathView]], width_mm: float) -> Sheet:
    sheet, each_mm = Sheet(width_mm, _HEIGHT_MM), width_mm / len(paths)
    for n, (title, path) in enumerate(paths):
        box = Box(n * each_mm + 13.0, 8.0, (n + 1) * each_mm - 3.0, _HEIGHT_MM - 5.0)
        title = shortened(title, 7.0, box.width, bold=True)
        sheet.text(box.left, box.top + 2.4, title, 7.0, bold=True)
        _draw_profile(sheet, box, path)
    return sheet


def _draw_profile(sheet: Sheet, box: Box, path: PathView) -> None:
    above_m, below_m = path.ray_m + path.fresnel_m, path.ray_m - path.fresnel_m
    low_m, high_m = np.nanmin([path.ground_m, below_m]), np.nanmax([path.clutter_m, above_m])
    low_m, high_m = low_m - 0.08 * (high_m - low_m), high_m + 0.05 * (high_m - low_m)
    length_km = max(path.d_km[-1], 1e-3)

    def on_paper(d_km: Floats | list[float], heights_m: Floats | list[float]) -> Floats:
        x = np.interp(d_km, (0.0, length_km), (box.left, box.right))
        return np.column_stack([x, np.interp(heights_m, (low_m, high_m), (box.bottom, box.top))])

    for heights_m, fill in ((path.clutter_m, "#3f7d3c"), (path.ground_m, "#d8cbb4")):
        surface = on_paper(path.d_km, np.nan_to_num(heights_m, nan=low_m))
        if fill == "#d8cbb4" or (path.clutter_m > path.ground_m).any():
            sheet.area([*surface, (box.right, box.bottom), box[:2]], fill)
    sheet.lines([on_paper(path.d_km, path.ground_m)], Pen("#5c4a2c", 0.4))
    sheet.lines([on_paper(path.d_km, h) for h in (above_m, below_m)], Pen("#1f3f8f", 0.5, (4, 2)))
    sheet.lines([on_paper(path.d_km, path.ray_m)], Pen("#b3261e", 0.9))
    masts = [on_paper(path.d_km[[n, n]], [path.ground_m[n], path.ray_m[n]]) for n in (0, -1)]

    grid = []
    for d_km in _ticks(0.0, length_km, 6):
        grid.append(on_paper([d_km, d_km], [low_m, high_m]))
        sheet.text(grid[-1][0, 0], box.bottom - 2.0, figure(d_km), SMALL_PT, ha="center")
    for height_m in _ticks(low_m, high_m, 5):
        grid.append(on_paper([0.0, length_km], [height_m, height_m]))
        sheet.text(box.left - 1.0, grid[-1][0, 1], figure(height_m), SMALL_PT, ha="right")
    sheet.lines(grid, _GRID)
    sheet.lines([box.corners()], _AXIS)
    sheet.lines(masts, Pen("black", 1.8))
    middle_x, middle_y = box.corners()[:4].mean(axis=0)
    sheet.text(middle_x, 2.4, tr("From the transmitter, km"), SMALL_PT, ha="center")
    sheet.text(box.left - 10.0, middle_y, tr("Height, m"), SMALL_PT, ha="center", rotation=90)


def _ticks(low: float, high: float, most: int) -> list[float]:
    ticks = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [round(float(tick), 6) + 0.0 for tick in ticks if low <= tick <= high]
