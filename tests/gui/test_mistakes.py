"""What people get wrong, and what the window then says."""

import sys
import zipfile

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QApplication

from emcdesk.engine.ground.load import no_terrain_text
from emcdesk.engine.maps.notices import closed_form_notice
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.work import Work
from emcdesk.files.project.document import load_project
from emcdesk.files.project.unpack import unpack
from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.widgets.basic import for_the_window
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr, use_language
from emcdesk.model.messages import Setting
from emcdesk.model.project import Terrain
from emcdesk.report.tables.advice import for_paper
from tests.gui.user import settle
from tests.invented import hills_m, project, sector, tv, write_dem, write_table


def test_a_file_in_the_wrong_field_is_sent_to_its_own(window, hills, tmp_path):
    wizard = NewStudyWizard(window)
    wizard.tv.take([write_table(tmp_path / "bs.csv", [sector()])])
    wizard.bs.take([hills])
    assert wizard.tv.note.text() == "This file belongs in “Base stations”."
    assert "DEM" in wizard.bs.note.text()
    assert not wizard.pages[0].validatePage()
    assert wizard.pages[0].fault.text()
    wizard.tv.take([write_table(tmp_path / "tv.csv", [tv()])])
    assert not wizard.pages[0].fault.text()


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("area", "54.97, 39.95, 55.05, 40.12", "Area: it is far from the sectors."),
        ("step_m", "0", "Cell size, m: 0 is outside"),
    ],
)
def test_a_bad_setting_is_named_as_the_form_names_it(opened, name, text, fault):
    dialog = SettingsDialog(opened, opened.study.project)
    dialog.form.editors[name].setText(text)
    dialog.accept()
    assert dialog.fault.text().startswith(fault)
    assert dialog.project is opened.study.project


def test_the_area_may_have_decimal_commas(opened):
    dialog = SettingsDialog(opened, opened.study.project)
    dialog.form.editors["area"].setText("39,9 54,95 40,1 55")
    dialog.accept()
    assert dialog.project.settings.area[0][0][:3] == ((39.9, 54.95), (40.1, 54.95), (40.1, 55))


def test_advice_names_menus_in_the_window_and_no_command_on_paper():
    assert for_the_window(closed_form_notice()).endswith("installed (“Tools → ITU's data”).")
    assert for_paper(closed_form_notice()).endswith("are not installed.")
    advice = tr("Warning: {message}", message=Setting("missing_terrain", "sea"))
    assert advice == "Warning: missing_terrain=sea"
    assert for_paper(advice) == "Warning: “Missing terrain: taken as sea”"
    with use_language("ru"):
        assert "командой «Правка → " in for_the_window(no_terrain_text())


def test_a_click_with_no_terrain_leads_to_its_dialog(opened):
    opened.study.revise(opened.study.project.revised(terrain=Terrain()), "")
    opened.bench.inspect(55.0, 40.0)
    settle(opened)
    assert opened.bench.cell.heading.text().endswith("“Edit → Terrain and people”.")


def test_a_users_own_names_are_not_reworded():
    name = "step_m --also emcdesk terrain download"
    assert for_the_window(tr("Warning: {message}", message=name)) == f"Warning: {name}"


def test_the_map_stays_where_it_is_when_the_area_moves_far_away(opened):
    view = opened.bench.map.now
    project = opened.study.project
    place = view.grid.to_degrees(*view.view[:2])
    meridian_deg = view.grid.meridian_deg
    opened.study.revise(project.revised(settings=project.settings.revised(area="37,55,38,56")), "")
    assert view.grid.meridian_deg != meridian_deg
    for each in opened.bench.map.views:
        assert each.grid.to_degrees(*each.view[:2]) == pytest.approx(place, abs=0.01)


def test_a_pack_opens_as_it_is_with_its_result(computed, answers, tmp_path):
    pack = tmp_path / "sent" / "study.zip"
    pack_project(computed.study.project, computed.study.path, pack, Work())
    (pack.parent / "study").mkdir()
    answers.press("Unpack")
    computed.files.new([pack])
    assert computed.study.path == pack.parent / "study-2" / "a.emcproj"
    assert computed.study.project.terrain.dem[0].path.is_relative_to(pack.parent)
    assert computed.study.result


def test_a_damaged_pack_leaves_no_folder(tmp_path):
    with zipfile.ZipFile(pack := tmp_path / "study.zip", "w") as archive:
        archive.writestr("a.emcproj", "{}")
        archive.writestr("terrain/a.asc", "heights")
    pack.write_bytes(pack.read_bytes().replace(b"heights", b"heighTs"))
    with pytest.raises(InputError, match="the archive is damaged"):
        unpack(pack, tmp_path / "study", print)
    assert list(tmp_path.glob("study*")) == [pack]


def test_a_study_on_another_continent_opens_after_this_one(open_study, tmp_path):
    def on_the_equator(lon):
        dem = write_dem(tmp_path / f"{lon}.tif", hills_m, (lon - 0.1, -0.1, lon + 0.1, 0.1))
        stations = [tv(lat=0.0, lon=lon - 0.05)], [sector(lat=0.0, lon=lon)]
        return project(dem, *stations, area=f"{lon - 0.02},-0.02,{lon + 0.02},0.02")

    window = open_study(on_the_equator(7.0), run=False)
    window.study.revise(on_the_equator(-78.0), "")
    settle(window)
    view = window.bench.map.now
    assert view.rect().contains(view.pixel_of(0.0, -78.0).toPoint())


def test_the_focus_alone_chooses_no_row_of_the_verdict(computed):
    bench = computed.bench
    service = bench.bar.service
    QApplication.sendEvent(
        bench.verdict.sectors.view, QFocusEvent(QEvent.Type.FocusIn, Qt.FocusReason.TabFocusReason)
    )
    assert bench.verdict.sectors.view.currentIndex().row() == 0
    assert bench.bar.service == service is not None


@pytest.mark.skipif(sys.platform == "win32", reason="a folder's mode means nothing there")
def test_saving_into_a_read_only_folder_leads_to_another(opened, answers, tmp_path_factory):
    folder = opened.study.path.parent
    other = tmp_path_factory.mktemp("other") / "b.emcproj"
    opened.bench.sectors.model.edit({(0, 0): "North"})
    folder.chmod(0o555)
    asked = answers.press("Save as…")
    answers.choose_file(other)
    opened.commands["save"].trigger()
    folder.chmod(0o755)
    assert "read-only" in asked[0]
    assert load_project(other, print).sectors[0].id == "North"


@pytest.mark.parametrize("filter_db", [0, 60])
def test_the_verdict_says_when_only_existing_sectors_fail(open_study, plain, filter_db):
    """The existing sector shares a TV channel. The new one needs filters beside a TV mast."""
    old = sector(id="Old", status="existing", tx_mhz=786, rx_mhz=731, lat=55.04, lon=39.96)
    filters = {"bs_rx_filter_db": filter_db, "ue_rx_filter_db": filter_db}
    new = sector(id="New", tx_mhz=816, rx_mhz=857, lat=54.85, lon=40.35, power_w=1, **filters)
    strong = tv(id="Near", channel=21, lat=54.851, lon=40.36, height_m=30, erp_kw=0.01)
    window = open_study(
        project(plain, [tv(), strong], [old, new], step_m=400, area="39.95,54.81,40.4,55.05")
    )
    verdicts = {finding.id: finding.verdict for finding in window.study.result.summary.sectors}
    assert verdicts == {"Old": "incompatible", "New": "compatible" if filter_db else "incompatible"}
    assert ("exist without the application" in window.bench.verdict.facts.text()) == bool(filter_db)
