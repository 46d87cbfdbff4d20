"""M.2101 and reading A3."""

import math

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.gkrch.antennas import horizontal_cut_dbi, sector_gain_dbi
from emcdesk.radio.m2101 import (
    Array,
    Element,
    array_gain_db,
    element_gain_dbi,
    greatest_array_gain_db,
)
from tests.invented import moved, project, sector, tv
from tests.shared_data import needs_shared, sheet_table

ARRAY_DB = 10 * math.log10(64)
ACTIVE = sector(antenna="aas", gain_dbi=25.6, azimuth_deg=0, tx_mhz=783, rx_mhz=728)


@needs_shared
def test_the_check_values_of_the_equation_sheet():
    rows = np.array(sheet_table("antennas-and-buildings.md", "| phi | theta | ps |"))
    assert len(rows) == 12
    phi, theta, scan, tilt, element_dbi, composite_dbi = rows.T
    found_dbi = element_gain_dbi(Element(5, 65, 65, 30, 30), phi, theta)
    assert found_dbi == pytest.approx(element_dbi, abs=1e-4)
    found_dbi += array_gain_db(Array(8, 8, 0.5, 0.5), phi, theta, scan, tilt)
    assert found_dbi == pytest.approx(composite_dbi, abs=1e-4)


def test_an_element_has_a_beamwidth_and_a_floor_of_its_own_in_each_plane():
    phi, theta = np.array([[45, 0, 45, 0, 180], [0, 20, 20, 80, 0]], dtype=float)
    found_dbi = element_gain_dbi(Element(5, 90, 40, 30, 20), phi, theta)
    assert found_dbi == pytest.approx([5 - 3, 5 - 3, 5 - 6, 5 - 20, 5 - 30])


def test_the_closed_form_is_the_sum_over_the_elements():
    phi, theta, scan, tilt = angles = np.random.default_rng(6).uniform(-1.5, 1.5, (4, 200))
    n, m = np.indices((4, 3)).reshape(2, -1, 1)
    phase = n * 0.9 * (np.sin(theta) + np.sin(tilt))
    phase += m * 0.6 * (np.cos(theta) * np.sin(phi) - np.cos(tilt) * np.sin(scan))
    true_db = 10 * np.log10(np.abs(np.exp(2j * np.pi * phase).sum(axis=0)) ** 2 / 12)
    assert array_gain_db(Array(4, 3, 0.9, 0.6), *np.degrees(angles)) == pytest.approx(
        true_db, abs=1e-6
    )


def test_the_beam_follows_the_other_station_as_far_as_it_can_scan():
    directions = np.array([[0, 55, 305, 0, 90, 0], [0, -9, 9, -10, 0, -30]], dtype=float)
    added_db = np.subtract(
        *(sector_gain_dbi(ACTIVE, *directions, in_band=b) for b in (True, False))
    )
    assert added_db[:4] == pytest.approx(ARRAY_DB)
    assert (added_db[4:] < ARRAY_DB - 3).all()


def greatest_by_search(count, turns):
    """The greatest sum over a line's elements. ``turns`` is indexed by direction and steering."""
    sums = np.exp(2j * np.pi * np.multiply.outer(turns, np.arange(count))).sum(axis=-1)
    return (np.abs(sums) ** 2).max(axis=1) / count


@pytest.mark.parametrize(
    ("array", "scan_deg", "tilts_deg"),
    [
        (Array(8, 8, 0.5, 0.5), 60, (-10, 10)),
        (Array(16, 3, 0.9, 0.6), 20, (2, 12)),
        (Array(5, 2, 2.1, 0.5), 5, (-3, 1)),
        (Array(1, 12, 0.5, 0.7), 0, (6, 6)),
    ],
)
def test_the_worst_steering_is_the_best_of_a_search_over_the_scan(array, scan_deg, tilts_deg):
    phi, theta = np.random.default_rng(3).uniform((-3.1, -1.5), (3.1, 1.5), (60, 2)).T
    up = np.add.outer(np.sin(theta), np.sin(np.radians(np.linspace(*tilts_deg, 2001))))
    steering = np.linspace(-1, 1, 2001) * math.sin(math.radians(scan_deg))
    across = np.subtract.outer(np.cos(theta) * np.sin(phi), steering)
    searched = greatest_by_search(array.rows, array.spacing_v * up)
    searched *= greatest_by_search(array.columns, array.spacing_h * across)
    found_db = greatest_array_gain_db(array, *np.degrees([phi, theta]), scan_deg, tilts_deg)
    assert found_db == pytest.approx(10 * np.log10(searched), abs=2e-4)


