"""Tests local coordinate systems, and shapefiles as Russian users have them."""

import json
import zipfile

import geopandas
import pytest
import shapely

from emcdesk.cli.main import main
from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.linked import terrain_file
from emcdesk.files.settlements import read_settlements
from emcdesk.files.stations import import_stations
from emcdesk.files.tables.local_systems import keep_system
from emcdesk.model.errors import InputError
from emcdesk.terrain.io.shapes import read_polygons, shift_remarks
from emcdesk.terrain.io.systems import kept_systems, systems_file
from emcdesk.terrain.layers.buildings import read_footprints

PROJECTION = "+proj=tmerc +lon_0=60.05 +k=1 +x_0=1500000 +y_0=-5911057.63 +ellps=krass +units=m"
MSK = f"{PROJECTION} +towgs84=23.57,-140.95,-79.8,0,0.35,0.79,-0.22"
MAPINFO = "8, 9999, 3, 23.57, -140.95, -79.8, 0, -0.35, -0.79, -0.22, 0, {}, 60.05, 0, 1, 1500000"
MAPINFO += ", -5911057.63"
PLACE = pytest.approx((56.82878, 60.62190), abs=1e-5)  # of 1535000, 390000, by gdaltransform
HEADER = "id;X;Y;height_m;erp_kw;channel\n"
SURVEY = HEADER + "A;390000;1535000;50;1;30"


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("EMCDESK_DATA", str(tmp_path / "data"))


def place(stations):
    return stations[0].lat, stations[0].lon


@pytest.mark.parametrize("row", ["390000;1535000", "1535000;390000"])
def test_the_false_easting_tells_the_axes_apart(table, row):
    found = table(f"{HEADER}A;{row};50;1;30", "tv", crs=MSK)
    assert place(found.stations) == PLACE
    assert not any("point east" in warning for warning in found.warnings)


def test_axes_that_cannot_be_told_apart_and_another_zone_are_refused(table):
    town = "+proj=tmerc +lat_0=56 +lon_0=60 +ellps=krass +towgs84=24,-141,-80"
    with pytest.raises(InputError, match="X may point north or east"):
        table(HEADER + "A;9000;4000;50;1;30", "tv", crs=town)
    with pytest.raises(InputError, match="far outside"):
        table(HEADER + "A;390000;2535000;50;1;30", "tv", crs=MSK)


@pytest.mark.parametrize(
    "definition",
    [
        MSK,
        PROJECTION,
        "CoordSys Earth Projection " + MAPINFO.format('"m"') + " Bounds (0, 0) (9e6, 9e6)",
        '"МСК-66 зона 1", ' + MAPINFO.format(7),
        "{folder}/a.prj",
    ],
    ids=["proj", "no shift", "coordsys", "list", "prj"],
)
def test_a_kept_system_is_found_by_name_and_recorded_whole(tmp_path, table, definition):
    write_layer(tmp_path / "a.shp", MSK)
    assert main(["crs", "add", "МСК-66", definition.format(folder=tmp_path)]) == 0
    found = table(SURVEY, "tv", crs="msk 66")
    assert place(found.stations) == PLACE
    assert place(table("Координаты в МСК-66\n" + SURVEY, "tv").stations) == PLACE
    assert main(["crs", "remove", "МСК-66"]) == 0
    assert place(table(SURVEY, "tv", crs=found.record.crs).stations) == PLACE
    with pytest.raises(InputError, match=r"not kept yet.*emcdesk crs add"):
        table(SURVEY, "tv", crs="МСК-66")


