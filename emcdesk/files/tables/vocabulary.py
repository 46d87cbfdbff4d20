"""Matches text against the words in ``resources/vocabulary.toml``."""

import re
import tomllib
import unicodedata
from functools import cache
from typing import Any

from emcdesk.model.resources import resource
from emcdesk.model.values import LOOK_ALIKES

_BLANKS = "|-|--|---|–|—|−|n/a|na|#n/a|null|none|nan|нет|н/д|#н/д|нет данных|отсутствует"
BLANKS = frozenset(
    form for word in _BLANKS.split("|") for form in (word, word.upper(), word.capitalize())
) | {"NaN"}
"""The texts that people and programs put into a cell that has no value."""


@cache
def vocabulary() -> dict[str, Any]:
    """Return the sections of the vocabulary file."""
    return tomllib.loads(resource("vocabulary.toml").read_text(encoding="utf-8"))


def plain(text: str) -> str:
    """Return text in the form in which it is compared.

    That form has lower-case letters and digits, and a single space for anything else.
    Cyrillic letters that look like Latin ones become Latin.
    """
    text = unicodedata.normalize("NFKC", text).lower().translate(LOOK_ALIKES)
    return " ".join(re.findall(r"[^\W_]+", text))


@cache
def spelling(words: str) -> re.Pattern[str]:
    """Compile a spelling of the vocabulary to a pattern that finds whole words in plain text."""
    return re.compile(r"\b(?:" + words.translate(LOOK_ALIKES).replace("*", r"\w*") + r")\b")


def extract_entries(section: dict[str, str], text: str) -> tuple[list[str], str]:
    """Return the entries of a section that a plain text holds, and what remains of the text.

    The entries are in the order of the text. In what remains, dots (·) replace their words.
    """
    matches: list[tuple[int, str]] = []
    for name, words in section.items():
        for match in spelling(words).finditer(text):
            matches.append((match.start(), name))
            text = text[: match.start()] + "·" * len(match[0]) + text[match.end() :]
    return list(dict.fromkeys(name for _, name in sorted(matches))), text


def matching_entry(section: dict[str, str], text: str) -> str | None:
    """Return the entry of a section that the whole text spells, or None."""
    words = plain(text)
    return next((name for name in section if spelling(section[name]).fullmatch(words)), None)
