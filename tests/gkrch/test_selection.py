"""Sections 3 and 6."""

import math

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.gkrch.scenarios import sub_scenario
from emcdesk.gkrch.selection import tabulated_reach
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.radio.channels import Block
from tests.invented import GEOD, project, sector, tv, write_dem

WIDE_DEG = (39.5, 54.5, 40.5, 57.0)
FAR = {"lat": 56.8, "lon": 40.0}  # 200 km north
AT_700 = {"tx_mhz": 763, "rx_mhz": 708}


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    return write_dem(
        tmp_path_factory.mktemp("wide") / "dem.tif", lambda lat, _: 0 * lat, WIDE_DEG, 0.01
    )


def summary_of(dem, station, mast, **options):
    return run_study(project(dem, [station], [mast], step_m=500, **options)).summary


@pytest.mark.parametrize(
    ("channel", "block", "labels"),
    [(60, {}, "А1 А2 А3 А4"), (48, AT_700, "Б1 Б2 Б3 Б4"), (49, AT_700, "Б5 Б6 Б7 Б8")],
)
def test_sub_scenarios_of_tables_3_1_and_3_2(channel, block, labels):
    ways = [(direction, kind) for direction in ("into_mobile", "into_tv") for kind in MobileEnd]
    found = [
        sub_scenario(direction, tv(channel=channel), sector(**block), kind)
        for direction, kind in ways
    ]
    assert found == labels.split()


@pytest.mark.parametrize(
    ("channel", "block", "left_out"),
    [(60, {}, "А3 А4 А1 А2"), (48, AT_700, "Б3 Б4"), (49, AT_700, "")],
)
def test_table_6_1_at_200_km(wide, channel, block, left_out):
    summary = summary_of(wide, tv(channel=channel), sector(**FAR, **block))
    assert [pair.scenario for pair in summary.left_out] == left_out.split()
    assert len(summary.pairs) == 4
    assert all("beyond the 150.0 km of Table 6.1" in pair.reason for pair in summary.left_out)


def test_with_no_source_the_sums_are_null_and_the_checks_pass(wide):
    summary = summary_of(wide, tv(), sector(**FAR))
    assert (summary.verdict, summary.tv[0].worst, summary.sectors[0].bs.margin_db) == (
        "compatible",
        None,
        None,
    )
    assert summary.left_out[0].distance_km == pytest.approx(
        GEOD.inv(40, 56.8, 40, 55.05)[2] / 1000, abs=0.6
    )
    point = inspect_point(project(wide, sectors=[sector(**FAR)]), 55, 40).tv[0]
    assert (point.sources, point.margin_db, point.verdict) == ([], None, "compatible")


@pytest.mark.parametrize(("strait_deg", "count"), [(0.01, 4), (0.03, 0)])
def test_one_percent_of_sea_makes_it_a_sea_path(wide, tmp_path, strait_deg, count):
    def wet(lat, _):
        return (lat > 56) & (lat < 56 + strait_deg)

    water = write_dem(tmp_path / "water.tif", wet, WIDE_DEG, 0.002, dtype=np.uint8)
    assert (
        len(summary_of(wide, tv(), sector(**FAR), water=water, profile_step_m=100).left_out)
        == count
    )


def test_6_1_and_6_2_worked_by_hand(wide):
    mast = sector(**FAR, antenna="omni", gain_dbi=2.14, power_w=0.1, mimo=2, feeder_loss_db=3)
    station = tv(system="analogue", erp_kw=1, lon=40.0)
    summary = summary_of(wide, station, mast, selection="formula")
    into_tv, _, into_mobile, _ = summary.pairs
    by_6_1_db = 10 * math.log10(0.2) - 3 + 12 - 5 - 32.4 + 88
    assert into_tv.reach_km == pytest.approx(10 ** (by_6_1_db / 20) / 796, abs=0.001)
    assert into_mobile.reach_km == pytest.approx(10 ** ((-3 - 2.4 + 131.7) / 20) / 786, abs=0.001)
    assert [pair.selected for pair in summary.pairs] == [False, False, True, True]
    assert "(6.1)" in summary.left_out[0].reason


def test_a_gap_in_the_terrain_does_not_drop_a_tv_station_from_6_2(tmp_path):
    def with_a_gap_m(lat, _):
        return np.where(abs(lat - 55.9) < 0.2, -9999, 0)

    dem = write_dem(tmp_path / "dem.tif", with_a_gap_m, WIDE_DEG, 0.01, nodata=-9999)
    station = tv(vertical_pattern="20 0 20")
    found = summary_of(dem, station, sector(**FAR), selection="formula").sectors[0]
    assert (found.bs.verdict, found.ue.verdict) == ("incomplete", "incomplete")


@pytest.mark.parametrize(
    ("source", "channel", "f_mhz", "printed_km"),
    [
        ("mobile", 48, 763, (150, 300)),
        ("mobile", 49, 763, (600, 1000)),
        ("tv", 21, 708, (600, 1000)),
        ("mobile", 60, 796, (150, 300)),
        ("tv", 60, 837, (150, 300)),
    ],
)
def test_each_row_of_table_6_1(source, channel, f_mhz, printed_km):
    assert tabulated_reach(source, tv(channel=channel), Block(f_mhz, 10)) == printed_km
