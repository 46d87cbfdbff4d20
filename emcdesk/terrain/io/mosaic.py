"""Reads raster files that share one lattice of pixels as a single image, a window at a time."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyproj
from affine import Affine
from numpy.typing import NDArray

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import EQUATOR_RADIUS_M, Places, coordinates_deg, places_at
from emcdesk.terrain.geometry.local_plane import ToPixels
from emcdesk.terrain.io.formats import RasterSource, opened, sources_in
from emcdesk.terrain.io.georeference import Georeference, georeference_of
from emcdesk.terrain.io.height_scale import in_one_unit

_STRIP_PIXELS = 1_000_000

Convert = Callable[[RasterSource, Any, Any], NDArray[Any]]
"""Takes a source, its open file and a masked strip of its first band; returns the values to use."""


class Window(NamedTuple):
    """A rectangle of pixels or cells. ``col`` and ``row`` are those of its upper left one."""

    col: int
    row: int
    width: int
    height: int

    def overlap(self, other: "Window") -> "Window | None":
        """Return the part that two windows have in common, or None."""
        col, row = max(self.col, other.col), max(self.row, other.row)
        width = min(self.col + self.width, other.col + other.width) - col
        height = min(self.row + self.height, other.row + other.height) - row
        return Window(col, row, width, height) if width > 0 and height > 0 else None

    def grown(self, pixels: int) -> "Window":
        """Return this window with a margin of so many pixels on every side."""
        twice = 2 * pixels
        return Window(self.col - pixels, self.row - pixels, self.width + twice, self.height + twice)

    def coarsened(self, factor: int) -> "Window":
        """Return the window that covers this one on a lattice ``factor`` times as coarse."""
        last_col, last_row = self.col + self.width - 1, self.row + self.height - 1
        return window_around(
            [self.col / factor, last_col / factor], [self.row / factor, last_row / factor]
        )

    def within(self, outer: "Window") -> tuple[slice, slice]:
        """Return the slices of this window's rows and columns in an array that holds ``outer``."""
        row, col = self.row - outer.row, self.col - outer.col
        return slice(row, row + self.height), slice(col, col + self.width)

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of an array that holds this window."""
        return self.height, self.width

    @property
    def size(self) -> int:
        """The number of pixels in this window."""
        return self.height * self.width


def window_around(cols: Any, rows: Any) -> Window:
    """Return the smallest window that holds these columns and rows."""
    col, row = int(np.floor(np.min(cols))), int(np.floor(np.min(rows)))
    last_col, last_row = int(np.max(cols) // 1), int(np.max(rows) // 1)
    return Window(col, row, width=last_col - col + 1, height=last_row - row + 1)


def enclosing(windows: Iterable[Window]) -> Window:
    """Return the smallest window that holds all these windows."""
    col, row, width, height = np.array(list(windows)).T
    return window_around([col, col + width - 1], [row, row + height - 1])


FindHoles = Callable[[RasterSource, Window, Any], Flags | None]
"""Takes a source, a window of it and that window's masked strip; returns the pixels to skip."""


