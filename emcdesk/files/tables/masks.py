"""Reads spectrum masks and selectivity curves from files."""

from pathlib import Path

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.headings import words_of
from emcdesk.files.tables.numbers import numbers_in, read_small_text
from emcdesk.files.tables.units import converted, units_of
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr


def read_mask(path: Path, warn: Warn) -> list[list[float]]:
    """Return the points of a mask, each an offset in MHz and a level in dB.

    The headings may put the columns in another order, or give the offset in another unit.
    A list from high offsets to low ones is reversed.
    """
    headings, rows = numbers_in(path, read_small_text(path, warn), warn, pairs=True)
    units = [words_of(heading).units for heading in headings]
    frequency_columns = [
        (index, unit)
        for index, heading_units in enumerate(units)
        for unit in heading_units
        if unit in units_of("offset_mhz")
    ]
    level_columns = [index for index, heading_units in enumerate(units) if "dB" in heading_units]
    offset_column = 0
    level_column = 1
    width = 2
    if len(frequency_columns) == len(level_columns) == 1 and len(headings) == len(rows[0]):
        offset_column = frequency_columns[0][0]
        level_column = level_columns[0]
        width = len(headings)
    if len(rows) < 2 or offset_column == level_column or any(len(row) != width for row in rows):
        raise InputError(
            tr("{path}: give an offset in MHz and a value in dB on each line.", path=path)
        )
    unit = frequency_columns[0][1] if frequency_columns else "MHz"
    points = [[converted(row[offset_column], unit, "MHz"), row[level_column]] for row in rows]
    return points[::-1] if points[0][0] > points[-1][0] else points
