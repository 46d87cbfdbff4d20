import math
import runpy
import subprocess
import sys

import numpy as np
import pypdf
import pyproj
import pytest
import rasterio

import emcdesk as api
from emcdesk.files.project.document import save_project
from emcdesk.model.resources import manual
from tests import invented


@pytest.fixture(scope="module")
def path(hills, tmp_path_factory):
    path = tmp_path_factory.mktemp("study") / "study.emcproj"
    save_project(invented.mixed_study(hills), path)
    return path


@pytest.fixture(scope="module")
def study(path):
    return api.load(str(path))


@pytest.fixture(scope="module")
def result(study):
    return study.run()


def test_importing_the_package_loads_nothing_heavy():
    script = "import sys, emcdesk; assert 'numpy' not in sys.modules; emcdesk.Study"
    script += "; assert not {'PySide6', 'matplotlib', 'geopandas'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_run_gives_what_the_command_line_gives(result, emcdesk, tmp_path):
    result.study.save(tmp_path / "a.emcproj")
    printed = emcdesk("run", tmp_path / "a.emcproj", "--json").json
    assert result.verdict == printed["verdict"]
    for finding, entry in zip(result.summary.tv, printed["tv"], strict=True):
        raster = result.raster("margin", finding.id, finding.reception)
        with rasterio.open(entry["rasters"]["margin"]) as file:
            np.testing.assert_array_equal(raster.values, file.read(1))
            assert raster.transform == file.transform


def test_a_cell_of_an_array_is_the_point_at_its_place(study, result):
    raster = result.raster("margin", "MUX")
    row, col = np.unravel_index(np.nanargmin(raster.values), raster.values.shape)
    to_degrees = pyproj.Transformer.from_crs(raster.crs, 4326, always_xy=True)
    lon, lat = to_degrees.transform(*raster.transform @ (col + 0.5, row + 0.5))
    point = next(point for point in study.point(lat, lon).tv if point.id == "MUX")
    assert point.margin_db == pytest.approx(raster.values[row, col], abs=0.01)


def test_frames_arrays_and_summary_agree(result):
    failing_km2 = {finding.id: finding.failing_km2 for finding in result.summary.tv}
    areas = result.frame("failing_areas")
    assert areas.area.sum() / 1e6 == pytest.approx(sum(failing_km2.values())) != 0
    points = result.frame("control_points")
    status = result.raster("status", "MUX").values
    assert (points.service == "MUX").sum() == np.count_nonzero((status > 0) & (status != 64))
    assert len(result.frame("control_points", most_points=5)) == 5 * len(failing_km2)
    sector = result.frame("sectors").to_crs(4326).set_index("id").geometry["S4"]
    assert (sector.y, sector.x) == pytest.approx((54.99, 40.09))
    terminals = result.terminal_raster("status").values
    assert np.count_nonzero(terminals & 128) * 0.01 == pytest.approx(
        result.frame("terminal_failures").area.sum() / 1e6
    )


def test_a_tenth_of_the_power_is_10_db_less_and_the_original_stays(study):
    def field_dbuvm(study):
        sources = study.point(55.02, 40.08).tv[0].sources
        return next(s.field_dbuvm for s in sources if (s.sector, s.kind) == ("S1", "bs"))

    for changed in (
        study.with_sectors(["S1", "S2"], power_w=np.int64(2)),
        study.with_measure("power_limit_w", "S1", np.float32(2)),
    ):
        assert field_dbuvm(study) - field_dbuvm(changed) == pytest.approx(10.0)
    assert study.sectors["S1"].power_w == 20


