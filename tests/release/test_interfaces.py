"""A program written against a release keeps working: later versions add, and never take away."""

import json
import sys
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest

from tests.release import describe, outputs

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


@pytest.fixture(scope="module", params=describe.RELEASES, ids=lambda folder: folder.name)
def release(request):
    """The record of one release, by the names of its files."""
    return {file.stem: json.loads(file.read_bytes()) for file in request.param.glob("*.json")}


@pytest.fixture(scope="module")
def replayed(release, tmp_path_factory):
    """A folder in which the release's command lines were run again, and what they printed."""
    folder = tmp_path_factory.mktemp("release")
    return folder, outputs.run_all(folder, release["json"])


def assert_accepts_as_before(old, new, place):
    assert old["required"] or not new["required"], place
    assert new["multiple"] or not old["multiple"], place
    assert old["required"] or new["default"] == old["default"], place
    if new["choices"]:
        assert old["choices"] and set(old["choices"]) <= set(new["choices"]), place


def test_the_first_release_is_recorded():
    assert "0.1.0" in [folder.name for folder in describe.RELEASES]


def test_every_command_keeps_its_arguments(release):
    now = describe.commands()
    for name, command in release["commands"].items():
        old = command["arguments"]
        new = now[name]["arguments"]
        assert len(new) >= len(old), name
        for before, after in zip(old, new, strict=False):
            assert after["name"].lower() == before["name"].lower(), name
            assert_accepts_as_before(before, after, f"{name} {before['name']}")
        assert not any(added["required"] for added in new[len(old) :]), name


def test_every_command_keeps_its_options(release):
    now = describe.commands()
    for name, command in release["commands"].items():
        old = command["options"]
        new = now[name]["options"]
        for spelling, before in old.items():
            place = f"{name} {spelling}"
            assert spelling in new, place
            after = new[spelling]
            assert (after["flag"], after["negates"]) == (before["flag"], before["negates"]), place
            assert_accepts_as_before(before, after, place)
        required = [spelling for spelling, option in new.items() if option["required"]]
        assert set(required) <= set(old), name


def test_the_programs_keep_their_names(release):
    assert set(release["scripts"]) <= set(describe.scripts(Path(__file__).parents[2]))


def test_the_record_runs_every_command_that_prints_json(release):
    lines = [f"emcdesk {line}" for line in release["json"] if "--json" in line]
    for name, command in release["commands"].items():
        if "--json" in command["options"]:
            assert any(line.startswith(f"{name} ") for line in lines), name


def test_every_json_key_keeps_its_place_and_type(release, replayed):
    """A key that the release only ever left null may hold anything."""
    _, printed = replayed
    faults = []
    for line, keys in release["json"].items():
        now = printed[line]
        assert "failure" not in now, f"{line}: {now['failure']}"
        for path, types in keys.items():
            allowed = set(types.split("|"))
            found = set(now.get(path, "missing").split("|"))
            if path not in now or (types != "null" and not found <= allowed):
                faults.append(f"{line}: {path} was {types}, and is {now.get(path, 'missing')}")
    assert not faults, "\n".join(faults)


def test_the_written_tables_keep_their_columns(release, replayed):
    now = outputs.headings(replayed[0])
    for name, columns in release["headings"].items():
        assert set(columns) <= set(now[name]), name


def test_every_python_name_and_choice_remains(release, replayed):
    """They include the settings, the measure kinds, the stations' columns and the layers."""
    assert not set(release["names"]) - set(describe.python_names(replayed[0]))


def test_every_function_can_be_called_as_before(release):
    now = describe.signatures()
    for name, old in release["signatures"].items():
        new = {parameter["name"]: parameter for parameter in now[name]}
        for position, before in enumerate(old):
            place = f"{name}: {before['name']}"
            assert before["name"] in new, place
            after = new[before["name"]]
            assert after["kind"] in (before["kind"], "POSITIONAL_OR_KEYWORD"), place
            assert before["default"] in (None, after["default"]), place
            if before["kind"] in POSITIONAL:
                assert now[name][position] == after, place
        for added in new.keys() - {parameter["name"] for parameter in old}:
            assert new[added]["default"] or new[added]["kind"].startswith("VAR_"), (name, added)