@dataclass
class Mosaic:
    """A lattice of pixels, and the window that each file takes on it.

    Longitudes run on past 180 degrees, so that they stay near ``near_lon_deg``.
    """

    crs: pyproj.CRS
    transform: Affine
    near_lon_deg: float
    files: list[tuple[RasterSource, Window]] = field(default_factory=list)

    @cached_property
    def _from_wgs84(self) -> pyproj.Transformer:
        return pyproj.Transformer.from_crs(4326, self.crs, always_xy=True)

    @property
    def has_known_datum(self) -> bool:
        """Whether the shift from WGS 84 to the datum of the files is known.

        A nameless datum on the ellipsoid of WGS 84 or GRS 80 is taken to be within a metre.
        """
        if self.crs.ellipsoid and abs(self.crs.ellipsoid.semi_major_metre - EQUATOR_RADIUS_M) < 2.0:
            return True
        try:
            pyproj.Transformer.from_crs(4326, self.crs, allow_ballpark=False)
        except pyproj.exceptions.ProjError:
            return False
        return True

    def to_pixels(self, window: Window) -> ToPixels:
        """Return the function from degrees to columns and rows counted within ``window``."""

        def convert(lat_deg: Floats, lon_deg: Floats) -> tuple[Floats, Floats]:
            x, y = self._from_wgs84.transform(lon_deg, lat_deg)
            if self.crs.is_geographic:
                x = x - 360.0 * np.round((x - self.near_lon_deg) / 360.0)
            with np.errstate(invalid="ignore"):
                cols, rows = ~self.transform @ (x, y)
            return cols - 0.5 - window.col, rows - 0.5 - window.row

        return convert

    def places(self, cols: Any, rows: Any) -> Places:
        """Return the places of points that are counted in pixels from the lattice's corner."""
        x, y = self.transform @ (cols, rows)
        lon, lat = self._from_wgs84.transform(x, y, direction="INVERSE")
        return places_at(lat, lon)

    def outline(self, windows: Iterable[Window] = ()) -> Places:
        """Return places along the edges of some windows, by default those of the files."""
        windows = windows or [window for _, window in self.files]
        t = np.linspace(0.0, 1.0, 17)
        across, down = np.concatenate([[t, 0 * t], [t, 0 * t + 1], [0 * t, t], [0 * t + 1, t]], 1)
        return np.hstack(
            [self.places(w.col + across * w.width, w.row + down * w.height) for w in windows]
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
        """Return whether each place lies within the extent of some file."""
        cols, rows = self.to_pixels(Window(0, 0, 0, 0))(*coordinates_deg(places))
        inside = np.zeros(cols.shape, dtype=bool)
        for _, (col, row, width, height) in self.files:
            across = abs(cols + 0.5 - col - width / 2) <= width / 2
            inside |= across & (abs(rows + 0.5 - row - height / 2) <= height / 2)
        return inside

    def window_over(self, outline: Places) -> Window | None:
        """Return the window of the files that is needed inside a ring, or None if none is.

        A mosaic without files has no bounds, and gives the whole window round the ring.
        """
        cols, rows = self.to_pixels(Window(0, 0, 0, 0))(*coordinates_deg(outline))
        if not (np.isfinite(cols).all() and np.isfinite(rows).all()):
            return None
        needed = window_around(cols, rows).grown(2)
        if not self.files:
            return needed
        parts = [part for _, extent in self.files if (part := extent.overlap(needed))]
        return enclosing(parts) if parts else None

    def read(
        self, window: Window, into: NDArray[Any], convert: Convert, holes: FindHoles | None = None
    ) -> None:
        """Read a window into the array ``into``, a strip at a time.

        Where files overlap, the first with a value wins. A pixel without a value is left as it is.
        """
        for source, extent in reversed(self.files):
            if (part := extent.overlap(window)) is None:
                continue
            with opened(source) as raster:
                step = max(1, _STRIP_PIXELS // part.width)
                for top in range(0, part.height, step):
                    strip = part._replace(row=part.row + top, height=min(step, part.height - top))
                    rows, cols = strip.within(extent)
                    span = ((rows.start, rows.stop), (cols.start, cols.stop))
                    bare = raster.read(1, window=span, masked=True)
                    values = convert(source, raster, bare)
                    has_value = ~np.ma.getmaskarray(values)
                    in_file = strip._replace(col=cols.start, row=rows.start)
                    if holes and (skipped := holes(source, in_file, bare)) is not None:
                        has_value &= ~skipped
                    np.copyto(into[strip.within(window)], np.ma.getdata(values), where=has_value)

    def footprint(self, window: Window) -> Flags:
        """Return which pixels of a window belong to some file."""
        inside = np.zeros(window.shape, dtype=bool)
        for _, extent in self.files:
            if part := extent.overlap(window):
                inside[part.within(window)] = True
        return inside

    def _try_add(self, source: RasterSource, raster: Georeference) -> bool:
        """Add a file if its pixels fall on this lattice, and return whether they do.

        A file that spans nearly all longitudes is also added one turn to the west and to the east.
        """
        if raster.crs != self.crs:
            return False
        turns = [raster.turn_deg(self.near_lon_deg)]
        if self.crs.is_geographic and abs(raster.transform.a) * raster.width >= 300.0:
            turns += [turns[0] - 360.0, turns[0] + 360.0]
        count = len(self.files)
        for turn in turns:
            shift = ~self.transform @ Affine.translation(turn, 0.0) @ raster.transform
            corners = np.array([[0, raster.width, 0], [0, 0, raster.height]])
            moved = np.array(shift @ tuple(corners)) - corners
            col, row = np.round(moved[:, 0]).astype(int).tolist()
            if np.abs(moved.T - (col, row)).max() < 1e-4:
                self.files.append((source, Window(col, row, raster.width, raster.height)))
        return len(self.files) > count


def mosaics(paths: Iterable[Path], near_lon_deg: float) -> list[Mosaic]:
    """Return the rasters in some files, grouped by lattice, with the finest lattice first."""
    groups: list[Mosaic] = []
    for path in paths:
        if not (sources := sources_in(path)):
            raise InputError(tr("{path}: the archive holds no raster.", path=path))
        for found in sources:
            georeference = georeference_of(found)
            source = in_one_unit(found)
            if not any(mosaic._try_add(source, georeference) for mosaic in groups):
                turn = Affine.translation(georeference.turn_deg(near_lon_deg), 0.0)
                groups.append(Mosaic(georeference.crs, turn @ georeference.transform, near_lon_deg))
                groups[-1]._try_add(source, georeference)
    return sorted(groups, key=lambda mosaic: round(mosaic.pixel_m, 3))


def covered_by(layers: Iterable[Mosaic], places: Places) -> Flags:
    """Return whether each place lies within a file of any of the mosaics."""
    inside = np.zeros(places.shape[1], dtype=bool)
    for mosaic in layers:
        inside |= mosaic.covers(places)
    return inside
