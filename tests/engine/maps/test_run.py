import threading

import numpy as np
import pyproj
import pytest
import rasterio

from emcdesk.engine.maps.field import map_field
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import Inspector, inspect_point
from emcdesk.engine.work import Work
from emcdesk.files.project import cache
from emcdesk.files.project.result import save_result
from emcdesk.model.errors import CancelledError
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.geometry.geodesy import places_at
from tests.invented import GEOD, mixed_study, project, sector, tv

FAR_WEAK_SECTOR = {"lat": 55.15, "lon": 40.35, "power_w": 0.01, "ue_power_dbm": 0}


@pytest.fixture(scope="module")
def study(hills):
    return mixed_study(hills)


@pytest.fixture(scope="module")
def result(study):
    return run_study(study)


def cells_with(result, layers, flags, count):
    """Yield the column, row, latitude and longitude of some cells with one of the flags."""
    window = layers["status"].window
    cells = np.argwhere(layers["status"].get() & int(flags))
    for row, col in np.random.default_rng(5).permutation(cells)[:count]:
        cell = window.col + col, window.row + row
        yield cell, result.grid.to_degrees(*result.grid.centres_m(*cell))


def numbers(result):
    """Return everything in a result, in an order that does not depend on the tables' rows."""
    summary = result.summary
    maps = {f.id: layers for f, layers in zip(summary.tv, result.tv_maps, strict=True)}
    rasters = {
        (owner, name): raster.get().tobytes()
        for owner, layers in (maps | {"": result.terminal_maps}).items()
        for name, raster in layers.items()
    }
    findings = {(type(f), f.id): f for f in (*summary.tv, *summary.sectors)}
    return rasters, findings, summary.inputs_sha256


def test_the_number_on_the_map_is_the_number_at_the_point(study, result):
    inspector = Inspector(study, [places_at([54.9, 54.9, 55.1, 55.1], [39.9, 40.2, 39.9, 40.2])])
    for index, layers in enumerate(result.tv_maps):
        cells = [*cells_with(result, layers, FAILING, 30), *cells_with(result, layers, 1, 30)]
        assert len(cells) > 40
        for cell, place in cells:
            point = inspector.at(*place).tv[index]
            assert layers["wanted"].at(*cell) == pytest.approx(point.wanted_dbuvm, abs=0.001)
            assert layers["margin"].at(*cell) == pytest.approx(point.margin_db, abs=0.001)
            reasons = sum(Status[reason.upper()] for reason in point.reasons)
            assert layers["status"].at(*cell) == (reasons or Status.PASS)
            number = int(layers["dominant"].at(*cell))
            source = result.summary.source_ids[abs(number) - 1], "bs" if number > 0 else "ue"
            assert source == (point.dominant.sector, point.dominant.kind)
    for cell, place in cells_with(result, result.terminal_maps, 255, 30):
        least_db = min(terminal.margin_db for terminal in inspector.at(*place).ue)
        assert result.terminal_maps["margin"].at(*cell) == pytest.approx(least_db, abs=0.001)


def test_the_summary_is_that_of_the_maps(study, result):
    for index, (finding, layers) in enumerate(zip(result.summary.tv, result.tv_maps, strict=True)):
        covered = layers["wanted"].get() >= finding.minimum_dbuvm
        failing = (layers["margin"].get() < 0) | (layers["overload"].get() <= 0)
        assert finding.coverage_km2 == pytest.approx(0.01 * covered.sum())
        assert finding.failing_km2 == pytest.approx(0.01 * failing.sum())
        at_worst = inspect_point(study, finding.worst.lat, finding.worst.lon).tv[index]
        least_db = min(np.nanmin(layers["margin"].get()), finding.mast_points.worst.margin_db)
        assert at_worst.margin_db == pytest.approx(least_db, abs=0.001)


def test_the_cells_fill_the_area_on_the_ellipsoid(result):
    true_m2 = GEOD.polygon_area_perimeter(
        [39.95, 40.12, 40.12, 39.95], [54.97, 54.97, 55.05, 55.05]
    )[0]
    cells = np.isfinite(result.tv_maps[0]["wanted"].get()).sum()
    assert cells * 100**2 == pytest.approx(true_m2, rel=0.012)  # a row of cells either way


