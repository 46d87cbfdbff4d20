"""Invented terrain and stations, near 55 N 40 E."""

import csv

import numpy as np
import pyproj
import rasterio
from affine import Affine

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.work import Work
from emcdesk.files.project.document import terrain_file
from emcdesk.model.project import Project, Terrain
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.geometry.geodesy import places_at

GEOD = pyproj.Geod(ellps="WGS84")
BOUNDS_DEG = (39.6, 54.8, 40.4, 55.2)
AREA = "39.95,54.97,40.12,55.05"


def hills_m(lat, lon):
    return (
        200.0 + 60.0 * np.sin(90.0 * lon) * np.cos(140.0 * lat) + 25.0 * np.sin(310.0 * lat + lon)
    )


def write_raster(path, values, transform, crs="EPSG:4326", nodata=None):
    height, width = values.shape
    layout = {"height": height, "width": width, "count": 1, "dtype": values.dtype}
    with rasterio.open(path, "w", crs=crs, transform=transform, nodata=nodata, **layout) as file:
        file.write(values, 1)
    return path


def write_dem(path, height_m, bounds=BOUNDS_DEG, pixel=1 / 1200, crs="EPSG:4326", **options):
    """``height_m(lat, lon)`` at each pixel's centre. Bounds and pixel are in the CRS's units."""
    west, south, east, north = bounds
    transform = Affine(pixel, 0, west, 0, -pixel, north)
    rows, cols = np.indices((round((north - south) / pixel), round((east - west) / pixel)))
    x, y = transform @ (cols + 0.5, rows + 0.5)
    lon, lat = pyproj.Transformer.from_crs(crs, 4326, always_xy=True).transform(x, y)
    values = np.asarray(height_m(lat, lon)).astype(options.pop("dtype", np.float32))
    return write_raster(path, values, transform, crs, **options)


def tv(**changes):
    usual = {"id": "T", "lat": 55.0, "lon": 39.8, "height_m": 150, "channel": 60, "erp_kw": 10}
    return TvStation.build({k: v for k, v in (usual | changes).items() if v is not None})


def sector(**changes):
    usual = {"id": "S", "lat": 55.01, "lon": 40.03, "height_m": 30, "azimuth_deg": 90}
    usual |= {"gain_dbi": 16, "power_w": 20, "tx_mhz": 796, "rx_mhz": 837, "bandwidth_mhz": 10}
    return Sector.build(usual | {"environment": "suburban"} | changes)


def project(dem, stations=None, sectors=None, clutter=(), water=None, **settings):
    terrain = Terrain(
        dem=tuple(map(terrain_file, dem if isinstance(dem, list) else [dem])),
        clutter=tuple(map(terrain_file, clutter)),
        water=water and terrain_file(water),
    )
    given = {"area": AREA, "step_m": 100, "wanted_model": "p1812"} | settings
    return Project(
        tv=tuple(stations or [tv()]),
        sectors=tuple(sectors or [sector()]),
        terrain=terrain,
        settings=Settings.build({k: v for k, v in given.items() if v is not None}),
    )


def mixed_study(dem):
    """An SFN, an analogue and a portable service, and four sectors on two masts."""
    stations = [
        tv(id="N1", sfn="MUX", channel=46),
        tv(id="N2", sfn="MUX", channel=46, lat=55.1, lon=40.2, erp_kw=2),
        tv(id="A", system="analogue", channel=55, lon=39.9),
        tv(id="P", reception="portable", modulation="QPSK"),
    ]
    sectors = [
        sector(id="S1", tilt_deg=4, l_min_m=150),
        sector(id="S2", azimuth_deg=210, mechanical_tilt_deg=3),
        sector(id="S3", tx_mhz=763, rx_mhz=708, azimuth_deg=330),
        sector(id="S4", lat=54.99, lon=40.09, antenna="omni", gain_dbi=9, status="existing"),
    ]
    return project(dem, stations, sectors)


def tracer_between(dem, start, end, **options):
    """Over the terrain between two pairs of latitude and longitude, and the two places."""
    stations = [tv(lat=start[0], lon=start[1])], [sector(lat=start[0], lon=start[1])]
    ends = places_at(*start), places_at(*end)
    return open_ground(project(dem, *stations, **options), ends, Work())[0], *ends


def moved(station, azimuth_deg, distance_m):
    """The latitude and longitude that lie so far from a station."""
    lon, lat, _ = GEOD.fwd(station.lon, station.lat, azimuth_deg, distance_m)
    return lat, lon


def write_table(path, stations):
    rows = [station.model_dump(mode="json", exclude_unset=True) for station in stations]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        for row in rows:
            writer.writerow(
                {k: " ".join(map(str, v)) if isinstance(v, list) else v for k, v in row.items()}
            )
    return path
