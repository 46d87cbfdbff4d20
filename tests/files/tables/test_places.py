import json
import zipfile

import geopandas
import pytest
from pyproj import Geod, Transformer

from emcdesk.files.stations import TableMapping, import_stations
from emcdesk.model.errors import InputError

REST = {"height_m": 190, "channel": 46, "erp_kw": 2.5}


def tv_at(**place):
    """Return a table of one TV station with these cells for its place."""
    cells = {"id": "T"} | place | REST
    return ";".join(cells) + "\n" + ";".join(map(str, cells.values()))


def distance_m(imported, lat, lon):
    """Return the distance from the first imported station to the expected place."""
    return Geod(ellps="WGS84").inv(imported.stations[0].lon, imported.stations[0].lat, lon, lat)[2]


@pytest.mark.parametrize(
    ("name", "operation"), [("СК-42", 5044), ("sk95", 5043), ("ГСК-2011", 9773), ("ПЗ-90", 1244)]
)
def test_a_datum_goes_through_its_fixed_operation_of_the_epsg_dataset(table, name, operation):
    found = table(tv_at(lat=56.8, lon=60.6), "tv", crs=name)
    expected = Transformer.from_pipeline(f"EPSG:{operation}").transform(56.8, 60.6)
    assert distance_m(found, *expected) < 0.001
    assert found.record.transformation == f"EPSG:{operation}"


def test_pz_90_11_is_within_centimetres_of_wgs_84(table):
    found = table(tv_at(lat=56.8, lon=60.6), "tv", crs="ПЗ-90.11")
    assert distance_m(found, 56.8, 60.6) < 0.1
    assert (found.record.crs, found.record.transformation) == ("EPSG:9475", "EPSG:7960")


def test_the_datum_may_be_named_in_the_headings(table):
    found = table(tv_at(**{"Широта (СК-42)": 56.8, "Долгота (СК-42)": 60.6}), "tv")
    assert found.record.transformation == "EPSG:5044"
    assert "read in SK-42" in found.warnings[0]


@pytest.mark.parametrize("names", [("X", "Y"), ("Y", "X"), ("northing", "easting"), ("lat", "lon")])
def test_gauss_kruger_metres_whichever_way_x_points(table, names):
    metres = Transformer.from_crs(4284, 28411).transform(56.8, 60.6)
    found = table(tv_at(**dict(zip(names, metres, strict=True))), "tv", crs="28411")
    assert distance_m(found, *Transformer.from_pipeline("EPSG:5044").transform(56.8, 60.6)) < 0.001


def test_the_worked_example_of_the_british_grid(table):
    # The Ordnance Survey's Caister water tower; its ETRS89 place is 52°39'28.7"N, 1°42'57.8"E.
    found = table(tv_at(easting=651409.9, northing=313177.3), "tv", crs="EPSG:27700")
    assert distance_m(found, 52 + 39 / 60 + 28.7 / 3600, 1 + 42 / 60 + 57.8 / 3600) < 6
    assert found.record.transformation == "EPSG:1314"


@pytest.mark.parametrize(
    ("crs", "words"), [("28411", "far outside the area"), ("Moon", "not a coordinate system")]
)
def test_a_system_that_does_not_fit(table, crs, words):
    with pytest.raises(InputError, match=words):
        table(tv_at(lat=56.8, lon=60.6), "tv", crs=crs)


def test_east_of_180_degrees(table):
    assert table(tv_at(lat=64.4, lon=186.8), "tv").stations[0].lon == pytest.approx(-173.2)


def layer(crs=4326):
    """Return a GIS layer with one invented TV station."""
    fields = {"name": ["Шарташ"], "Высота, м": [190], "channel": [46], "erp_kw": [2.5]}
    return geopandas.GeoDataFrame(
        fields, geometry=geopandas.points_from_xy([60.6], [56.8]), crs=crs
    )


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.gpkg", {}),
        ("a.geojson", {}),
        ("a.kml", {"driver": "LIBKML"}),
        ("a.shp", {"encoding": "cp1251"}),
    ],
)
def test_points_of_a_gis_file(tmp_path, name, options):
    (layer() if name.endswith("kml") else layer().to_crs(32641)).to_file(tmp_path / name, **options)
    (tmp_path / "a.cpg").unlink(missing_ok=True)
    found = import_stations(tmp_path / name, "tv")
    assert (found.stations[0].id, found.stations[0].height_m, found.warnings) == ("Шарташ", 190, [])
    assert distance_m(found, 56.8, 60.6) < 0.01


def test_a_zipped_shapefile_in_sk_42(tmp_path):
    layer(4284).to_file(tmp_path / "a.shp", encoding="cp1251")
    with zipfile.ZipFile(tmp_path / "list.zip", "w") as archive:
        for file in tmp_path.glob("a.*"):
            archive.write(file, f"слой/{file.name}")
    assert import_stations(tmp_path / "list.zip", "tv").record.transformation == "EPSG:5044"


def test_a_shapefile_with_no_system_needs_one(tmp_path):
    layer().to_file(tmp_path / "a.shp", encoding="cp1251")
    (tmp_path / "a.prj").unlink()
    with pytest.raises(InputError, match="has no coordinate system"):
        import_stations(tmp_path / "a.shp", "tv")
    assert (
        import_stations(tmp_path / "a.shp", "tv", TableMapping(crs="4326")).stations[0].lat == 56.8
    )


def test_geojson_in_a_code_page(tmp_path):
    (tmp_path / "a.geojson").write_text(layer().to_json(ensure_ascii=False, drop_id=True), "cp1251")
    assert import_stations(tmp_path / "a.geojson", "tv").stations[0].id == "Шарташ"


def test_a_damaged_feature_is_not_dropped(tmp_path):
    document = layer().to_geo_dict()
    document["features"].append(document["features"][0] | {"type": "feature."})
    (tmp_path / "a.geojson").write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"a\.geojson.*damaged: 1"):
        import_stations(tmp_path / "a.geojson", "tv")


"""Tests coordinate systems, datum transformations and GIS files."""
