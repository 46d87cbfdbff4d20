"""Small tables of numbers in text files: a TV antenna's pattern, and spectrum masks."""

import re
from pathlib import Path

import numpy as np

from emcdesk.files.text import Warn, read_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.values import parse_number


def _rows_of_numbers(path: Path, warn: Warn) -> list[list[float]]:
    """Headings and remarks may stand above them."""
    text = read_text(path, warn)
    comma_parts = "." in text or re.search(r"^\s*(0,|[a-z_]+,|-?\d+,-)", text, re.MULTILINE | re.I)
    separator = r"[\s;,]+" if comma_parts and not re.search(r"\d[;\t ]+\d+,\d", text) else r"[\s;]+"
    rows: list[list[float]] = []
    for number, line in enumerate(text.splitlines(), start=1):
        if not line.strip() or (not rows and re.match(r"\s*([^\W\d]|#)", line)):
            continue
        try:
            rows.append([parse_number(word) for word in re.split(separator, line.strip()) if word])
        except ValueError as error:
            raise InputError(f"{path}, {tr('row {row}', row=number)}: {error}") from None
    return rows


def read_mask(path: Path, warn: Warn) -> list[list[float]]:
    rows = _rows_of_numbers(path, warn)
    if len(rows) < 2 or any(len(row) != 2 for row in rows):
        raise InputError(
            tr("{path}: give an offset in MHz and a value in dB on each line.", path=path)
        )
    return rows


def read_azimuth_pattern(path: Path, warn: Warn) -> list[float]:
    """Attenuations at equal steps from north: alone, or each after its azimuth on a line."""
    rows = _rows_of_numbers(path, warn)
    if len(rows) < 2 or any(len(row) != 2 for row in rows):
        if len(rows) == 1 or (rows and all(len(row) == 1 for row in rows)):
            return [value for row in rows for value in row]
        raise InputError(
            tr(
                "{path}: give one attenuation, or an azimuth and an attenuation, on each line.",
                path=path,
            )
        )
    azimuths_deg, attenuations_db = np.array(rows[:-1] if rows[-1][0] == 360.0 else rows).T
    if not np.allclose(
        azimuths_deg, np.linspace(0, 360, len(azimuths_deg), endpoint=False), atol=0.01
    ):
        raise InputError(tr("{path}: azimuths must go round from 0 in equal steps.", path=path))
    return list(attenuations_db.tolist())
