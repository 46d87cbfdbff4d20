"""Finds the letters that the typeface lacks, puts a box in their place, and words the warning."""

import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.report.paper.fonts import FAMILY, font, printable

_BOX = "□"
_MOST_LETTERS = 30
_MOST_TEXTS = 5
_LONGEST_TEXT = 60


@cache
def _repertoire() -> frozenset[str]:
    """Return the characters that both the regular and the bold font have.

    Those beyond 16 bits, such as emoji, are left out: copied from a PDF, they become other letters.
    """
    regular, bold = (set(font(is_bold).face.charToGlyph) for is_bold in (False, True))
    return frozenset(chr(code) for code in regular & bold if code <= 0xFFFF) | {"\n"}


def _stand_in(character: str) -> str:
    """Return what is drawn for a character. An invisible one needs no box."""
    if character in _repertoire():
        return character
    if character.isspace():
        return " "
    return "" if unicodedata.category(character) == "Cf" else _BOX


def drawable(text: str) -> str:
    """Return a text as the typeface can draw it, with a box for each letter that it lacks."""
    return text if _repertoire().issuperset(text) else "".join(map(_stand_in, printable(text)))


def _lacking(text: str) -> list[str]:
    """Return the letters of a text that are drawn as boxes, in their order."""
    return [c for c in printable(text) if c not in _repertoire() and _stand_in(c) == _BOX]


def _excerpt(text: str) -> str:
    """Return a text on one line. A long one is cut to the part round its first lacking letter."""
    text = " ".join(printable(text).split())
    if len(text) <= _LONGEST_TEXT:
        return text
    start = max(text.index(_lacking(text)[0]) - _LONGEST_TEXT // 3, 0)
    end = start + _LONGEST_TEXT
    return ("…" if start else "") + text[start:end] + ("…" if end < len(text) else "")


def _listed(items: list[str], most: int) -> str:
    more = len(items) - most
    return ", ".join(items[:most]) + (f", … (+{more})" if more > 0 else "")


def warn_of_lacking_letters(path: Path, texts: Iterable[str], work: Work) -> None:
    """Give one warning if any of the texts drawn in a file has letters that the typeface lacks.

    A name stands in many texts, so a text is quoted only if it holds no shorter one that is.
    """
    spoiled = [text for text in set(texts) if not text.isascii() and _lacking(text)]
    quoted: list[str] = []
    for text in sorted(spoiled, key=lambda text: (len(text), text)):
        rest = text
        for shorter in quoted:
            rest = rest.replace(shorter, "")
        if _lacking(rest):
            quoted.append(text)
    if not quoted:
        return
    letters = dict.fromkeys(letter for text in quoted for letter in _lacking(text))
    names = [letter if letter.isprintable() else f"U+{ord(letter):04X}" for letter in letters]
    warning = tr(
        "{path}: the font {font} lacks the letters {letters}. Each is drawn as a box in {texts}.",
        path=path,
        font=FAMILY,
        letters=_listed(names, _MOST_LETTERS),
        texts=_listed([f'"{_excerpt(text)}"' for text in quoted], _MOST_TEXTS),
    )
    if path.suffix.lower() == ".docx":
        warning += " " + tr("This concerns only the figures: the text keeps its letters.")
    work.warn(warning)
