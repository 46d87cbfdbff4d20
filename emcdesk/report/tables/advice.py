"""Messages name commands and keys, which mean nothing in the window or on paper."""

import re
from collections.abc import Mapping

from emcdesk.model.language import tr
from emcdesk.model.settings import Settings
from emcdesk.report.tables.labels import choices_of, setting_titles

_COMMAND = re.compile(r"emcdesk (?:data|terrain) [a-z]+(?: --help)?|(?<![\w-])--[a-z]+\b")
_IN_BRACKETS = re.compile(rf" \((?:{_COMMAND.pattern})\)")
_SETTING = re.compile(r"(?<![\w/\\.-])([a-z]+_[a-z_]+)(?:=([a-z-]+))?(?!\w|\.\w)")


def _quoted(words: str) -> str:
    return tr("“{words}”", words=words)


def _setting_in_words(match: re.Match[str]) -> str:
    key, value = match.groups()
    if not (title := setting_titles().get(key)):
        return match[0]
    return _quoted(f"{title}: {choices_of(Settings, key).get(value, value)}" if value else title)


def reworded(message: str, places: Mapping[str, str]) -> str:
    """Settings go by their titles, and each command or option by its entry in ``places``."""

    def place(match: re.Match[str]) -> str:
        command = match[0].removesuffix(" --help")
        return _quoted(places[command]) if command in places else match[0]

    return _SETTING.sub(_setting_in_words, _COMMAND.sub(place, message))


def for_paper(message: str) -> str:
    return reworded(_IN_BRACKETS.sub("", message), {})
