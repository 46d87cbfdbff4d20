"""Reads where a raster lies, and refuses one that does not lie on the Earth."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyproj
from affine import Affine
from rasterio.io import MemoryFile

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import EQUATOR_RADIUS_M
from emcdesk.terrain.io.formats import RasterSource, opened

_SURFER_DRIVERS = ("GSAG", "GSBG", "GS7BG")
_ONE_PIXEL_GRID = b"ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n0\n"
_FINEST_PIXEL_M = 0.001
_FARTHEST_M = 1e8  # eastings that begin with the number of their zone reach 6e7


class Georeference(NamedTuple):
    """The horizontal coordinate system, the position and the size of one raster."""

    crs: pyproj.CRS
    transform: Affine
    width: int
    height: int

    def turn_deg(self, near_lon_deg: float) -> float:
        """Return the multiple of 360 that brings a raster in degrees near a longitude."""
        middle_deg = (self.transform @ (self.width / 2, self.height / 2))[0]
        return 360.0 * round((near_lon_deg - middle_deg) / 360.0) if self.crs.is_geographic else 0.0


@lru_cache(maxsize=4096)
def georeference_of(source: RasterSource) -> Georeference:
    """Return where a raster lies, or raise an ``InputError`` if that is unknown or impossible."""
    with opened(source) as raster:
        crs = pyproj.CRS(raster.crs) if raster.crs else None
        if not crs and source.driver in _SURFER_DRIVERS:
            crs = _crs_of_prj(source.prj)
        transform = raster.transform
        height, width = raster.shape
        has_numbers = raster.count > 0 and not raster.dtypes[0].startswith("complex")
    if not has_numbers:
        raise InputError(tr("{path}: the raster has no band of real numbers.", path=source.path))
    if not (crs and (crs.is_geographic or crs.is_projected)) or transform.is_identity:
        raise InputError(
            tr(
                "{path}: the file has no coordinate system. An ASCII grid needs its .prj file.",
                path=source.path,
            )
        )
    flat_crs = crs.to_2d() if len(crs.axis_info) > 2 else crs
    found = Georeference(crs=flat_crs, transform=transform, width=width, height=height)
    if not _lies_on_earth(found):
        raise InputError(
            tr(
                '{path}: its coordinates do not fit its coordinate system "{crs}".',
                path=source.path,
                crs=crs.name,
            )
        )
    return found


def _crs_of_prj(text: str) -> pyproj.CRS | None:
    """Return the system in a .prj file of any dialect, or None if it cannot be read.

    GDAL reads such a file only beside an ASCII grid, so it is given one in memory.
    """
    if not text:
        return None
    with MemoryFile(_ONE_PIXEL_GRID, filename="grid.asc") as grid:
        folder = grid.name.split("/")[-2]
        prj = MemoryFile(text.encode(), dirname=folder, filename="grid.prj")
        with prj, grid.open(driver="AAIGrid") as raster:
            return pyproj.CRS(raster.crs) if raster.crs else None


def _lies_on_earth(raster: Georeference) -> bool:
    """Return whether a raster's ellipsoid, pixels and corners are possible ones."""
    crs, transform, width, height = raster
    if not crs.ellipsoid or abs(crs.ellipsoid.semi_major_metre / EQUATOR_RADIUS_M - 1.0) >= 0.005:
        return False
    unit_m = crs.axis_info[0].unit_conversion_factor
    if crs.is_geographic:
        unit_m *= EQUATOR_RADIUS_M
    with np.errstate(all="ignore"):
        x, y = transform @ (np.array([0, 1, 0, 1]) * width, np.array([0, 0, 1, 1]) * height)
        if not (np.abs([x, y]) * unit_m < _FARTHEST_M).all():
            return False
    pixel = np.array([[transform.a, transform.b], [transform.d, transform.e]])
    sides = np.linalg.svd(pixel, compute_uv=False)
    if sides.min() * unit_m < _FINEST_PIXEL_M:
        return False
    if crs.is_geographic:
        return bool(abs(y.mean()) <= 90.0 and abs(y).max() <= 180.0)
    return _can_be_unprojected(crs, x.mean(), y.mean())


def _can_be_unprojected(crs: pyproj.CRS, x: float, y: float) -> bool:
    try:
        to_degrees = pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
    except pyproj.exceptions.ProjError:
        return False
    return bool(np.isfinite(to_degrees.transform(x, y)).all())