PLUGIN = """
import numpy as np
from emcdesk.statistical.paths import PathModel

class PowerLaw(PathModel):
    ranges = {"d_km": (0.1, 5)}
    exponent: float = 3.5

    def median_db(self, paths):
        assert np.allclose(paths.f_mhz, 786)
        assert np.allclose(paths.tx_height_m, 30) and np.allclose(paths.rx_height_m, 20)
        return 100 + 10 * self.exponent * np.log10(paths.d_km)
"""
PLUGIN_SCENARIO = """
events = 200
[victim]
criterion = "I/N"
threshold_db = -6
noise_floor_dbm = -99
frequency_mhz = 786
height_m = 20
[[interferer]]
power_dbm = 40
height_m = 30
placement = { mode = "correlated", distance_km = 10 }
propagation = { model = "power-law", exponent = 3 }
"""


def test_a_propagation_model_of_another_package_still_plugs_in(emcdesk, tmp_path, monkeypatch):
    """In closed form, 40 dBm less a loss of 100 + 30 log(10) dB leaves -90 dBm."""
    about = tmp_path / "invented_plugin-1.dist-info"
    about.mkdir()
    (about / "METADATA").write_text("Metadata-Version: 2.1\nName: invented-plugin\nVersion: 1\n")
    entry = "[emcdesk.propagation_models]\npower-law = invented_plugin:PowerLaw\n"
    (about / "entry_points.txt").write_text(entry)
    (tmp_path / "invented_plugin.py").write_text(PLUGIN)
    (tmp_path / "scenario.toml").write_text(PLUGIN_SCENARIO)
    monkeypatch.syspath_prepend(tmp_path)
    ran = emcdesk("simulate", tmp_path / "scenario.toml", "--json")
    sys.modules.pop("invented_plugin", None)
    assert ran.status == 0, ran.err
    assert ran.json["levels"]["interference_dbm"]["mean"] == pytest.approx(-90, abs=0.05)
    assert any("power-law" in warning for warning in ran.json["warnings"])


def test_the_variables_of_the_folders_still_act(emcdesk, tmp_path, monkeypatch):
    monkeypatch.setenv("EMCDESK_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("EMCDESK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("EMCDESK_CACHE_GB", "2")
    cache = emcdesk("cache", "status", "--json").json
    assert Path(emcdesk("data", "status", "--json").json["folder"]) == tmp_path / "data"
    assert Path(cache["folder"]).is_relative_to(tmp_path / "cache")
    assert cache["limit_bytes"] == 2_000_000_000


def test_the_exit_statuses_keep_their_meaning(emcdesk, replayed):
    project = replayed[0] / "blocked.emcproj"
    assert emcdesk("run", project).status == 0
    assert emcdesk("run", project, "--check").status == 1
    assert emcdesk("run", project, "--set", "step_m=-1").status == 2


class Mirror(BaseHTTPRequestHandler):
    """A mirror of the terrain that notes what is asked of it, and has no tile."""

    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_error(404)

    def log_message(self, *_):
        pass


def test_the_variable_of_the_terrain_mirror_still_acts(emcdesk, tmp_path, monkeypatch):
    """Every other address goes to the same server as a proxy, so nothing leaves this machine."""
    monkeypatch.chdir(tmp_path)
    for name in ("tv.csv", "bs.csv"):
        Path(name).write_text(outputs.INPUTS[name])
    tables = ("--tv", "tv.csv", "--bs", "bs.csv")
    assert emcdesk("new", "a.emcproj", *tables, "--set", "area=40,54.98,40.06,55.02").status == 0
    with HTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.asked = []
        address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("EMCDESK_TERRAIN_URL", f"{address}/mirror")
        monkeypatch.setenv("https_proxy", address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            emcdesk("terrain", "download", "a.emcproj", "--no-clutter")
        finally:
            server.shutdown()
    tile = "Copernicus_DSM_COG_10_N55_00_E040_00_DEM"
    assert f"/mirror/{tile}/{tile}.tif" in server.asked
