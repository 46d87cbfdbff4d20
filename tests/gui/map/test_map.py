import io
import json
import sqlite3
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QMessageBox

from emcdesk.gui.map.layer_tree import BackgroundDialog
from emcdesk.gui.map.viewport import Viewport
from emcdesk.gui.stations.form import NewStationDialog
from emcdesk.model.errors import out_of_memory
from emcdesk.model.legend import status_legend
from emcdesk.model.outcome import FAILING, Status
from tests.gui.user import (
    click,
    colour_at,
    double_click,
    drag,
    drop,
    only_show,
    settle,
    type_into,
)
from tests.invented import GEOD, project, sector, tv, write_dem

ELSEWHERE = ("background", "field", "harm", "filter_zones", "other_filter_zones", "settlements")
EDGE_LON = 40.078125  # between the columns 312 and 313 of level 9 of the web maps
EDGE_LAT = 54.977614  # between its rows 161 and 162


def png(colour):
    Image.new("RGB", (256, 256), colour).save(stream := io.BytesIO(), "png")
    return stream.getvalue()


def turn_background_on(window, answers, address):
    answers.on(BackgroundDialog, lambda dialog: type_into(dialog.address, address))
    window.bench.layers.items["background"].setCheckState(0, Qt.CheckState.Checked)
    settle(window)


def test_a_zoom_keeps_the_place_under_the_cursor():
    view, cursor = Viewport(5000, 6e6, 40, 800, 600), QPointF(100, 450)
    assert view.to_plane(cursor) == (5000 - 300 * 40, 6e6 - 150 * 40)
    assert view.zoomed(3, cursor).to_plane(cursor) == pytest.approx(view.to_plane(cursor))


def test_the_map_has_true_proportions_and_the_ruler_true_distances(opened):
    view = opened.bench.map.now
    opened.commands["ruler"].trigger()
    for end in (QPointF(400, 100), QPointF(100, 400)):
        click(view, QPointF(100, 100))
        double_click(view, end)
        (lat_0, lon_0), (lat_1, lon_1) = view.tool.corners
        azimuth_deg, _, length_m = GEOD.inv(lon_0, lat_0, lon_1, lat_1)
        assert length_m == pytest.approx(300 * view.view.pixel_m, rel=1e-3)
        assert (
            view.tool.text
            == f"{length_m / 1000:.2f} km, azimuth {azimuth_deg % 360:.1f}°".replace("0 km", " km")
        )


def test_every_theme_paints_its_legends_colour_and_tells_the_value_of_a_cell(computed):
    bench, view = computed.bench, computed.bench.map.now
    bench.verdict.tv.activated.emit(0)
    only_show(computed, "result")
    bench.layers.tree.setCurrentItem(bench.layers.items["result"])
    bench.layers.opacity.setValue(100)
    point, texts = bench.cell.budget.tv[0], []
    for index in range(bench.bar.theme_choice.count()):
        bench.bar.theme_choice.setCurrentIndex(index)
        settle(computed)
        pixel = view.pixel_of(bench.cell.budget.lat, bench.cell.budget.lon)
        texts.append(view.text_at(pixel).split("     ")[0])
        keys = {colour[:3]: label for colour, label in view.shown.theme.keys}
        assert keys[colour_at(view, pixel).getRgb()[:3]] in bench.map.legend.labels
    overload_db = min(point.overload_bs_margin_db, point.overload_ue_margin_db)
    numbers = point.margin_db, point.wanted_dbuvm, point.nuisance_dbuvm, overload_db
    assert [float(text.split(": ")[1]) for text in texts[1:5]] == pytest.approx(numbers, abs=0.051)
    assert texts[5] == point.dominant.sector
    assert texts[6] == ("Fails without it too" if texts[5] == "S4" else "Fails only with it")


@pytest.mark.parametrize(
    "eye",  # Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB
    [
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ],
    ids=["protanopia", "deuteranopia", "tritanopia"],
)
def test_pass_fail_and_no_data_differ_without_colour_vision(eye):
    def seen(entry):
        alpha = 0.8 * entry.colour[3] / 255
        on_map = (alpha * np.array(entry.colour[:3]) + (1 - alpha) * 230) / 255
        return 255 * np.clip(np.array(eye) @ on_map**2.2, 0, 1) ** (1 / 2.2)

    entries = [entry for entry in status_legend() if entry.flags != Status.NEAR_MAST]
    for one in (entry for entry in entries if not entry.flags & FAILING):
        assert min(np.linalg.norm(seen(one) - seen(e)) for e in entries if e != one) > 40


def test_each_layer_draws_something_and_can_be_switched_off(open_study, hills, tmp_path):
    cover = write_dem(
        tmp_path / "c.tif", lambda _, lon: np.where(lon < 40.03, 10, 80), dtype=np.uint8
    )
    window = open_study(project(hills, [tv(erp_kw=1)], clutter=[cover], water=cover))
    view = window.bench.map.now
    window.bench.bar.victim.setCurrentIndex(0)
    window.bench.map.point_at(55.01, 40.03, zoom=True)
    names = [name for name in window.bench.layers.items if name not in ELSEWHERE]
    for name in names:
        window.commands["fit"].trigger()
        if name == "control":
            view.look_at(view.view.at(*view.grid.to_plane(55.01, 40.03), 5.0))
        only_show(window, *["tv"] * (name == "labels"))
        without = view.grab().toImage()
        window.bench.layers.items[name].setCheckState(0, Qt.CheckState.Checked)
        settle(window)
        assert view.grab().toImage() != without, name


