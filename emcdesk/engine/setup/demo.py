"""Makes the built-in study: invented stations on a synthetic landscape in the open Pacific."""

from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from affine import Affine
from scipy import ndimage

from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.files.base.disk import replacing
from emcdesk.files.base.text import Warn
from emcdesk.files.project.document import save_new_project
from emcdesk.model.arrays import Floats
from emcdesk.model.resources import resource

_SEED = 20_56_02
_WEST_DEG = 169.72
_NORTH_DEG = 45.16
_PIXEL_DEG = 1.5 / 3600
_SHAPE = (768, 1344)
_SETTINGS = ("area=169.78,44.88,170.22,45.12", "step_m=50", "profile_step_m=100")
_KM_PER_DEGREE = (78.8, 111.1)  # east and north, at 45 degrees north
# Each town has a longitude, a latitude and a radius in km.
_TOWNS = ((169.975, 44.965, 2.0), (170.13, 44.945, 1.3), (169.86, 45.06, 1.1))
_TV_HILL = (170.03, 45.045)

# The classes of ESA WorldCover.
_TREES = 10
_GRASS = 30
_CROPS = 40
_BUILT_UP = 50
_WATER = 80


def make_demo(folder: Path, warn: Warn) -> Path:
    """Write the terrain, the station tables and the project, and return the project's path."""
    ground_m, cover = synthetic_landscape()
    dem = _write_raster(folder / "synthetic-dem.tif", ground_m)
    clutter = _write_raster(folder / "synthetic-landcover.tif", cover)
    water = _write_raster(folder / "synthetic-water.tif", (cover == _WATER).astype(np.uint8))
    tv = resource("demo", "invented-tv.csv")
    bs = resource("demo", "invented-bs.csv")
    for table in (tv, bs):
        if not (folder / table.name).exists():  # as examples to copy from
            with replacing(folder / table.name) as draft:
                draft.write_bytes(table.read_bytes())
    files = StudyFiles(tv=tv, bs=bs, dem=[dem], clutter=[clutter], water=water)
    project = create_project(files, _SETTINGS, warn)
    save_new_project(project, folder / "synthetic-demo.emcproj", warn)
    return folder / "synthetic-demo.emcproj"


def synthetic_landscape() -> tuple[np.ndarray, np.ndarray]:
    """Return the heights and the land cover of the demo, the same every time.

    Hills rise from a coast in the south. There are woods, fields and three towns.
    """
    random = np.random.default_rng(_SEED)
    rows, cols = np.indices(_SHAPE)
    lon, lat = _WEST_DEG + (cols + 0.5) * _PIXEL_DEG, _NORTH_DEG - (rows + 0.5) * _PIXEL_DEG

    def noise(*sizes_px: float) -> Floats:
        """Return random relief of unit deviation, with features of these sizes."""
        total = np.zeros(_SHAPE)
        for size in sizes_px:
            spectrum = np.fft.rfft2(random.standard_normal(_SHAPE))
            blurred = ndimage.fourier_gaussian(spectrum, (size, 1.4 * size), n=_SHAPE[1])
            octave = np.fft.irfft2(blurred, _SHAPE)
            total += size * octave / octave.std()
        return total / float(total.std())

    def km_from(east_deg: float, north_deg: float) -> Floats:
        east_km = (lon - east_deg) * _KM_PER_DEGREE[0]
        return np.asarray(np.hypot(east_km, (lat - north_deg) * _KM_PER_DEGREE[1]))

    shore_lat = 44.925 + 0.018 * np.cos((lon - 169.97) * 22.0)
    inland_km = (lat - shore_lat) * _KM_PER_DEGREE[1] + 0.4 * noise(30, 12, 5)
    town = np.max([np.exp(-((km_from(x, y) / radius) ** 2)) for x, y, radius in _TOWNS], axis=0)
    hills_m = 60.0 * np.log1p(np.exp(2.0 + 1.8 * noise(48, 24, 12, 6, 3))) * (1.0 - 0.8 * town)
    summit_m = 220.0 * np.exp(-((km_from(*_TV_HILL) / 2.0) ** 2))
    ground_m = np.tanh(np.maximum(inland_km, 0.0) / 5.0) * (20.0 + hills_m + summit_m)
    cover = np.select(
        [
            inland_km <= 0.0,
            town + 0.1 * noise(4, 2) > 0.37,
            noise(14, 6, 3) + ground_m / 200.0 > 1.4,
            ground_m < 90.0,
        ],
        [_WATER, _BUILT_UP, _TREES, _CROPS],
        _GRASS,
    )
    return ground_m.round(1).astype(np.float32), cover.astype(np.uint8)


def _write_raster(path: Path, values: Any) -> Path:
    layout = {"height": _SHAPE[0], "width": _SHAPE[1], "count": 1, "dtype": values.dtype}
    place = {
        "crs": "EPSG:4326",
        "transform": Affine(_PIXEL_DEG, 0, _WEST_DEG, 0, -_PIXEL_DEG, _NORTH_DEG),
    }
    with (
        replacing(path) as draft,
        rasterio.open(draft, "w", driver="GTiff", compress="deflate", **layout, **place) as file,
    ):
        file.write(values, 1)
        file.update_tags(TIFFTAG_IMAGEDESCRIPTION="Synthetic landscape; not a real place")
    return path
