"""Every text that the Russian window shows is Russian."""

import re

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractItemView, QApplication, QComboBox, QTabBar, QWidget

from emcdesk.gui.inputs.computing_dialog import ComputingDialog
from emcdesk.gui.inputs.details_form import DetailsDialog
from emcdesk.gui.inputs.policy_dialog import PolicyDialog
from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.map.layer_tree import BackgroundDialog
from emcdesk.gui.outputs.calculators import FieldDialog, ItuDataDialog, PathDialog
from emcdesk.gui.panels.conditions import MeasureDialog
from emcdesk.gui.panels.place_dialog import PlaceDialog
from emcdesk.gui.panels.scope_dialog import ScopeDialog
from emcdesk.gui.stations.first import FirstStationDialog
from emcdesk.gui.stations.form import NewStationDialog
from emcdesk.gui.statistics.trials import TrialsDialog
from emcdesk.gui.widgets.plot import Plot
from emcdesk.model.language import set_language
from tests.gui.user import settle

NAMES = """emcdesk emcproj English Ctrl Shift Esc Del MUX LTE IoT MIMO DVB QAM QPSK min GeoTIFF PDF
DOCX XLSX XYZ MBTiles https png zip SRTM Copernicus ESA WorldCover TXT WGS Dask tcp host
CORINE GlobeLand FROM GLC CCI Esri"""


def visible_texts(window):
    """Yield every text of a window's widgets, actions, lists and tables."""
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # the start page is gone
    in_use = [action for action in window.findChildren(QAction) if action.associatedObjects()]
    for part in [*window.findChildren(QWidget), *in_use]:
        for name in ("text", "title", "windowTitle", "toolTip", "statusTip", "placeholderText"):
            yield part.property(name)
        if isinstance(part, QTabBar):
            yield from map(part.tabText, range(part.count()))
        if isinstance(part, QComboBox):
            yield from map(part.itemText, range(part.count()))
        if isinstance(part, QAbstractItemView) and (model := part.model()):
            columns = range(
                part.horizontalHeader().count() if hasattr(part, "horizontalHeader") else 1
            )
            for column in columns:
                yield model.headerData(
                    column, Qt.Orientation.Horizontal, Qt.ItemDataRole.DisplayRole
                )
                yield from (model.index(row, column).data() for row in range(model.rowCount()))


def test_no_english_word_is_left_in_the_window_or_its_dialogs(host, computed, tmp_path):
    computed.commands["ru"].trigger()
    window = host.window
    project = host.window.study.project
    bench = window.bench
    bench.inspect(55.02, 40.08)
    settle(window)
    for dialog in (NewStudyWizard, ItuDataDialog, PathDialog, BackgroundDialog, PlaceDialog):
        dialog(window)
    MeasureDialog(window, project)
    FirstStationDialog(window, "bs", None)
    TrialsDialog(window, None)
    PolicyDialog(window, project.policy)
    DetailsDialog(window, project.application)
    ComputingDialog(window, window.study).cache.clear()  # it names a folder
    FieldDialog(window, project, tmp_path)
    ScopeDialog(window, project, bench.conditions.scope)
    SettingsDialog(window, project)
    for table in (bench.tv, bench.sectors):
        NewStationDialog(window, table.model, 55.0, 40.0)
    texts = [*visible_texts(window), *bench.map.legend.labels]
    texts += [item.text(0) for item in bench.layers.items.values()]
    texts += [band.text() for band in bench.spectrum.bands]
    words = set(re.findall("[A-Za-z]{3,}", " ".join(t for t in texts if isinstance(t, str))))
    assert len(texts) > 1000
    assert words - set(NAMES.split()) == set()


def test_a_plot_has_decimal_commas(qtbot):
    qtbot.addWidget(plot := Plot())
    set_language("ru")
    assert plot.getAxis("bottom").tickStrings([0.5, 1.5], 1.0, 0.5) == ["0,5", "1,5"]
