import gc

import numpy as np
import pytest
from PySide6.QtWidgets import QDialog

from emcdesk.gui.inputs.download_dialog import DownloadPlacesDialog
from emcdesk.gui.inputs.terrain_dialog import TerrainDialog
from emcdesk.model.errors import out_of_memory
from tests.invented import project, sector, tv, write_dem
from tests.loopback import publish_cover, publish_dem, serving


@pytest.fixture(autouse=True)
def server(monkeypatch):
    with serving(monkeypatch) as server:
        yield server


@pytest.fixture
def show(qtbot, tmp_path):
    shown = []

    def show(study):
        dialog = TerrainDialog(None, study, tmp_path)
        dialog.settle = lambda: qtbot.waitUntil(
            lambda: not (dialog.jobs.busy or dialog.survey_jobs.busy), timeout=60_000
        )
        shown.append(dialog)
        dialog.show()
        dialog.settle()
        return dialog

    gc.disable()  # as in the application: no widget may be collected on a worker's thread
    yield show
    for dialog in shown:
        dialog.reject()
        dialog.deleteLater()
    qtbot.wait(1)
    gc.enable()


def type_height(dialog, number, text):
    table = dialog.form.table
    (row,) = (r for r in range(table.rowCount()) if table.item(r, 0).text() == str(number))
    table.item(row, 2).setText(text)


def test_accepting_without_a_change_leaves_the_project_as_it_was(show, hills):
    study = project(hills, clutter_heights_m="10:20.5,7:1", storey_height_m=3)
    dialog = show(study)
    dialog.accept()
    assert dialog.result() == QDialog.DialogCode.Accepted and dialog.project is study


def test_own_classes_must_get_heights_and_files_can_be_removed(show, hills, plain, tmp_path):
    cover = write_dem(tmp_path / "own.tif", lambda lat, _: 3 + (lat > 55), dtype=np.uint8)
    dialog = show(project([hills, plain]))
    dialog.add("clutter", [cover])
    dialog.settle()
    dialog.files.setCurrentItem(dialog.files.topLevelItem(0).child(1))
    dialog.remove.click()
    dialog.settle()
    dialog.accept()
    assert "the classes 3, 4 have no clutter height" in dialog.fault.text()
    type_height(dialog, 3, "7,5")
    type_height(dialog, 4, "tall")
    dialog.accept()
    assert '"tall" is not a number' in dialog.fault.text() and dialog.isVisible()
    type_height(dialog, 4, "0")
    dialog.accept()
    assert dialog.project.settings.clutter_heights_m == {3: 7.5, 4: 0}
    assert [file.path for file in dialog.project.terrain.files] == [hills, cover]


def test_people_are_added_and_a_bad_file_says_why(show, hills, plain, tmp_path):
    (tmp_path / "places.csv").write_text("name,lat,lon,population\nInvented,55,40,300\n")
    dialog = show(project(hills))
    for role, path in (
        ("population", plain),
        ("settlements", tmp_path / "places.csv"),
        ("water", hills),
    ):
        dialog.add(role, [path])
        dialog.settle()
    assert "water must be polygons" in dialog.fault.text()
    dialog.accept()
    assert dialog.project.population.path == plain and len(dialog.project.settlements) == 1


def test_the_button_downloads_the_tiles_that_are_named(show, server, tmp_path):
    publish_dem(server, tmp_path, 55, 40)
    publish_cover(server, tmp_path, 54, 39)
    stations = [tv(lat=55.5, lon=40.4)], [sector(lat=55.5, lon=40.5)]
    dialog = show(project([], *stations, area="40.4,55.4,40.6,55.6"))
    assert "N55E040" in dialog.tiles.text() and not server.requests
    dialog.download.click()
    assert dialog.stop.isVisible()
    dialog.settle()
    assert dialog.tiles.text() == "The DEM covers the study." and not dialog.download.isEnabled()
    dialog.accept()
    assert [file.path.parent for file in dialog.project.terrain.files] == [tmp_path / "terrain"] * 2


def test_a_download_may_come_from_a_mirror_and_go_to_any_folder(
    show, server, answers, tmp_path, monkeypatch
):
    def choose(places):
        places.address.setText(server.url)
        places.place.take([tmp_path / "tiles"])
        places.accept()

    monkeypatch.setenv("EMCDESK_TERRAIN_URL", f"{server.url}/nothing")
    publish_dem(server, tmp_path, 55, 40)
    stations = [tv(lat=55.5, lon=40.4)], [sector(lat=55.5, lon=40.5)]
    dialog = show(project([], *stations, area="40.4,55.4,40.6,55.6"))
    answers.on(DownloadPlacesDialog, choose)
    for button in (dialog.with_cover, dialog.places, dialog.download):
        button.click()
    dialog.settle()
    dialog.accept()
    assert [file.path.parent for file in dialog.project.terrain.dem] == [tmp_path / "tiles"]


@pytest.mark.parametrize(("land", "water", "is_known"), [(10, 80, True), (3, 4, False)])
def test_only_a_known_land_cover_gives_the_water(show, hills, tmp_path, land, water, is_known):
    cover = write_dem(
        tmp_path / "c.tif", lambda lat, _: np.where(lat > 55.1, water, land), dtype=np.uint8
    )
    dialog = show(project(hills, clutter=[cover], clutter_heights_m="3:10,4:0"))
    assert ("taken from the land cover" in dialog.water_note.text()) == is_known
    assert ("WorldCover" in dialog.form.legend_note.text()) == is_known


def test_the_dialog_asks_which_of_two_legends_it_is(show, hills, tmp_path):
    cover = write_dem(tmp_path / "c.tif", lambda lat, _: 10 + 10 * (lat > 55), dtype=np.uint8)
    dialog = show(project(hills, clutter=[cover]))
    dialog.accept()
    assert "Which is it?" in dialog.fault.text() and not dialog.result()
    dialog.form.legend.setCurrentIndex(dialog.form.legend.findData("globeland30"))
    dialog.settle()
    dialog.accept()
    assert dialog.project.settings.clutter_legend == "globeland30"


def test_a_failure_names_settings_by_their_titles(show, hills):
    dialog = show(project(hills))
    for jobs, label in ((dialog.jobs, dialog.fault), (dialog.survey_jobs, dialog.tiles)):
        jobs.failed.emit(out_of_memory())
        assert "Raise the setting “Cell size, m”" in label.text()
