import csv
import math
from functools import cache

import numpy as np
import pytest

from emcdesk.files.itu.p1546_workbook import read_workbook
from emcdesk.model.errors import InputError
from emcdesk.propagation.p1546.curves import (
    HEIGHTS_M,
    closed_form_curves,
    closed_form_dbuvm,
    make_curves,
)
from emcdesk.propagation.p1546.single import Link, predict, predict_without_terrain
from emcdesk.propagation.profile import Profile
from tests.shared_data import SHARED, needs_shared, sg3_expected, shared_files, sheet_table

FOLDER = SHARED / "validation/p1546"
FAMILIES = [(f_mhz, time_pct) for f_mhz in (100, 600, 2000) for time_pct in (50, 10, 1)]


@cache
def itu_curves():
    path = FOLDER / "Rec_P_1546_2_Tab_values.xls"
    return make_curves(*read_workbook(path, path.read_bytes()))


@cache
def tabulated():
    """The rows of curves.csv by surface, frequency and time: height, distance and field."""
    figures = {}
    with (FOLDER / "curves.csv").open() as file:
        for row in csv.DictReader(file):
            key = row["path"], float(row["frequency_mhz"]), float(row["time_percent"])
            figures.setdefault(key, []).append(
                [float(row[n]) for n in ("h1_m", "distance_km", "e_dbuvm")]
            )
    return {key: np.array(rows).T for key, rows in figures.items()}


def curve_dbuvm(key, h1_m, d_km):
    heights_m, distances_km, field_dbuvm = tabulated()[key]
    on_curve = heights_m == h1_m
    return np.interp(math.log(d_km), np.log(distances_km[on_curve]), field_dbuvm[on_curve])


@needs_shared
@pytest.mark.parametrize("workbook", shared_files("validation/p1546/*.xls"), ids=lambda p: p.name)
def test_all_52_sg3_cases_with_the_workbook_installed(emcdesk, own_data_folder, workbook):
    assert emcdesk("data", "install", workbook).status == 0
    count = 0
    for path in shared_files("validation/p1546/profiles/*.csv"):
        cases = emcdesk("path", path, "--model", "p1546", "--json").json
        predicted = [[case["field_dbuvm"], case["loss_db"]] for case in cases]
        np.testing.assert_allclose(
            predicted, sg3_expected(path), atol=1e-4, rtol=0, err_msg=path.name
        )
        for number, case in enumerate(cases, start=1):  # troposcatter may hide a fault in step 11
            log = (FOLDER / f"logs/{path.stem}_{number}_log.csv").read_text(encoding="utf-8")
            step_11 = next(line for line in log.splitlines() if ",11," in line).split(",")[3]
            assert case["intermediate"]["curves_dbuvm"] == pytest.approx(float(step_11), abs=6e-4)
        count += len(predicted)
    assert count == 52


@needs_shared
def test_the_check_values_without_terrain():
    rows = sheet_table("p1546.md", "| f | t | q |")
    assert len(rows) == 12
    for f_mhz, t, q, land_km, sea_km, ha_m, heff_m, h2_m, area, r2_m, *expected in rows:
        ends = {"tx_height_m": ha_m, "rx_height_m": h2_m, "area": area, "rx_clutter_m": r2_m}
        link = Link(f_mhz=f_mhz, time_pct=t, location_pct=q, **ends)
        predicted = predict_without_terrain((land_km, sea_km), heff_m, link, itu_curves())
        assert [predicted.field_1kw_dbuvm, predicted.loss_db] == pytest.approx(expected, abs=2e-4)


@needs_shared
def test_warm_sea_has_curves_of_its_own():
    link = Link(f_mhz=600, time_pct=1, tx_height_m=75, rx_height_m=10, area="sea", warm_sea=True)
    predicted = predict_without_terrain((0, 300), 75, link, itu_curves()).field_1kw_dbuvm
    assert predicted == pytest.approx(curve_dbuvm(("warm_sea", 600, 1), 75, 300), abs=1e-5)


@needs_shared
def test_a_low_mast_over_sea_follows_11a_to_11c():
    link = Link(f_mhz=600, time_pct=50, tx_height_m=5, rx_height_m=10, area="sea")
    dh1_km = 1 / (1 / 1.167 + 1 / 22.133)  # (41)
    d20_km = 1 / (1 / 4.668 + 1 / 31.301)

    def found_dbuvm(d_km):
        return predict_without_terrain((0, d_km), 5, link, itu_curves()).intermediate[
            "curves_dbuvm"
        ]

    def at(d_km):
        return [curve_dbuvm(("sea", 600, 50), h1_m, d_km) for h1_m in (10, 20)]

    assert found_dbuvm(1.05) == pytest.approx(106.9 - 20 * math.log10(1.05), abs=1e-3)
    midway_dbuvm = (106.9 - 20 * math.log10(dh1_km) + np.dot(at(d20_km), [2, -1])) / 2
    assert found_dbuvm(math.sqrt(dh1_km * d20_km)) == pytest.approx(midway_dbuvm, abs=1e-3)
    e10, e20 = at(2 * d20_km)
    e9 = e10 + 0.25 * (e10 - e20 - 1.8298)  # Ch1(-10 m) = 6.03 - J(0.2107)
    assert found_dbuvm(2 * d20_km) == pytest.approx((2 * e10 - e20 + e9) / 2, abs=1e-3)


