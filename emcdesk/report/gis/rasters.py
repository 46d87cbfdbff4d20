"""The maps of a result as Cloud-Optimised GeoTIFFs, in whose overviews a failing cell survives."""

import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import numpy as np
import rasterio.shutil
from numpy.typing import NDArray
from rasterio.errors import RasterioError

from emcdesk.engine.work import Work
from emcdesk.files.base.geotiff import write_geotiff
from emcdesk.files.project.result import Result, file_stem
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.legend import Colour, status_colours, status_legend
from emcdesk.terrain.grid import Grid, tiles_over
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BLOCK_CELLS, Raster

Choice = Callable[[NDArray[Any]], NDArray[Any]]
"""From four cells along the first axis to the one that stands for them."""

_UNITS = {"wanted": "dB(uV/m)", "margin": "dB", "overload": "dB", "margin_change": "dB"}


class Classes(NamedTuple):
    """What the codes of a raster of bytes mean."""

    colours: Mapping[int, Colour]
    gravity: NDArray[Any]  # of each code


def _statuses() -> Classes:
    gravity = np.zeros(256, dtype=np.uint8)
    for rank, entry in enumerate(reversed(status_legend()), start=1):
        gravity[np.arange(256) & int(entry.flags) == entry.flags] = rank
    return Classes(status_colours(), gravity)


def _choice_for(raster: Raster, classes: Classes) -> Choice:
    """Of classes, the gravest; of levels, the least; of sources, any."""
    if raster.dtype == np.uint8:
        return lambda cells: np.asarray(classes.gravity[cells].argmax(axis=0).choose(cells))
    return np.fmin.reduce if raster.dtype.kind == "f" else lambda cells: cells[0]


def _halved(raster: Raster, choose: Choice) -> Raster:
    """Counted from the raster's own corner, as an overview is."""
    col, row, width, height = raster.window
    half = Raster(Window(0, 0, -(-width // 2), -(-height // 2)), raster.dtype, raster.blank)
    for tile in tiles_over(half.window, BLOCK_CELLS):
        cells = raster.get(Window(col + 2 * tile.col, row + 2 * tile.row, *[2 * BLOCK_CELLS] * 2))
        half.put(tile, choose(np.stack([cells[r::2, c::2] for r in (0, 1) for c in (0, 1)])))
    return half


def write_cog(
    path: Path, raster: Raster, grid: Grid, tags: dict[str, str], classes: Classes
) -> None:
    try:
        _write_cog(path, raster, grid, tags, classes)
    except RasterioError as error:
        raise OSError(str(error)) from None


def _write_cog(
    path: Path, raster: Raster, grid: Grid, tags: dict[str, str], classes: Classes
) -> None:
    """GDAL cannot make overviews by gravity itself, but copies those that a VRT names."""
    with tempfile.TemporaryDirectory(dir=path.parent) as name:
        full, vrt = Path(name, "0.tif"), Path(name, "all.vrt")
        write_geotiff(full, raster, grid, classes.colours if raster.dtype == np.uint8 else None)
        with rasterio.open(full, "r+") as file:
            file.update_tags(**tags)
            file.set_band_unit(1, _UNITS.get(tags["layer"], ""))
        rasterio.shutil.copy(full, vrt, driver="VRT")
        tree, level = ElementTree.parse(vrt), 0
        while max(raster.window.shape) > BLOCK_CELLS:
            raster, level = _halved(raster, _choice_for(raster, classes)), level + 1
            write_geotiff(Path(name, f"{level}.tif"), raster, grid.coarsened(2**level))
            source = f'<SourceFilename relativeToVRT="1">{level}.tif</SourceFilename>'
            overview = f"<Overview>{source}<SourceBand>1</SourceBand></Overview>"
            tree.findall("VRTRasterBand")[0].append(ElementTree.fromstring(overview))
        tree.write(vrt, encoding="utf-8")
        options = {"compress": "deflate", "blocksize": BLOCK_CELLS, "bigtiff": "if_safer"}
        predictor = "yes" if raster.dtype.kind == "f" else "no"
        rasterio.shutil.copy(vrt, path, driver="COG", predictor=predictor, **options)


def write_cogs(folder: Path, result: Result, work: Work) -> None:
    """Under the names that they have among the results."""
    summary = result.summary
    maps = [
        (file_stem(n, f.id, f.reception), {"service": f.id, "reception": f.reception}, layers)
        for n, (f, layers) in enumerate(zip(summary.tv, result.tv_maps, strict=True), start=1)
    ]
    maps.append(("terminals", {}, result.terminal_maps))
    sources = {f"source_{n}": name for n, name in enumerate(summary.source_ids, start=1)}
    for done, (stem, names, layers) in enumerate(maps):
        work.progress(tr("Writing the rasters"), done, len(maps))
        for name, raster in layers.items():
            work.check()
            tags = {"layer": name.value, "inputs_sha256": summary.inputs_sha256, **names}
            tags |= sources if name == Layer.DOMINANT else {}
            write_cog(folder / f"{stem}-{name}.tif", raster, result.grid, tags, _statuses())
