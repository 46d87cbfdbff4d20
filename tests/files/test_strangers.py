"""A project from someone else reaches no server, runs no code and writes nowhere else."""

import json
import shutil
import zipfile

import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.result import load_result, save_result
from emcdesk.model.errors import InputError
from tests.invented import project
from tests.loopback import serving
from tests.plain_profile import vrt_over

SQUARE = {"type": "Polygon", "coordinates": [[[40, 55], [40.1, 55], [40.1, 55.1], [40, 55]]]}


@pytest.fixture
def server(monkeypatch):
    """Yield a local server, and fail the test if it receives any request."""
    with serving(monkeypatch) as server:
        yield server
    assert not server.requests


@pytest.fixture
def path(hills, tmp_path):
    """Save an invented project that stands for someone else's."""
    (tmp_path / "theirs").mkdir()
    dem = shutil.copy(hills, tmp_path / "theirs/dem.tif")
    save_project(project(dem, step_m=1000), tmp_path / "theirs/a.emcproj")
    return tmp_path / "theirs/a.emcproj"


def assert_is_refused(path, role, name, words="is refused"):
    """Check that a run refuses the project when it names this file in this role."""
    document = json.loads(path.read_text())
    document["terrain"][role] = [{"path": name, "sha256": ""}]
    path.write_text(json.dumps(document))
    with pytest.raises(InputError, match=words):
        run_study(load_project(path, print))


@pytest.mark.parametrize(
    "name", ["/vsicurl/{}/a.tif", "{}/a.tif", "/vsizip//vsicurl/{}/a.zip/a.tif", "WMS:{}/a"]
)
def test_an_address_in_place_of_a_file_or_inside_a_vrt(server, path, name):
    assert_is_refused(path, "dem", name.format(server.url))
    (path.parent / "in.vrt").write_text(vrt_over(name.format(server.url)))
    (path.parent / "out.vrt").write_text(vrt_over("in.vrt"))
    assert_is_refused(path, "dem", "out.vrt")


def tile_service(url):
    """Return GDAL's description of a web tile service at ``url``."""
    return (
        f'<GDAL_WMS><Service name="TMS"><ServerUrl>{url}/${{z}}/${{x}}/${{y}}.png</ServerUrl>'
        "</Service><DataWindow><UpperLeftX>39</UpperLeftX><UpperLeftY>56</UpperLeftY>"
        "<LowerRightX>41</LowerRightX><LowerRightY>54</LowerRightY><TileLevel>0</TileLevel>"
        "</DataWindow><Projection>EPSG:4326</Projection><BandsCount>1</BandsCount></GDAL_WMS>"
    )


@pytest.mark.parametrize("name", ["a.tif", "a.asc", "N55E040.hgt", "a.xml", "a.vrt"])
def test_a_web_service_under_the_name_of_a_raster(server, path, name):
    (path.parent / name).write_text(tile_service(server.url))
    (path.parent / "over.vrt").write_text(vrt_over(name))
    with zipfile.ZipFile(path.parent / "in.zip", "w") as archive:
        archive.write(path.parent / name, name)
    for given in (name, "over.vrt", "in.zip"):
        assert_is_refused(path, "dem", given, "raster|is refused")


@pytest.mark.parametrize("end", [".ovr", ".MSK", ".aux.xml"])
def test_overviews_or_a_mask_that_lead_to_a_server(server, path, end):
    text = tile_service(server.url)
    if end == ".aux.xml":
        entry = f'<MDI key="OVERVIEW_FILE">{server.url}/a.tif</MDI>'
        text = f'<PAMDataset><Metadata domain="OVERVIEWS">{entry}</Metadata></PAMDataset>'
    shutil.copy(path.parent / "dem.tif", path.parent / "water.tif")
    (path.parent / f"water.tif{end}").write_text(text)
    assert_is_refused(path, "water", "water.tif")


