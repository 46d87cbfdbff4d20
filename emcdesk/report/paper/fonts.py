"""Provides the typeface of all that is printed, and measures text in it.

It is the DejaVu Sans that comes with matplotlib, so nothing depends on the machine's fonts.
"""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import matplotlib
from reportlab.pdfbase.ttfonts import TTFont

FAMILY = "DejaVu Sans"
MM_PER_PT = 25.4 / 72.0


def font_file(*, bold: bool = False) -> Path:
    """Return the path of the regular or the bold TrueType file."""
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(matplotlib.get_data_path(), "fonts", "ttf", name)


@cache
def font(bold: bool) -> Any:
    """Return the regular or the bold font as reportlab loads it."""
    return TTFont(font_file(bold=bold).stem, str(font_file(bold=bold)))


def printable(text: str) -> str:
    """Replace the characters that XML forbids and no font has with spaces. Line breaks stay."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


@lru_cache(maxsize=50_000)
def width_mm(text: str, size_pt: float, bold: bool = False) -> float:
    """Return the width of one line of text."""
    return float(font(bold).stringWidth(text, size_pt)) * MM_PER_PT


def shortened(text: str, size_pt: float, max_width_mm: float, bold: bool = False) -> str:
    """Return a text on one line that fits the width, ending in an ellipsis if it was cut."""
    text = " ".join(printable(text).split())[:400]
    while len(text) > 1 and width_mm(text, size_pt, bold) > max_width_mm:
        text = text[:-2] + "…"
    return text


def wrapped(text: str, size_pt: float, max_width_mm: float, bold: bool = False) -> list[str]:
    """Break a text between words into lines that fit the width. A longer word stays whole."""
    lines = []
    for paragraph in printable(text).split("\n"):
        lines.append("")
        for word in paragraph.split():
            longer = f"{lines[-1]} {word}".lstrip()
            if lines[-1] and width_mm(longer, size_pt, bold) > max_width_mm:
                lines.append(word)
            else:
                lines[-1] = longer
    return lines
