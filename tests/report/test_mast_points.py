"""A failure that only the points round a mast see is explained wherever a result is shown."""

import re

import docx
import pyogrio.raw
import pytest

from emcdesk.files.project.document import save_project
from tests.engine.maps.test_verdict import FAR_CHANNEL, SMALL_AREA, quiet
from tests.invented import project, sector, tv


def failing_only_at_the_mast(dem):
    """Return such a study. It also has two stations that do not count."""
    low = quiet(height_m=11, antenna="omni", gain_dbi=0, power_w=5)
    stations = [tv(**FAR_CHANNEL), tv(id="Off", status="off-air")]
    return project(dem, stations, [low, sector(id="No", status="refused")], step_m=1000)


def report_text(emcdesk, path):
    assert emcdesk("report", path, "--out", path.with_suffix(".docx")).status == 0
    return re.sub("<[^>]+>", "", docx.Document(path.with_suffix(".docx")).element.xml)


def test_the_console_the_report_and_the_export_show_the_failure(emcdesk, plain, tmp_path):
    path = tmp_path / "a.emcproj"
    save_project(failing_only_at_the_mast(plain), path)
    found = emcdesk("run", path, "--json").json["tv"][0]["mast_points"]
    worst = found["worst_overload"]
    sentence = f"T (fixed) fails at {found['failing']} of the 3312 points round the masts."
    printed = " ".join(emcdesk("run", path).out.split())
    assert sentence in printed and "The failures exist without" not in printed

    margin_db, lat, lon = re.search(
        r"margin of (\S+) dB.*latitude (\S+)°, longitude (\S+)°", printed
    ).groups()
    point = emcdesk("point", path, "--lat", lat, "--lon", lon, "--json").json["tv"][0]
    least_db = min(point["margin_db"], point["overload_bs_margin_db"])
    assert least_db == pytest.approx(float(margin_db), abs=0.02)

    text = report_text(emcdesk, path)
    assert sentence in text and "which have no area" in text
    assert re.search(r"Point \d lies 0 m from the mast of S", text)
    assert "Refused or off air, and not counted: 2." in text

    emcdesk("export", path, "--out", tmp_path / "a.gpkg")
    meta, _, _, values = pyogrio.raw.read(tmp_path / "a.gpkg", layer="report_points")
    columns = dict(zip(meta["fields"], values, strict=True))
    row = columns["overload_margin_db"].argmin()
    assert columns["verdict"][row] == "incompatible"
    assert columns["overload_margin_db"][row] == pytest.approx(
        worst["overload_margin_db"], abs=0.001
    )
    assert (columns["lat"][row], columns["lon"][row]) == pytest.approx((55.01, 40.03), abs=1e-6)


def test_a_report_does_not_say_that_conditions_are_met_if_l_min_hides_all(emcdesk, plain, tmp_path):
    path = tmp_path / "a.emcproj"
    hidden = project(plain, [tv(**FAR_CHANNEL)], [quiet(l_min_m=9000)], area=SMALL_AREA, step_m=500)
    save_project(hidden, path)
    run = emcdesk("run", path, "--check")
    assert run.status == 1 and "of the coverage unchecked" in " ".join(run.out.split())
    text = report_text(emcdesk, path)
    assert "compatibility is not established. No TV control point was checked." in text
    assert "L_min leaves" in text
    assert "are met" not in text and "selects no source" not in text
