import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import rasterio
from matplotlib.image import imread

from tests.invented import AREA, sector, tv, write_table


@pytest.fixture
def new(emcdesk, hills, tmp_path):
    """Give a function that runs ``new`` for a.emcproj with invented stations."""

    def run(*more, stations=None, sectors=None, dem=hills):
        tv_path = write_table(tmp_path / "tv.csv", stations or [tv(id="[bold]T")])
        bs_path = write_table(tmp_path / "bs.csv", sectors or [sector()])
        files = "--tv", tv_path, "--bs", bs_path, "--dem", dem
        return emcdesk("new", tmp_path / "a.emcproj", *files, "--set", f"area={AREA}", *more)

    return run


@pytest.fixture
def path(new, tmp_path):
    assert new().status == 0
    return tmp_path / "a.emcproj"


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.suffix != ".csv"]
    return {path: path.read_bytes() for path in files}


def test_run_prints_the_keys_of_the_contract(emcdesk, path):
    answer = emcdesk("run", path, "--json").json
    service = answer["tv"][0]
    station = answer["sectors"][0]
    assert answer.keys() >= {"verdict", "seconds", "warnings"}
    assert service.keys() >= {"id", "reception", "verdict", "coverage_km2", "failing_km2"}
    assert service["worst"].keys() == station["ue"]["worst"].keys() == {"lat", "lon", "margin_db"}
    for name in ("wanted", "margin", "status"):
        assert Path(service["rasters"][name]).is_absolute()
        assert Path(service["rasters"][name]).is_file()
    assert len(station["zone_radius_m"]) == 360
    assert station["bs"].keys() >= {"total_dbuvm", "limit_dbuvm", "margin_db"}


def test_check_turns_the_verdict_into_the_exit_status(emcdesk, path):
    plain_run = emcdesk("run", path)
    checked = emcdesk("run", path, "--check")
    assert (plain_run.status, checked.status) == (0, 1)
    assert "[bold]T (fixed)" in checked.out
    assert "Verdict: incompatible" in checked.out


def test_set_is_kept_only_with_save(emcdesk, path):
    before = path.read_bytes()
    assert emcdesk("run", path, "--set", "step_m=500", "--json").json["grid"]["step_m"] == 500
    assert path.read_bytes() == before
    emcdesk("run", path, "--set", "step_m=400", "--save")
    assert emcdesk("run", path, "--json").json["grid"]["step_m"] == 400


def test_point_needs_no_run(emcdesk, path):
    answer = emcdesk("point", path, "--lat", 55.01, "--lon", 40.031, "--json").json
    assert [source["kind"] for source in answer["tv"][0]["sources"]] == ["bs", "ue"]
    assert answer["ue"][0]["sector"] == "S"
    shown = emcdesk("point", path, "--lat", 55.01, "--lon", 40.031).out
    assert f"{answer['tv'][0]['margin_db']:.2f}" in shown


def test_field_writes_the_cells_that_it_counts(emcdesk, path, tmp_path):
    answer = emcdesk("field", path, "--station", "S", "--out", tmp_path / "s.tif", "--json").json
    with rasterio.open(tmp_path / "s.tif") as file:
        assert np.isfinite(file.read(1)).sum() == answer["cells"] > 9000


def test_stations_shows_the_defaults(emcdesk, path):
    (row,) = emcdesk("stations", path.parent / "bs.csv", "--kind", "bs", "--json").json
    assert (row["id"], row["class"], row["beamwidth_h_deg"]) == ("S", "macro", 65)


