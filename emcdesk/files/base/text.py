"""Reads text files in whichever encoding they were saved."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path

from emcdesk.files.base.disk import read_bytes
from emcdesk.model.code_pages import code_page
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

Warn = Callable[[str], None]

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LETTERS = re.compile("[À-ÿА-яЁё]")


def read_text(path: Path, warn: Warn) -> str:
    """Return the text of a file in any of the encodings that ``decoded`` recognises."""
    return decoded(path, read_bytes(path), warn)


def decoded(path: Path, raw: bytes, warn: Warn, encoding: str | None = None) -> str:
    """Decode a file's content, and normalise its characters and line ends.

    A byte-order mark overrules ``encoding``.
    With neither, the encoding is guessed from the bytes.
    """
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if raw.startswith(mark)), encoding)
    if encoding is None and 20 * raw.count(0) > len(raw):  # so many zero bytes mean UTF-16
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
        text = _in_code_page(path, raw, warn)
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _in_code_page(path: Path, raw: bytes, warn: Warn) -> str:
    """Decode content that is not valid UTF-8, line by line, and warn the user.

    A file that was joined or patched may have lines in UTF-8 among those in a code page.
    """
    may_be_mixed = re.search(rb"[\xc3\xd0\xd1][\x80-\xbf]", raw)
    lines = raw.splitlines(keepends=True) if may_be_mixed else [raw]
    texts = [line.decode(errors="replace") for line in lines]
    utf8_flags = [len(_LETTERS.findall(text)) >= 2 * text.count("\ufffd") for text in texts]
    other_lines = [line for line, is_utf8 in zip(lines, utf8_flags, strict=True) if not is_utf8]
    encoding = code_page(b"".join(other_lines) or raw)
    if all(utf8_flags):
        warn(
            tr(
                "{path} has damaged letters; they are shown as {sign}.",
                path=path.name,
                sign="\ufffd",
            )
        )
    else:
        warn(
            tr(
                "{path} is not in UTF-8; it was read as {encoding}.",
                path=path.name,
                encoding=encoding,
            )
        )
    return "".join(
        text if is_utf8 else line.decode(encoding, errors="replace")
        for line, text, is_utf8 in zip(lines, texts, utf8_flags, strict=True)
    )
