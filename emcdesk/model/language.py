"""English or Russian, for every message, label and picture.

The English text is the key into a catalogue of Qt Linguist in ``resources/translations``.
"""

import locale
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from emcdesk.model.resources import resource

LANGUAGES = ("en", "ru")
CONTEXT = "emcdesk"


def system_language() -> str:
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    try:
        name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return "ru" if name.lower().startswith("ru") else "en"


_language: str | None = None
_translators: dict[str, Callable[[str], str]] = {}
_SYSTEM = system_language()
_language_override: ContextVar[str | None] = ContextVar("language", default=None)


def set_language(language: str) -> None:
    global _language
    _language = language


def is_language_chosen() -> bool:
    return _language is not None


def current_language() -> str:
    return _language_override.get() or _language or _SYSTEM


@contextmanager
def use_language(language: str) -> Iterator[None]:
    """For this thread alone, so that a report can differ in language from the window."""
    token = _language_override.set(language)
    try:
        yield
    finally:
        _language_override.reset(token)


def catalogue_file(language: str) -> Path:
    return resource("translations", f"emcdesk_{language}.ts")


@cache
def catalogue(language: str) -> dict[str, str]:
    messages = ElementTree.parse(catalogue_file(language)).iter("message")
    pairs = ((each.findtext("source"), each.findtext("translation")) for each in messages)
    return {source: translation for source, translation in pairs if source and translation}


def translate_through(language: str, translate: Callable[[str], str]) -> None:
    """The window hands its language to Qt's translators. Without Qt the catalogue is read here."""
    _translators.clear()
    _translators[language] = translate


def decimal_mark() -> str:
    return "," if current_language() == "ru" else "."


def figure(value: float, form: str = "g") -> str:
    """A number as the current language writes it."""
    return format(value, form).replace(".", decimal_mark())


class _WithComma(float):
    def __format__(self, form: str) -> str:
        return format(float(self), form).replace(".", ",")


class _Translated(str):
    """It remembers what it was made from."""

    source: tuple[str, dict[str, object]]


def tr(text: str, /, **values: object) -> str:
    """``text`` in the current language, with ``values`` put into its braces."""
    return _worded(current_language(), text, values)


def _worded(language: str, text: str, values: dict[str, object]) -> str:
    if translate := _translators.get(language):
        wording = translate(text)
    else:
        wording = text if language == "en" else catalogue(language).get(text, text)
    floats = {k: _WithComma(v) for k, v in values.items() if isinstance(v, float)}
    sentence = _Translated(wording.format(**(values | floats if language == "ru" else values)))
    sentence.source = text, values
    return sentence


def in_language(language: str, sentence: str) -> str:
    """A sentence that ``tr`` made, said again. Any other text stays as it is."""
    if not isinstance(sentence, _Translated):
        return sentence
    text, values = sentence.source
    again = {k: in_language(language, v) if isinstance(v, str) else v for k, v in values.items()}
    return _worded(language, text, again)
