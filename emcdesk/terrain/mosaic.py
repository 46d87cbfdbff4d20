"""Raster files that share one lattice of pixels, read by window as a single image."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyproj
import rasterio
from affine import Affine
from numpy.typing import NDArray
from rasterio.errors import NotGeoreferencedWarning, RasterioError

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.chart import ToPixels
from emcdesk.terrain.geodesy import Places, coordinates_deg, places_at

_STRIP_PIXELS = 4_000_000
_GDAL_CACHE_MB = 64

Convert = Callable[[Any, Any], NDArray[Any]]
"""From an open file and a masked strip of its first band to the values to keep."""


class Window(NamedTuple):
    col: int
    row: int
    width: int
    height: int

    def overlap(self, other: "Window") -> "Window | None":
        col, row = max(self.col, other.col), max(self.row, other.row)
        width = min(self.col + self.width, other.col + other.width) - col
        height = min(self.row + self.height, other.row + other.height) - row
        return Window(col, row, width, height) if width > 0 and height > 0 else None

    def grown(self, pixels: int) -> "Window":
        twice = 2 * pixels
        return Window(self.col - pixels, self.row - pixels, self.width + twice, self.height + twice)

    def coarsened(self, factor: int) -> "Window":
        """The squares of ``factor`` pixels that this window touches."""
        last_col, last_row = self.col + self.width - 1, self.row + self.height - 1
        return window_around(
            [self.col / factor, last_col / factor], [self.row / factor, last_row / factor]
        )

    def within(self, outer: "Window") -> tuple[slice, slice]:
        """This window's rows and columns in an array that holds ``outer``."""
        row, col = self.row - outer.row, self.col - outer.col
        return slice(row, row + self.height), slice(col, col + self.width)

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    @property
    def size(self) -> int:
        return self.height * self.width


