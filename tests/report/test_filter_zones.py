"""Filter zones, settlements and decisions in the exports, read back by GDAL, and on paper."""

import zipfile
from itertools import combinations

import geopandas
import numpy as np
import pytest
import shapely
from scipy import ndimage

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.language import use_language
from emcdesk.report.charts.atlas import Atlas, Paper, PrintView
from emcdesk.report.charts.zone_map import draw_zone_map
from emcdesk.report.difference.edits import edits
from emcdesk.report.exports import export_result
from emcdesk.report.maps.mast_names import mast_names
from emcdesk.report.maps.themes import overview
from tests import invented, zoned

FORMATS = ["gpkg", "mif", "kmz", "csv"]
CELL_KM2 = 1 / 16


@pytest.fixture(scope="module")
def project(hills):
    return zoned.decided(hills)


@pytest.fixture(scope="module")
def result(project):
    return run_study(project)


@pytest.fixture(scope="module")
def folder(project, result, tmp_path_factory):
    folder = tmp_path_factory.mktemp("zones")
    export_result(project, result, FORMATS, folder / "s", Work())
    with zipfile.ZipFile(folder / "s.kmz") as archive:
        archive.extract("doc.kml", folder)
    return folder


def read(folder, file_format, name):
    """Read a layer in longitude and latitude."""
    if file_format == "kmz":
        titles = {
            "filter_zones": "Filter zones",
            "filter_make_up": "The filter's loss must be made up",
        }
        return geopandas.read_file(folder / "doc.kml", layer=titles[name])
    if file_format == "gpkg":
        return geopandas.read_file(folder / "s.gpkg", layer=name).to_crs(4326)
    layer = geopandas.read_file(folder / f"s-{name}.{file_format}")
    return layer.to_crs(4326) if layer.crs else layer


def area_km2(shape):
    return invented.GEOD.geometry_area_perimeter(shapely.orient_polygons(shape))[0] / 1e6


@pytest.mark.parametrize("file_format", FORMATS)
def test_the_zones_in_force_lie_on_their_cells(folder, file_format):
    own, earlier = read(folder, file_format, "filter_zones").geometry
    (make_up,) = read(folder, file_format, "filter_make_up").geometry
    for shape, cells, (lat, lon) in (
        (own, 48 + 9, zoned.IN_ZONE),
        (earlier, 25, zoned.IN_EARLIER_ZONE),
        (make_up, 9, zoned.IN_MAKE_UP),
    ):
        assert area_km2(shape) == pytest.approx(cells * CELL_KM2, rel=1e-3)
        assert shapely.contains_xy(shape, lon, lat)


@pytest.mark.parametrize("file_format", ["gpkg", "mif", "csv"])
def test_a_zone_has_the_figures_that_are_known(folder, file_format):
    own, earlier = read(folder, file_format, "filter_zones").to_dict("records")
    names = ["rejection_db", "area_km2", "people", "households"]
    assert [float(earlier[name]) for name in names] == [20, 25 * CELL_KM2, 50, 20]
    names += ["number", "make_up_km2", "expected_households"]
    assert [float(own[name]) for name in names] == [20, 57 / 16, 500, 200, 1, 9 / 16, 12.5]
    assert (own["services"], own["stations"], earlier["stations"]) == ("T", "New", "Old")
    assert own["settlements"] == ("'=Ольховка" if file_format == "csv" else "=Ольховка")
    blank = {"gpkg": "nan", "mif": "-9999.0", "csv": ""}[file_format]
    assert {str(earlier[name]) for name in names[4:]} == {blank}


def test_stations_have_their_status_decision_and_both_powers(folder):
    sectors = read(folder, "gpkg", "sectors").set_index("id")
    assert list(sectors.status) == ["applied", "planned", "refused", "off-air"]
    assert list(sectors.decision) == ["conditions", "", "refuse", ""]
    names = ["applied_power_w", "power_w", "permitted_power_w", "conditions"]
    assert list(sectors.loc["New", names]) == [20, 8, 8, "1, 2"]
    assert np.isnan(sectors.permitted_power_w["No"])
    assert [bool(verdict) for verdict in sectors.verdict] == [True, True, False, False]
    assert list(read(folder, "gpkg", "zones").id) == ["New", "Old"]
    assert list(read(folder, "mif", "tv_stations").status) == ["existing", "refused"]


