"""Chooses English or Russian for every message, label and picture.

The English text is the key into a Qt Linguist catalogue in ``resources/translations``.
"""

import locale
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, partial
from pathlib import Path
from string import Formatter
from xml.etree import ElementTree

from emcdesk.model.messages import Command, Mention, Message, Part, message_of, parts_of, worded
from emcdesk.model.resources import resource

LANGUAGES = ("en", "ru")
CONTEXT = "emcdesk"


def system_language() -> str:
    """Return "ru" if the system's locale is Russian, and "en" otherwise."""
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    try:
        name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return "ru" if name.lower().startswith("ru") else "en"


_language: str | None = None
_translators: dict[str, Callable[[str], str]] = {}
_SYSTEM_LANGUAGE = system_language()
_language_override: ContextVar[str | None] = ContextVar("language", default=None)


def set_language(language: str) -> None:
    """Set the language of the whole process."""
    global _language
    _language = language


def is_language_chosen() -> bool:
    """Return whether ``set_language`` has been called."""
    return _language is not None


def current_language() -> str:
    """Return the language of ``use_language``, else the one set, else the system's."""
    return _language_override.get() or _language or _SYSTEM_LANGUAGE


@contextmanager
def use_language(language: str) -> Iterator[None]:
    """Use a language within a ``with`` block, on this thread alone.

    That lets a report differ in language from the window.
    """
    token = _language_override.set(language)
    try:
        yield
    finally:
        _language_override.reset(token)


def catalogue_file(language: str) -> Path:
    """Return the path of a language's Qt Linguist catalogue."""
    return resource("translations", f"emcdesk_{language}.ts")


@cache
def catalogue(language: str) -> dict[str, str]:
    """Return the translations of a language by their English text."""
    messages = ElementTree.parse(catalogue_file(language)).iter("message")
    pairs = ((each.findtext("source"), each.findtext("translation")) for each in messages)
    return {source: translation for source, translation in pairs if source and translation}


def translate_through(language: str, translate: Callable[[str], str]) -> None:
    """Use ``translate`` for a language instead of reading its catalogue here.

    The window calls this to hand its language to Qt's translators.
    """
    _translators.clear()
    _translators[language] = translate


def decimal_mark() -> str:
    """Return the decimal mark of the current language."""
    return "," if current_language() == "ru" else "."


def format_number(value: float, form: str = "g") -> str:
    """Return a number as the current language writes it. ``form`` is a format specifier."""
    return format(value, form).replace(".", decimal_mark())


class _FloatWithComma(float):
    """A float that is formatted with a decimal comma."""

    def __format__(self, form: str) -> str:
        return format(float(self), form).replace(".", ",")


def tr(text: str, /, **values: object) -> str:
    """Return ``text`` in the current language, with ``values`` put into its braces.

    The result is a ``Message``, which can be worded again in the other language.
    """
    arguments = {name: _without_traceback(value) for name, value in values.items()}
    language = current_language()
    sentence = _template(language, text).format(**_with_decimal_mark(language, arguments))
    return Message.made_of(sentence, partial(_parts, text, arguments))


def titled(title: str, key: str) -> str:
    """Return how a message names a column, a measure or another thing that has a key.

    The window and paper give the title alone. The command line adds the key, which is typed there.
    """
    return tr("“{title}”{key}", title=title, key=Command(key, aside=True))


def _without_traceback(value: object) -> object:
    """Keep only the message of an error, which would otherwise hold on to its traceback."""
    return message_of(value) if isinstance(value, BaseException) else value


def _template(language: str, text: str) -> str:
    """Return the translation of an English text, with its braces still unfilled."""
    if translate := _translators.get(language):
        return translate(text)
    return text if language == "en" else catalogue(language).get(text, text)


def _with_decimal_mark(language: str, values: dict[str, object]) -> dict[str, object]:
    if language != "ru":
        return values
    return {k: _FloatWithComma(v) if isinstance(v, float) else v for k, v in values.items()}


def _parts(text: str, values: dict[str, object], language: str) -> list[Part]:
    """Fill a text's braces in one language, and keep the mentions among the values apart."""
    formatter = Formatter()
    values = _with_decimal_mark(language, values)
    parts: list[Part] = []
    for literal, name, form, conversion in formatter.parse(_template(language, text)):
        parts.append(literal)
        if name is None:
            continue
        value = formatter.convert_field(values[name], conversion)
        if isinstance(value, Mention):
            parts.append(value)
        elif isinstance(value, Message):
            parts.extend(parts_of(value, language))
        else:
            parts.append(format(value, form or ""))
    return [part for part in parts if part]


def in_language(language: str, sentence: str) -> str:
    """Return a message in another language. Any other text stays as it is."""
    if not isinstance(sentence, Message):
        return sentence
    return Message.made_of(worded(sentence, language), partial(parts_of, sentence))
