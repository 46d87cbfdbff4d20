"""Small tables of numbers, such as patterns and masks, in a text file or a workbook."""

import re
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.limits import LARGEST_PATTERN_MB, limited_bytes
from emcdesk.files.sheets import is_workbook, workbook_sheets
from emcdesk.files.text import Warn, decoded
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.values import parse_number

_UNITS = re.compile(r"(?<=\d)\s*(°|(deg|град|db|дб|mhz|мгц)\b\.?)", re.IGNORECASE)
_NUMERIC = re.compile(r"""[\s"';,|]*[+\-−–]?[.,]?\d(?!.*[^\W\d]{3})""")
_LABEL = re.compile(r"""^[^\d;\t|]*[^\W\d][^\d;\t|]*[;\t|](?=(\s*[+\-−]?\d[\d.,]*\s*[;\t|]){3})""")


class Numbers(NamedTuple):
    """``headings`` are the cells of the last line of text above the numbers."""

    headings: list[str]
    rows: list[list[float]]


def small_text(path: Path, warn: Warn) -> str:
    """A workbook's first sheet with numbers comes as lines with tabs."""
    raw = limited_bytes(path, LARGEST_PATTERN_MB)
    if not is_workbook(raw):
        return re.sub("[\u200b-\u200f\u2060]", "", decoded(path, raw, warn))
    texts = [
        "\n".join("\t".join(sheet.rows.get(row + 1, [])) for row in range(max(sheet.rows)))
        for sheet in workbook_sheets(path, raw)
        if sheet.rows and not sheet.hidden
    ]
    return max(
        texts, key=lambda text: sum(map(bool, map(_NUMERIC.match, text.split("\n")))), default=""
    )


def numbers_in(path: Path, text: str, warn: Warn, *, pairs: bool = False) -> Numbers:
    """Remarks may stand above, below and after a #. ``pairs`` makes 4,20 two numbers."""
    lines = {
        number: _UNITS.sub("", _LABEL.sub("", line.partition("#")[0]))
        for number, line in enumerate(text.split("\n"), start=1)
    }
    lines = {number: line for number, line in lines.items() if re.search(r"\w", line)}
    numeric = [number for number, line in lines.items() if _NUMERIC.match(line)]
    if not numeric:
        raise InputError(tr("{path}: the file holds no numbers.", path=path))
    above = [line for number, line in lines.items() if number < numeric[0]]
    by_comma = _comma_parts([lines[number] for number in numeric], pairs)
    rows = []
    for number, line in lines.items():
        if number < numeric[0] or line in above:
            continue
        if number > numeric[-1] and not _looks_mistyped(line):
            warn(tr("{place} was passed over as a note.", place=_place(path, number)))
            continue
        words = re.findall(r'"[^"]*"|[^\s;|,"]+' if by_comma else r'[^\s;|"]+', line)
        try:
            rows.append([parse_number(w.strip("\"'")) for w in words if w.strip("\"'")])
        except ValueError as error:
            raise InputError(f"{_place(path, number)}: {error}") from None
    separator = next((s for s in ";\t|," if above and s in above[-1]), " ")
    return Numbers(above[-1].strip(f" {separator}").split(separator) if above else [], rows)


def _place(path: Path, row: int) -> str:
    return f"{path}, {tr('row {row}', row=row)}"


def _looks_mistyped(line: str) -> bool:
    """A last row such as "35O 2.5" is no remark."""
    return bool(re.match(r"\s*[+\-−]?\d", line))


def _comma_parts(lines: list[str], pairs: bool) -> bool:
    """Whether commas part the numbers, and are not decimal."""
    text = "\n".join(line.strip() for line in lines)
    if re.search(r"\d,\d+[ \t]*[;\t|]|[;\t|] *[+\-−]?\d+,\d", text):
        return False
    if re.search(r'\.|,[\s"+\-−,]|,$|^,|",|,\d+,', text):
        return True
    halves = [line.split(",") for line in text.split("\n")]
    if any(
        len(half) != 2 or not half[0].lstrip("-").isdigit() or " " in half[1] for half in halves
    ):
        return False
    firsts = [int(half[0]) for half in halves]
    return pairs or (len(set(firsts)) == len(firsts) and max(firsts) - min(firsts) >= 180)