def test_the_commands_refuse_what_would_lose_or_hide_a_system(capsys):
    assert main(["crs", "add", "МСК-66", MSK]) == 0
    short = 'CoordSys Earth Projection 8, 1001, "m", 60'
    for name, definition in (("MSK-66", MSK), ("СК-42", MSK), ("A", "words"), ("B", short)):
        assert main(["crs", "add", name, definition]) == 2
    assert main(["crs", "remove", "A"]) == 2
    capsys.readouterr()
    assert main(["crs", "list", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["systems"] == [{"name": "МСК-66", "definition": MSK}]


def test_no_flipped_bit_changes_a_kept_system():
    keep_system("checksum", MSK, pytest.fail)  # the name of the file's own key is a name too
    kept = kept_systems()
    assert list(kept) == ["checksum"]
    content = systems_file().read_bytes()
    for index in range(len(content)):
        damaged = bytearray(content)
        damaged[index] ^= 1
        systems_file().write_bytes(damaged)
        with pytest.raises(InputError, match=r"coordinate-systems\.json: .* is damaged"):
            kept_systems()


def write_layer(path, crs, shape=None, encoding="utf-8", **columns):
    shape = shape or shapely.Point(1535000, 390000).buffer(10, cap_style="square")
    values = {name: [value] for name, value in (columns or {"name": "A"}).items()}
    geopandas.GeoDataFrame(values, geometry=[shape], crs=crs).to_file(path, encoding=encoding)
    return path


def centre(path):
    return read_polygons(path)[0].centroid.coords[0][::-1]


def test_a_shapefile_on_krasovsky_takes_the_standard_shift_and_says_so(tmp_path):
    path = write_layer(tmp_path / "a.shp", MSK)
    warnings = []
    assert place(read_settlements(path, warnings.append)) == PLACE
    assert "standard one of SK-42" in warnings[0]
    columns = {"id": "A", "height_m": 50, "erp_kw": 1, "channel": 30}
    found = import_stations(write_layer(path, MSK, shapely.Point(1535000, 390000), **columns), "tv")
    assert place(found.stations) == PLACE
    assert "standard one of SK-42" in found.warnings[0]


def test_a_shapefile_takes_the_shift_of_the_kept_system_that_fits(tmp_path):
    own = PROJECTION.replace("krass", "bessel") + " +towgs84=316,78,589"
    path = write_layer(tmp_path / "a.shp", own)
    keep_system("other", own.replace("60.05", "63.05"), print)
    with pytest.raises(InputError, match=r"a.shp: .*no shift.*crs add"):
        centre(path)
    keep_system("town", own, print)
    assert centre(path) == pytest.approx(centre(write_layer(tmp_path / "a.gpkg", own)), abs=1e-8)
    assert '"town"' in shift_remarks(path)[0]


def test_a_project_keeps_the_shift_of_its_buildings(tmp_path, table):
    keep_system("town", f"{PROJECTION} +towgs84=0,0,0", print)
    path = write_layer(tmp_path / "a.shp", MSK, height=27)
    with_kept_shift = centre(path)
    sector = (
        "id;lat;lon;height_m;azimuth_deg;power_w;gain_dbi;tx_mhz;rx_mhz;bandwidth_mhz;environment"
    )
    sector += "\nB;56.83;60.62;30;0;40;15;796;837;10;urban"
    files = StudyFiles(table(SURVEY, "tv", crs=MSK), table(sector), buildings=[path])
    warnings = []
    save_project(create_project(files, [], warnings.append), tmp_path / "a.emcproj")
    assert any('"town"' in warning for warning in warnings)
    assert main(["crs", "remove", "town"]) == 0
    (file,) = load_project(tmp_path / "a.emcproj", pytest.fail).terrain.buildings
    (footprint,) = read_footprints(file).polygons
    assert footprint.centroid.coords[0][::-1] == pytest.approx(with_kept_shift, abs=1e-9)
    assert with_kept_shift != PLACE


@pytest.mark.parametrize("crs", [4326, 28411, "+proj=tmerc +lon_0=60 +x_0=1500000 +ellps=GRS80"])
def test_a_system_that_needs_no_shift_gets_no_remark(tmp_path, crs):
    assert shift_remarks(write_layer(tmp_path / "a.shp", crs, shapely.box(60, 56, 61, 57))) == []


def with_bytes(path, name, value):
    """Put bytes in place of the name and the value of a shapefile's only attribute."""
    raw = path.with_suffix(".dbf").read_bytes()
    raw = raw[:32] + name[:10].ljust(11, b"\0") + raw[43:66] + value.ljust(80) + raw[146:]
    path.with_suffix(".dbf").write_bytes(raw)


@pytest.mark.parametrize("cpg", [None, "UTF-8"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "cp866"])
def test_cyrillic_names_cut_to_ten_bytes(tmp_path, encoding, cpg):
    path = write_layer(tmp_path / "a.shp", 4326, shapely.box(60, 56, 60.001, 56.001))
    if not cpg:
        path.with_suffix(".cpg").unlink()
    with_bytes(path, "высота_здания".encode(encoding), b"27")
    assert read_footprints(terrain_file(path)).height_m.tolist() == [27]
    with_bytes(path, "наименование".encode(encoding), "Ревда".encode(encoding))
    assert read_settlements(path, print)[0].name == "Ревда"


def test_a_letter_cut_in_half_is_dropped(tmp_path):
    path = write_layer(tmp_path / "a.shp", 4326, shapely.box(60, 56, 60.001, 56.001))
    with_bytes(path, "_этажность".encode(), b"9")
    assert read_footprints(terrain_file(path)).storeys.tolist() == [9]
    with_bytes(path, b"name", "Ревда".encode()[:-1])
    assert read_settlements(path, print)[0].name == "Ревд"


def test_a_zip_with_names_in_code_page_866(tmp_path):
    columns = {"name": "Ревда", "height_m": 50, "erp_kw": 1, "channel": 30}
    write_layer(tmp_path / "a.shp", 4326, shapely.Point(60, 56), "cp1251", **columns)
    with zipfile.ZipFile(tmp_path / "list.zip", "w") as archive:
        for suffix in (".shp", ".shx", ".dbf", ".prj"):
            archive.write(tmp_path / f"a{suffix}", f"QQQQQQ{suffix.upper()}")
    raw = (tmp_path / "list.zip").read_bytes()
    (tmp_path / "list.zip").write_bytes(raw.replace(b"QQQQQQ", "города".encode("cp866")))
    assert read_settlements(tmp_path / "list.zip", print)[0].name == "Ревда"
    assert import_stations(tmp_path / "list.zip", "tv").record.sheet == "города"


@pytest.mark.parametrize(
    "cell",
    [
        "Широта: 56,705139° Долгота: 60,607500°",
        "lon=60.6075, lat=56.705139",
        "56.705139 (56°42'18.5\") / 60.607500 (60°36'27.0\")",
        "56.705139, 60.6075 (56°42'18.5\", 60°36'27\")",
        "56?42?18.5''с.ш. 60?36'27.0''в.д.",
        "56В°42'18.5'' 60В°36'27''",
        "+564218.5 +0603627",
    ],
)
def test_spellings_of_a_place(table, cell):
    found = table(f"id;Координаты;height_m;erp_kw;channel\nA;{cell};50;1;30", "tv")
    assert place(found.stations) == pytest.approx((56.705139, 60.6075), abs=1e-6)


@pytest.mark.parametrize(
    ("lat", "words"),
    [("56.9 (56°42'18'')", "two different"), ("Долгота: 56.7", "other axis"), ("56.7?", "not a")],
)
def test_a_doubtful_spelling_is_refused(table, lat, words):
    with pytest.raises(InputError, match=words):
        table(f"id;lat;lon;height_m;erp_kw;channel\nA;{lat};60.6;50;1;30", "tv")