def bad_row(new, emcdesk, path):
    (path.parent / "bad.csv").write_text((path.parent / "bs.csv").read_text().replace("90", "410"))
    return new("--bs", path.parent / "bad.csv")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (bad_row, 'bad.csv, row 2, column "azimuth_deg": 410 is outside 0 to 360'),
        (lambda new, *_: new(dem="gone.hgt"), "gone.hgt: there is no such file"),
        (lambda new, _, path: new(dem=path), "cannot be read as a raster"),
        (
            lambda new, *_: new(sectors=[sector(lat=50, lon=45)]),
            '"S" at latitude 50, longitude 45 is outside',
        ),
        (
            lambda _, run, path: run(
                "run", path, "--set", "step_m=1", "--set", "area=30,50,50,60", "--save"
            ),
            "too large for memory",
        ),
        (lambda _, run, path: run("run", path, "--set", "aera=1"), 'Did you mean "area"'),
        (lambda _, run, path: run("point", path, "--lat", 10, "--lon", 10), "outside the terrain"),
        (
            lambda _, run, path: run("field", path, "--station", "Q", "--out", "q.tif"),
            'no station "Q"',
        ),
        (lambda _, run, path: run("path", path), "SG3 format"),
        (lambda _, run, path: run("gone.emcproj"), "no such file"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(new, emcdesk, path, command, words):
    emcdesk("run", path, "--set", "step_m=1000")
    before = contents(path.parent)
    answer = command(new, emcdesk, path)
    assert (answer.status, answer.out, answer.err.count("\n")) == (2, "", 1)
    assert words in answer.err
    assert contents(path.parent) == before


def test_russian(emcdesk, path):
    assert "Вывод: ЭМС не обеспечивается" in emcdesk("run", path, "--lang", "ru").out
    assert "нет такого файла" in emcdesk("--lang=ru", "run", "gone.emcproj").err


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
def test_ctrl_c_leaves_the_last_result(emcdesk, path):
    emcdesk("run", path)
    before = contents(path.parent)
    command = [sys.executable, "-m", "emcdesk", "run", path, "--set", "step_m=2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, encoding="utf-8") as process:
        next(line for line in process.stderr if "into TV" in line)
        process.send_signal(signal.SIGINT)
        rest = process.stderr.read()
    assert (process.returncode, rest) == (130, "Interrupted. Nothing was changed.\n")
    assert contents(path.parent) == before


def test_the_demo_without_a_display_paints_passes_and_failures(emcdesk, tmp_path, monkeypatch):
    monkeypatch.setattr("emcdesk.cli.handlers.study.has_display", lambda: False)
    answer = emcdesk("demo", tmp_path)
    assert answer.status == 0
    assert "Synthetic landscape" in answer.out
    assert "Verdict: incompatible" in answer.out
    pictures = sorted(tmp_path.glob("*.png"))
    assert len(pictures) >= 3
    red, green, _, _ = imread(pictures[0])[100:800].T
    assert (green - red > 0.15).mean() > 0.1
    assert (red - green > 0.2).mean() > 0.002


def test_measures_are_added_switched_and_removed(emcdesk, path):
    def margin_db():
        return emcdesk("point", path, "--lat", 55.01, "--lon", 40.031, "--json").json["ue"][0][
            "margin_db"
        ]

    before_db = margin_db()
    assert (
        "reject TV by at least 10 dB"
        in emcdesk("measure", "add", path, "ue_rx_filter_db=10", "--to", "S").out
    )
    assert margin_db() == pytest.approx(before_db + 10)
    assert emcdesk("measure", "off", path, 1, "--json").json[0]["enabled"] is False
    assert margin_db() == before_db
    assert "no measure number 2" in emcdesk("measure", "on", path, 2).err
    assert emcdesk("measure", "remove", path, 1, "--json").json == []


def test_mitigate_writes_a_project_that_passes_and_words_its_conditions(emcdesk, path, tmp_path):
    before = path.read_bytes()
    answer = emcdesk("mitigate", path, "--out", tmp_path / "new/b.emcproj")
    assert "1. S: The " in answer.out
    assert emcdesk("run", tmp_path / "new/b.emcproj", "--check").status == 0
    assert emcdesk("mitigate", path, "--out", path).status == 2
    assert path.read_bytes() == before
