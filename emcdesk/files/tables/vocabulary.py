"""The words of ``resources/vocabulary.toml``, and the plain form in which text is compared."""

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
"""What people and programs put into a cell that has no value."""


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads(resource("vocabulary.toml").read_text(encoding="utf-8"))


def plain(text: str) -> str:
    """Small letters and digits, with single spaces for all else, and look-alikes made Latin."""
    text = unicodedata.normalize("NFKC", text).lower().translate(LOOK_ALIKES)
    return " ".join(re.findall(r"[^\W_]+", text))


@cache
def spelling(words: str) -> re.Pattern[str]:
    """Finds whole words in ``plain`` text."""
    return re.compile(r"\b(?:" + words.translate(LOOK_ALIKES).replace("*", r"\w*") + r")\b")


def take(section: dict[str, str], text: str) -> tuple[list[str], str]:
    """The entries that ``plain`` text holds, in its own order, and the words that remain."""
    found: list[tuple[int, str]] = []
    for name, words in section.items():
        for match in spelling(words).finditer(text):
            found.append((match.start(), name))
            text = text[: match.start()] + "·" * len(match[0]) + text[match.end() :]
    return list(dict.fromkeys(name for _, name in sorted(found))), text


def which(section: dict[str, str], text: str) -> str | None:
    """The entry that the whole of a text spells."""
    words = plain(text)
    return next((name for name in section if spelling(section[name]).fullmatch(words)), None)
