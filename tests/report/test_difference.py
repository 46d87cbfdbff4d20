"""The difference between two results, checked against the two results' own files."""

from types import SimpleNamespace

import geopandas
import numpy as np
import pytest
import rasterio
from python_calamine import CalamineWorkbook

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.model.measures import Measure
from emcdesk.model.outcome import Status
from emcdesk.report.difference.comparison import Comparison, Snapshot
from emcdesk.report.difference.edits import edits
from emcdesk.report.difference.exports import export_difference
from emcdesk.report.difference.maps import Change, changes
from tests.invented import project, sector, tv

FAILS = Status.UE_INTERFERENCE | Status.BS_OVERLOAD
PASSES = Status.PASS


def snapshot(study):
    return Snapshot(study, run_study(study))


@pytest.fixture(scope="module")
def turned(hills, tmp_path_factory):
    """Compare a sector before and after it is turned and weakened: failures come and go."""
    studies = (
        project(hills, [tv(id="=T", erp_kw=1)], [sector(**columns)], step_m=200)
        for columns in ({}, {"azimuth_deg": 270, "power_w": 12.5})
    )
    comparison = Comparison(*map(snapshot, studies))
    folder = tmp_path_factory.mktemp("turned")
    export_difference(comparison, ["xlsx", "cog", "gpkg", "mif"], folder / "d", Work())
    before, after = (side.result for side in (comparison.before, comparison.after))
    return SimpleNamespace(before=before, after=after, folder=folder)


@pytest.mark.parametrize(
    ("before", "after", "change"),
    [
        (PASSES, PASSES, Change.PASSES),
        (PASSES, FAILS, Change.NEWLY_FAILS),
        (FAILS, PASSES, Change.MENDED),
        (FAILS, Status.BS_INTERFERENCE, Change.STILL_FAILS),
        (FAILS, Status.NO_DATA, Change.NO_DATA),
        (FAILS, Status.OUTSIDE, Change.NO_LONGER_CHECKED),
        (FAILS, Status.NEAR_MAST, Change.NO_LONGER_CHECKED),
        (PASSES, Status.OUTSIDE, Change.NO_LONGER_CHECKED),
        (Status.NO_DATA, FAILS, Change.FAILS_UNCHECKED_BEFORE),
        (Status.OUTSIDE, Status.TV_INTERFERENCE, Change.FAILS_UNCHECKED_BEFORE),
        (Status.OUTSIDE, Status.OUTSIDE, 0),
    ],
)
def test_only_a_cell_that_failed_and_now_passes_is_mended(before, after, change):
    assert changes(np.uint8([before]), np.uint8([after])) == [change]


def test_the_polygons_add_up_to_the_failing_areas_of_both_results(turned):
    for name in ("d.gpkg", "d.mif"):
        polygons = geopandas.read_file(turned.folder / name).query("service == '=T'")
        km2 = (polygons.area.groupby(polygons["change"]).sum() / 1e6).to_dict()
        assert min(km2["mended"], km2["newly_fails"]) > 0.5
        old_value, new_value = (
            result.summary.tv[0].failing_km2 for result in (turned.before, turned.after)
        )
        assert km2["still_fails"] + km2["mended"] == pytest.approx(old_value)
        assert km2["still_fails"] + km2["newly_fails"] == pytest.approx(new_value)


def test_the_rasters_hold_each_cells_change_and_its_margin_after_less_before(turned):
    old, new = (result.tv_maps[0] for result in (turned.before, turned.after))
    with rasterio.open(turned.folder / "01-_T-fixed-margin_change.tif") as file:
        np.testing.assert_array_equal(file.read(1), new["margin"].get() - old["margin"].get())
        assert file.tags()["before_sha256"] == turned.before.summary.inputs_sha256
    with rasterio.open(turned.folder / "01-_T-fixed-difference.tif") as file:
        mended = (old["status"].get() > 1) & (new["status"].get() == 1)
        np.testing.assert_array_equal(file.read(1) == 4, mended)
        assert file.transform == turned.after.grid.transform(new["status"].window)


def test_the_workbook_has_the_edits_and_margins_as_numbers_and_names_as_text(turned):
    book = CalamineWorkbook.from_path(turned.folder / "d.xlsx")
    assert book.get_sheet_by_name("Edits").to_python()[1:] == [
        ["S", "Azimuth, °", 90, 270],
        ["S", "Power, W", 20, 12.5],
    ]
    old_value, new_value = (
        result.summary.tv[0].worst.margin_db for result in (turned.before, turned.after)
    )
    row = book.get_sheet_by_name("Margins").to_python()[1]
    assert row[0] == "=T (fixed)" and row[3:6] == pytest.approx(
        [old_value, new_value, new_value - old_value]
    )


def test_every_kind_of_edit_is_listed(hills, plain):
    before = project(hills, sectors=[sector(), sector(id="Old")])
    after = project(plain, sectors=[sector(status="existing"), sector(id="New")], step_m=200)
    after = after.revised(measures=[Measure.from_texts("power_limit_w", "S", "5", None, None)])
    assert [edit.text for edit in edits(before, after)] == [
        "Old: removed",
        "S, Status: applied → existing",
        "New: added",
        "New measure: S: The power of each transmitter shall not exceed 5 W.",
        "Settings, Cell size, m: 100 → 200",
        f"Ground heights (DEM), {hills.name}: removed",
        f"Ground heights (DEM), {plain.name}: added",
    ]


def test_a_service_that_is_taken_away_mends_nothing(hills):
    both = project(hills, [tv(), tv(id="Gone", erp_kw=1)], step_m=500)
    comparison = Comparison(snapshot(both), snapshot(both.revised(tv=both.tv[:1])))
    remaining, gone, _ = comparison.document()["areas"]
    assert remaining["mended_km2"] == remaining["newly_fails_km2"] == gone["mended_km2"] == 0
    assert gone["no_longer_checked_km2"] == comparison.before.result.summary.tv[1].coverage_km2


def test_a_stale_result_on_either_side_is_refused(small):
    fresh = Snapshot(small.project, small.result)
    stale = Snapshot(small.project.revised(sectors=[sector(power_w=1)]), small.result)
    for sides in ((fresh, stale), (stale, fresh)):
        with pytest.raises(InputError, match="Run the study again"):
            Comparison(*sides)
