"""Geodesics and the places of cells agree with those of PROJ."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis.strategies import floats

from emcdesk.terrain.geometry.geodesy import bearings, coordinates_deg, displaced, places_at
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window
from tests.invented import GEOD

STARTS = floats(-80, 80), floats(-180, 180), floats(0, 360)


@given(*STARTS, floats(10, 600_000))
def test_distance_and_azimuth(lat, lon, azimuth_deg, distance_m):
    end_lon, end_lat, _ = GEOD.fwd(lon, lat, azimuth_deg, distance_m)
    found_m, found_deg = bearings(places_at(lat, lon), places_at(end_lat, end_lon))
    assert found_m[0] == pytest.approx(distance_m, abs=0.01)
    assert abs((found_deg[0] - azimuth_deg + 180) % 360 - 180) < 1e-4


@given(*STARTS, floats(0, 100_000))
def test_a_point_of_the_azimuthal_plane(lat, lon, azimuth_deg, distance_m):
    turn = np.radians([azimuth_deg])
    computed = displaced(places_at(lat, lon), distance_m * np.sin(turn), distance_m * np.cos(turn))
    end_lon, end_lat, _ = GEOD.fwd(lon, lat, azimuth_deg, distance_m)
    assert np.linalg.norm(computed - places_at(end_lat, end_lon)) < 0.02


@pytest.mark.parametrize(("lat", "step_m"), [(0, 10), (56, 100), (-79, 100), (75, 5000)])
def test_cell_centres_are_those_of_the_projection(lat, step_m):
    grid = Grid(179.9, step_m)
    window = Window(*grid.cell_at(*grid.to_plane(lat, 179.9)), 1, 1).grown(50)
    rows, cols = np.divmod(np.arange(window.size), window.width)
    true = places_at(*grid.to_degrees(*grid.centres_m(cols + window.col, rows + window.row)))
    computed = grid.cell_places(window, np.arange(window.size))
    assert np.abs(computed - true).max() < 1e-6 * step_m
    assert coordinates_deg(computed)[0].mean() == pytest.approx(lat, abs=0.5)
