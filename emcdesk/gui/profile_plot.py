"""The profile of one path."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from emcdesk.engine.path_view import PathView
from emcdesk.gui.widgets import plain_label
from emcdesk.model.language import tr

_RAY, _FRESNEL, _CLUTTER, _GROUND, _EARTH = "#e0463c", "#3d7de0", "#5d9c59", "#c9b79c", "#8f8168"


class ProfilePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.path: PathView | None = None
        self.caption, self._plot = plain_label(), pg.PlotWidget(enableMenu=False)
        for side, label in (("bottom", tr("From the transmitter, km")), ("left", tr("Height, m"))):
            self._plot.getAxis(side).enableAutoSIPrefix(False)
            self._plot.getAxis(side).setLabel(label)
        self._plot.setMinimumHeight(130)
        self._plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.caption.setWordWrap(False)
        self.caption.setMinimumWidth(50)
        self._plot.setToolTip(
            tr("Ground, clutter, ray and first Fresnel zone over the curved Earth")
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 2, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.caption)
        layout.addWidget(self._plot, 1)
        self._take_colours()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._take_colours()

    def _take_colours(self) -> None:
        self._plot.setBackground(self.palette().base().color())
        for side in ("bottom", "left"):
            axis, colour = self._plot.getAxis(side), self.palette().text().color()
            axis.setPen(colour)
            axis.setTextPen(colour)

    def show_path(self, title: str, path: PathView) -> None:
        self.path, plot = path, self._plot
        plot.clear()
        self.caption.setText(tr("{name}: {km:.2f} km", name=title, km=path.d_km[-1]))
        lowest_m = float(np.nanmin([*path.ground_m, *(path.ray_m - path.fresnel_m)])) - 10.0
        earth_m = path.sea_level_m - path.sea_level_m.max() + lowest_m
        floor_m = float(earth_m.min()) - 5.0
        for heights_m, colour in (
            (path.clutter_m, _CLUTTER),
            (path.ground_m, _GROUND),
            (earth_m, _EARTH),
        ):
            plot.plot(
                path.d_km, heights_m, pen=None, fillLevel=floor_m, brush=colour, connect="finite"
            )
        dashed = pg.mkPen(_FRESNEL, style=Qt.PenStyle.DashLine)
        for side, pen in ((0, pg.mkPen(_RAY, width=1.5)), (-1, dashed), (1, dashed)):
            plot.plot(path.d_km, path.ray_m + side * path.fresnel_m, pen=pen, antialias=True)
        for end in (0, -1):
            heights_m = np.array([path.ground_m[end], path.ray_m[end]])
            plot.plot(path.d_km[[end, end]], heights_m, pen=pg.mkPen("#808080", width=2))
        plot.autoRange()
