"""Which part of the plane a map shows, and at what scale."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF

from emcdesk.model.arrays import Floats
from emcdesk.report.maps.outlines import Bounds

_FINEST_PIXEL_M = 0.05
_COARSEST_PIXEL_M = 2500.0


class Viewport(NamedTuple):
    """The centre, the scale and the size of a view of the plane.

    Sizes are in Qt's logical pixels, each of which is ``density`` pixels of the screen wide.
    """

    east_m: float = 0.0
    north_m: float = 0.0
    pixel_m: float = 100.0
    width_px: int = 1
    height_px: int = 1
    density: float = 1.0

    @property
    def bounds_m(self) -> Bounds:
        """The west, south, east and north edges of the view."""
        across_m, up_m = self.width_px * self.pixel_m / 2.0, self.height_px * self.pixel_m / 2.0
        east_m, north_m = self.east_m, self.north_m
        return east_m - across_m, north_m - up_m, east_m + across_m, north_m + up_m

    @property
    def box(self) -> shapely.Polygon:
        """The view as a rectangle in the plane."""
        return shapely.box(*self.bounds_m)

    def to_screen(self, points_m: ArrayLike) -> Floats:
        """Convert rows of easting and northing to rows of x and y on the screen."""
        west_m, _, _, north_m = self.bounds_m
        return np.asarray((np.asarray(points_m) - (west_m, north_m)) * (1.0, -1.0) / self.pixel_m)

    def to_plane(self, pixel: QPointF) -> tuple[float, float]:
        """Return the easting and the northing of a pixel."""
        west_m, _, _, north_m = self.bounds_m
        return west_m + pixel.x() * self.pixel_m, north_m - pixel.y() * self.pixel_m

    def at(self, east_m: float, north_m: float, pixel_m: float | None = None) -> "Viewport":
        """Return this view with another centre, and perhaps another scale, within its limits."""
        scale_m = min(max(pixel_m or self.pixel_m, _FINEST_PIXEL_M), _COARSEST_PIXEL_M)
        return self._replace(east_m=float(east_m), north_m=float(north_m), pixel_m=float(scale_m))

    def fitted(self, bounds_m: Bounds) -> "Viewport":
        """Return the view of this size that just holds the bounds."""
        west, south, east, north = bounds_m
        pixel_m = max((east - west) / self.width_px, (north - south) / self.height_px)
        return self.at((west + east) / 2.0, (south + north) / 2.0, pixel_m)

    def dragged(self, offset_px: QPointF) -> "Viewport":
        """Return the view after the map has been dragged by an offset on the screen."""
        return self.at(
            self.east_m - offset_px.x() * self.pixel_m, self.north_m + offset_px.y() * self.pixel_m
        )

    def zoomed(self, factor: float, about: QPointF | None = None) -> "Viewport":
        """Return the view zoomed in by a factor. The place at the pixel ``about`` stays there."""
        scaled = self.at(self.east_m, self.north_m, self.pixel_m / factor)
        if about is None:
            return scaled
        return scaled.dragged(about - QPointF(*scaled.to_screen(self.to_plane(about))))

    def widened(self, factor: float) -> "Viewport":
        """Return a view that is ``factor`` times as wide and high, at the same scale.

        Each side grows by whole pixels, so that the pixels of both views coincide.
        """
        margin_x_px = round(self.width_px * (factor - 1) / 2)
        margin_y_px = round(self.height_px * (factor - 1) / 2)
        return self._replace(
            width_px=self.width_px + 2 * margin_x_px, height_px=self.height_px + 2 * margin_y_px
        )
