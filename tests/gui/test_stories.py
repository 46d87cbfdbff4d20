"""Three days of a Russian planner, each from an empty folder."""

import shutil
from dataclasses import replace

import geopandas
import pypdf
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWizard
from python_calamine import CalamineWorkbook

from emcdesk import __version__
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.mitigation.scope import Scope
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.work import Work
from emcdesk.files.project.result import save_result
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.map.sources import WATER_COLOUR
from emcdesk.gui.outputs.export_dialog import DifferenceDialog
from emcdesk.gui.outputs.report_dialog import ReportDialog
from emcdesk.gui.outputs.view_export_dialog import ViewExportDialog
from emcdesk.gui.panels.place_dialog import PlaceDialog
from emcdesk.gui.panels.proposal_dialog import ProposalDialog
from emcdesk.gui.stations.first import FirstStationDialog
from emcdesk.gui.stations.form import NewStationDialog
from emcdesk.report.difference.maps import Change
from tests.gui.user import LEFT, click, colour_at, drag, drop, only_show, settle, type_into
from tests.invented import project, sector, tv
from tests.shared_data import SHARED, needs_shared


@pytest.fixture
def window(host):
    host.window.commands["ru"].trigger()
    host.window.resize(1366, 740)
    return host.window


def do(window, name):
    """Choose a command, which must be enabled, and wait for its work to end."""
    assert window.commands[name].isEnabled()
    window.commands[name].trigger()
    settle(window)


def finish(wizard, path, **settings):
    """Go through the wizard's last pages, type these settings, and save the study."""
    for _ in range(2):
        QTest.mouseClick(wizard.button(QWizard.WizardButton.NextButton), LEFT)
    for name, text in settings.items():
        type_into(wizard.settings.editors[name], text, enter=False)
    wizard.name.edit.setText(str(path))
    QTest.mouseClick(wizard.button(QWizard.WizardButton.FinishButton), LEFT)


def saving(out=None):
    """Return an answer to an output dialog that saves, and expects no error."""

    def act(dialog):
        if out:
            dialog.save_as(out)
        else:
            QTest.mouseClick(dialog.save_button, LEFT)
        settle(dialog)
        assert not dialog.fault.text()
        dialog.reject()

    return act


def text_of(path):
    return " ".join(" ".join(p.extract_text() for p in pypdf.PdfReader(path).pages).split())


@needs_shared
def test_from_an_operators_spreadsheet_to_a_report_with_conditions(window, answers, tmp_path):
    def fill_in(wizard):
        lists = SHARED / "inputs/bs-form.xlsx", SHARED / "inputs/tv-cp1251.csv"
        drop(wizard, *lists, *(SHARED / "data/terrain/urals").glob("*.hgt"))
        finish(wizard, tmp_path / "Урал", area="60,3 56,7 60,4 56,75", step_m="500")

    def report_conditions(dialog):
        for name, box in dialog.sections.items():
            box.setChecked(name == "conditions")
        saving(tmp_path / "заключение.pdf")(dialog)

    answers.on(NewStudyWizard, fill_in)
    do(window, "new")
    window.bench.conditions.scope = Scope(alternatives=1)
    do(window, "mitigate")
    assert "Никакие фильтры" in proposal(window).banner.text()
    QTest.mouseClick(proposal(window).other_blocks, LEFT)
    settle(window)
    for name, choice in proposal(window).blocked.choices.items():  # B4-1 shares channel 60
        moved = "передача БС 791–811 МГц, приём БС 832–852 МГц"
        choice.setCurrentText(moved if name == "B4-1" else "исключить из заявки")
    QTest.mouseClick(proposal(window).amend, LEFT)
    settle(window)
    assert proposal(window).banner.text() == "Для заявки ЭМС обеспечивается при следующих условиях."
    proposal(window).accept()
    (applied,) = (s for s in window.study.project.sectors if s.status == "applied")
    assert (applied.id, applied.tx_mhz, applied.rx_mhz) == ("B4-1", 801, 842)

    answers.on(ReportDialog, report_conditions)
    do(window, "report")
    text = text_of(tmp_path / "заключение.pdf")
    assert "B4-1: Приёмник базовой станции должен иметь фильтр" in text
    margin_db = window.study.result.summary.sectors[-1].bs.margin_db
    assert margin_db > 0 and f"{margin_db:.2f}".replace(".", ",") in text


def proposal(window):
    """Return the one proposal dialog that is shown."""
    (dialog,) = (child for child in window.findChildren(ProposalDialog) if child.isVisible())
    return dialog


def typing(*texts):
    """Return an answer that types these texts into a dialog's fields, and accepts it."""

    def act(dialog):
        for editor, text in zip(dialog.editors.values(), texts, strict=True):
            type_into(editor, text, enter=False)
        dialog.accept()

    return act