def test_a_null_of_the_nearest_beam_shields_no_other_station():
    null_deg = np.array([-math.degrees(math.asin(math.sin(math.radians(10)) + 0.25))])
    ahead_deg = np.zeros(1)
    assert array_gain_db(Array(8, 8, 0.5, 0.5), ahead_deg, null_deg, ahead_deg, [10.0]) < -60
    gains_dbi = [sector_gain_dbi(ACTIVE, ahead_deg, null_deg, in_band=b) for b in (True, False)]
    first_side_lobe_db = -12.8  # of eight equal elements
    assert np.subtract(*gains_dbi) == pytest.approx(ARRAY_DB + first_side_lobe_db, abs=0.01)


def test_the_sectors_own_zone_keeps_the_nearest_beam():
    narrow = ACTIVE.revised(scan_h_deg=30)
    null_deg = np.array([math.degrees(math.asin(0.5 + 0.25))])
    element_dbi = horizontal_cut_dbi(narrow, null_deg, in_band=False)
    assert horizontal_cut_dbi(narrow, null_deg, in_band=True) < element_dbi - 60
    worst_dbi = horizontal_cut_dbi(narrow, null_deg, in_band=True, worst_beam=True)
    assert worst_dbi - element_dbi == pytest.approx(ARRAY_DB - 12.8, abs=0.01)


def test_a_direction_that_missing_terrain_hides_has_no_gain():
    assert np.isnan(sector_gain_dbi(ACTIVE, np.zeros(1), np.array([np.nan]), in_band=True))


def test_the_array_raises_the_overload_alone(plain):
    element, array = (
        inspect_point(
            project(plain, [tv(channel=57)], [ACTIVE], aas_overload=choice),
            *moved(ACTIVE, 20, 200),
        ).tv[0]
        for choice in ("element", "array")
    )
    assert element.overload_bs_margin_db - array.overload_bs_margin_db == pytest.approx(ARRAY_DB)
    assert array.margin_db == element.margin_db
    assert array.overload_ue_margin_db == element.overload_ue_margin_db
    assert [source.array_db for source in array.sources] == pytest.approx([ARRAY_DB, 0])


@pytest.mark.parametrize(
    ("power_w", "choice", "warns"), [(5, "element", 1), (5, "array", 0), (0.005, "element", 0)]
)
def test_a_run_warns_only_if_the_array_would_overload_a_point(plain, power_w, choice, warns):
    # At 5 W and 115 m the element gives about 105 dB(µV/m), and the array about 123.
    sectors = [ACTIVE.revised(power_w=power_w, azimuth_deg=90)]
    study = project(plain, [tv(channel=57)], sectors, step_m=1000, aas_overload=choice)
    assert sum("reading A3" in text for text in run_study(study).summary.warnings) == warns


def test_a_single_column_has_a_wider_element_by_table_1_9():
    assert (ACTIVE.element_gain_dbi, ACTIVE.revised(array_columns=1).element_gain_dbi) == (7.5, 9)


def test_only_a_tv_channel_that_overlaps_sees_the_beam(plain):
    study = project(plain, [tv(id="same"), tv(id="apart", channel=40)], [ACTIVE])
    same, apart = inspect_point(study, *moved(ACTIVE, 0, 3000)).tv
    assert apart.sources[0].erp_dbkw == pytest.approx(13.01 + 7.5 - 2.14 - 30, abs=0.005)
    assert same.sources[0].erp_dbkw - apart.sources[0].erp_dbkw == pytest.approx(ARRAY_DB)


@pytest.mark.parametrize(("channel", "gain_dbi"), [(53, 7.5 + ARRAY_DB), (50, 7.5)])
def test_so_it_is_for_the_receiver(plain, channel, gain_dbi):
    lat, lon = moved(ACTIVE, 0, 200)
    stations = [tv(channel=channel, lat=lat, lon=lon, height_m=30)]
    found = run_study(project(plain, stations, [ACTIVE], step_m=1000)).summary.sectors[0].bs
    assert found.limit_dbuvm == pytest.approx(-29 - gain_dbi + 20 * math.log10(306 + 8 * channel))
