"""Draws charts of curves side by side."""

from collections.abc import Sequence

import numpy as np
from matplotlib.ticker import MaxNLocator

from emcdesk.model.arrays import Floats
from emcdesk.model.language import format_number
from emcdesk.report.charts.frame import SMALL_PT
from emcdesk.report.charts.sheet import Box, Marker, PaperSheet, Pen
from emcdesk.report.paper.fonts import shortened
from emcdesk.report.tables.statistical_curves import Chart

_PLOT_MM = 52.0
_LINE_MM = 3.4
_GRID = Pen("#00000030", 0.3)
_AXIS = Pen("black", 0.5)


def draw_charts(charts: Sequence[Chart], width_mm: float) -> PaperSheet:
    """Return a sheet with the charts. Each has its legend above it, where it hides no curve."""
    legend_lines = max(len([curve for curve in chart.curves if curve.name]) for chart in charts)
    sheet = PaperSheet(width_mm, _PLOT_MM + _LINE_MM * legend_lines)
    column_mm = width_mm / len(charts)
    for column, chart in enumerate(charts):
        box = Box(column * column_mm + 13.0, 8.0, (column + 1) * column_mm - 3.0, _PLOT_MM - 2.0)
        _draw_chart(sheet, box, chart)
    return sheet


def _ticks(arrays: list[Floats]) -> Floats:
    """Return round values that enclose all the arrays. The first and the last end the axis."""
    values = np.concatenate([array.ravel() for array in arrays])
    low = values.min()
    high = values.max() if np.ptp(values) else low + 1.0
    ticks = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)
    return np.asarray(np.round(ticks, 9) + 0.0)  # adding 0.0 turns -0.0 into 0.0


def _draw_chart(sheet: PaperSheet, box: Box, chart: Chart) -> None:
    x_ticks = _ticks([curve.x for curve in chart.curves])
    y_ticks = _ticks([curve.y if curve.bounds is None else curve.bounds for curve in chart.curves])

    def on_paper(x: Floats | list[float], y: Floats | list[float]) -> Floats:
        across = np.interp(x, x_ticks[[0, -1]], (box.left, box.right))
        return np.column_stack([across, np.interp(y, y_ticks[[0, -1]], (box.bottom, box.top))])

    for x in x_ticks:
        line = on_paper([x, x], y_ticks[[0, -1]])
        sheet.lines([line], _GRID)
        sheet.text(line[0, 0], box.bottom - 2.0, format_number(x), SMALL_PT, ha="center")
    for y in y_ticks:
        line = on_paper(x_ticks[[0, -1]], [y, y])
        sheet.lines([line], _GRID)
        sheet.text(box.left - 1.0, line[0, 1], format_number(y), SMALL_PT, ha="right")
    sheet.lines([box.corners()], _AXIS)
    for row, curve in enumerate(chart.curves):
        pen = Pen(curve.colour, 1.1)
        y_mm = sheet.height_mm - _LINE_MM * (row + 0.6)
        sheet.lines([on_paper(curve.x, curve.y)], pen)
        if curve.bounds is not None:
            bars = zip(curve.x, curve.bounds.T, strict=True)
            sheet.lines([on_paper([x, x], bounds) for x, bounds in bars], pen)
            sheet.marks(
                on_paper(curve.x, curve.y),
                Marker("o", size_mm=1.0, fill=curve.colour, colour=curve.colour),
            )
        if curve.name:
            sheet.lines([np.array([[box.left, y_mm], [box.left + 4.0, y_mm]])], pen)
            sheet.text(box.left + 5.0, y_mm, curve.name, SMALL_PT)
    middle_x, middle_y = box.corners()[:4].mean(axis=0)
    sheet.text(middle_x, 2.4, shortened(chart.x_title, SMALL_PT, box.width), SMALL_PT, ha="center")
    sheet.text(box.left - 10.0, middle_y, chart.y_title, SMALL_PT, ha="center", rotation=90)