def test_a_cell_is_computed_at_the_centre_of_its_pixel_in_the_geotiff(study, result, tmp_path):
    with rasterio.open(save_result(result, tmp_path / "a.emcproj").tv[0].rasters["wanted"]) as file:
        to_degrees = pyproj.Transformer.from_crs(file.crs, 4326)
        middle = file.height // 2, file.width // 2
        place = to_degrees.transform(*file.xy(*middle))
        pixel_dbuvm = file.read(1)[middle]
    assert pixel_dbuvm == pytest.approx(inspect_point(study, *place).tv[0].wanted_dbuvm, abs=0.001)


def test_cells_within_l_min_are_no_control_points(result):
    places = [place for _, place in cells_with(result, result.tv_maps[0], Status.NEAR_MAST, 99)]
    assert len(places) in range(5, 10)  # a circle of 150 m holds 7.07 cells
    assert all(GEOD.inv(40.03, 55.01, lon, lat)[2] < 150 for lat, lon in places)


@pytest.mark.parametrize("work", [Work(workers=1, tile_cells=37), Work(workers=5, tile_cells=300)])
def test_tiles_and_workers_change_nothing(study, result, work):
    cache.clear()
    assert numbers(run_study(study, work)) == numbers(result)


def test_the_order_of_rows_changes_nothing(study, result):
    reversed_study = study.revised(tv=study.tv[::-1], sectors=study.sectors[::-1])
    assert numbers(run_study(reversed_study)) == numbers(result)


@pytest.mark.parametrize(("index", "more_db"), [(0, 0.5), (2, 0.5), (3, 7)])
def test_more_base_station_power_never_improves_a_margin(study, result, index, more_db):
    sectors = list(study.sectors)
    sectors[index] = sectors[index].revised(power_w=20 * 10 ** (more_db / 10))
    louder = run_study(study.revised(sectors=sectors))
    for before, after in zip(result.tv_maps, louder.tv_maps, strict=True):
        gained_db = after["margin"].get() - before["margin"].get()
        assert np.nanmax(gained_db) <= 0
        assert np.nanmin(gained_db) < 0
        assert not (after["overload"].get() > before["overload"].get()).any()


def test_missing_terrain_makes_a_compatible_study_incomplete(plain):
    stations = [tv(erp_kw=0.001, channel=21, lon=39.62, height_m=30)], [sector(**FAR_WEAK_SECTOR)]
    inside = "39.61,54.99,39.65,55.01"
    over_the_edge = "39.58,54.99,39.65,55.01"
    assert run_study(project(plain, *stations, area=inside)).summary.verdict == "compatible"
    summary = run_study(project(plain, *stations, area=over_the_edge)).summary
    assert summary.verdict == "incomplete"
    assert summary.tv[0].no_data_km2 == pytest.approx(1.28 * 2.226, rel=0.1)
    assert "terrain is missing" in summary.warnings[0]
    filled = run_study(project(plain, *stations, area=over_the_edge, missing_terrain="sea")).summary
    assert filled.verdict == "compatible"
    assert any("taken as sea" in warning for warning in filled.warnings)


def test_without_an_area_the_whole_coverage_is_checked(hills):
    stations = [tv(erp_kw=0.0005, lon=40.0, height_m=30)]
    whole = run_study(project(hills, stations, area=None)).summary
    everywhere = run_study(project(hills, stations, area="39.61,54.81,40.39,55.19")).summary
    assert (whole.area_limited, whole.tv[0].no_data_km2) == (False, 0)
    assert whole.tv[0].coverage_km2 == everywhere.tv[0].coverage_km2 > 1


def test_coverage_that_runs_off_the_terrain_is_no_data(plain):
    summary = run_study(project(plain, area=None, step_m=400)).summary
    assert summary.tv[0].no_data_km2 > 10


def test_a_run_at_10_m_uses_profiles_of_30_m(hills):
    study = project(hills, area="40.025,55.008,40.035,55.012", step_m=10)
    summary = run_study(study).summary
    assert (summary.grid.step_m, summary.profile_step_m) == (10, 30)
    assert summary.tv[0].coverage_km2 == pytest.approx(0.640 * 0.445, rel=0.03)


def test_the_field_of_a_tv_station_is_its_wanted_field(study, result):
    field_map = map_field(study, "A", 50, 10, Work())
    np.testing.assert_array_equal(field_map.field_dbuvm.get(), result.tv_maps[1]["wanted"].get())


def test_a_run_stops_when_asked(study):
    stop = threading.Event()
    stages = []

    def progress(stage, done, total):
        stages.append(stage)
        if done:
            stop.set()

    with pytest.raises(CancelledError):
        run_study(study, Work(tile_cells=16, progress=progress, stop=stop))
    assert stages[-1] == "Mobile network into TV"