def test_settlements_are_a_layer(folder):
    places = read(folder, "mif", "settlements")
    assert list(zip(places.name, places.households, strict=True)) == [
        ("=Ольховка", 200),
        ("Elm", 20),
    ]
    assert (places.geometry[0].y, places.geometry[0].x) == pytest.approx(zoned.IN_ZONE, abs=1e-6)


def test_a_decision_that_is_out_of_date_is_left_out_aloud(project, result, tmp_path):
    stale = project.revised(policy=project.policy.revised(people_per_household=5))
    warnings = []
    export_result(stale, result, ["gpkg"], tmp_path / "s", Work(warn=warnings.append))
    assert warnings == ["The decision is out of date, so the export leaves it out."]
    assert "decision" not in read(tmp_path, "gpkg", "sectors")
    own = read(tmp_path, "gpkg", "filter_zones").iloc[0]
    assert (own.number, own.area_km2, own.households) == (1, 57 * CELL_KM2, 100)
    assert np.isnan(own.expected_households)


@pytest.mark.parametrize(
    ("tv_status", "sector_status"), [("applied", "refused"), ("refused", "existing")]
)
def test_a_study_with_one_side_out_of_force_is_exported_and_drawn(
    plain, tmp_path, tv_status, sector_status
):
    stations = [invented.tv(status=tv_status, lon=40.0)], [invented.sector(status=sector_status)]
    project = invented.project(plain, *stations, step_m=500)
    result = run_study(project)
    written = export_result(project, result, [*FORMATS, "cog"], tmp_path / "s", Work())
    assert {tmp_path / f"s.{file_format}" for file_format in FORMATS} <= set(written)
    assert list(read(tmp_path, "gpkg", "sectors").status) == [sector_status]
    atlas = Atlas(project, result, Work())
    sheet = atlas.draw(PrintView("", atlas.whole_m), Paper(170, 85, legend_beside=True))
    assert (
        "Refused base station" if tv_status == "applied" else "Refused TV station"
    ) in sheet.texts


def test_a_zone_fills_its_map_and_its_make_up_cells_are_dark_in_grey(project):
    sheet = draw_zone_map(Atlas(project, None, Work()), project.decision.filter_zones, 170)
    assert {"Zone 1", "=Ольховка", "New", "Filter zone"} <= set(sheet.texts)
    picture = sheet.rendered().crop((60, 10, 1400, 930))  # the frame, without the legend
    red, _, blue = np.moveaxis(np.asarray(picture, dtype=int), -1, 0)
    grey = np.asarray(picture.convert("L"))
    zone = (red - blue > 120) & (grey > 150)
    make_up = ndimage.binary_opening((red - blue > 50) & (grey < 45), np.ones((5, 5)))  # no edges
    assert zone.mean() > 0.05
    assert make_up.sum() / zone.sum() == pytest.approx(9 / 48, rel=0.15)


def test_a_legend_below_the_map_gets_the_room_that_it_needs(project, result):
    atlas = Atlas(project, result, Work())
    view = PrintView("All", atlas.whole_m, overview(result))
    with use_language("ru"):
        sheet = atlas.draw(view, Paper(130, 150, legend_beside=False))
    sheet.rendered()
    # Text with a halo is drawn twice, so equal boxes count once.
    boxes = {tuple(text.get_window_extent().extents) for text in sheet._axes.texts}
    overlaps = (shapely.box(*a) & shapely.box(*b) for a, b in combinations(boxes, 2))
    assert max(overlap.area for overlap in overlaps) == 0


def test_an_edit_names_a_zone_by_its_size_and_not_by_its_corners(project):
    old = project.sectors[1].revised(permit_date="2026-01-02", other_columns=[("Note", "x")])
    after = project.revised(
        measures=[project.measures[0], *project.measures[2:]],
        sectors=[project.sectors[0], old, *project.sectors[2:]],
        policy=project.policy.revised(people_per_household=3),
    )
    date, other, zone, policy = (edit.text for edit in edits(project, after))
    assert date.endswith("– → 2026-01-02") and other.endswith("– → Note = x")
    assert zone.endswith("Area: 3.56 km²; pieces: 2.") and "55." not in zone
    assert policy == "Policy: changed"


def test_a_long_list_of_names_at_one_mast_is_counted():
    stations = [invented.tv(id=f"Northern tower {n}") for n in (1, 2, 3)]
    stations += [invented.tv(id=name, lon=40) for name in "AB"]
    assert list(mast_names(stations).values()) == ["Northern tower 1 +2", "A, B"]
