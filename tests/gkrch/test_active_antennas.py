"""M.2101 and reading A3."""

import math

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.gkrch.antennas import sector_gain_dbi
from emcdesk.radio.m2101 import Array, Element, array_gain_db, element_gain_dbi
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
