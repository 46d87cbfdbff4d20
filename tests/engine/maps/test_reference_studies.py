"""Whole studies on real terrain, against the values of an independent implementation."""

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import Inspector, inspect_point
from emcdesk.terrain.geometry.geodesy import places_at
from tests.shared_data import expected_values, needs_shared, reference_study

pytestmark = needs_shared
STUDIES = {"urals": "incompatible", "urals-clear": "compatible", "cayambe": "incompatible"}


def assert_holds(actual, expected, place=""):
    """Every value of ``expected`` is in ``actual``, numbers within 0.05 dB."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_holds(actual[key], value, f"{place}.{key}")
    elif isinstance(expected, list):
        for index, pair in enumerate(zip(actual, expected, strict=True)):
            assert_holds(*pair, f"{place}[{index}]")
    elif isinstance(expected, float):
        assert actual == pytest.approx(expected, abs=0.05), place
    else:
        assert actual == expected, place


@pytest.mark.parametrize("name", STUDIES)
def test_every_term_at_every_point(name):
    points = expected_values(name)["points"]
    places = [places_at(point["lat"], point["lon"]) for point in points]
    inspector = Inspector(reference_study(name), places)
    assert_holds([inspector.at(p["lat"], p["lon"]).model_dump() for p in points], points)
    alone = inspect_point(reference_study(name), points[-1]["lat"], points[-1]["lon"])
    assert_holds(alone.model_dump(), points[-1])


@pytest.mark.parametrize("name", STUDIES)
def test_verdict_base_stations_and_zones(name):
    coarser = ["step_m=200", "profile_step_m=30"] if name == "cayambe" else []
    summary = run_study(reference_study(name, *coarser)).summary
    expected = expected_values(name)
    assert summary.verdict == STUDIES[name]
    actual = [{"sector": s.id, **s.bs.model_dump()} for s in summary.sectors]
    assert_holds(actual, expected["base_stations"])
    for sector in summary.sectors:
        radii_m = expected["zone_radius_m_every_30_deg"][sector.id]
        np.testing.assert_allclose(sector.zone_radius_m[::30], radii_m, atol=0.01, rtol=0)
