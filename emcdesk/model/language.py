"""English or Russian, for every message, label and picture.

The English text is the key into the catalogue in ``resources/translations``.
"""

import locale
import os
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from emcdesk.model.resources import resource

LANGUAGES = ("en", "ru")


def system_language() -> str:
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    try:
        name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return "ru" if name.lower().startswith("ru") else "en"


_language: str | None = None
_SYSTEM = system_language()
_for_a_while: ContextVar[str | None] = ContextVar("language", default=None)


def set_language(language: str) -> None:
    global _language
    _language = language


def is_language_chosen() -> bool:
    return _language is not None


def current_language() -> str:
    return _for_a_while.get() or _language or _SYSTEM


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """For this thread alone, so that a report can differ in language from the window."""
    token = _for_a_while.set(language)
    try:
        yield
    finally:
        _for_a_while.reset(token)


@cache
def catalogue(language: str) -> dict[str, str]:
    parts = sorted(resource("translations", language).glob("*.toml"))
    return {k: v for part in parts for k, v in tomllib.loads(part.read_text("utf-8")).items()}


class _Translated(str):
    """It remembers what it was made from."""

    source: tuple[str, dict[str, object]]


def tr(text: str, /, **values: object) -> str:
    """``text`` in the current language, with ``values`` put into its braces."""
    return _worded(current_language(), text, values)


def _worded(language: str, text: str, values: dict[str, object]) -> str:
    wording = text if language == "en" else catalogue(language).get(text, text)
    sentence = _Translated(wording.format(**values))
    sentence.source = text, values
    return sentence


def in_language(language: str, sentence: str) -> str:
    """A sentence that ``tr`` made, said again. Any other text stays as it is."""
    if not isinstance(sentence, _Translated):
        return sentence
    text, values = sentence.source
    again = {k: in_language(language, v) if isinstance(v, str) else v for k, v in values.items()}
    return _worded(language, text, again)
