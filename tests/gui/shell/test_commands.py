"""The menus, the tool bar and the start page, as the table of commands makes them."""

from collections import Counter

from PySide6.QtWidgets import QMessageBox, QToolBar

from emcdesk.gui.shell.commands import window_commands
from tests.gui.user import drag, settle


def names_in(window, actions):
    """Return the commands' names in one line, with a bar for each separator."""
    names = {action: name for name, action in window.commands.items()}
    return " ".join("|" if action.isSeparator() else names[action] for action in actions)


def test_no_two_commands_share_a_name_or_keys(window):
    names = Counter(command.name for command in window_commands())
    keys = Counter(
        keys.toString() for action in window.commands.values() for keys in action.shortcuts()
    )
    assert max(names.values()) == max(keys.values()) == 1


def test_the_tool_bar_has_its_groups_in_order(window):
    *buttons, _layer_bar = window.findChild(QToolBar, "tools").actions()
    assert names_in(window, buttons) == (
        "open save report | undo redo | settings stations right_side | "
        "decide run cancel compare | inspect ruler profile area move add_sector add_tv fit |"
    )


def test_with_no_study_only_the_commands_that_need_none_are_enabled(window):
    enabled = [action for action in window.commands.values() if action.isEnabled()]
    assert names_in(window, enabled) == (
        "new open demo export_tv export_bs quit scenarios link_performance path itu computing "
        "system light dark en ru help about"
    )
    assert names_in(window, window.start_page.buttons) == "new open demo help"


def test_undo_names_the_edit_that_it_takes_back(opened):
    opened.bench.sectors.model.edit({(0, 0): "North"})
    assert opened.commands["undo"].text() == "Undo edit of stations"
    opened.commands["undo"].trigger()
    assert opened.commands["undo"].text() == "Undo"


def test_a_map_tool_explains_itself_and_replaces_the_one_before(opened):
    opened.commands["move"].trigger()
    assert opened.statusBar().currentMessage() == "Drag a mast to its new place"
    assert not opened.commands["inspect"].isChecked()


def test_a_move_that_is_refused_gets_a_dialog(opened):
    view = opened.bench.map.now
    project = opened.study.project
    mast = project.sectors[0]
    opened.commands["move"].trigger()
    view.look_at(view.view.at(*view.grid.to_plane(mast.lat, mast.lon), 20_000.0))
    settle(opened)
    drag(view, view.pixel_of(mast.lat, mast.lon), view.pixel_of(85.0, mast.lon))
    assert "Latitude" in opened.findChild(QMessageBox).text()
    assert opened.study.project is project