@needs_shared
def test_the_closed_form_is_within_the_errors_that_the_sheet_states():
    heading = "| 2000/1 |\n|---|---|---|---|---|---|---|---|---|---|\n| largest"
    largest_db, rms_db, check_dbuvm = (row[1:] for row in sheet_table("p1546.md", heading))
    for index, family in enumerate(FAMILIES):
        h1_m, d_km, true_dbuvm = tabulated()["land", *family]
        error_db = closed_form_dbuvm(*family, h1_m, d_km) - true_dbuvm
        assert round(np.abs(error_db).max(), 2) <= largest_db[index]
        assert round(np.sqrt(np.mean(error_db**2)), 3) <= rms_db[index]
        assert closed_form_dbuvm(*family, 150, 30) == pytest.approx(check_dbuvm[index], abs=1e-4)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_built_in_curves_are_the_closed_form_at_any_distance(family):
    for h1_m, d_km in zip(HEIGHTS_M, (1.37, 2.5, 17.1, 33.3, 61, 142, 480, 999), strict=True):
        link = Link(f_mhz=family[0], time_pct=family[1], tx_height_m=h1_m, rx_height_m=10)
        predicted = predict_without_terrain((d_km, 0), h1_m, link, closed_form_curves())
        true_dbuvm = closed_form_dbuvm(*family, h1_m, d_km)
        assert predicted.intermediate["curves_dbuvm"] == pytest.approx(true_dbuvm, abs=1e-3)


def test_known_terrain_varies_over_locations_by_34():
    plain = Profile([0, 20], 0)
    given = {"f_mhz": 786, "time_pct": 50, "tx_height_m": 30}
    median, rare = (
        predict(
            plain,
            Link(rx_height_m=10, location_pct=q, square_side_m=100, **given),
            closed_form_curves(),
        )
        for q in (50, 95)
    )
    assert rare.loss_db - median.loss_db == pytest.approx(1.645 * 0.53886 * 100**0.28, abs=0.002)


def j_db(nu):
    return 6.9 + 20 * math.log10(math.hypot(nu - 0.1, 1) + nu - 0.1)  # (12a)


def steps_over(profile, **ends):
    link = Link(f_mhz=600, time_pct=50, **{"tx_height_m": 150, "rx_height_m": 10} | ends)
    predicted = predict(profile, link, closed_form_curves())
    return predicted.field_1kw_dbuvm, predicted.intermediate


def test_a_hill_before_a_low_receiver_by_steps_12_and_14():
    d_km = np.arange(31.0)
    field_dbuvm, _ = steps_over(Profile(d_km, 101.5 * (d_km == 28)), rx_height_m=1.5)
    tca_deg = math.degrees(math.atan(100 / 2000))
    clearance_db = j_db(0.036 * 600**0.5) - j_db(0.065 * tca_deg * 600**0.5)  # (32)
    receiver_db = (3.2 + 6.2 * math.log10(600)) * math.log10(1.5 / 10)  # (28b)
    # ITU's curve for 600 MHz, 150 m and 30 km is 51.5 dB.
    assert field_dbuvm == pytest.approx(51.5 + clearance_db + receiver_db, abs=0.01)


def test_clutter_at_both_ends_by_steps_14_and_15():
    ends = {"tx_height_m": 20, "tx_clutter_m": 30, "rx_height_m": 1.5, "rx_clutter_m": 15}
    _, steps = steps_over(Profile(np.arange(31.0), 0), area="urban", **ends)

    def edge_db(depth_m):
        return j_db(0.0108 * math.sqrt(600 * depth_m * math.degrees(math.atan(depth_m / 27))))

    r_m = (30_000 * 15 - 15 * 20) / (30_000 - 15)  # (27)
    assert steps["receiver_db"] == pytest.approx(6.03 - edge_db(r_m - 1.5), abs=1e-6)  # (28a)
    assert steps["transmitter_db"] == pytest.approx(-edge_db(10), abs=1e-6)  # (30)


def test_the_sea_is_refused_without_the_tables():
    link = Link(f_mhz=600, time_pct=50, tx_height_m=30, rx_height_m=10)
    with pytest.raises(InputError, match="data install"):
        predict(Profile([0, 5, 10], 0, zone=[4, 1, 1]), link, closed_form_curves())
