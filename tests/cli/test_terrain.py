import shutil

import pytest

from emcdesk.files.project.editing import ProjectLock
from tests.invented import sector, tv, write_table
from tests.loopback import publish_cover, publish_dem, serving


@pytest.fixture(autouse=True)
def server(monkeypatch):
    with serving(monkeypatch) as server:
        yield server


@pytest.fixture
def path(emcdesk, tmp_path, own_data_folder):
    """A project without terrain."""
    path = tmp_path / "моя заявка/a.emcproj"
    made = emcdesk(
        *("new", path, "--set", "area=40.4,55.4,40.6,55.6", "--set", "step_m=1000"),
        *("--tv", write_table(tmp_path / "tv.csv", [tv(lat=55.5, lon=40.4)])),
        *("--bs", write_table(tmp_path / "bs.csv", [sector(lat=55.5, lon=40.5)])),
    )
    assert made.status == 0 and "terrain download" in made.err
    return path


def test_from_station_tables_to_a_pack(emcdesk, server, path, tmp_path):
    assert emcdesk("run", path).status == 2
    assert emcdesk("terrain", "list", path, "--json").json["missing_tiles"] == ["N55E040"]
    assert not server.requests
    publish_dem(server, tmp_path, 55, 40)
    publish_cover(server, tmp_path, 54, 39)
    got = emcdesk("terrain", "download", path, "--base-url", server.url, "--json").json
    assert [file["role"] for file in got["files"]] == ["dem", "clutter"]
    assert not got["missing_tiles"]
    mine = emcdesk("run", path, "--json").json
    assert emcdesk("pack", path, "--out", tmp_path / "a.zip").status == 0
    shutil.rmtree(path.parent)
    shutil.unpack_archive(tmp_path / "a.zip", tmp_path / "theirs")
    theirs = emcdesk("run", tmp_path / "theirs/a.emcproj", "--json").json
    assert (theirs["inputs_sha256"], theirs["sectors"]) == (mine["inputs_sha256"], mine["sectors"])


def test_adding_relinking_and_removing(emcdesk, path, hills, tmp_path):
    (tmp_path / "old").mkdir()
    shutil.copy(hills, tmp_path / "old")
    ProjectLock(path)
    assert "another window" in emcdesk("terrain", "add", path, "--dem", tmp_path / "old").err
    new = (tmp_path / "old").rename(tmp_path / "new")
    assert "terrain relink" in emcdesk("terrain", "list", path).err
    emcdesk("terrain", "relink", path, new)
    assert str(new / hills.name) in emcdesk("terrain", "list", path).out
    shutil.rmtree(new)
    assert emcdesk("terrain", "remove", path, new, "--json").json["files"] == []