def window_around(cols: Any, rows: Any) -> Window:
    """The least window that holds these columns and rows."""
    col, row = int(np.floor(np.min(cols))), int(np.floor(np.min(rows)))
    return Window(col, row, int(np.max(cols) // 1) - col + 1, int(np.max(rows) // 1) - row + 1)


def enclosing(windows: Iterable[Window]) -> Window:
    col, row, width, height = np.array(list(windows)).T
    return window_around([col, col + width - 1], [row, row + height - 1])


@contextmanager
def opened(path: Path) -> Iterator[Any]:
    """A georeferenced raster, with GDAL's failures turned into a message."""
    if not path.is_file():
        raise InputError(tr("{path}: there is no such file.", path=path))
    try:
        with warnings.catch_warnings(), rasterio.Env(GDAL_CACHEMAX=_GDAL_CACHE_MB):
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            with rasterio.open(path) as raster:
                if raster.crs is None or raster.transform.is_identity:
                    raise InputError(tr("{path}: the file has no coordinate system.", path=path))
                yield raster
    except RasterioError as error:
        cause = error.__cause__ or error
        message = tr("{path}: cannot be read as a raster ({cause}).", path=path, cause=cause)
        raise InputError(message) from None


@dataclass
class Mosaic:
    """A lattice, and where on it each file lies. Longitudes run on past 180 degrees."""

    crs: pyproj.CRS
    transform: Affine
    near_lon_deg: float
    files: list[tuple[Path, Window]] = field(default_factory=list)

    @cached_property
    def _from_wgs84(self) -> pyproj.Transformer:
        return pyproj.Transformer.from_crs(4326, self.crs, always_xy=True)

    def to_pixels(self, window: Window) -> ToPixels:
        """For an array that holds ``window``."""

        def convert(lat_deg: Floats, lon_deg: Floats) -> tuple[Floats, Floats]:
            x, y = self._from_wgs84.transform(lon_deg, lat_deg)
            if self.crs.is_geographic:
                x = x - 360.0 * np.round((x - self.near_lon_deg) / 360.0)
            with np.errstate(invalid="ignore"):
                cols, rows = ~self.transform @ (x, y)
            return cols - 0.5 - window.col, rows - 0.5 - window.row

        return convert

    def places(self, cols: Any, rows: Any) -> Places:
        """Of points counted in pixels from the lattice's corner."""
        x, y = self.transform @ (cols, rows)
        lon, lat = self._from_wgs84.transform(x, y, direction="INVERSE")
        return places_at(lat, lon)

    def outline(self) -> Places:
        """Points along the edges of the files."""
        t = np.linspace(0.0, 1.0, 17)
        across, down = np.concatenate([[t, 0 * t], [t, 0 * t + 1], [0 * t, t], [0 * t + 1, t]], 1)
        return np.hstack(
            [self.places(w.col + across * w.width, w.row + down * w.height) for _, w in self.files]
        )

    @cached_property
    def pixel_m(self) -> float:
        """The side of a square as large as a pixel in the middle of the first file."""
        first = self.files[0][1]
        cols, rows = np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]])
        corner, *ends = self.places(
            cols + first.col + first.width / 2, rows + first.row + first.height / 2
        ).T
        return float(np.sqrt(np.linalg.norm(np.cross(ends[0] - corner, ends[1] - corner))))

    def covers(self, places: Places) -> Flags:
        """Whether each place lies within the extent of some file."""
        cols, rows = self.to_pixels(Window(0, 0, 0, 0))(*coordinates_deg(places))
        inside = np.zeros(cols.shape, dtype=bool)
        for _, (col, row, width, height) in self.files:
            across = abs(cols + 0.5 - col - width / 2) <= width / 2
            inside |= across & (abs(rows + 0.5 - row - height / 2) <= height / 2)
        return inside

    def window_over(self, outline: Places) -> Window | None:
        """What is needed of the files inside a ring; None if they lie elsewhere."""
        cols, rows = self.to_pixels(Window(0, 0, 0, 0))(*coordinates_deg(outline))
        if not (np.isfinite(cols).all() and np.isfinite(rows).all()):
            return None
        needed = window_around(cols, rows).grown(2)
        if not self.files:
            return needed
        parts = [part for _, place in self.files if (part := place.overlap(needed))]
        return enclosing(parts) if parts else None

    def read(self, window: Window, into: NDArray[Any], convert: Convert) -> None:
        """Fill ``into``, a strip at a time. Where files overlap, the first with a value wins."""
        for path, place in reversed(self.files):
            if (part := place.overlap(window)) is None:
                continue
            with opened(path) as raster:
                step = max(1, _STRIP_PIXELS // part.width)
                for top in range(0, part.height, step):
                    strip = part._replace(row=part.row + top, height=min(step, part.height - top))
                    rows, cols = strip.within(place)
                    span = ((rows.start, rows.stop), (cols.start, cols.stop))
                    values = convert(raster, raster.read(1, window=span, masked=True))
                    given = ~np.ma.getmaskarray(values)
                    np.copyto(into[strip.within(window)], np.ma.getdata(values), where=given)

    def footprint(self, window: Window) -> Flags:
        """Which pixels of ``window`` belong to some file."""
        inside = np.zeros(window.shape, dtype=bool)
        for _, place in self.files:
            if part := place.overlap(window):
                inside[part.within(window)] = True
        return inside

    def _adopt(self, path: Path, raster: Any) -> bool:
        """Take in a file whose pixels fall on this lattice."""
        if pyproj.CRS(raster.crs) != self.crs:
            return False
        turns = [0.0]
        if self.crs.is_geographic:
            west, east = sorted([raster.bounds.left, raster.bounds.right])
            nearest = 360.0 * round((self.near_lon_deg - (west + east) / 2.0) / 360.0)
            turns = [nearest] if east - west < 300.0 else [nearest, nearest - 360, nearest + 360]
        count = len(self.files)
        for turn in turns:
            shift = ~self.transform @ Affine.translation(turn, 0.0) @ raster.transform
            corners = np.array([[0, raster.width, 0], [0, 0, raster.height]])
            moved = np.array(shift @ tuple(corners)) - corners
            col, row = np.round(moved[:, 0]).astype(int).tolist()
            if np.abs(moved.T - (col, row)).max() < 1e-4:
                self.files.append((path, Window(col, row, raster.width, raster.height)))
        return len(self.files) > count


def mosaics(paths: Iterable[Path], near_lon_deg: float) -> list[Mosaic]:
    """The files grouped by lattice, the finest first."""
    found: list[Mosaic] = []
    for path in paths:
        with opened(path) as raster:
            if any(mosaic._adopt(path, raster) for mosaic in found):
                continue
            crs, transform = pyproj.CRS(raster.crs), raster.transform
            if not (crs.is_geographic or crs.is_projected):
                raise InputError(tr("{path}: the file has no coordinate system.", path=path))
            if crs.is_geographic:
                middle_deg = (raster.bounds.left + raster.bounds.right) / 2.0
                turn = 360.0 * round((near_lon_deg - middle_deg) / 360.0)
                transform = Affine.translation(turn, 0.0) @ transform
            found.append(Mosaic(crs, transform, near_lon_deg))
            found[-1]._adopt(path, raster)
    return sorted(found, key=lambda mosaic: round(mosaic.pixel_m, 3))
