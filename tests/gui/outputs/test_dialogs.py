import gc

import pytest
from PIL import Image
from pypdf import PdfReader
from PySide6.QtWidgets import QTableWidgetItem

from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.maps.run import run_study
from emcdesk.gui.outputs.export_dialog import ExportDialog
from emcdesk.gui.outputs.report_dialog import ReportDialog
from emcdesk.gui.outputs.view_export_dialog import ViewExportDialog
from emcdesk.report.pictures import view_of
from tests import invented


@pytest.fixture(scope="module")
def study(hills):
    project = invented.project(hills, sectors=[invented.sector(id="<b>&")], step_m=500)
    return project, run_study(project)


@pytest.fixture
def show(qtbot, own_data_folder):
    def show(dialog):
        qtbot.addWidget(dialog)
        dialog.show()
        dialog.settle = lambda: qtbot.waitUntil(lambda: not dialog.jobs.busy, timeout=600_000)
        return dialog

    gc.disable()  # as in the application
    yield show
    gc.enable()


def test_a_report_is_previewed_and_saved_and_its_organisation_remembered(show, study, tmp_path):
    dialog = show(ReportDialog(None, *study, tmp_path / "a.emcproj"))
    dialog.language.setCurrentText("Русский")
    dialog.issuer.setText("Invented bureau")
    dialog.signatories.setItem(1, 0, QTableWidgetItem("Chief"))
    for name, box in dialog.sections.items():
        box.setChecked(name == "stations")
    dialog.preview_button.click()
    dialog.settle()
    text = dialog.preview.toPlainText()
    assert "Приложение А. Станции" in text and "<b>&" in text and "Приложение Б" not in text

    dialog.save_as(tmp_path / "r.pdf")
    assert not dialog.save_button.isEnabled() and not dialog.preview_button.isEnabled()
    dialog.settle()
    assert dialog.status.text().startswith("Saved")
    assert "Решение не принято" in PdfReader(tmp_path / "r.pdf").pages[0].extract_text()
    again = show(ReportDialog(None, *study, None)).options().organisation
    assert (again.name, again.signatories[0].position) == ("Invented bureau", "Chief")


def test_stopping_or_closing_leaves_no_file_and_no_thread(show, study, tmp_path):
    dialog = show(ReportDialog(None, *study, None))
    dialog.save_as(tmp_path / "out" / "r.pdf")
    dialog.stop_button.click()
    assert dialog.status.text() == "Cancelled." and dialog.save_button.isEnabled()
    dialog.save_as(tmp_path / "out" / "r.docx")
    dialog.close()
    assert not list(tmp_path.glob("out/*"))


def test_the_chosen_formats_are_exported_and_a_stale_result_is_not(show, study, tmp_path):
    project, result = study
    dialog = show(ExportDialog(None, project, result, tmp_path / "a.emcproj"))
    for kind, box in dialog.formats.items():
        box.setChecked(kind in ("kmz", "csv"))
    dialog.points.setValue(5)
    dialog.save_button.click()
    dialog.settle()
    assert sorted(path.name for path in (tmp_path / "a-gis").iterdir()) == ["a.csv", "a.kmz"]
    assert len((tmp_path / "a-gis" / "a.csv").read_bytes().splitlines()) == 6

    changed = project.revised(sectors=[invented.sector()])
    stale = show(ExportDialog(None, changed, result, tmp_path / "b.emcproj"))
    stale.save_button.click()
    stale.settle()
    assert "Run the study again" in stale.fault.text() and not (tmp_path / "b-gis").exists()


def test_a_view_without_a_result_is_previewed_and_saved(show, study, tmp_path):
    bounds_m = study_extent(study[0]).bounds
    dialog = show(ViewExportDialog(None, study[0], None, view_of(None, None, bounds_m), None))
    dialog.settle()
    assert not dialog.preview.pixmap().isNull()
    dialog.paper.setCurrentText("A3")
    dialog.save_as(tmp_path / "v.png")
    dialog.settle()
    assert Image.open(tmp_path / "v.png").size == pytest.approx((4961, 3508), abs=1)


def test_letters_that_the_font_lacks_are_warned_of_until_they_are_gone(show, study, tmp_path):
    view = view_of(None, None, study_extent(*study).bounds)
    dialog = show(ViewExportDialog(None, *study, view, None))
    for title in ("地図", "Map"):
        dialog.settle()
        dialog.title.setText(title)
        dialog.save_as(tmp_path / "map.svg")
        dialog.settle()
        assert dialog.written == [tmp_path / "map.svg"]
        assert (
            dialog.fault.isVisible()
            == ("letters 地, 図" in dialog.fault.text())
            == (title != "Map")
        )
