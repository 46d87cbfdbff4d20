"""Makes standard output and error usable where they are missing or lack some characters."""

import codecs
import io
import os
import sys
import unicodedata

# The consoles of Windows lack these characters, above all in code page 866.
# A minus must never become a "?".
_ASCII_SUBSTITUTES = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("«»“”″", '"'),
    **dict.fromkeys("‘’′", "'"),
    "µ": "u",
    "±": "+/-",
    "×": "x",
    "≥": ">=",
    "≤": "<=",
    "→": "->",
    "Δ": "d",
    "Σ": "sum",
    "σ": "sigma",
    "λ": "lambda",
}


def _substitute_ascii(error: UnicodeError) -> tuple[bytes, int]:
    """Handle an encoding error by writing the character's nearest form in ASCII."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    substitute = _ASCII_SUBSTITUTES.get(character) or unicodedata.normalize("NFKC", character)
    return substitute.encode("ascii", "replace"), error.start + 1


def prepare_streams() -> None:
    """Make sure that standard output and error exist and can write any text.

    A program without a console has no streams, so it gets the null device.
    On Windows they are set to UTF-8, or redirected output would be in a local code page.
    """
    codecs.register_error("emcdesk", _substitute_ascii)
    in_local_code_page = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            stream = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
            setattr(sys, name, stream)
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8" if in_local_code_page else None, errors="emcdesk")
