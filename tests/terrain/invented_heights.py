"""Small invented rasters of heights, and what the product reads from them."""

import numpy as np
import rasterio
from affine import Affine

from emcdesk.engine.setup.terrain_setup import TerrainPaths, add_terrain
from emcdesk.files.project.linked import terrain_file
from emcdesk.model.project import Terrain
from emcdesk.model.settings import Settings
from emcdesk.terrain.geometry.geodesy import places_at
from emcdesk.terrain.profiles.surface import load_terrain
from tests.invented import project, write_raster

SIDE = 200
TRANSFORM = Affine(1 / 1200, 0, 40, 0, -1 / 1200, 55)


def relief_m(lowest_m=250.0, highest_m=400.0):
    """Whole metres with the spectrum of real ground."""
    waves = np.hypot(*np.meshgrid(*[np.fft.fftfreq(SIDE)] * 2))
    noise = np.fft.fft2(np.random.default_rng(1).normal(size=(SIDE, SIDE)))
    relief = np.fft.ifft2(noise / np.maximum(waves, 1 / SIDE) ** 1.8).real
    return np.round(np.interp(relief, (relief.min(), relief.max()), (lowest_m, highest_m)))


def written(path, values, dtype="float32", crs="EPSG:4326", nodata=None, tags=None, **band):
    """``band`` holds the unit, scale, offset or description of the band."""
    write_raster(path, np.asarray(values).astype(dtype), TRANSFORM, crs, nodata)
    with rasterio.open(path, "r+") as file:
        file.update_tags(**tags or {})
        for name, value in band.items():
            setattr(file, f"{name}s", [value])
    return path


def loaded(dem, surface=(), first=0, last=SIDE):
    """The terrain for a study between two pixels of the diagonal."""
    dem = dem if isinstance(dem, list) else [dem]
    lon, lat = TRANSFORM @ (np.array([first, last, first, last]), np.repeat([first, last], 2))
    terrain = Terrain(dem=tuple(map(terrain_file, dem)), surface=tuple(map(terrain_file, surface)))
    return load_terrain(terrain, Settings(), places_at(lat, lon))


def pixels_m(stack):
    """The heights of a stack's first layer, without its border."""
    _, width, height, _ = stack.layout[0]
    return stack.pixels[: width * height].reshape(height, width)[1:-1, 1:-1]


def ground_m(dem):
    return pixels_m(loaded(dem).surface.ground)


def said(terrain):
    """The warnings, but for those about the edge of the invented raster."""
    return " ".join(text for text in terrain.warnings if "lacks all or part" not in text)


def added(**paths):
    """The terrain of a project to which files were added, and the warnings."""
    warnings = []
    study = add_terrain(project([]), TerrainPaths(**paths), warnings.append)
    return study.terrain, " ".join(warnings)
