"""Makes Qt's actions, the menus and the tool bar from the table of commands."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QDockWidget, QMainWindow, QToolBar, QToolButton

from emcdesk.gui.shell.window_command import Menu, RadioGroup, ToolGroup, WindowCommand
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import bare_title
from emcdesk.gui.widgets.icons import icon_paths, line_icon
from emcdesk.model.language import tr


def _menu_titles() -> dict[Menu, str]:
    return {
        Menu.FILE: tr("&File"),
        Menu.EDIT: tr("&Edit"),
        Menu.APPLICATION: tr("&Application"),
        Menu.STUDY: tr("&Study"),
        Menu.MAP: tr("&Map"),
        Menu.TOOLS: tr("&Tools"),
        Menu.VIEW: tr("&View"),
        Menu.HELP: tr("&Help"),
    }


class Menus:
    """Gives a window its menus and its tool bar, and keeps their actions up to date.

    ``execute`` is called with each command that the user chooses.
    ``actions`` holds the action of each command, by the command's name.
    ``docks`` holds an empty, hidden dock for each command that is the switch of a panel.
    """

    def __init__(
        self,
        window: QMainWindow,
        commands: Sequence[WindowCommand],
        execute: Callable[[WindowCommand], None],
    ) -> None:
        self._window = window
        self._commands = commands
        self._execute = execute
        self.docks: dict[str, QDockWidget] = {}
        self.radio_groups = {group: QActionGroup(window) for group in RadioGroup}
        self.actions = {command.name: self._make_action(command) for command in commands}
        self._fill_menu_bar()
        self.tool_bar = self._make_tool_bar()

    def _make_action(self, command: WindowCommand) -> QAction:
        if command.handler is None:
            return self._make_panel_switch(command)
        action = QAction(command.text, self._window, checkable=command.checked is not None)
        _set_keys(action, command.keys)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        title = bare_title(command.text)
        action.setToolTip(f"{title} ({keys})" if keys else title)
        action.setStatusTip(command.status_tip)
        if command.radio_group:
            self.radio_groups[command.radio_group].addAction(action)
        action.setChecked(bool(command.checked))
        action.triggered.connect(partial(self._on_triggered, command))
        return action

    def _make_panel_switch(self, command: WindowCommand) -> QAction:
        dock = QDockWidget(command.text, self._window)
        dock.setObjectName(command.name)  # Qt stores the user's layout under this name
        dock.hide()
        self.docks[command.name] = dock
        action = dock.toggleViewAction()
        _set_keys(action, command.keys)
        return action

    def _on_triggered(self, command: WindowCommand, *_: object) -> None:
        self._execute(command)

    def _fill_menu_bar(self) -> None:
        menu_bar = self._window.menuBar()
        menus = {menu: menu_bar.addMenu(title) for menu, title in _menu_titles().items()}
        for command in self._commands:
            if command.after_separator:
                menus[command.menu].addSeparator()
            menus[command.menu].addAction(self.actions[command.name])

    def _make_tool_bar(self) -> QToolBar:
        """Return the tool bar, which stays hidden until a study is open."""
        tool_bar = QToolBar(tr("Tools"), movable=False, iconSize=QSize(20, 20))
        tool_bar.setObjectName("tools")
        self._window.addToolBar(tool_bar)
        for group in ToolGroup:
            for command in self._commands:
                if command.tool_group is group:
                    self._add_button(tool_bar, command)
            tool_bar.addSeparator()
        tool_bar.toggleViewAction().setVisible(False)
        tool_bar.hide()
        return tool_bar

    def _add_button(self, tool_bar: QToolBar, command: WindowCommand) -> None:
        action = self.actions[command.name]
        tool_bar.addAction(action)
        if command.button_has_text:
            button = tool_bar.widgetForAction(action)
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def start_page_actions(self) -> list[QAction]:
        """Return the actions that have a button on the start page."""
        return [self.actions[command.name] for command in self._commands if command.on_start_page]

    def update_for(self, study: OpenStudy) -> None:
        """Enable the commands that the study allows, and update the texts that depend on it."""
        for command in self._commands:
            action = self.actions[command.name]
            action.setEnabled(command.enabled_if(study))
            if command.detail:
                detail = command.detail(study)
                action.setText(f"{command.text} {detail}" if detail else command.text)

    def draw_icons(self) -> None:
        """Draw the commands' icons in the colour of the window's text."""
        colour = self._window.palette().windowText().color().name()
        for name, action in self.actions.items():
            if name in icon_paths():
                action.setIcon(line_icon(name, colour))
                action.setIconVisibleInMenu(not action.isCheckable())


def _set_keys(action: QAction, keys: str | QKeySequence.StandardKey) -> None:
    if isinstance(keys, str):
        action.setShortcut(keys)
    else:
        action.setShortcuts(keys)  # a standard key can have several sequences
