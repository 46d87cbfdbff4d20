"""Writes and reads a raster of the study's grid as a tiled, compressed GeoTIFF."""

import io
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import rasterio
from rasterio.enums import Resampling
from rasterio.errors import RasterBlockError

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.limits import MAP_CELLS, require_count
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.formats import GDAL_CACHE_BYTES, opened, sources_in
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BLOCK_CELLS, BlockRaster

_OVERVIEW_CELLS = 1024  # the most cells across the coarsest overview


class _CheckedWriter:
    """Writes GDAL's output through Python and records the first error in ``fault``.

    GDAL itself may say nothing when the disk is full.
    """

    def __init__(self) -> None:
        self.fault: OSError | None = None

    @contextmanager
    def raising_fault(self) -> Iterator[None]:
        """Raise the recorded error after the block, in place of any that follows from it."""
        try:
            yield
        except Exception:
            if not self.fault:
                raise
        if self.fault:
            raise self.fault

    def open(self, path: str, mode: str = "rb") -> io.RawIOBase:
        """Open a file for GDAL. After an error its writes are skipped and appear to succeed."""
        writer = self

        class File(io.FileIO):
            def write(self, data: Any) -> int:
                rest = memoryview(data).cast("B")
                size = len(rest)
                end = self.tell() + len(rest)
                try:
                    while rest and not writer.fault:
                        rest = rest[super().write(rest) :]
                except OSError as error:
                    writer.fault = error
                self.seek(end)
                return size

        try:
            return File(path, mode.replace("b", "").replace("t", ""))
        except OSError as error:
            if "w" in mode:
                self.fault = error
            raise


def credit_tags(credits: Sequence[str]) -> dict[str, str]:
    """Return the credits for the map data as TIFF's own tag for a copyright, if there are any."""
    return {"TIFFTAG_COPYRIGHT": ". ".join(credits)} if credits else {}


def write_geotiff(
    path: Path,
    raster: BlockRaster,
    grid: Grid,
    colours: Mapping[int, tuple[int, ...]] | None = None,
    credits: Sequence[str] = (),
) -> None:
    """Write a raster with its overviews, and with a colour table if ``colours`` is given.

    Empty blocks take no space in the file.
    The raster's blank value becomes the file's no-data value.
    """
    whole = raster.window
    writer = _CheckedWriter()
    with (
        writer.raising_fault(),
        rasterio.Env(GDAL_CACHEMAX=GDAL_CACHE_BYTES),
        rasterio.open(
            path,
            "w",
            opener=writer.open,
            driver="GTiff",
            width=whole.width,
            height=whole.height,
            count=1,
            dtype=raster.dtype,
            nodata=raster.blank,
            crs=grid.crs.to_wkt(),
            transform=grid.transform(whole),
            tiled=True,
            blockxsize=BLOCK_CELLS,
            blockysize=BLOCK_CELLS,
            compress="deflate",
            zlevel=1,
            predictor=3 if raster.dtype.kind == "f" else 1,
            sparse_ok=True,
            bigtiff="if_safer",
        ) as file,
    ):
        if credits:
            file.update_tags(**credit_tags(credits))
        if colours:
            file.write_colormap(1, colours)
        for window, values in raster.blocks():
            rows, cols = window.within(whole)
            file.write(values, 1, window=((rows.start, rows.stop), (cols.start, cols.stop)))
        halvings = math.ceil(math.log2(max(whole.shape) / _OVERVIEW_CELLS))
        factors = [2**level for level in range(1, halvings + 1)]
        if factors and not writer.fault:
            file.build_overviews(factors, Resampling.nearest)


def unreadable_result(path: Path) -> InputError:
    """Return the error for a stored result that cannot be read."""
    return InputError(tr("{path}: the result cannot be read. Run the study again.", path=path))


def read_geotiff(path: Path, grid: Grid) -> BlockRaster:
    """Read a raster that ``write_geotiff`` wrote, and refuse any other file."""
    sources = sources_in(path)
    if [source.driver for source in sources] != ["GTiff"]:
        raise unreadable_result(path)
    with opened(sources[0]) as file:
        if file.nodata is None or file.block_shapes[0] != (BLOCK_CELLS, BLOCK_CELLS):
            raise unreadable_result(path)
        require_count(path, file.width * file.height, MAP_CELLS)
        col, row = round(file.transform.c / grid.step_m), round(-file.transform.f / grid.step_m)
        raster = BlockRaster(Window(col, row, file.width, file.height), file.dtypes[0], file.nodata)
        for index, part in file.block_windows(1):
            try:
                file.block_size(1, *index)
            except RasterBlockError:
                continue
            window = Window(col + part.col_off, row + part.row_off, part.width, part.height)
            raster.put(window, file.read(1, window=part))
    return raster
