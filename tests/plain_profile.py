"""Reading P1 done plainly, with PROJ and SciPy, and the product's profile to compare with it."""

import math

import numpy as np
import pyproj
import rasterio
from affine import Affine
from scipy.ndimage import map_coordinates

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.work import Work
from emcdesk.terrain.geometry.geodesy import places_at
from tests.invented import GEOD, tracer_between

START, END = (54.9, 39.7), (55.13, 40.31)


def reference_points(start, end, step_m=100):
    length_m = GEOD.inv(*start[::-1], *end[::-1])[2]
    count = max(5, math.ceil(length_m / step_m) + 1)
    lon, lat = np.array(GEOD.npts(*start[::-1], *end[::-1], count, initial_idx=0, terminus_idx=0)).T
    return np.linspace(0, length_m / 1000, count), lat, lon


def sampled(path, lat, lon, order=1):
    with rasterio.open(path) as file:
        x, y = pyproj.Transformer.from_crs(4326, file.crs, always_xy=True).transform(lon, lat)
        cols, rows = ~file.transform @ (x, y)
        top, left = (max(int(along.min()) - 2, 0) for along in (rows, cols))
        window = (top, max(int(rows.max()) + 3, top)), (left, max(int(cols.max()) + 3, left))
        values = file.read(1, window=window).astype(float)
    if not values.size:
        return np.full(len(lat), np.nan)
    return map_coordinates(values, [rows - top - 0.5, cols - left - 0.5], order=order, cval=np.nan)


def profile(dem, start=START, end=END, **options):
    tracer, tx, rx = tracer_between(dem, start, end, **options)
    return tracer.profile(tx, rx)


def profile_of(study, start=START, end=END):
    ends = places_at(*start), places_at(*end)
    return open_ground(study, ends, Work())[0].profile(*ends)


def vrt_text(sources, width, height, transform, band=""):
    """``sources`` are a name, a column, a width and a height each."""
    parts = "".join(
        f'<SimpleSource><SourceFilename relativeToVRT="1">{name}</SourceFilename>'
        f'<SrcRect xOff="0" yOff="0" xSize="{w}" ySize="{h}"/>'
        f'<DstRect xOff="{col}" yOff="0" xSize="{w}" ySize="{h}"/></SimpleSource>'
        for name, col, w, h in sources
    )
    return (
        f'<VRTDataset rasterXSize="{width}" rasterYSize="{height}"><SRS>EPSG:4326</SRS>'
        f"<GeoTransform>{', '.join(map(repr, transform.to_gdal()))}</GeoTransform>"
        f'<VRTRasterBand dataType="Float32" band="1"{band}>{parts}</VRTRasterBand></VRTDataset>'
    )


def vrt_over(name, band=""):
    """In place of the invented DEM of ``BOUNDS_DEG``."""
    transform = Affine(1 / 1200, 0, 39.6, 0, -1 / 1200, 55.2)
    return vrt_text([(name, 0, 960, 480)], 960, 480, transform, band)
