import errno
import sqlite3
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from emcdesk.files.project.document import inputs_sha256, save_project
from emcdesk.files.project.result import load_result
from tests import invented

BRIEF = ("--section", "summary")


@pytest.fixture
def path(hills, tmp_path, own_data_folder):
    save_project(invented.project(hills, step_m=500), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


def test_a_missing_or_stale_result_is_computed_first_and_a_fresh_one_is_used(emcdesk, path, hills):
    out = path.with_suffix(".csv")
    assert "no result yet" in emcdesk("export", path, "--out", out).err
    assert "is run" not in emcdesk("export", path, "--out", out).err
    changed = invented.project(hills, sectors=[invented.sector(power_w=1)], step_m=500)
    save_project(changed, path)
    done = emcdesk("report", path, "--out", path.with_suffix(".xlsx"), "--json")
    assert "out of date" in done.err and done.json["files"] == [str(path.with_suffix(".xlsx"))]
    assert done.json["inputs_sha256"] == inputs_sha256(changed)
    assert load_result(path).is_current(changed)


def test_a_folder_gets_rasters_and_mapinfo_and_keeps_its_other_files(emcdesk, path):
    (folder := path.with_name("gis")).mkdir()
    (folder / "mine.txt").write_text("mine")
    assert emcdesk("export", path, "--out", folder).status == 0
    names = {file.name for file in folder.iterdir()}
    assert {"mine.txt", "01-T-fixed-status.tif", "a.mif", "a.mid", "a-sectors.mif"} <= names

    (folder / "a.mid").chmod(0o444)
    (folder / "01-T-fixed-status.tif").write_text("old")
    done = emcdesk("export", path, "--out", folder)
    assert done.status == 2 and "a.mid: the file is read-only" in done.err
    assert (folder / "01-T-fixed-status.tif").read_text() == "old"
    assert {file.name for file in folder.iterdir()} == names


def test_a_map_of_one_service(emcdesk, path):
    out = path.with_name("map.pdf")
    assert emcdesk("export", path, "--out", out, "--service", "T", "--layer", "margin").status == 0
    assert "T (fixed). Margin, dB" in PdfReader(out).pages[0].extract_text()
    assert '"margin"?' in emcdesk("export", path, "--out", out, "--layer", "margn").err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("report", "r.odt"), "must end in .pdf, .docx, .xlsx"),
        (("report", "r.pdf", "--section", "budget"), '"budgets"?'),
        (("report", "a.emcproj/r.pdf"), "this is a file, not a folder"),
        (("report", "r.pdf", "--remember"), "needs --organisation"),
        (("export", "r.shp"), "must end in .gpkg"),
        (("export", "r.kmz", "--format", "csv"), "--format has no meaning"),
        (("export", "a.results/gis"), "replaced by every run"),
    ],
)
def test_a_bad_request_is_refused_before_the_study_is_run(emcdesk, path, arguments, message):
    command, out, *options = arguments
    done = emcdesk(command, path, "--out", path.parent / out, *options)
    assert done.status == 2 and message in done.err
    assert not path.with_suffix(".results").exists()


def test_a_read_only_or_open_file_is_left_as_it_is(emcdesk, path):
    (out := path.with_name("r.docx")).write_text("old")
    with out.open("rb+") as stream:
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX)
            assert "is open in another program" in emcdesk("report", path, "--out", out).err
    out.chmod(0o444)
    done = emcdesk("report", path, "--out", out)
    assert done.status == 2 and "read-only" in done.err and out.read_text() == "old"

    database = sqlite3.connect(out := path.with_name("r.gpkg"))
    database.executescript("pragma journal_mode=wal; create table mine(x)")
    assert "is open in another program" in emcdesk("export", path, "--out", out).err
    database.close()


def test_a_full_disk_leaves_no_half_of_a_file(emcdesk, path, monkeypatch):
    def fill_up(file, content):
        with file.open("wb") as stream:
            stream.write(content[:100])
        raise OSError(errno.ENOSPC, "No space left on device")

    emcdesk("run", path)
    monkeypatch.setattr(Path, "write_bytes", fill_up)
    done = emcdesk("report", path, "--out", path.parent / "out" / "r.xlsx")
    assert done.status == 2 and "no space left" in done.err
    assert not (path.parent / "out").exists()


def test_the_organisation_is_remembered_only_when_asked(emcdesk, path):
    def report_text(*options):
        assert emcdesk("report", path, "--out", out, *BRIEF, *options).status == 0
        return " ".join(page.extract_text() for page in PdfReader(out).pages)

    out = path.with_name("r.pdf")
    organisation = path.with_name("own.toml")
    organisation.write_text(
        "name = 'Вымышленное \"бюро\"'\n[[signatories]]\nposition = 'Chief'", "utf-8"
    )
    assert (
        "Вымышленное" in report_text("--organisation", organisation) and "бюро" not in report_text()
    )
    emcdesk(
        "report",
        path,
        "--out",
        out.with_suffix(".xlsx"),
        "--organisation",
        organisation,
        "--remember",
    )
    page = report_text("--number", "7/1")
    assert all(text in page for text in ('Вымышленное "бюро"', "Chief", "No. 7/1"))
    organisation.write_text("nme = 'x'")
    assert (
        "own.toml: nme" in emcdesk("report", path, "--out", out, "--organisation", organisation).err
    )


def test_two_projects_are_compared_and_a_stale_result_is_made_again(emcdesk, path, hills):
    after = path.with_name("b.emcproj")
    save_project(invented.project(hills, step_m=500), after)
    assert emcdesk("compare", path, after, "--json").json["edits"] == []
    save_project(invented.project(hills, sectors=[invented.sector(power_w=2)], step_m=500), after)
    done = emcdesk("compare", path, after, "--out", path.parent / "out", "--json")
    assert f"{after}: The last result is out of date" in done.err
    assert done.json["edits"] == ["S, Power, W: 20 → 2"]
    television = done.json["receivers"][0]
    areas = done.json["areas"][0]
    gain_km2 = television["before"]["failing_km2"] - television["after"]["failing_km2"]
    assert areas["mended_km2"] == pytest.approx(gain_km2) and gain_km2 > 0
    names = {Path(name).name for name in done.json["files"]}
    assert {"difference.xlsx", "difference.gpkg", "terminals-difference.png"} < names
    picture = path.with_suffix(".pdf")
    assert "Before: incompatible" in emcdesk("compare", path, after, "--out", picture).out
    assert "Newly fails" in PdfReader(picture).pages[0].extract_text()


def test_results_on_other_cells_are_compared_only_in_figures(emcdesk, path, hills):
    save_project(invented.project(hills, step_m=400), after := path.with_name("b.emcproj"))
    refused = emcdesk("compare", path, after, "--out", path.parent / "out")
    assert refused.status == 2 and "different cells" in refused.err
    assert not (path.parent / "out").exists()
    done = emcdesk("compare", path, after, "--out", path.with_suffix(".xlsx"))
    assert done.status == 0 and "different cells" in done.err
