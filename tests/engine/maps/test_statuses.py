"""Stations that are refused or off air enter no calculation, and every entry works without them."""

import docx
import pytest

from emcdesk.engine.ground.areas import study_grid
from emcdesk.engine.ground.needed_terrain import missing_tiles
from emcdesk.engine.maps.forecast import forecast
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project.document import save_project
from tests.engine.maps.test_verdict import FAR_CHANNEL, SMALL_AREA, quiet
from tests.invented import project, sector, tv

OFF_THE_TERRAIN = {"lat": 55.3, "lon": 40.5}


def with_statuses(dem, tv_status, sector_status, **settings):
    """Return a study of two stations with these statuses, and of two that never count."""
    stations = [
        tv(status=tv_status, **FAR_CHANNEL),
        tv(id="Off", status="off-air", **OFF_THE_TERRAIN),
    ]
    sectors = [quiet(status=sector_status), sector(id="No", status="refused", **OFF_THE_TERRAIN)]
    return project(dem, stations, sectors, **{"area": SMALL_AREA, "step_m": 400} | settings)


CASES = [
    ("existing", "refused", "compatible"),
    ("off-air", "applied", "incomplete"),
    ("refused", "off-air", "incomplete"),
]


@pytest.mark.parametrize(("tv_status", "sector_status", "verdict"), CASES)
def test_every_command_works(emcdesk, plain, tmp_path, tv_status, sector_status, verdict):
    study = with_statuses(plain, tv_status, sector_status)
    path = tmp_path / "a.emcproj"
    save_project(study, path)
    summary = emcdesk("run", path, "--json").json
    assert summary["verdict"] == verdict
    assert [finding["id"] for finding in summary["tv"]] == ["T"] * (tv_status == "existing")
    assert summary["source_ids"] == ["S"] * (sector_status == "applied")
    assert f"Verdict: {verdict}" in emcdesk("run", path).out
    budget = emcdesk("point", path, "--lat", 55.01, "--lon", 40.03, "--json").json
    assert [point["verdict"] for point in budget["tv"]] == ["compatible"] * len(summary["tv"])
    assert (forecast(study, Work()).cells > 0) == bool(summary["tv"])
    assert missing_tiles(study) == []
    for name in ("a.gpkg", "a.kmz", "a.mif", "a.csv"):
        assert emcdesk("export", path, "--out", tmp_path / name).status == 0
    assert emcdesk("report", path, "--out", tmp_path / "a.xlsx").status == 0
    assert emcdesk("report", path, "--out", tmp_path / "a.docx").status == 0
    text = docx.Document(tmp_path / "a.docx").element.xml
    assert ("conditions are met" in text) == (verdict == "compatible")
    assert ("No TV station is in force." in text) == (verdict == "incomplete")


@pytest.mark.parametrize(("tv_status", "sector_status", "verdict"), CASES)
def test_a_study_without_an_area_runs_too(plain, tv_status, sector_status, verdict):
    study = with_statuses(plain, tv_status, sector_status, area=None, selection="formula")
    study = study.revised(tv=[tv(status=tv_status, lon=40.0, erp_kw=0.00002, height_m=20)])
    assert run_study(study).summary.verdict == verdict
    assert forecast(study, Work()).seconds >= 0


def test_a_station_that_does_not_count_changes_no_number(hills):
    alone = project(hills, area=SMALL_AREA, step_m=400)
    crowded = alone.revised(
        tv=[tv(), tv(id="Off", status="off-air", lon=40.0)],
        sectors=[sector(), sector(id="No", status="refused", lon=40.04, l_min_m=900)],
    )
    first, second = (run_study(study).summary for study in (alone, crowded))
    assert (first.tv, first.sectors, first.warnings) == (second.tv, second.sectors, second.warnings)


def test_no_status_moves_the_grid(plain):
    for status in ("existing", "applied", "refused"):
        study = project(plain, [tv(), tv(id="New", lon=40.2, status=status)], area=None)
        variants = study, study.in_force(), study.baseline(), study.in_force().baseline()
        assert {study_grid(variant).meridian_deg for variant in variants} == {40.0}


@pytest.mark.parametrize("sfn", [None, "MUX"])
def test_the_verdict_without_the_application_leaves_out_an_applied_tv_station(plain, sfn):
    # On channel 60, 1 MHz below the downlink, a station beside the mast jams its terminals.
    old = tv(channel=60 if sfn else 21, erp_kw=0.01, sfn=sfn, lon=39.95)
    new = tv(id="New", status="applied", lat=55.011, lon=40.03, height_m=40, erp_kw=100, sfn=sfn)
    on_air = quiet(status="existing", power_w=1e-5, ue_power_dbm=-20)
    study = project(plain, [old, new], [on_air], area=SMALL_AREA, step_m=400)
    summary = run_study(study).summary
    assert run_study(study.revised(tv=[old])).summary.verdict == "compatible"
    assert (summary.verdict, summary.application.verdict_without) == ("incompatible", "compatible")
    assert (summary.application.tv, summary.application.sectors) == (["New"], [])


def test_without_its_only_tv_station_a_study_has_nothing_to_check(plain):
    summary = run_study(with_statuses(plain, "applied", "applied")).summary
    assert (summary.verdict, summary.application.verdict_without) == ("compatible", "incomplete")
