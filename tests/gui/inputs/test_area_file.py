"""An area's file that lacks a datum shift gets its warning in Python and in the window."""

import geopandas
import pytest
import shapely

import emcdesk
from emcdesk.files.project.document import save_project
from emcdesk.gui.inputs.settings_form import SettingsDialog
from tests.invented import project

KRASOVSKY = "+proj=tmerc +lon_0=40.05 +x_0=1500000 +y_0=-5911057.63 +ellps=krass +units=m"


@pytest.fixture
def area_file(tmp_path):
    box = shapely.box(1_495_000, 180_000, 1_505_000, 190_000)
    geopandas.GeoDataFrame(geometry=[box], crs=KRASOVSKY).to_file(tmp_path / "area.shp")
    return tmp_path / "area.shp"


def test_a_script_is_warned_of_the_supplied_shift(hills, area_file, tmp_path):
    save_project(project(hills), tmp_path / "a.emcproj")
    study = emcdesk.load(tmp_path / "a.emcproj")
    with pytest.warns(emcdesk.InputWarning, match=r"area\.shp.*shift"):
        study.with_settings(area=area_file)


def test_the_settings_dialog_keeps_the_warning(qtbot, hills, area_file):
    dialog = SettingsDialog(None, project(hills))
    qtbot.addWidget(dialog)
    dialog.form.editors["area"].setText(str(area_file))
    dialog.check()
    (warning,) = dialog.warnings
    assert "area.shp" in warning and "shift" in warning
