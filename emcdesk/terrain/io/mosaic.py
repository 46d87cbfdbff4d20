"""Raster files that share one lattice of pixels, read by window as a single image."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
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
from emcdesk.terrain.io.formats import Source, opened, sources_in

_STRIP_PIXELS = 1_000_000

Convert = Callable[[Source, Any, Any], NDArray[Any]]
"""From a source, its open file and a masked strip of its first band to the values to keep."""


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


class _Layout(NamedTuple):
    crs: pyproj.CRS
    transform: Affine
    width: int
    height: int

    def turn_deg(self, near_lon_deg: float) -> float:
        """The whole turns that bring a raster in degrees near a longitude."""
        middle_deg = (self.transform @ (self.width / 2, self.height / 2))[0]
        return 360.0 * round((near_lon_deg - middle_deg) / 360.0) if self.crs.is_geographic else 0.0


@dataclass
class Mosaic:
    """A lattice, and where on it each file lies. Longitudes run on past 180 degrees."""

    crs: pyproj.CRS
    transform: Affine
    near_lon_deg: float
    files: list[tuple[Source, Window]] = field(default_factory=list)

    @cached_property
    def _from_wgs84(self) -> pyproj.Transformer:
        return pyproj.Transformer.from_crs(4326, self.crs, always_xy=True)

    @property
    def has_known_datum(self) -> bool:
        """A nameless datum on the ellipsoid of WGS 84 or GRS 80 is taken to be within a metre."""
        if self.crs.ellipsoid and abs(self.crs.ellipsoid.semi_major_metre - EQUATOR_RADIUS_M) < 2.0:
            return True
        try:
            pyproj.Transformer.from_crs(4326, self.crs, allow_ballpark=False)
        except pyproj.exceptions.ProjError:
            return False
        return True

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

    def outline(self, windows: Iterable[Window] = ()) -> Places:
        """Points along the edges of some windows, by default those of the files."""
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
        for source, place in reversed(self.files):
            if (part := place.overlap(window)) is None:
                continue
            with opened(source) as raster:
                step = max(1, _STRIP_PIXELS // part.width)
                for top in range(0, part.height, step):
                    strip = part._replace(row=part.row + top, height=min(step, part.height - top))
                    rows, cols = strip.within(place)
                    span = ((rows.start, rows.stop), (cols.start, cols.stop))
                    values = convert(source, raster, raster.read(1, window=span, masked=True))
                    given = ~np.ma.getmaskarray(values)
                    np.copyto(into[strip.within(window)], np.ma.getdata(values), where=given)

    def footprint(self, window: Window) -> Flags:
        """Which pixels of ``window`` belong to some file."""
        inside = np.zeros(window.shape, dtype=bool)
        for _, place in self.files:
            if part := place.overlap(window):
                inside[part.within(window)] = True
        return inside

    def _adopt(self, source: Source, raster: _Layout) -> bool:
        """Take in a file whose pixels fall on this lattice."""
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
    """The rasters in the files, grouped by lattice, the finest first."""
    found: list[Mosaic] = []
    for path in paths:
        if not (sources := sources_in(path)):
            raise InputError(tr("{path}: the archive holds no raster.", path=path))
        for source in sources:
            layout = _layout(source)
            if not any(mosaic._adopt(source, layout) for mosaic in found):
                turn = Affine.translation(layout.turn_deg(near_lon_deg), 0.0)
                found.append(Mosaic(layout.crs, turn @ layout.transform, near_lon_deg))
                found[-1]._adopt(source, layout)
    return sorted(found, key=lambda mosaic: round(mosaic.pixel_m, 3))


def covered_by(layers: Iterable[Mosaic], places: Places) -> Flags:
    inside = np.zeros(places.shape[1], dtype=bool)
    for mosaic in layers:
        inside |= mosaic.covers(places)
    return inside


@lru_cache(maxsize=4096)
def _layout(source: Source) -> _Layout:
    with opened(source) as raster:
        crs = pyproj.CRS(raster.crs) if raster.crs else None
        transform, (height, width) = raster.transform, raster.shape
    if not (crs and (crs.is_geographic or crs.is_projected)) or transform.is_identity:
        raise InputError(
            tr(
                "{path}: the file has no coordinate system. An ASCII grid needs its .prj file.",
                path=source.path,
            )
        )
    middle_lat = (transform @ (width / 2, height / 2))[1]
    is_earth = (
        crs.ellipsoid and abs(crs.ellipsoid.semi_major_metre / EQUATOR_RADIUS_M - 1.0) < 0.005
    )
    if not is_earth or transform.is_degenerate or (crs.is_geographic and not abs(middle_lat) <= 90):
        raise InputError(
            tr(
                '{path}: its coordinates do not fit its coordinate system "{crs}".',
                path=source.path,
                crs=crs.name,
            )
        )
    return _Layout(crs, transform, width, height)
