"""The profile of one path: ground, clutter, ray and first Fresnel zone over the curved Earth."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from emcdesk.engine.points.path_view import PathView
from emcdesk.gui.widgets.plot import Plot
from emcdesk.model.language import tr

_RAY, _FRESNEL, _CLUTTER, _GROUND, _EARTH = "#e0463c", "#3d7de0", "#5d9c59", "#c9b79c", "#8f8168"
_MAST = "#808080"


class ProfilePlot(Plot):
    """Its curves stay from path to path, since making them takes longer than tracing one."""

    def __init__(self) -> None:
        super().__init__()
        self.setLabel("bottom", tr("From the transmitter, km"))
        self.setLabel("left", tr("Height, m"))
        self.setMinimumHeight(130)
        self.setToolTip(tr("Ground, clutter, ray and first Fresnel zone over the curved Earth"))
        dashed = pg.mkPen(_FRESNEL, style=Qt.PenStyle.DashLine)
        self._fills = [
            pg.PlotCurveItem(pen=None, brush=colour) for colour in (_CLUTTER, _GROUND, _EARTH)
        ]
        self._rays = {
            side: pg.PlotCurveItem(pen=pen)
            for side, pen in ((0, pg.mkPen(_RAY, width=1.5)), (-1, dashed), (1, dashed))
        }
        self._masts = pg.PlotCurveItem(pen=pg.mkPen(_MAST, width=2))
        for curve in (*self._fills, *self._rays.values(), self._masts):
            self.addItem(curve)

    def show_path(self, path: PathView) -> None:
        lowest_m = float(np.nanmin([*path.ground_m, *(path.ray_m - path.fresnel_m)])) - 10.0
        earth_m = path.sea_level_m - path.sea_level_m.max() + lowest_m
        floor_m = float(earth_m.min()) - 5.0
        tops_m = path.clutter_m, path.ground_m, earth_m
        for curve, top_m in zip(self._fills, tops_m, strict=True):
            curve.setData(path.d_km, top_m, fillLevel=floor_m, connect="finite")
        for side, curve in self._rays.items():
            curve.setData(path.d_km, path.ray_m + side * path.fresnel_m, antialias=True)
        ends_m = np.column_stack([path.ground_m, path.ray_m])[[0, -1]]
        self._masts.setData(path.d_km[[0, 0, -1, -1]], ends_m.ravel(), connect="pairs")
        self.autoRange()