@needs_shared
def test_a_coast_at_ten_metres_begun_without_any_list(window, answers, tmp_path):
    def fill_in(wizard):
        for field, texts in (
            (wizard.tv, ("TV", "0 19 48", "6,72", "60", "59", "0,5")),
            (wizard.bs, ("BS", "0.335", "6.728", "30", "0", "16", "20", "796", "837", "10")),
        ):
            answers.on(FirstStationDialog, typing(*texts))
            QTest.mouseClick(field.by_hand, LEFT)
        drop(wizard, *(SHARED / "data/landcover/saotome").iterdir())
        finish(wizard, tmp_path / "берег", area="6.72 0.33 6.74 0.35")

    def over_the_bay(dialog):
        type_into(dialog.lat, "0 20 42", enter=False)
        type_into(dialog.lon, "6 43 52 E")

    answers.on(NewStudyWizard, fill_in)
    do(window, "new")
    study = window.study
    view = window.bench.map.now
    assert (study.project.tv[0].lat, study.project.imports) == (pytest.approx(0.33), ())
    do(window, "area")
    drag(view, view.pixel_of(0.346, 6.725), view.pixel_of(0.334, 6.734))
    do(window, "add_sector")
    answers.on(NewStationDialog, NewStationDialog.accept)
    click(view, view.pixel_of(0.3365, 6.733))
    do(window, "run")
    summary = study.result.summary
    assert (summary.grid.step_m, len(summary.sectors)) == (10, 2)
    assert 0 < summary.tv[0].failing_km2 < summary.tv[0].coverage_km2 < 1.4  # 1.0 by 1.33 km

    only_show(window, "water")
    bay = view.pixel_of(0.345, 6.731)
    town = view.pixel_of(0.336, 6.726)
    assert colour_at(view, bay).getRgb() == WATER_COLOUR != colour_at(view, town).getRgb()
    answers.on(PlaceDialog, over_the_bay)
    do(window, "go_to")
    assert window.bench.cell.heading.text() == "Широта 0,34500°, долгота 6,73111°"


@pytest.fixture
def pack(hills, tmp_path):
    """A study packed by a colleague, whose original folder is gone."""
    home = tmp_path / "colleague"
    home.mkdir()
    study = project(shutil.copy(hills, home / hills.name), [tv(erp_kw=1)], step_m=200)
    save_result(run_study(study), home / "a.emcproj")
    pack_project(study, home / "a.emcproj", tmp_path / "проект.zip", Work())
    shutil.rmtree(home)
    return tmp_path / "проект.zip"


def test_a_colleagues_pack_is_changed_and_the_difference_exported(window, answers, pack):
    bench = window.bench
    study = window.study
    view = window.bench.map.now
    answers.press("Распаковать")
    window.open(pack)
    do(window, "right_side")  # or the first click would narrow the map
    before = study.result.summary.tv[0]
    export = window.commands["export_difference"]
    corners = view.pixel_of(55.05, 39.95), view.pixel_of(54.97, 40.12)
    assert all(view.rect().contains(corner.toPoint()) for corner in corners)
    assert corners[1].x() - corners[0].x() > 0.75 * view.width()  # the area, not the far TV mast
    assert not export.isEnabled()

    click(view, view.pixel_of(55.01, 40.03))
    type_into(bench.station.form.editors["power_w"], "2,5")
    assert not export.isEnabled()  # while the result is stale
    settle(window)
    assert bench.comparison.changes.item(0).text() == "S, Мощность, Вт: 20 → 2,5"
    mended_km2 = before.failing_km2 - study.result.summary.tv[0].failing_km2

    bench.comparison.table.select(0)
    cells = view.shown.layers["status"]
    rows, cols = (cells.get() == Change.MENDED).nonzero()
    assert 0.2**2 * len(rows) == pytest.approx(mended_km2)
    place_m = view.grid.centres_m(cells.window.col + cols[0], cells.window.row + rows[0])
    assert view.text_at(QPointF(*view.view.to_screen(place_m))).startswith("Помехи устранены")
    do(window, "compare")
    for side, state in zip(
        bench.map.views, ("не обеспечивается", "ЭМС обеспечивается"), strict=True
    ):
        click(side, QPointF(*side.view.to_screen(place_m)))
        settle(window)
        assert bench.cell.totals.table.title.endswith(state)

    answers.on(DifferenceDialog, saving())
    do(window, "export_difference")
    folder = pack.with_suffix("") / "a-difference"
    polygons = geopandas.read_file(folder / "difference.gpkg").query("change == 'mended'")
    assert polygons.area.sum() / 1e6 == pytest.approx(mended_km2)
    edits = CalamineWorkbook.from_path(folder / "difference.xlsx").get_sheet_by_name("Правки")
    assert edits.to_python()[1:] == [["S", "Мощность, Вт", 20, 2.5]]
    bench.bar.theme_choice.setCurrentText("Что изменилось")
    answers.on(ViewExportDialog, saving(folder / "вид.pdf"))
    do(window, "export_view")
    assert "Помехи устранены" in text_of(folder / "вид.pdf")


def test_an_edit_made_before_any_run_is_compared_with_the_saved_project(open_study, answers, hills):
    window = open_study(project(hills, step_m=500), run=False)
    window.study.revise(window.study.present.revised(sectors=[sector(power_w=1)]), "")
    do(window, "run")
    answers.choose_file(window.study.path)
    do(window, "compare_with")
    assert window.bench.comparison.changes.item(0).text() == "S, Мощность, Вт: 20 → 1"
    assert window.commands["export_difference"].isEnabled()


def test_a_before_that_another_version_made_is_made_again_for_the_export(
    open_study, answers, hills
):
    window = open_study(project(hills, step_m=500))
    study = window.study
    old = window.study.before
    summary = old.result.summary.model_copy(update={"program_version": "0.0.1"})
    study.revise(project(hills, step_m=400), "")
    settle(window)
    study.compare_with(old._replace(result=replace(old.result, summary=summary)))
    answers.on(DifferenceDialog, saving())
    do(window, "export_difference")
    (written,) = study.path.with_name("a-difference").iterdir()  # no maps: the cells differ
    rows = CalamineWorkbook.from_path(written).get_sheet_by_index(0).to_python()
    assert ["Программа", *[f"emcdesk {__version__}"] * 2] in rows
