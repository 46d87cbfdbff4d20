"""Text files in whichever encoding they were saved."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path

from emcdesk.files.disk import read_bytes
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

Warn = Callable[[str], None]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"


def read_text(path: Path, warn: Warn) -> str:
    raw = read_bytes(path)
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if encoding is None and b"\0" in raw:
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    try:
        text = raw.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(
                tr("{path}: this is not a text file, or it is damaged.", path=path)
            ) from None
        encoding = _code_page(raw)
        warn(
            tr(
                "{path} is not in UTF-8; it was read as {encoding}.",
                path=path.name,
                encoding=encoding,
            )
        )
        text = raw.decode(encoding, errors="replace")
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _code_page(raw: bytes) -> str:
    """A table holds too few words for a general detector, so only the likely pages compete."""
    if not re.search(rb"[\x80-\xff]{3}", raw) and re.search(rb"[a-z][\xc0-\xff]", raw):
        return "windows-1252"  # accents within Latin words

    def likeness(encoding: str) -> float:
        letters = bytes(byte for byte in raw if byte > 127).decode(encoding, errors="replace")
        return sum(
            (40 - _RUSSIAN_BY_FREQUENCY.index(letter.lower())) * (1.0 if letter.islower() else 0.8)
            for letter in letters
            if letter.lower() in _RUSSIAN_BY_FREQUENCY
        )

    return max(("windows-1251", "cp866", "koi8-r"), key=likeness)
