"""Which part of the plane a map shows, and at what scale."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF

from emcdesk.model.arrays import Floats
from emcdesk.report.maps.outlines import Bounds

_FINEST_PIXEL_M, _COARSEST_PIXEL_M = 0.05, 2500.0


class Viewport(NamedTuple):
    """Pixels are Qt's own, each of which is ``density`` pixels of the screen."""

    east_m: float = 0.0
    north_m: float = 0.0
    pixel_m: float = 100.0
    width_px: int = 1
    height_px: int = 1
    density: float = 1.0

    @property
    def bounds_m(self) -> Bounds:
        across_m, up_m = self.width_px * self.pixel_m / 2.0, self.height_px * self.pixel_m / 2.0
        east_m, north_m = self.east_m, self.north_m
        return east_m - across_m, north_m - up_m, east_m + across_m, north_m + up_m

    @property
    def box(self) -> shapely.Polygon:
        return shapely.box(*self.bounds_m)

    def to_screen(self, points_m: ArrayLike) -> Floats:
        """Rows of easting and northing as rows of x and y."""
        west_m, _, _, north_m = self.bounds_m
        return np.asarray((np.asarray(points_m) - (west_m, north_m)) * (1.0, -1.0) / self.pixel_m)

    def to_plane(self, pixel: QPointF) -> tuple[float, float]:
        west_m, _, _, north_m = self.bounds_m
        return west_m + pixel.x() * self.pixel_m, north_m - pixel.y() * self.pixel_m

    def at(self, east_m: float, north_m: float, pixel_m: float | None = None) -> "Viewport":
        scale_m = min(max(pixel_m or self.pixel_m, _FINEST_PIXEL_M), _COARSEST_PIXEL_M)
        return self._replace(east_m=float(east_m), north_m=float(north_m), pixel_m=float(scale_m))

    def fitted(self, bounds_m: Bounds) -> "Viewport":
        west, south, east, north = bounds_m
        pixel_m = max((east - west) / self.width_px, (north - south) / self.height_px)
        return self.at((west + east) / 2.0, (south + north) / 2.0, pixel_m)

    def dragged(self, by: QPointF) -> "Viewport":
        return self.at(self.east_m - by.x() * self.pixel_m, self.north_m + by.y() * self.pixel_m)

    def zoomed(self, factor: float, about: QPointF | None = None) -> "Viewport":
        """What lies under ``about`` stays there."""
        scaled = self.at(self.east_m, self.north_m, self.pixel_m / factor)
        if about is None:
            return scaled
        return scaled.dragged(about - QPointF(*scaled.to_screen(self.to_plane(about))))

    def widened(self, factor: float) -> "Viewport":
        """By whole pixels on each side, so that its pixels stay those of this one."""
        across, up = (2 * round(n * (factor - 1) / 2) for n in (self.width_px, self.height_px))
        return self._replace(width_px=self.width_px + across, height_px=self.height_px + up)
