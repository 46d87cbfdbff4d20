"""The profile of one path."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.engine.path_view import PathView
from emcdesk.gui.widgets import plain_label
from emcdesk.model.language import tr


class ProfilePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.path: PathView | None = None
        self.caption, self._plot = plain_label(), pg.PlotWidget(background="w", enableMenu=False)
        for side, label in (("bottom", tr("From the transmitter, km")), ("left", tr("Height, m"))):
            axis = self._plot.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setTextPen("k")
            axis.setLabel(label)
        self._plot.setMinimumHeight(120)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.caption)
        layout.addWidget(self._plot, 1)

    def show_path(self, title: str, path: PathView | None) -> None:
        self.path, plot = path, self._plot
        plot.clear()
        if path is None:
            self.caption.setText(title and tr("{name}: it stands beside the receiver.", name=title))
            return
        key = tr("ground, clutter, ray and first Fresnel zone over the curved Earth")
        self.caption.setText(f"{title}: {key}")
        lowest_m = float(np.nanmin([*path.ground_m, *(path.ray_m - path.fresnel_m)])) - 10.0
        for heights_m, colour in ((path.clutter_m, "#5d9c59"), (path.ground_m, "#c9b79c")):
            plot.plot(
                path.d_km, heights_m, pen=None, fillLevel=lowest_m, brush=colour, connect="finite"
            )
        dashed = pg.mkPen("#1f4e9c", style=Qt.PenStyle.DashLine)
        for side, pen in ((0, pg.mkPen("#b3261e", width=1.5)), (-1, dashed), (1, dashed)):
            plot.plot(path.d_km, path.ray_m + side * path.fresnel_m, pen=pen, antialias=True)
        plot.autoRange()
