"""Exports are read back by GDAL, and checked against the summary and the inspector."""

import csv
import io
import zipfile
from xml.etree import ElementTree

import geopandas
import numpy as np
import pyproj
import pytest
import rasterio
import shapely
from PIL import Image

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.maps.tv_maps import least_margin
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status
from emcdesk.report.exports import export_result
from emcdesk.report.gis.rasters import write_cogs
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BlockRaster
from tests import invented

KML = {"": "http://www.opengis.net/kml/2.2"}


@pytest.fixture(scope="module")
def folder(study, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports") / "вывод! #1 [a]%20;b"
    formats = ["cog", "gpkg", "kmz", "mif", "csv"]
    written = export_result(study.project, study.result, formats, folder / "s", Work())
    assert sorted(p for p in folder.parent.rglob("*") if p != folder) == sorted(written)
    assert {path.parent for path in written} == {folder}
    return folder.rename(folder.with_name("вывод"))  # which geopandas can read


@pytest.fixture(params=["gpkg", "mif"])
def layer(request, folder):
    def read(name):
        if request.param == "gpkg":
            return geopandas.read_file(folder / "s.gpkg", layer=name)
        return geopandas.read_file(
            folder / ("s.mif" if name == "failing_areas" else f"s-{name}.mif")
        )

    return read


def value_at(path, lat, lon):
    with rasterio.open(path) as file:
        place = pyproj.Transformer.from_crs(4326, file.crs).transform(lat, lon)
        return next(file.sample([place]))[0]


def test_rasters_are_cogs_with_the_inspectors_numbers_at_its_coordinates(folder, study):
    for number, finding in enumerate(study.summary.tv, start=1):
        (margin,), (status,) = (folder.glob(f"0{number}-*-{n}.tif") for n in ("margin", "status"))
        worst = least_margin(study.result.tv_maps[number - 1]["margin"], study.result.grid)
        budget = inspect_point(study.project, worst.lat, worst.lon).tv[number - 1]
        assert value_at(margin, worst.lat, worst.lon) == pytest.approx(budget.margin_db, abs=1e-3)
        with rasterio.open(status) as file:
            assert file.tags(ns="IMAGE_STRUCTURE")["LAYOUT"] == "COG" and file.nodata == 0
            assert file.colormap(1)[Status.BS_INTERFERENCE][:3] == (222, 50, 35)
            assert file.tags()["service"] == finding.id
            failing_km2 = np.count_nonzero(file.read(1) & FAILING) * np.prod(file.res) / 1e6
        assert failing_km2 == pytest.approx(finding.failing_km2)
        with rasterio.open(margin) as file:
            assert np.isnan(file.nodata) and file.units == ("dB",)


def test_one_failing_cell_survives_in_every_overview(small, tmp_path):
    window = Window(-7, -15_001, 1101, 603)
    status = BlockRaster(window, np.uint8, 0)
    margin = BlockRaster(window, np.float32, np.nan)
    for raster, usual, odd in ((status, Status.PASS, Status.UE_OVERLOAD), (margin, 9.0, -1.0)):
        values = np.full(window.shape, usual, raster.dtype)
        values[301, 777] = odd
        raster.put(window, values)
    small.result.tv_maps[0] = {Layer.STATUS: status, Layer.MARGIN: margin}
    write_cogs(tmp_path, small.result, Work())
    for name, odd in (("status", Status.UE_OVERLOAD), ("margin", -1.0)):
        for level in range(3):
            with rasterio.open(tmp_path / f"01-T-fixed-{name}.tif", overview_level=level) as file:
                cells = np.argwhere(file.read(1) == odd).tolist()
            assert cells == [[301 >> level + 1, 777 >> level + 1]]


def test_polygons_have_the_areas_of_the_summary(layer, study):
    for name, key in (("failing_areas", "failing_km2"), ("coverage", "coverage_km2")):
        shapes = layer(name)
        assert shapes.is_valid.all()
        for finding in study.summary.tv:
            of_service = shapes[shapes.service == finding.id].to_crs(4326)
            area_m2 = invented.GEOD.geometry_area_perimeter(
                shapely.orient_polygons(of_service.union_all())
            )[0]
            assert area_m2 / 1e6 == pytest.approx(getattr(finding, key), rel=1e-4)
            assert of_service.area_km2.sum() == pytest.approx(getattr(finding, key))


def test_stations_zones_and_points_lie_where_they_should(layer, study):
    for name, stations in (("tv_stations", study.project.tv), ("sectors", study.project.sectors)):
        exported = layer(name).to_crs(4326)
        assert list(exported.id) == [station.id for station in stations]
        assert list(exported.geometry.y) == pytest.approx([s.lat for s in stations], abs=1e-6)
        assert list(exported.geometry.x) == pytest.approx([s.lon for s in stations], abs=1e-6)
    east_m = study.summary.sectors[0].zone_radius_m[90]
    tip = shapely.Point(invented.moved(study.project.sectors[0], 90, east_m)[::-1])
    assert layer("zones").to_crs(4326).geometry[0].exterior.distance(tip) < 1e-6
    for name in ("control_points", "report_points"):
        points = layer(name).to_crs(4326)
        worst = study.summary.tv[0].worst
        of_service = points[points.service == "MUX"]
        place = of_service.geometry[of_service.margin_db.idxmin()]
        assert (place.y, place.x) == pytest.approx((worst.lat, worst.lon), abs=1e-6)


def test_the_csv_has_every_control_point_and_no_formula(folder, study):
    with (folder / "s.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert {row["service"] for row in rows} == {"MUX", "../y", "'=2+2"}
    assert "'=1+1" in {row["dominant_sector"] for row in rows}
    finding = study.summary.tv[0]
    of_service = [row for row in rows if row["service"] == "MUX"]
    near_mast = np.count_nonzero(study.result.tv_maps[0]["status"].get() == Status.NEAR_MAST)
    assert len(of_service) + near_mast == round(100 * finding.coverage_km2)
    assert sum(row["verdict"] == "incompatible" for row in of_service) == round(
        100 * finding.failing_km2
    )
    row = of_service[len(of_service) // 2]
    budget = inspect_point(study.project, float(row["lat"]), float(row["lon"])).tv[0]
    assert float(row["nuisance_dbuvm"]) == pytest.approx(budget.nuisance_dbuvm, abs=0.02)
    assert (row["dominant_sector"].lstrip("'"), row["dominant_kind"]) == tuple(
        budget.dominant.model_dump().values()
    )


def test_the_kmz_has_plain_names_and_its_picture_lies_on_the_failing_cells(folder, study):
    with zipfile.ZipFile(folder / "s.kmz") as archive:
        assert not any(".." in name for name in archive.namelist())
        root = ElementTree.fromstring(archive.read("doc.kml"))
        overlay = root.find(".//GroundOverlay", KML)
        picture = Image.open(io.BytesIO(archive.read(overlay.findtext("Icon/href", None, KML))))
    mark = root.find(".//Placemark[name='<b>&']", KML)
    assert mark.findtext("Point/coordinates", None, KML) == "40.0300000,55.0100000"
    assert "id: &lt;b&gt;&amp;" in mark.findtext("description", None, KML)
    north, south, east, west = (float(side.text) for side in overlay.find("LatLonBox", KML))
    points = geopandas.read_file(folder / "s.gpkg", layer="control_points").query("service=='MUX'")
    cols = (points.lon - west) / (east - west) * picture.width
    rows = (north - points.lat) / (north - south) * picture.height
    opaque = np.asarray(picture)[rows.astype(int), cols.astype(int), 3] == 255
    assert opaque.any() and list(opaque) == list(points.verdict == "incompatible")
    patches = root.findall(".//Folder[name='Where TV reception fails']/Placemark", KML)
    areas = (p.findtext(".//Data[@name='area_km2']/value", None, KML) for p in patches)
    assert sum(map(float, areas)) == pytest.approx(
        sum(finding.failing_km2 for finding in study.summary.tv)
    )


@pytest.mark.parametrize(("name", "charset"), [("Сектор", "WindowsCyrillic"), ("Қала", "UTF-8")])
def test_mapinfo_gets_an_encoding_that_holds_the_names_and_empty_layers(
    plain, tmp_path, name, charset
):
    sector = invented.sector(id=name, lat=55.19, lon=40.39, power_w=1e-3)
    project = invented.project(plain, [invented.tv(channel=21)], [sector], step_m=500)
    export_result(project, run_study(project), ["mif", "gpkg", "kmz"], tmp_path / "s", Work())
    assert f'Charset "{charset}"' in (tmp_path / "s-sectors.mif").read_text("ascii")
    assert list(geopandas.read_file(tmp_path / "s-sectors.mif").id) == [name]
    assert geopandas.read_file(tmp_path / "s.gpkg", layer="failing_areas").empty


def test_a_stale_result_is_refused(small, tmp_path):
    changed = small.project.revised(sectors=[invented.sector(power_w=21)])
    with pytest.raises(InputError, match="Run the study again"):
        export_result(changed, small.result, ["csv"], tmp_path / "s", Work())
