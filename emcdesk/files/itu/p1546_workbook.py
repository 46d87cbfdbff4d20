"""Reads ITU's workbook of the P.1546 curves, whose sheets are "Figure 1" to "Figure 24"."""

from pathlib import Path

import numpy as np

from emcdesk.files.base.sheets import InputSheet, workbook_sheets
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.values import parse_number
from emcdesk.propagation.p1546.curves import HEIGHTS_M

DISTANCES_KM = np.r_[1:20, 20:100:5, 100:200:10, 200:1001:25].astype(float)

# The figures at 100 MHz for 1, 10 and 50 % of time. Those at 600 and 2000 MHz are 8 and 16 later.
_FIGURES = np.array([[3, 2, 1], [6, 5, 4], [8, 7, 4]])  # land, cold sea, warm sea
_HEIGHTS_ROW = 6


def read_workbook(path: Path, raw: bytes) -> tuple[Floats, Floats]:
    """Return the tabulated fields in dB(µV/m), and the distances in km.

    The axes of the fields are surface, frequency, time, height and distance.
    """
    sheets = {"".join(str(s.name).lower().split()): s for s in workbook_sheets(path, raw)}
    figures = []
    for number in range(1, 25):
        if f"figure{number}" not in sheets:
            message = tr(
                '{path}: there is no sheet "Figure {number}". Is this the workbook of P.1546?',
                path=path,
                number=number,
            )
            raise InputError(message)
        figures.append(_figure(path, sheets[f"figure{number}"]))
    numbers = _FIGURES[:, np.newaxis, :] + np.array([0, 8, 16])[:, np.newaxis]
    return np.array(figures)[numbers - 1], DISTANCES_KM


def _figure(path: Path, sheet: InputSheet) -> Floats:
    """Return the fields of one sheet by height and distance, after checking its layout."""
    rows = []
    for row, distance_km in enumerate([None, *DISTANCES_KM], start=_HEIGHTS_ROW):
        try:
            first, *rest = map(parse_number, sheet.rows.get(row, [])[1 : 2 + len(HEIGHTS_M)])
            is_valid = (tuple(rest) == HEIGHTS_M) if distance_km is None else first == distance_km
        except ValueError:
            is_valid = False
        if (
            not is_valid
            or len(rest) != len(HEIGHTS_M)
            or (distance_km and max(map(abs, rest)) > 120.0)
        ):
            message = tr(
                '{path}, sheet "{name}", row {row}: this is not as in ITU\'s tables of P.1546.',
                path=path,
                name=sheet.name,
                row=row,
            )
            raise InputError(message)
        rows.append(rest)
    return np.array(rows[1:]).T
