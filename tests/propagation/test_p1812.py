import csv
import math
from dataclasses import replace

import numpy as np
import pytest

from emcdesk.engine.points.sg3_cases import predict_p1812
from emcdesk.files.itu.sg3 import Sg3File
from emcdesk.model.errors import InputError
from emcdesk.propagation.p1812 import Link, Profile, location_sigma_db, predict
from tests.plain_p1812 import PlainPath
from tests.shared_data import SHARED, needs_shared, sg3_expected, shared_files, uhf_cases

RIDGE = Profile(np.linspace(0, 20, 41), 100 + 150 * np.exp(-(np.linspace(-4, 4, 41) ** 2)))
LINK = Link(f_mhz=700, time_pct=50, tx_height_m=30, rx_height_m=1.5, latitude_deg=55)
LOGGED = {"dlt (km)": "dlt_km", "th (mrad)": "theta_mrad", "b0 (%)": "beta0_pct", "w": "omega"}
LOGGED |= {"hm (m)": "hm_m", "Ldb (dB)": "ldb_db", "Lba (dB)": "lba_db", "Lbs (dB)": "lbs_db"}


@needs_shared
def test_all_63_sg3_cases(emcdesk):
    count = 0
    for path in shared_files("validation/p1812/profiles/*.csv"):
        predicted = [
            [case["field_dbuvm"], case["loss_db"]] for case in emcdesk("path", path, "--json").json
        ]
        np.testing.assert_allclose(
            predicted, sg3_expected(path), atol=1e-6, rtol=0, err_msg=path.name
        )
        count += len(predicted)
    assert count == 63


@needs_shared
@pytest.mark.parametrize("name", ["b2iseac", "rburg", "rburg_urban_with_clutter"])
def test_intermediate_values_are_those_of_the_sg3_logs(name):
    folder = SHARED / "validation/p1812"
    case = predict_p1812(Sg3File.read(folder / f"profiles/{name}.csv", print))[0]
    with (folder / f"logs/{name}_0_log.csv").open() as file:
        logged = {row[0].strip(): row[3] for row in csv.reader(file) if len(row) > 3}
    for label, symbol in LOGGED.items():
        assert case.intermediate[symbol] == pytest.approx(float(logged[label]), abs=1e-6), label


@needs_shared
def test_all_40_uhf_cases():
    cases = uhf_cases()
    assert len(cases) == 40
    for case in cases:
        given = case["inputs"]
        profile = Profile(given["d_km"], given["h_m"], given["clutter_m"], given["zone"])
        link = Link(
            f_mhz=given["f_mhz"],
            time_pct=given["p"],
            tx_height_m=given["htg"],
            rx_height_m=given["hrg"],
            latitude_deg=given["lat_centre_deg"],
            vertical=given["vertical"],
            delta_n=given["delta_n"],
            n0=given["n0"],
            tx_coast_km=given["dct"],
            rx_coast_km=given["dcr"],
        )
        predicted = predict(profile, link)
        assert predicted.loss_db == pytest.approx(case["lb_db"], abs=1e-6), case["id"]
        assert predicted.field_1kw_dbuvm == pytest.approx(case["field_1kw"], abs=1e-6), case["id"]
        assert plain_dbuvm(profile, link) == pytest.approx(case["field_1kw"], abs=1e-6), case["id"]


def plain_dbuvm(profile, link):
    rows = profile.d_km, profile.ground_m, profile.clutter_m, profile.zone
    coasts_km = None if link.tx_coast_km is None else (link.tx_coast_km, link.rx_coast_km)
    air = link.latitude_deg, link.delta_n, link.n0
    path = PlainPath(rows, (link.tx_height_m, link.rx_height_m), *air, coasts_km)
    return path.field_dbuvm(link.f_mhz, link.time_pct, link.vertical)


def test_invented_paths_of_every_kind_against_the_plain_equations():
    random = np.random.default_rng(1812)
    for case in range(300):
        d_km = np.linspace(0, 0.3 * 2000 ** random.random(), random.integers(5, 120))
        ground_m = abs(random.normal(0, random.choice([0.1, 5, 40]), len(d_km)).cumsum())
        shores = np.sort(random.uniform(-1, 1, 2) * (case % 3 == 0) + (-0.2, 0.7)) * d_km[-1]
        at_sea = (shores[0] < d_km) & (d_km < shores[1]) & (case % 2 == 0)
        zone = np.where(at_sea, 1, np.where(ground_m < 20, 3, 4))
        clutter_m = random.choice([0, 15 * (case % 5 == 0)], len(d_km))
        profile = Profile(d_km, ground_m * ~at_sea, clutter_m * ~at_sea, zone)
        link = Link(
            f_mhz=random.choice([474, 650, 857]),
            time_pct=random.choice([1, 10, 50]),
            tx_height_m=random.choice([1.5, 30, 300]),
            rx_height_m=random.choice([1.5, 10, 50]),
            latitude_deg=random.uniform(-30, 80),
            vertical=bool(random.integers(2)),
            delta_n=random.uniform(30, 70),
            n0=random.uniform(300, 380),
        )
        found_dbuvm = predict(profile, link).field_1kw_dbuvm
        assert found_dbuvm == pytest.approx(plain_dbuvm(profile, link), abs=1e-6), case


def test_a_clear_path_has_the_free_space_loss_of_equation_8():
    predicted = predict(
        Profile(np.linspace(0, 2, 9), 0.0), replace(LINK, tx_height_m=200, rx_height_m=200)
    )
    assert predicted.loss_db == pytest.approx(92.4 + 20 * math.log10(0.7 * 2), abs=0.01)


def test_the_loss_is_reciprocal():
    back = replace(LINK, tx_height_m=LINK.rx_height_m, rx_height_m=LINK.tx_height_m)
    lopsided = RIDGE.ground_m + 3 * RIDGE.d_km
    there = Profile(RIDGE.d_km, lopsided)
    here = Profile(RIDGE.d_km, lopsided[::-1])
    assert predict(there, LINK).loss_db == pytest.approx(predict(here, back).loss_db, abs=1e-9)


@pytest.mark.parametrize(("height_m", "share"), [(1.5, 0.85), (6, 0.4), (10, 0.0)])
def test_location_variability_fades_with_height_by_equation_65(height_m, share):
    link = replace(LINK, rx_height_m=height_m)
    spread = replace(link, location_pct=90, location_sigma_db=5.5)
    added_db = predict(RIDGE, spread).loss_db - predict(RIDGE, link).loss_db
    assert added_db == pytest.approx(1.2816 * 5.5 * share, abs=0.005)


def test_indoors_the_entry_loss_is_added_and_the_sigmas_combine():
    link = replace(LINK, location_pct=90, location_sigma_db=3, entry_loss_db=11, entry_sigma_db=4)
    added_db = predict(RIDGE, link).loss_db - predict(RIDGE, LINK).loss_db
    assert added_db == pytest.approx(11 + 1.2816 * 5, abs=0.005)


def test_sigma_of_equation_64():
    assert location_sigma_db(1000, 100) == pytest.approx(0.544 * 3.6308, abs=1e-3)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Profile([0, 1, 1], 0), "point 3: distances"),
        (lambda: Profile([0, 1, 2], [0, np.nan, 0]), "point 2: a value is missing"),
        (lambda: Profile([0, 1, 2], [0, 0]), "equally many"),
        (lambda: Profile([0, 1, 2], 0, zone=2), "zone"),
        (lambda: replace(LINK, time_pct=0.5), "time_pct"),
        (lambda: predict(Profile([0, 0.1, 0.2], 0), LINK), "d_km"),
    ],
)
def test_input_outside_the_model_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
