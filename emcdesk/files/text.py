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
_SAMPLE_BYTES = 20_000
_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"


def read_text(path: Path, warn: Warn) -> str:
    return decoded(path, read_bytes(path), warn)


def decoded(path: Path, raw: bytes, warn: Warn, encoding: str | None = None) -> str:
    """A byte-order mark overrules ``encoding``; with neither, the bytes decide."""
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), encoding)
    if encoding is None and b"\0" in raw:
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    try:
        text = raw.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(tr('"{name}" is not an encoding.', name=encoding)) from None
    except UnicodeDecodeError:
        if encoding:
            raise InputError(
                tr("{path}: this is not a text file, or it is damaged.", path=path)
            ) from None
        encoding = code_page(b"".join(line for line in raw.splitlines() if not _is_utf8(line)))
        warn(
            tr(
                "{path} is not in UTF-8; it was read as {encoding}.",
                path=path.name,
                encoding=encoding,
            )
        )
        text = "".join(
            line.decode("utf-8" if _is_utf8(line) else encoding, errors="replace")
            for line in raw.splitlines(keepends=True)
        )
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _is_utf8(line: bytes) -> bool:
    """Files that were joined may have Russian lines in UTF-8 among the others."""
    return bool(re.search(rb"([\xd0\xd1][\x80-\xbf]){3}", line)) and "\ufffd" not in line.decode(
        errors="replace"
    )


def code_page(raw: bytes) -> str:
    """A table holds too few words for a general detector, so only the likely pages compete."""
    if not re.search(rb"[\x80-\xff]{3}", raw) and re.search(rb"[a-z][\xc0-\xff]", raw):
        return "windows-1252"  # accents within Latin words
    high = raw.translate(None, bytes(range(128)))[:_SAMPLE_BYTES]
    if not high.strip(b"\xa0\xb0\xb9\x96\x97\x91\x92\x93\x94"):
        return "windows-1251"  # only spaces, degrees, dashes and quotation marks

    def likeness(encoding: str) -> float:
        letters = high.decode(encoding, errors="replace")
        return sum(
            (40 - _RUSSIAN_BY_FREQUENCY.index(letter.lower())) * (1.0 if letter.islower() else 0.8)
            for letter in letters
            if letter.lower() in _RUSSIAN_BY_FREQUENCY
        )

    return max(("windows-1251", "cp866", "koi8-r"), key=likeness)
