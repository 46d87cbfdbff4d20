"""The plots of a simulation: cumulative distributions, and the curve of a translation."""

import html

import numpy as np
import pyqtgraph as pg

from emcdesk.gui.widgets.plot import Plot
from emcdesk.model.language import tr
from emcdesk.report.tables.statistical_curves import Chart

_LEGEND_MARGIN_PX = 8


class ChartView(Plot):
    """Plots the curves of a chart. A curve that has bounds gets dots and error bars."""

    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.showGrid(x=True, y=True, alpha=0.2)
        self.addLegend(
            offset=(_LEGEND_MARGIN_PX,) * 2, labelTextColor=self.palette().text().color()
        )
        self.setToolTip(tr("Drag to move, and turn the wheel to zoom"))

    def show_chart(self, chart: Chart | None) -> None:
        """Plot a chart and fit it into the view, or clear the plot for None."""
        self.chart = chart
        self.getPlotItem().clear()
        self.setLabel("bottom", html.escape(chart.x_title) if chart else "")
        self.setLabel("left", chart.y_title if chart else "")
        for curve in chart.curves if chart else ():
            pen = pg.mkPen(curve.colour, width=2)
            dot_style = {"symbol": "o", "symbolSize": 6, "symbolBrush": curve.colour}
            self.plot(
                curve.x,
                curve.y,
                pen=pen,
                name=curve.name or None,
                antialias=True,
                **(dot_style if curve.bounds is not None else {}),
            )
            if curve.bounds is not None:
                below, above = np.abs(curve.bounds - curve.y)
                self.addItem(
                    pg.ErrorBarItem(x=curve.x, y=curve.y, top=above, bottom=below, pen=pen)
                )
        self.getPlotItem().enableAutoRange()