def test_stations_come_and_go_with_their_measures(study):
    row = invented.sector(id="S5").given()
    more = study.with_new_sector(**row).with_measure("tx_filter_db", "S5", 10)
    more = more.with_new_tv(**invented.tv(id="X").given()).with_measure("tv_filter_db", "X", 20)
    assert [m.target for m in more.without_sectors("S5").measures] == ["X"]
    assert [m.target for m in more.without_tv(["X"]).measures] == ["S5"]
    assert more.without_measures().without_tv("X").tv == study.tv
    assert study.with_tv("P", erp_kw=3).tv["P"].erp_kw == 3


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda s, r: s.with_sectors("S11", power_w=1), 'no station "S11". Did you mean "S1"'),
        (lambda s, r: s.with_sectors("S1", powr_w=1), 'S1: powr_w: .* "power_w"'),
        (lambda s, r: s.with_sectors("S1", powr_w=None), 'S1: powr_w: .* "power_w"'),
        (lambda s, r: s.with_sectors("S1", azimuth_deg=410), "S1: azimuth_deg: 410 is outside"),
        (lambda s, r: s.with_sectors("S1", power_w=math.nan), "S1: power_w"),
        (lambda s, r: s.with_settings(step=50), 'Did you mean "step_m"'),
        (lambda s, r: s.with_measure("tilt_deg", "T9", 3), "no such sector"),
        (lambda s, r: s.without_sectors(s.sectors), "sectors: a value is required"),
        (lambda s, r: s.run(workers=0), "workers: 0 is outside"),
        (lambda s, r: api.load("absent.emcproj"), "absent.emcproj"),
        (lambda s, r: r.raster("margin"), "service: choose one of"),
        (lambda s, r: r.raster("margins", "MUX"), 'layer: .* Did you mean "margin"'),
        (lambda s, r: r.raster("margin", "MUX", "indoor"), "reception: .* not one of fixed"),
        (lambda s, r: r.frame("zone"), 'Did you mean "zones"'),
        (lambda s, r: r.frame("control_points", most_points=-1), "most_points: -1 is outside"),
        (lambda s, r: r.report("a.txt"), "must end in .pdf"),
        (lambda s, r: r.export("a.shp"), "must end in .gpkg"),
    ],
)
def test_a_mistake_is_named(study, result, mistake, words):
    with pytest.raises(api.InputError, match=words):
        mistake(study, result)


def test_a_stored_result_is_given_only_for_its_own_study(result, tmp_path):
    result.save(tmp_path / "a.emcproj")
    again = api.load(tmp_path / "a.emcproj")
    assert again.stored_result().summary.tv[0].worst == result.summary.tv[0].worst
    assert again.with_sectors("S1", tilt_deg=5).stored_result() is None


def test_a_new_study_warns_at_the_line_of_the_script(hills, tmp_path):
    tv = invented.write_table(tmp_path / "tv.csv", [invented.tv()])
    bs = invented.write_table(tmp_path / "bs.csv", [invented.sector(), invented.sector(id="twin")])
    with pytest.warns(api.InputWarning) as caught:
        study = api.new(tv=tv, bs=bs, dem=hills)
    assert caught[0].filename == __file__
    stages = []
    small = study.with_settings(area=np.array([40.0, 55.0, 40.05, 55.02]), step_m=200)
    result = small.run(progress=lambda stage, done, total: stages.append(stage))
    assert result.raster("status").transform.a == 200
    assert "Mobile network into TV" in stages


def test_conditions_make_a_failing_study_pass(hills, tmp_path):
    save_project(invented.project(hills, [invented.tv(channel=55)]), tmp_path / "a.emcproj")
    study = api.load(tmp_path / "a.emcproj")
    mitigation, conditioned = study.mitigate()
    assert study.run().verdict == "incompatible"
    assert list(conditioned.study.measures) == mitigation.conditions
    assert conditioned.study.run().verdict == conditioned.verdict == "compatible"


def test_exports_land_where_they_are_asked_for(result, tmp_path):
    assert result.export(tmp_path / "a.gpkg") == [tmp_path / "a.gpkg"]
    rasters = result.export(tmp_path / "maps")
    assert {(path.parent.name, path.suffix) for path in rasters} == {("maps", ".tif")}


def test_the_code_in_the_manual_runs(study, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study.save("study.emcproj")
    for part in manual("python.md").read_text(encoding="utf-8").split("```python\n")[1:]:
        exec(part.partition("```")[0], {})
    assert "ГКРЧ" in pypdf.PdfReader("quieter.pdf").pages[0].extract_text()
    assert api.load("quieter.emcproj").stored_result().summary.grid.step_m == 200


def test_in_the_sweep_less_power_never_loses_more_area(path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["sweep.py", str(path)])
    runpy.run_path(str(manual("examples", "sweep.py")))
    rows = [line.split() for line in capsys.readouterr().out.splitlines()[1:]]
    lost_km2 = np.array([row[2] for row in rows], dtype=float).reshape(3, 3)
    assert (np.diff(lost_km2, axis=1) <= 0).all()
    assert lost_km2[0, 0] > lost_km2[2, 2]
