"""Writes maps as Cloud-Optimised GeoTIFFs, in whose overviews a failing cell survives."""

import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import numpy as np
import rasterio.shutil
from numpy.typing import NDArray
from rasterio.errors import RasterioError
from rasterio.io import MemoryFile

from emcdesk.engine.work import Work
from emcdesk.files.base.geotiff import credit_tags, write_geotiff
from emcdesk.files.project.result import Result, file_stem
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.legend import Colour, status_colours, status_legend
from emcdesk.report.paper.fonts import printable
from emcdesk.terrain.grid import Grid, tiles_over
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BLOCK_CELLS, BlockRaster

Resampler = Callable[[NDArray[Any]], NDArray[Any]]
"""Takes four cells along the first axis, and returns the one that stands for them."""

_UNITS = {"wanted": "dB(uV/m)", "margin": "dB", "overload": "dB", "margin_change": "dB"}


class Classes(NamedTuple):
    """The colour and the severity of each code in a raster of bytes."""

    colours: Mapping[int, Colour]
    severity: NDArray[Any]  # indexed by code; an overview keeps the most severe


def _status_classes() -> Classes:
    severity = np.zeros(256, dtype=np.uint8)
    for rank, entry in enumerate(reversed(status_legend()), start=1):
        severity[np.arange(256) & int(entry.flags) == entry.flags] = rank
    return Classes(status_colours(), severity)


def _resampler_for(raster: BlockRaster, classes: Classes) -> Resampler:
    """Return the rule of a raster's overviews: the worst class, the least level, or any source."""
    if raster.dtype == np.uint8:
        return lambda cells: np.asarray(classes.severity[cells].argmax(axis=0).choose(cells))
    if raster.dtype.kind == "f":
        return np.fmin.reduce
    return lambda cells: cells[0]


def _halved(raster: BlockRaster, resample: Resampler) -> BlockRaster:
    """Return a raster at half the resolution, counted from its own corner as an overview is."""
    col, row, width, height = raster.window
    half = BlockRaster(
        Window(0, 0, (width + 1) // 2, (height + 1) // 2), raster.dtype, raster.blank
    )
    side = 2 * BLOCK_CELLS
    for tile in tiles_over(half.window, BLOCK_CELLS):
        cells = raster.get(Window(col + 2 * tile.col, row + 2 * tile.row, side, side))
        quarters = [cells[down::2, across::2] for down in (0, 1) for across in (0, 1)]
        half.put(tile, resample(np.stack(quarters)))
    return half


def write_cog(
    path: Path, raster: BlockRaster, grid: Grid, tags: dict[str, str], classes: Classes
) -> None:
    """Write one raster with its overviews and tags. A failure of GDAL is an ``OSError``."""
    try:
        _write_cog(path, raster, grid, tags, classes)
    except RasterioError as error:
        raise OSError(str(error)) from None


def _write_cog(
    path: Path, raster: BlockRaster, grid: Grid, tags: dict[str, str], classes: Classes
) -> None:
    """Write the raster and each overview as files, and have GDAL join them.

    GDAL cannot make overviews by severity itself, but it copies those that a VRT names.
    """
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        full = Path(folder, "0.tif")
        vrt = Path(folder, "all.vrt")
        write_geotiff(full, raster, grid, classes.colours if raster.dtype == np.uint8 else None)
        _convert(full, vrt, driver="VRT")
        dataset = ElementTree.fromstring(vrt.read_bytes())
        (band,) = dataset.findall("VRTRasterBand")
        metadata = ElementTree.SubElement(dataset, "Metadata")
        for key, value in tags.items():
            ElementTree.SubElement(metadata, "MDI", key=key).text = printable(value)
        ElementTree.SubElement(band, "UnitType").text = _UNITS.get(tags["layer"], "")
        level = 0
        while max(raster.window.shape) > BLOCK_CELLS:
            raster = _halved(raster, _resampler_for(raster, classes))
            level = level + 1
            write_geotiff(Path(folder, f"{level}.tif"), raster, grid.coarsened(2**level))
            source = f'<SourceFilename relativeToVRT="1">{level}.tif</SourceFilename>'
            overview = f"<Overview>{source}<SourceBand>1</SourceBand></Overview>"
            band.append(ElementTree.fromstring(overview))
        vrt.write_bytes(ElementTree.tostring(dataset, encoding="utf-8"))
        options = {"compress": "deflate", "blocksize": BLOCK_CELLS, "bigtiff": "if_safer"}
        predictor = "yes" if raster.dtype.kind == "f" else "no"
        _convert(vrt, path, driver="COG", predictor=predictor, **options)


def _convert(source: Path, target: Path, **options: object) -> None:
    """Have GDAL convert a raster in memory, and write the outcome to a file.

    On a full disk GDAL itself may say nothing, or name another cause.
    """
    with MemoryFile(ext=target.suffix) as memory:
        rasterio.shutil.copy(source, memory.name, **options)
        target.write_bytes(memory.getbuffer())


def write_cogs(folder: Path, result: Result, work: Work, credits: Sequence[str] = ()) -> None:
    """Write every raster of a result, under the name that it has in the results folder."""
    summary = result.summary
    maps = [
        (
            file_stem(number, finding.id, finding.reception),
            {"service": finding.id, "reception": finding.reception},
            layers,
        )
        for number, (finding, layers) in enumerate(
            zip(summary.tv, result.tv_maps, strict=True), start=1
        )
    ]
    maps.append(("terminals", {}, result.terminal_maps))
    sources = {f"source_{number}": name for number, name in enumerate(summary.source_ids, start=1)}
    for done, (stem, service_tags, layers) in enumerate(maps):
        work.progress(tr("Writing the rasters"), done, len(maps))
        for name, raster in layers.items():
            work.check()
            tags = {"layer": name.value, "inputs_sha256": summary.inputs_sha256, **service_tags}
            tags |= credit_tags(credits)
            if name == Layer.DOMINANT:
                tags |= sources
            write_cog(folder / f"{stem}-{name}.tif", raster, result.grid, tags, _status_classes())