def test_an_own_layer_lies_on_its_coordinates(opened, tmp_path):
    line = {"type": "LineString", "coordinates": [[40.0, 54.9], [40.0, 55.2]]}
    (tmp_path / "road.geojson").write_text(json.dumps(line))
    drop(opened, tmp_path / "road.geojson")
    settle(opened)
    only_show(opened, str(tmp_path / "road.geojson"))
    view = opened.bench.map.now
    row = [colour_at(view, view.pixel_of(55.0, 40.0) + QPointF(x, 0)).green() for x in range(-4, 5)]
    assert (min(row[3:6]) < 180, min(row[:2] + row[-2:]) > 240) == (True, True)


def test_an_mbtiles_background_lies_on_its_coordinates(opened, answers, tmp_path):
    with closing(sqlite3.connect(tmp_path / "карта.mbtiles")) as file, file:
        file.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        for x, y, colour in ((312, 161, "red"), (313, 161, "lime"), (312, 162, "blue")):
            file.execute("INSERT INTO tiles VALUES (9, ?, ?, ?)", (x, 511 - y, png(colour)))

    def choose(dialog):
        dialog.address.setText(str(tmp_path / "карта.mbtiles"))
        dialog.accept()

    answers.on(BackgroundDialog, choose)
    opened.bench.layers.items["background"].setCheckState(0, Qt.CheckState.Checked)
    only_show(opened, "background")
    view = opened.bench.map.now
    corner = view.pixel_of(EDGE_LAT, EDGE_LON)
    colours = [colour_at(view, corner + QPointF(*by)).name() for by in ((-4, -4), (4, -4), (-4, 4))]
    assert colours == ["#ff0000", "#00ff00", "#0000ff"]


def test_a_tile_server_is_asked_only_once_it_is_turned_on(opened, answers):
    asked = []

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(png("red"))

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Tiles) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        assert not opened.bench.map.looks["background"].visible
        turn_background_on(
            opened, answers, f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}"
        )
        only_show(opened, "background")
        server.shutdown()
    assert colour_at(opened.bench.map.now, QPointF(200, 200)).name() == "#ff0000"
    assert len(asked) == len(set(asked))
    opened.bench.map.zoom(8)
    settle(opened)
    assert "cannot be read" in opened.findChild(QMessageBox).text()
    assert not opened.bench.map.looks["background"].visible


def test_the_area_is_drawn_as_a_box_or_a_polygon(opened):
    view, study = opened.bench.map.now, opened.study
    corners = [(55.04, 39.9), (54.98, 40.0), (54.98, 39.85)]
    opened.commands["area"].trigger()
    drag(view, *(view.pixel_of(*corner) for corner in corners[:2]))
    ring = np.array(study.project.settings.area[0][0])
    assert [*ring.min(0), *ring.max(0)] == pytest.approx([39.9, 54.98, 40.0, 55.04], abs=1e-3)
    assert opened.commands["inspect"].isChecked()

    opened.commands["area"].trigger()
    for act, corner in zip((click, click, double_click), corners, strict=True):
        act(view, view.pixel_of(*corner))
    ring = np.array(study.project.settings.area[0][0])
    assert ring[:-1, ::-1] == pytest.approx(np.array(corners), abs=1e-3)
    assert study.history.count() == 2


def test_a_mast_is_dragged_with_all_its_sectors_only_by_its_tool(opened):
    view, study = opened.bench.map.now, opened.study
    before = study.project
    for tool in ("inspect", "move"):
        assert study.project is before
        opened.commands[tool].trigger()
        drag(view, view.pixel_of(55.01, 40.03), view.pixel_of(55.03, 40.06))
    places = [(station.lat, station.lon) for station in study.project.sectors]
    assert places[0] == places[1] == places[2] == pytest.approx((55.03, 40.06), abs=1e-3)
    assert places[3] == (54.99, 40.09)
    opened.commands["undo"].trigger()
    assert study.project is before


def test_a_sector_is_added_to_the_mast_that_is_clicked(open_study, answers, hills):
    window = open_study(project(hills, sectors=[sector(status="existing")]), run=False)

    def fill_in(dialog):
        type_into(dialog.form.editors["azimuth_deg"], "400")
        assert "400 is outside 0 to 360" in dialog.fault.text()
        type_into(dialog.form.editors["azimuth_deg"], "200")

    answers.on(NewStationDialog, fill_in)
    window.commands["add_sector"].trigger()
    click(window.bench.map.now, window.bench.map.now.pixel_of(55.01, 40.03) + QPointF(3, 0))
    assert window.study.project.sectors[1] == sector(id="S (2)", azimuth_deg=200, status="applied")


def test_the_two_maps_move_together(computed):
    computed.commands["compare"].trigger()
    before, now = computed.bench.map.views
    settle(computed)
    east_m = now.view.east_m
    drag(before, QPointF(50, 300), QPointF(150, 300))
    assert now.view[:3] == before.view[:3]
    assert now.view.east_m == pytest.approx(east_m - 100 * now.view.pixel_m)


def test_a_failure_of_the_terrain_names_settings_by_their_titles(opened):
    opened.bench.map.now.rendered_layers["relief"].jobs.failed.emit(out_of_memory())
    assert "Raise the setting “Cell size, m”" in opened.position.text()


def test_the_credit_for_the_terrain_stands_under_the_map(open_study, hills, tmp_path):
    named = tmp_path / "Copernicus_DSM_COG_10_N55_00_E040_00_DEM.tif"
    named.write_bytes(hills.read_bytes())
    credits = open_study(project(named), run=False).bench.map.credits
    assert credits.isVisible() and "Copernicus WorldDEM-30 © DLR e.V." in credits.text()
    assert not open_study(project(hills), run=False).bench.map.credits.isVisible()
