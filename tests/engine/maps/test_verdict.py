"""The verdict does not depend on the grid, and is never "compatible" for want of a check."""

import numpy as np
import pytest

from emcdesk.engine.maps.forecast import forecast
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.work import Work
from emcdesk.files.project.document import load_project, terrain_file
from emcdesk.model.settlements import Settlement
from tests.invented import GEOD, project, sector, tv, write_dem
from tests.shared_data import SHARED, needs_shared

SMALL_AREA = "40.0,54.995,40.06,55.025"
FILTERED = {"bs_rx_filter_db": 30, "ue_rx_filter_db": 20, "ue_power_dbm": 10}
FAR_CHANNEL = {"channel": 21, "erp_kw": 1}


def quiet(**changes):
    """Return a sector that passes both checks beside a station on ``FAR_CHANNEL``."""
    return sector(**FILTERED | {"power_w": 0.1} | changes)


def warned(summary, words):
    return [warning for warning in summary.warnings if words in warning]


def test_a_failure_between_the_cells_is_found_and_has_no_area(plain):
    # By (5.1), the field 1 m from the antenna is over 40 dB above that at any centre of a cell.
    low = quiet(height_m=11, antenna="omni", gain_dbi=0, power_w=5)
    study = project(plain, [tv(**FAR_CHANNEL)], [low], step_m=1000)
    summary = run_study(study).summary
    found = summary.tv[0].mast_points
    assert (summary.verdict, summary.application.verdict_without) == ("incompatible", "compatible")
    assert (summary.tv[0].failing_km2, summary.application.newly_failing_km2) == (0, 0)
    assert found.checked == 46 * 72 > found.failing == found.newly_failing > 0
    assert found.failing_sectors == ["S"] and found.worst_overload.distance_m <= 5
    existing = study.revised(sectors=[low.revised(status="existing")])
    assert run_study(existing).summary.tv[0].mast_points.checked == 0


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"l_min_m": 50},
        {"l_min_m": 250},
        {"eirp_limits_dbw": [(60, 120, -20)]},
        {"height_m": 10},
    ],
)
def test_point_gives_the_margin_of_the_reported_worst_point(hills, changes):
    study = project(hills, sectors=[sector(**changes)], area=SMALL_AREA, step_m=1000)
    finding = run_study(study).summary.tv[0]
    assert finding.worst.margin_db <= finding.mast_points.worst.margin_db
    for worst in (finding.worst, finding.mast_points.worst):
        point = inspect_point(study, worst.lat, worst.lon).tv[0]
        assert point.control_point
        assert point.margin_db == pytest.approx(worst.margin_db, abs=0.01)


def test_points_round_a_mast_count_for_the_verdict_without_the_application(plain):
    old = quiet(id="Old", status="existing", height_m=11, antenna="omni", gain_dbi=0, power_w=5)
    study = project(plain, [tv(**FAR_CHANNEL)], [old, quiet()], step_m=1000)
    summary = run_study(study).summary
    assert summary.tv[0].failing_without_km2 == 0
    assert summary.tv[0].verdict_without == summary.application.verdict_without == "incompatible"


def worst_within_500_m_db(study, mast):
    result = run_study(study)
    layer = result.tv_maps[0]["margin"]
    rows, cols = np.indices(layer.window.shape)
    centres_m = result.grid.centres_m(cols + layer.window.col, rows + layer.window.row)
    lat, lon = result.grid.to_degrees(*centres_m)
    distance_m = GEOD.inv(lon, lat, 0 * lon + mast.lon, 0 * lat + mast.lat)[2]
    at_cells_db = np.nanmin(layer.get()[distance_m <= 500])
    return min(at_cells_db, result.summary.tv[0].mast_points.worst.margin_db)


@pytest.mark.parametrize("seed", range(12))
def test_the_worst_margin_near_a_mast_does_not_depend_on_the_grid_or_the_area(hills, seed):
    random = np.random.default_rng(seed)
    mast = sector(
        lat=random.uniform(54.95, 55.05),
        lon=random.uniform(39.85, 39.95),
        height_m=random.uniform(15, 60),
        azimuth_deg=random.uniform(0, 360),
        tilt_deg=random.uniform(0, 8),
        power_w=random.uniform(5, 60),
        l_min_m=random.choice([0, 0, 33, 50, 120]).item(),
        ue_power_dbm=-30 if seed % 2 else 23,  # the base station dominates in half the cases
    )
    station = tv(channel=random.choice([45, 58, 60]).item(), erp_kw=50)
    margins_db = []
    # The meridian follows the middle of the area, so a wider area also shifts the cells.
    for step_m, east_deg in ((100, 0.01), (100, 0.25), (random.uniform(15, 90), 0.02)):
        box = mast.lon - 0.01, mast.lat - 0.006, mast.lon + east_deg, mast.lat + 0.006
        settings = {"area": ",".join(map(str, box)), "step_m": step_m, "profile_step_m": 100}
        margins_db.append(
            worst_within_500_m_db(project(hills, [station], [mast], **settings), mast)
        )
    assert np.ptp(margins_db) < 0.5


def test_an_area_that_leaves_out_an_applied_sector_is_incomplete_and_its_advice_helps(plain):
    study = project(plain, [tv(**FAR_CHANNEL)], [quiet(lat=55.08)], area=SMALL_AREA, step_m=400)
    summary = run_study(study).summary
    assert (summary.verdict, summary.unchecked.beyond_area) == ("incomplete", ["S"])
    assert summary.application.verdict_without == "compatible"
    (warning,) = warned(summary, "zones of S")
    assert warning in forecast(study, Work()).warnings
    box = warning.split("area=")[1].split()[0]
    widened = study.revised(settings=study.settings.revised(area=box))
    assert run_study(widened).summary.verdict == "compatible"


