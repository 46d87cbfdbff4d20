"""Charts of curves, side by side."""

from collections.abc import Sequence

import numpy as np
from matplotlib.ticker import MaxNLocator

from emcdesk.model.arrays import Floats
from emcdesk.model.language import figure
from emcdesk.report.charts.frame import SMALL_PT
from emcdesk.report.charts.sheet import Box, Marker, Pen, Sheet
from emcdesk.report.paper.fonts import shortened
from emcdesk.report.tables.statistical_curves import Chart

_PLOT_MM, _LINE_MM = 52.0, 3.4
_GRID, _AXIS = Pen("#00000030", 0.3), Pen("black", 0.5)


def draw_charts(charts: Sequence[Chart], width_mm: float) -> Sheet:
    """The legend stands above each, where it hides no curve."""
    named = max(sum(bool(curve.name) for curve in chart.curves) for chart in charts)
    sheet, each_mm = Sheet(width_mm, _PLOT_MM + _LINE_MM * named), width_mm / len(charts)
    for n, chart in enumerate(charts):
        _draw(sheet, Box(n * each_mm + 13.0, 8.0, (n + 1) * each_mm - 3.0, _PLOT_MM - 2.0), chart)
    return sheet


def _ticks(values: list[Floats]) -> Floats:
    every = np.concatenate([each.ravel() for each in values])
    low, high = (every.min(), every.max()) if np.ptp(every) else (every[0], every[0] + 1.0)
    return np.asarray(np.round(MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high), 9) + 0.0)


def _draw(sheet: Sheet, box: Box, chart: Chart) -> None:
    xs = _ticks([curve.x for curve in chart.curves])
    ys = _ticks([curve.y if curve.bounds is None else curve.bounds for curve in chart.curves])

    def on_paper(x: Floats | list[float], y: Floats | list[float]) -> Floats:
        across = np.interp(x, xs[[0, -1]], (box.left, box.right))
        return np.column_stack([across, np.interp(y, ys[[0, -1]], (box.bottom, box.top))])

    for x in xs:
        sheet.lines([line := on_paper([x, x], ys[[0, -1]])], _GRID)
        sheet.text(line[0, 0], box.bottom - 2.0, figure(x), SMALL_PT, ha="center")
    for y in ys:
        sheet.lines([line := on_paper(xs[[0, -1]], [y, y])], _GRID)
        sheet.text(box.left - 1.0, line[0, 1], figure(y), SMALL_PT, ha="right")
    sheet.lines([box.corners()], _AXIS)
    for row, curve in enumerate(chart.curves):
        pen, y_mm = Pen(curve.colour, 1.1), sheet.height_mm - _LINE_MM * (row + 0.6)
        sheet.lines([on_paper(curve.x, curve.y)], pen)
        if curve.bounds is not None:
            bars = zip(curve.x, curve.bounds.T, strict=True)
            sheet.lines([on_paper([x, x], bounds) for x, bounds in bars], pen)
            sheet.marks(
                on_paper(curve.x, curve.y), Marker("o", 1.0, curve.colour, colour=curve.colour)
            )
        if curve.name:
            sheet.lines([np.array([[box.left, y_mm], [box.left + 4.0, y_mm]])], pen)
            sheet.text(box.left + 5.0, y_mm, curve.name, SMALL_PT)
    middle_x, middle_y = box.corners()[:4].mean(axis=0)
    sheet.text(middle_x, 2.4, shortened(chart.x_title, SMALL_PT, box.width), SMALL_PT, ha="center")
    sheet.text(box.left - 10.0, middle_y, chart.y_title, SMALL_PT, ha="center", rotation=90)
