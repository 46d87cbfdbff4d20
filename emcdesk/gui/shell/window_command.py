"""The record that describes one command of the window. ``commands`` lists them all."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from emcdesk.gui.state.open_study import OpenStudy

if TYPE_CHECKING:
    from emcdesk.gui.shell.window import MainWindow


class Menu(Enum):
    """A menu of the menu bar, from left to right."""

    FILE = auto()
    EDIT = auto()
    APPLICATION = auto()
    STUDY = auto()
    MAP = auto()
    TOOLS = auto()
    VIEW = auto()
    HELP = auto()


class ToolGroup(Enum):
    """A group of buttons in the tool bar, from left to right."""

    FILE = auto()
    HISTORY = auto()
    INPUTS = auto()
    RUN = auto()
    MAP = auto()


class RadioGroup(Enum):
    """A set of commands of which exactly one is checked."""

    MAP_TOOL = auto()
    THEME = auto()
    LANGUAGE = auto()


def is_open(study: OpenStudy) -> bool:
    """Return whether a study is open, which is what most commands need."""
    return study.project is not None


@dataclass(frozen=True, kw_only=True)
class WindowCommand:
    """Everything about one command: its words and keys, its places, what it does, and when."""

    name: str
    """The key of the command in ``MainWindow.commands``, and of any icon in ``tools.toml``."""
    text: str
    keys: str | QKeySequence.StandardKey = ""
    status_tip: str = ""
    detail: Callable[[OpenStudy], str] | None = None
    """Gives words that follow the text and change with the study, as in "Undo move of a mast"."""

    menu: Menu
    after_separator: bool = False
    tool_group: ToolGroup | None = None
    """The place of the command in the tool bar, if it has a button there."""
    button_has_text: bool = False
    on_start_page: bool = False

    handler: Callable[["MainWindow"], object] | None
    """What it does. None for the switch of the panel of this name, which Qt handles itself."""
    enabled_if: Callable[[OpenStudy], bool] = is_open
    reads_stations: bool = False
    """Whether a value that the user is still typing must be stored before the handler runs."""
    checked: bool | None = None
    """Whether it is checked at the start. None if it cannot be checked."""
    radio_group: RadioGroup | None = None
