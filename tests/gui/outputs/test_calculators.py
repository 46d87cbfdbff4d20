import numpy as np
import pytest
import rasterio

from emcdesk.files.itu.data import is_installed
from emcdesk.gui.outputs.calculators import FieldDialog, ItuDataDialog, PathDialog
from tests.gui.user import settle, type_into
from tests.shared_data import needs_shared, sg3_expected, shared_files


def test_a_field_is_shown_and_written_as_the_command_writes_it(opened, answers, emcdesk, tmp_path):
    def fill_in(dialog):
        dialog.station.setCurrentText("S2")
        dialog.out.take([tmp_path / "window.tif"])
        type_into(dialog.time, "60")
        assert "outside 1 to 50" in dialog.fault.text()
        type_into(dialog.time, "1")

    answers.on(FieldDialog, fill_in)
    opened.commands["field"].trigger()
    settle(opened)
    assert "Field of S2, dB(µV/m):" in opened.bench.map.legend.labels
    assert opened.bench.map.now.rendered_layers["field"].picture
    emcdesk(
        "field", opened.study.path, "--station", "S2", "--time", 1, "--out", tmp_path / "cli.tif"
    )
    with (
        rasterio.open(tmp_path / "window.tif") as one,
        rasterio.open(tmp_path / "cli.tif") as other,
    ):
        assert np.array_equal(one.read(), other.read(), equal_nan=True)


@needs_shared
def test_a_path_gives_the_values_of_itu(window):
    path = shared_files("validation/p1812/**/b2iseac.csv")[0]
    dialog = PathDialog(window)
    dialog.file.take([path])
    predicted = np.array([row[2:] for row in dialog.table.table.rows])
    assert predicted == pytest.approx(np.array(sg3_expected(path)), abs=1e-6)


def test_installing_a_map_of_refractivity_makes_the_result_stale(computed, answers, tmp_path):
    np.savetxt(tmp_path / "DN50.TXT", np.full((121, 241), 60.0))

    def install(dialog):
        answers.choose_file(tmp_path / "DN50.TXT")
        dialog.install.click()
        assert dialog.states["delta_n"].text() == "installed"
        dialog.reject()

    answers.on(ItuDataDialog, install)
    computed.commands["itu"].trigger()
    assert (is_installed("delta_n"), computed.study.stale) == (True, True)
