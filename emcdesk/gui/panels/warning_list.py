"""Lists a study's warnings in short, each with a link to the dialog that mends it."""

import textwrap
from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import for_the_window
from emcdesk.gui.widgets.linked_text import Link, LinkedText, Paragraph
from emcdesk.model.language import current_language, tr
from emcdesk.model.messages import Command, Setting, parts_of, restored
from emcdesk.model.policy import Policy
from emcdesk.report.tables.labels import LAYER_OF_SETTING

_LONGEST_SHORT_TEXT = 220  # characters

# The window's command that does what a typed command does.
_WINDOW_COMMANDS = {
    "emcdesk data install": "itu",
    "emcdesk terrain add": "terrain",
    "emcdesk terrain download": "terrain",
    "emcdesk terrain relink": "terrain",
    "emcdesk decide": "decide",
}


def mending_commands(warning: str) -> list[str]:
    """Return the names of the window's commands that change what a warning mentions."""
    names = []
    for part in parts_of(warning, current_language()):
        if isinstance(part, Command) and part.typed in _WINDOW_COMMANDS:
            names.append(_WINDOW_COMMANDS[part.typed])
        elif isinstance(part, Setting) and part.key in Policy.model_fields:
            names.append("policy")
        elif isinstance(part, Setting):
            names.append("terrain" if part.key in LAYER_OF_SETTING else "settings")
    return list(dict.fromkeys(names))


def _warnings_of(study: OpenStudy) -> list[str]:
    """Return each warning once: those of the decision, of the run, and then of reading files."""
    decision = study.current_decision
    of_decision = []
    if decision:
        of_decision = list(map(restored, decision.warnings, decision.warning_parts))
    of_run = study.result.summary.worded_warnings() if study.result else []
    return list(dict.fromkeys([*of_decision, *of_run, *study.warnings]))


class WarningList(LinkedText):
    """Shows the warnings of the open study. A long one is cut short until it is asked for."""

    counted = Signal(int)

    def __init__(self, study: OpenStudy, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._study = study
        self._commands = commands
        self._shown_whole: set[str] = set()
        study.changed.connect(self._show)

    def _show(self) -> None:
        warnings = _warnings_of(self._study)
        self._shown_whole.intersection_update(warnings)
        self.show_paragraphs(list(map(self._paragraph, warnings)), keep_place=True)
        self.counted.emit(len(warnings))

    def _paragraph(self, warning: str) -> Paragraph:
        text = for_the_window(warning)
        actions = [self._commands[name] for name in mending_commands(warning)]
        links = [Link(action.text(), action.trigger) for action in actions]
        if len(text) > _LONGEST_SHORT_TEXT and warning not in self._shown_whole:
            text = textwrap.shorten(text, _LONGEST_SHORT_TEXT * 3 // 4, placeholder="…")
            links.insert(0, Link(tr("Read on"), partial(self._show_whole, warning)))
        return Paragraph(text, lead="•", links=links)

    def _show_whole(self, warning: str) -> None:
        self._shown_whole.add(warning)
        self._show()
