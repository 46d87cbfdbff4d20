"""The typeface of all that is printed, and how much room a text takes in it.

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
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(matplotlib.get_data_path(), "fonts", "ttf", name)


@cache
def font(bold: bool) -> Any:
    return TTFont(font_file(bold=bold).stem, str(font_file(bold=bold)))


def printable(text: str) -> str:
    """Without the characters that XML forbids and no font has. Line breaks stay."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


@lru_cache(maxsize=50_000)
def width_mm(text: str, size_pt: float, bold: bool = False) -> float:
    return float(font(bold).stringWidth(text, size_pt)) * MM_PER_PT


def shortened(text: str, size_pt: float, room_mm: float, bold: bool = False) -> str:
    """On one line, ending in an ellipsis if it had to be cut."""
    text = " ".join(printable(text).split())[:400]
    while len(text) > 1 and width_mm(text, size_pt, bold) > room_mm:
        text = text[:-2] + "…"
    return text


def wrapped(text: str, size_pt: float, room_mm: float, bold: bool = False) -> list[str]:
    """Broken between words."""
    lines = []
    for paragraph in printable(text).split("\n"):
        lines.append("")
        for word in paragraph.split():
            longer = f"{lines[-1]} {word}".lstrip()
            if lines[-1] and width_mm(longer, size_pt, bold) > room_mm:
                lines.append(word)
            else:
                lines[-1] = longer
    return lines
