import math

import numpy as np
import pytest

from emcdesk.radio.channels import Block, tv_channel
from emcdesk.radio.cuts import horizontal_db
from emcdesk.radio.decibels import power_sum_db
from emcdesk.radio.tv_antennas import bt419_directivity_db


def test_bt419_has_its_corners_at_20_and_60_degrees():
    found_db = bt419_directivity_db(np.array([0, 20, -40, 60, 180]))
    assert found_db.tolist() == [0, 0, 8, 16, 16]


def test_a_tv_pattern_runs_clockwise_and_closes_at_north():
    found_db = horizontal_db([0, 4, 8, 12], np.array([0, 90, 135, 315, 360]))
    assert found_db.tolist() == [0, 4, 6, 6, 0]


def test_the_band_runs_from_470_to_790_mhz():
    assert (tv_channel(21), tv_channel(60)) == ((474, 8), (786, 8))


@pytest.mark.parametrize(("centre_mhz", "gap_mhz"), [(796, 1), (795, 0), (786, 0), (763, 14)])
def test_the_gap_is_between_the_nearest_edges(centre_mhz, gap_mhz):
    assert tv_channel(60).gap_mhz(Block(centre_mhz, 10)) == gap_mhz


def test_power_sums_drop_what_is_too_weak_and_keep_what_is_unknown():
    levels_db = np.array([[0, 0, 0, -math.inf, 0], [0, -20, -20.1, -math.inf, math.nan]])
    expected_db = [10 * math.log10(2), 10 * math.log10(1.01), 0, -math.inf, math.nan]
    np.testing.assert_allclose(power_sum_db(levels_db, 20), expected_db)
