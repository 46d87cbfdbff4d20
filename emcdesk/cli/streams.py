"""Standard output and error where they are missing, or where their code page lacks a sign."""

import codecs
import io
import os
import sys
import unicodedata

# What the consoles of Windows lack, above all code page 866. A minus must never become a "?".
_PLAIN_SIGNS = {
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


def _plain_sign(error: UnicodeError) -> tuple[bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    plain = _PLAIN_SIGNS.get(sign) or unicodedata.normalize("NFKC", sign)
    return plain.encode("ascii", "replace"), error.start + 1


def prepare_streams() -> None:
    """A program without a console has none. Windows would write a file in a local code page."""
    codecs.register_error("emcdesk", _plain_sign)
    in_local_code_page = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is None:
            setattr(sys, name, stream := open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8" if in_local_code_page else None, errors="emcdesk")
