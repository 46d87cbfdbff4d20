"""What users stored with release 0.1.0 opens whole.

That release wrote the project, autosave, result, archive, tables and data folder in
``tests/files/format-1-whole``, and ran the scenario files. All of it is invented, the stand-ins
for ITU's data too, and none of it may ever be changed.
"""

import json
import shutil
import tomllib
import zipfile
from pathlib import Path

import pytest

from emcdesk import load, new
from tests.release.describe import WHOLE, key_types

RECORD = Path(__file__).parent / "0.1.0"
FORMATS = json.loads((RECORD / "formats.json").read_bytes())
STORED = json.loads((WHOLE / "invented.emcproj").read_bytes())


@pytest.fixture
def project(tmp_path):
    """A copy of the stored project, with all that lies beside it."""
    return shutil.copytree(WHOLE, tmp_path / "copy") / "invented.emcproj"


@pytest.fixture
def data_folder(tmp_path, monkeypatch):
    """The data folder as the release left it."""
    with zipfile.ZipFile(WHOLE / "data-folder.zip") as archive:
        archive.extractall(tmp_path / "data")
    monkeypatch.setenv("EMCDESK_DATA", str(tmp_path / "data"))


def assert_holds(found, stored, path="$"):
    """Every stored value is among the keys or attributes of what was found, which may have more."""
    if isinstance(stored, dict):
        keyed = {str(key): value for key, value in found.items()} if hasattr(found, "items") else {}
        for key, value in stored.items():
            name = "station_class" if key == "class" else key
            assert_holds(keyed[key] if keyed else getattr(found, name), value, f"{path}.{key}")
    elif isinstance(stored, list):
        assert len(found) == len(stored), path
        for index, value in enumerate(stored):
            assert_holds(found[index], value, f"{path}[{index}]")
    elif isinstance(stored, str) and isinstance(found, tuple):  # A pattern is stored as one line.
        assert found == tuple(map(float, stored.split())), path
    else:
        assert found == stored, path


def assert_shows(study, stored):
    assert_holds(list(study.tv.values()), stored["tv"])
    assert_holds(list(study.sectors.values()), stored["sectors"])
    assert_holds(study.settings, stored["settings"])
    assert_holds(study.measures, stored["measures"])


def test_the_project_uses_every_key_of_its_format():
    used = {path.replace("[]", "") for path in key_types(STORED)}
    assert not set(FORMATS["project"]) - used


def test_the_project_uses_every_kind_of_measure():
    names = json.loads((RECORD / "names.json").read_bytes())
    kinds = {name.partition(" = ")[2] for name in names if name.startswith("measures[].kind = ")}
    assert {measure["kind"] for measure in STORED["measures"]} == kinds


def test_the_scenario_files_use_every_key_of_their_format():
    """The test of the JSON keys runs each of them."""
    documents = [tomllib.loads(file.read_text("utf-8")) for file in WHOLE.glob("scenarios/*.toml")]
    used = {path.rpartition(".")[2] for path in key_types(documents)}
    assert not set(FORMATS["scenario"]) - used


@pytest.mark.filterwarnings("error::emcdesk.InputWarning")
def test_a_script_sees_every_stored_value(project):
    assert_shows(load(project), STORED)


def test_the_commands_show_the_stored_files_and_scenarios(project, emcdesk):
    files = STORED["terrain"] | {"population": [STORED["population"]]}
    stored = {(role, file["sha256"]) for role in files for file in files[role]}
    listed = emcdesk("terrain", "list", project, "--json").json["files"]
    assert {(file["role"], file["sha256"]) for file in listed} == stored
    for scenario in STORED["scenarios"]:
        shown = emcdesk("scenario", "show", project, scenario["name"]).out
        assert shown.split() == scenario["text"].split()


def test_opening_and_saving_loses_nothing(project):
    again = project.with_name("again.emcproj")
    load(project).save(again)
    content = {key: value for key, value in STORED.items() if key != "format_version"}
    assert_holds(json.loads(again.read_bytes()), content)


def test_the_project_runs(project):
    stored = json.loads((WHOLE / "invented.results" / "summary.json").read_bytes())
    summary = load(project).run().summary
    assert summary.verdict == stored["verdict"]
    assert [(each.id, each.reception) for each in summary.tv] == [
        (each["id"], each["reception"]) for each in stored["tv"]
    ]
    assert {place.name for place in summary.application.places} == {
        place["name"] for place in STORED["settlements"]
    }


def test_the_stored_result_is_read_even_when_it_is_stale(project, emcdesk):
    """A result that cannot be read counts as none, and the command then says that there is none."""
    load(project).stored_result()
    export = ("export", project, "--out", project.with_name("points.csv"))
    with_result = emcdesk(*export)
    shutil.rmtree(project.with_suffix(".results"))
    without_result = emcdesk(*export)
    assert with_result.status == 0
    assert "no result" in without_result.err
    assert "no result" not in with_result.err


def test_the_autosave_opens_whole(project):
    autosave = project.with_name("invented.emcproj.autosave")
    assert_shows(load(autosave), json.loads(autosave.read_bytes()))


@pytest.mark.filterwarnings("error::emcdesk.InputWarning")
def test_the_packed_project_opens_whole(tmp_path):
    with zipfile.ZipFile(WHOLE / "invented.zip") as archive:
        archive.extractall(tmp_path)
    study = load(tmp_path / "invented.emcproj")
    assert_shows(study, STORED)
    assert study.run().summary.application.people.source == "raster"


@pytest.mark.filterwarnings("ignore:.*has a tilt of")
def test_the_exported_tables_read_back(project):
    """The pattern went into a file of its own, with a value for each degree."""
    folder = project.parent
    study = new(
        tv=folder / "tables/tv.csv", bs=folder / "tables/bs.csv", dem=folder / "terrain/dem.tif"
    )
    measured, active = STORED["sectors"]
    assert_holds(list(study.tv.values()), STORED["tv"])
    assert_holds(study.sectors["N-1"], active)
    assert_holds(study.sectors["БС-1"], measured | {"antenna": {"name": "Invented panel"}})


@pytest.mark.usefixtures("data_folder")
def test_the_installed_data_are_used(project, emcdesk):
    assert {"p1546", "delta_n", "n0"} <= set(emcdesk("data", "status", "--json").json["installed"])
    method = load(project).with_settings(delta_n=None, n0=None).run().summary.method
    assert method.p1546_curves == "itu-tables"
    assert set(method.refractivity_maps) == {"delta_n", "n0"}


@pytest.mark.usefixtures("data_folder")
def test_the_remembered_mapping_of_columns_applies(emcdesk):
    """It says that the column Qq is the e.r.p. in watts, and that the last table was in SK-42."""
    read = emcdesk("stations", WHOLE / "own-headings.csv", "--kind", "tv", "--json")
    assert read.json[0]["erp_kw"] == pytest.approx(7)
    assert "EPSG:4284" in read.err


@pytest.mark.usefixtures("data_folder")
def test_the_remembered_organisation_heads_a_report(project):
    report = project.with_name("report.docx")
    load(project).run().report(report, language="en", sections=[])
    with zipfile.ZipFile(report) as archive:
        text = archive.read("word/document.xml").decode()
    for words in ("Вымышленный центр", "1 Invented Street", "Invented engineer", "I. N. Vented"):
        assert words in text
