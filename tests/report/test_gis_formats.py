"""What other programs need of a KMZ and of a MIF."""

import io
from types import SimpleNamespace
from xml.etree import ElementTree

import geopandas
import numpy as np
import pyproj
import pytest
import shapely
from PIL import Image

from emcdesk.model.layers import Layer
from emcdesk.model.outcome import Status
from emcdesk.report.gis.kmz import _overlay
from emcdesk.report.gis.layer import Features, text_column
from emcdesk.report.gis.vectors import write_mapinfo
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BlockRaster


@pytest.mark.parametrize(
    ("lat", "lon", "meridian_deg"),
    [(55.0, 40.1, 40), (-33.0, -71.4, -71), (66.0, -179.99, 180), (66.0, 179.99, -180)],
)
def test_a_failing_cell_lies_in_the_kmz_picture_where_pyproj_puts_it(lat, lon, meridian_deg):
    plane = pyproj.Proj(proj="tmerc", lon_0=meridian_deg, ellps="WGS84")
    east_m, north_m = plane(lon, lat)
    col, row = int(east_m // 100), int(-north_m // 100)
    window = Window(col - 130, row - 20, 200, 150)
    values = np.full(window.shape, Status.PASS, np.uint8)
    values[20, 130] = Status.BS_INTERFERENCE
    status = BlockRaster(window, np.uint8, 0)
    status.put(window, values)
    result = SimpleNamespace(grid=Grid(meridian_deg, 100.0), terminal_maps=None)

    png, box = _overlay(result, {Layer.STATUS: status})

    north, south, east, west = (float(side.text) for side in ElementTree.fromstring(box))
    assert 0 < east - west < 1
    opaque = np.asarray(Image.open(io.BytesIO(png)))[..., 3] == 255
    down, across = (np.argwhere(opaque).mean(axis=0) + 0.5) / opaque.shape
    drawn_m = plane(west + across * (east - west), north - down * (north - south))
    assert drawn_m == pytest.approx((100 * col + 50, -100 * row - 50), abs=15)


def ring(nodes):
    angles = np.linspace(0, 2 * np.pi, nodes - 1, endpoint=False)
    return 1e5 * np.column_stack([np.cos(angles), np.sin(angles)])


def sieve(holes):
    corners = 10.0 * np.column_stack(divmod(np.arange(holes), 200))
    triangles = corners[:, np.newaxis] + [(0, 0), (5, 0), (0, 5)]
    return shapely.Polygon(ring(5), list(triangles))


@pytest.mark.parametrize(
    ("make_shape", "version"),
    [
        (lambda: shapely.Polygon(ring(32_767)), 300),
        (lambda: shapely.Polygon(ring(32_768)), 450),
        (lambda: sieve(9000), 450),  # no ring is large, but the region is
        (lambda: sieve(32_767), 800),
    ],
)
def test_a_mif_states_the_version_that_its_largest_region_needs(make_shape, version, tmp_path):
    shapes = np.array([shapely.box(0, 0, 1, 1), make_shape()])
    features = Features("areas", "Polygon", shapes, {"id": text_column(["small", "large"])})
    write_mapinfo(tmp_path / "a.mif", [features], Grid(40.0, 100.0))
    assert (tmp_path / "a.mif").read_text().splitlines()[:2] == [
        f"Version {version}",
        'Charset "WindowsCyrillic"',
    ]
    assert list(geopandas.read_file(tmp_path / "a.mif", ignore_geometry=True).id) == [
        "small",
        "large",
    ]