def test_a_vrt_with_code_or_a_source_in_an_attribute(server, path, monkeypatch):
    monkeypatch.setenv("GDAL_VRT_ENABLE_PYTHON", "YES")
    code = (
        "<PixelFunctionLanguage>Python</PixelFunctionLanguage><PixelFunctionType>f"
        f"</PixelFunctionType><PixelFunctionCode>f = open(r'{path}.ran', 'w')</PixelFunctionCode>"
    )
    derived = vrt_over("dem.tif", ' subClass="VRTDerivedRasterBand"')
    for text in (
        derived.replace("<SimpleSource>", code + "<SimpleSource>"),
        vrt_over("dem.tif").replace(
            "<SimpleSource>", f'<SimpleSource SourceFilename="{server.url}">'
        ),
    ):
        (path.parent / "a.vrt").write_text(text)
        assert_is_refused(path, "dem", "a.vrt")
    assert not list(path.parent.glob("*.ran"))


def test_a_vrt_that_holds_itself(path):
    (path.parent / "a.vrt").write_text(vrt_over("a.vrt"))
    assert_is_refused(path, "dem", "a.vrt", "nested too deep")


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.shp", "a.kml"])
def test_a_virtual_layer_under_the_name_of_a_gis_file(server, path, name):
    layer = (
        f'<OGRVRTLayer name="a"><SrcDataSource>{server.url}/a.json</SrcDataSource></OGRVRTLayer>'
    )
    (path.parent / name).write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    assert_is_refused(path, "buildings", name)


@pytest.mark.parametrize("kind", ["link", "URL", r"\u006cink"])
def test_geojson_whose_coordinate_system_is_a_link(server, path, kind):
    crs = {"type": "KIND", "properties": {"href": server.url, "url": server.url}}
    (path.parent / "a.geojson").write_text(json.dumps(SQUARE | {"crs": crs}).replace("KIND", kind))
    assert_is_refused(path, "water", "a.geojson")


def test_a_share_of_another_host_is_not_looked_at(path):
    assert_is_refused(path, "dem", r"\\127.0.0.1\share\dem.tif")


def test_a_result_that_leads_to_a_server(server, path):
    found = save_result(run_study(load_project(path, pytest.fail)), path)
    with open(found.tv[0].rasters["margin"], "w") as file:
        file.write(tile_service(server.url))
    with pytest.raises(InputError, match="cannot be read"):
        load_result(path)


def test_links_in_the_folder_are_replaced_and_not_written_through(path, tmp_path):
    (mine := tmp_path / "mine").mkdir()
    (mine / "thesis").write_text("years of work")
    try:
        (path.parent / "a.results").symlink_to(mine, target_is_directory=True)
        (path.parent / "a.emcproj.bak").symlink_to(mine / "thesis")
    except OSError:
        pytest.skip("this user may not make links")
    study = load_project(path, pytest.fail)
    save_result(run_study(study), path)
    save_project(study.revised(settings=study.settings.revised(step_m=900)), path)
    assert [(file.name, file.read_text()) for file in mine.iterdir()] == [
        ("thesis", "years of work")
    ]
    assert load_result(path).is_current(study)


@pytest.mark.parametrize(
    ("limit", "name", "words"),
    [
        ("PROJECT_BYTES", "dem.tif", "a.emcproj: .* over the limit"),
        ("VRT_BYTES", "a.vrt", "a.vrt: .* over the limit"),
        ("UNPACKED_BYTES", "a.zip", "a.zip: .* over the limit"),
        ("FILES_IN_AN_ARCHIVE", "a.zip", "a.zip: holds more than"),
        ("GIS_FILE_BYTES", "a.geojson", "a.geojson: .* over the limit"),
        ("GIS_FEATURES", "a.geojson", "a.geojson: holds more than"),
    ],
)
def test_each_limit_refuses_by_name(path, monkeypatch, limit, name, words):
    (path.parent / "a.vrt").write_text(vrt_over("dem.tif"))
    (path.parent / "a.geojson").write_text(json.dumps(SQUARE))
    with zipfile.ZipFile(path.parent / "a.zip", "w") as archive:
        archive.write(path.parent / "dem.tif", "dem.tif")
    monkeypatch.setattr(f"emcdesk.model.limits.{limit}", 0)
    assert_is_refused(path, "water", name, words)
