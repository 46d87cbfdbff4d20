"""The window on a small screen, and coordinates in degrees, minutes and seconds."""

import pytest
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QGuiApplication

from tests.gui.user import settle
from tests.invented import mixed_study


@pytest.fixture
def window(host):
    host.window.commands["ru"].trigger()
    host.window.resize(1366, 700)
    return host.window


def test_no_label_of_the_cell_panel_is_cut_short(opened):
    opened.bench.inspect(55.02, 40.08)
    settle(opened)
    view = opened.bench.cell.totals.view
    assert view.model().rowCount() == 9
    for row in range(9):
        index = view.model().index(row, 0)
        room = view.visualRect(index)
        box = QRect(0, 0, room.width() - 6, 0)
        needed = view.fontMetrics().boundingRect(box, Qt.TextFlag.TextWordWrap, index.data())
        assert needed.width() <= room.width() and needed.height() <= room.height()
        assert view.viewport().rect().contains(room.center())


def test_the_tables_leave_the_map_more_than_half_the_width(opened):
    opened.bench.inspect(55.02, 40.08)
    opened.commands["stations"].trigger()
    settle(opened)
    assert opened.bench.map.width() > opened.width() / 2


def test_only_a_panel_without_a_tab_has_a_title(opened):
    docks = opened.bench.docks
    assert docks["application"].titleBarWidget() is not None
    docks["application"].setFloating(True)
    settle(opened)
    assert docks["application"].titleBarWidget() is None


def test_coordinates_with_minutes_and_seconds_can_be_copied_and_pasted(opened):
    table = opened.bench.sectors
    column = table.model.columns.index("lat")
    opened.commands["dms"].trigger()
    opened.bench.inspect(55.02, 40.08)
    settle(opened)
    assert opened.bench.cell.heading.text() == "55°01′12,0″ с. ш., 40°04′48,0″ в. д."
    assert table.model.index(0, column).data() == "55°00′36,00″ с. ш."  # 0.01° is 36″
    QGuiApplication.clipboard().setText(table.model.index(0, column).data())
    table.view.setCurrentIndex(table.view.model().index(3, column))
    table.paste()
    assert opened.study.project.sectors[3].lat == pytest.approx(55.01, abs=1e-9)


def test_no_selection_is_left_from_the_last_project(opened, open_study, hills):
    bench = opened.bench
    bench.tv.select([1])
    bench.application.tree.selectAll()
    open_study(mixed_study(hills), run=False)
    assert not bench.tv.view.selectionModel().hasSelection()
    assert not bench.application.tree.selected_keys()
    assert not bench.map.now.masts.chosen
    assert bench.station.choice.currentText() == "S1"
