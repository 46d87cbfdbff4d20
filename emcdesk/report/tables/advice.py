"""Words a message for a reader who types no commands: in the window, or on paper."""

from collections.abc import Mapping

from emcdesk.model.language import current_language, tr
from emcdesk.model.messages import Command, Mention, Setting, worded
from emcdesk.model.settings import Settings
from emcdesk.report.tables.labels import choices_of, setting_titles


def _quoted(words: str) -> str:
    return tr("“{words}”", words=words)


def _setting_by_title(setting: Setting) -> str:
    title = setting_titles().get(setting.key)
    if title is None:  # a result of a later version may name a setting unknown to this one
        return str(setting)
    if setting.value is None:
        return _quoted(title)
    choice = choices_of(Settings, setting.key).get(setting.value, setting.value)
    return _quoted(f"{title}: {choice}")


def word_with_titles(message: str, places: Mapping[str, str]) -> str:
    """Return a message with settings named by their titles, and commands by their ``places``.

    A command that has no place is left out where it is an aside, and else stays as it is typed.
    """

    def name_of(mention: Mention) -> str:
        if isinstance(mention, Setting):
            return _setting_by_title(mention)
        if mention.typed in places:
            return str(Command(_quoted(places[mention.typed]), mention.aside))
        return "" if mention.aside else mention.typed

    return worded(message, current_language(), name_of)


def for_paper(message: str) -> str:
    """Return a message as a report prints it."""
    return word_with_titles(message, {})