def test_surroundings_beyond_the_terrain_are_unchecked_if_they_may_be_covered(tmp_path):
    dem = write_dem(tmp_path / "a.tif", lambda lat, lon: 0 * lat + 100, (39.7, 54.95, 40.1, 55.05))
    at_edge = quiet(lat=55.049)
    area = "39.9,54.96,40.09,55.0499"
    summary = run_study(project(dem, [tv(**FAR_CHANNEL)], [at_edge], area=area, step_m=400)).summary
    assert (summary.verdict, summary.unchecked.beyond_area) == ("incomplete", ["S"])


def test_a_study_without_coverage_in_its_area_is_incomplete(plain):
    faint = tv(channel=21, erp_kw=1e-5)
    study = project(plain, [faint], [quiet()], area=SMALL_AREA, step_m=200)
    summary = run_study(study).summary
    assert summary.unchecked.no_control_point
    assert {summary.verdict, summary.tv[0].verdict, summary.application.verdict_without} == {
        "incomplete"
    }
    (warning,) = warned(summary, "No TV control point was checked. Nothing shows that S")
    widened = study.revised(settings=study.settings.revised(area=warning.split("=")[1].split()[0]))
    assert run_study(widened).summary.verdict == "compatible"


def test_an_l_min_that_hides_the_whole_area_is_incomplete(plain):
    summary = run_study(project(plain, sectors=[sector(l_min_m=9000)], area=SMALL_AREA)).summary
    assert summary.tv[0].verdict == "incomplete"
    assert summary.unchecked.l_min_km2 == summary.tv[0].coverage_km2 > 12
    assert warned(summary, "within the L_min of S") and warned(summary, "over the 250 m")


@pytest.mark.parametrize("source", ["raster", "settlements"])
def test_the_area_and_the_people_within_l_min_are_stated(plain, tmp_path, source):
    stations = [tv(), tv(id="U", channel=30)]
    study = project(plain, stations, [sector(l_min_m=250)], area="40.02,55,40.04,55.02", step_m=20)
    if source == "raster":  # 1,000 people to a square kilometre
        bounds_m = (560_000, 6_090_000, 572_000, 6_102_000)
        people = write_dem(tmp_path / "p.tif", lambda lat, _: 0 * lat + 10, bounds_m, 100, 32637)
        study = study.revised(population=terrain_file(people))
    else:
        town = Settlement(name="Invented", lat=55.01, lon=40.03, population=785, radius_km=0.5)
        study = study.revised(settlements=[town])
    summary = run_study(study).summary
    assert summary.unchecked.l_min_km2 == pytest.approx(np.pi * 0.25**2, rel=0.02)
    assert summary.unchecked.l_min_people == pytest.approx(1000 * np.pi * 0.25**2, rel=0.02)
    assert not warned(summary, "section 9.1")


@pytest.mark.parametrize(
    ("step_m", "profile_step_m", "about_profiles", "about_steps"),
    [(100, None, 0, 0), (100, 2000, 1, 1), (400, None, 1, 1), (400, 100, 0, 1), (400, 500, 1, 2)],
)
def test_coarse_profiles_are_warned_of_once(
    plain, step_m, profile_step_m, about_profiles, about_steps
):
    study = project(plain, area=SMALL_AREA, step_m=step_m, profile_step_m=profile_step_m)
    summary = run_study(study).summary
    assert len(warned(summary, "profile_step_m=100")) == about_profiles
    assert len(warned(summary, "step")) == about_steps
    assert len(warned(inspect_point(study, 55, 40), "profile_step_m=100")) == about_profiles


def test_an_assumed_terminal_power_and_a_radius_far_from_the_zone_are_warned_of(plain):
    # With 23 dBm, a suburban zone reaches about 1 km.
    sectors = [
        sector(id="Near", radius_km=1, ue_power_dbm=23),
        sector(id="Wide", radius_km=8, ue_power_dbm=23),
        sector(id="Tiny", radius_km=0.2, ue_power_dbm=23),
        sector(id="Silent"),
        sector(id="5G", technology="nr", radius_km=0),
    ]
    summary = run_study(project(plain, sectors=sectors, area=SMALL_AREA)).summary
    assert warned(summary, "radius of Tiny, Wide is") and warned(summary, "For Wide they are 8 km")
    assert warned(summary, "for Silent; 26 dBm") and warned(summary, "for 5G; 23 dBm")


def fault(name):
    return load_project(SHARED / "faults" / name, print)


@needs_shared
@pytest.mark.parametrize(
    "name", ["area-leaves-out-sector/away.emcproj", "lmin-hides-all/s.emcproj"]
)
def test_the_reference_inputs_that_check_nothing_near_the_sector_are_incomplete(name):
    summary = run_study(fault(name)).summary
    assert summary.verdict == "incomplete" and "B1" in summary.warnings[0]


@needs_shared
def test_the_reference_permit_that_held_only_on_one_grid_fails_on_both():
    study = fault("grid-flips-permit/permitted.emcproj")
    shifted = study.revised(settings=study.settings.revised(area="60.20,56.785,60.48,56.815"))
    worst = [run_study(variant).summary.tv[0].worst for variant in (study, shifted)]
    assert worst[0].margin_db == pytest.approx(worst[1].margin_db, abs=0.5)
    assert worst[0].margin_db < -13.28 + 0.5  # the margin of the note's point
