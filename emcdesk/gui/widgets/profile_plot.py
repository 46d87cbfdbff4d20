"""The profile of one path: ground, clutter, ray and first Fresnel zone over the curved Earth."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from emcdesk.engine.points.path_view import PathView
from emcdesk.gui.widgets.plot import Plot
from emcdesk.model.language import tr

_RAY_COLOUR = "#e0463c"
_FRESNEL_COLOUR = "#3d7de0"
_CLUTTER_COLOUR = "#5d9c59"
_GROUND_COLOUR = "#c9b79c"
_EARTH_COLOUR = "#8f8168"
_MAST_COLOUR = "#808080"


class ProfilePlot(Plot):
    """Plots the profile of a path.

    The curves are reused from path to path, since making them takes longer than tracing a path.
    """

    def __init__(self) -> None:
        super().__init__()
        self.setLabel("bottom", tr("From the transmitter, km"))
        self.setLabel("left", tr("Height, m"))
        self.setMinimumHeight(130)
        self.setToolTip(tr("Ground, clutter, ray and first Fresnel zone over the curved Earth"))
        dashed = pg.mkPen(_FRESNEL_COLOUR, style=Qt.PenStyle.DashLine)
        # Each curve is painted over those before it.
        self._clutter = self._add_curve(pen=None, brush=_CLUTTER_COLOUR)
        self._ground = self._add_curve(pen=None, brush=_GROUND_COLOUR)
        self._earth = self._add_curve(pen=None, brush=_EARTH_COLOUR)
        self._ray = self._add_curve(pen=pg.mkPen(_RAY_COLOUR, width=1.5))
        self._fresnel_bottom = self._add_curve(pen=dashed)
        self._fresnel_top = self._add_curve(pen=dashed)
        self._masts = self._add_curve(pen=pg.mkPen(_MAST_COLOUR, width=2))

    def _add_curve(self, **style: object) -> pg.PlotCurveItem:
        curve = pg.PlotCurveItem(**style)
        self.addItem(curve)
        return curve

    def show_path(self, path: PathView) -> None:
        """Plot a path and fit the axes to it.

        The Earth's curve is not drawn at sea level, but just under the ground and the Fresnel zone.
        """
        fresnel_bottom_m = path.ray_m - path.fresnel_m
        earth_top_m = float(np.nanmin([*path.ground_m, *fresnel_bottom_m])) - 10.0
        earth_m = path.sea_level_m - path.sea_level_m.max() + earth_top_m
        floor_m = float(earth_m.min()) - 5.0
        self._clutter.setData(path.d_km, path.clutter_m, fillLevel=floor_m, connect="finite")
        self._ground.setData(path.d_km, path.ground_m, fillLevel=floor_m, connect="finite")
        self._earth.setData(path.d_km, earth_m, fillLevel=floor_m, connect="finite")
        self._ray.setData(path.d_km, path.ray_m, antialias=True)
        self._fresnel_bottom.setData(path.d_km, fresnel_bottom_m, antialias=True)
        self._fresnel_top.setData(path.d_km, path.ray_m + path.fresnel_m, antialias=True)
        masts_m = np.array([path.ground_m[0], path.ray_m[0], path.ground_m[-1], path.ray_m[-1]])
        self._masts.setData(path.d_km[[0, 0, -1, -1]], masts_m, connect="pairs")
        self.autoRange()
