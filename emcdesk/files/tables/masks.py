"""Spectrum masks and selectivities in files."""

from pathlib import Path

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.headings import words_of
from emcdesk.files.tables.numbers import numbers_in, small_text
from emcdesk.files.tables.units import converted, units_of
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr


def read_mask(path: Path, warn: Warn) -> list[list[float]]:
    """Pairs of offset in MHz and dB. Headings may give another order, or kHz."""
    headings, rows = numbers_in(path, small_text(path, warn), warn, pairs=True)
    units = [words_of(heading)[1] for heading in headings]
    spectral = [(i, u) for i, found in enumerate(units) for u in found if u in units_of("_mhz")]
    levels = [index for index, found in enumerate(units) if "dB" in found]
    offset, level, width = 0, 1, 2
    if len(spectral) == len(levels) == 1 and len(headings) == len(rows[0]):
        offset, level, width = spectral[0][0], levels[0], len(headings)
    if len(rows) < 2 or offset == level or any(len(row) != width for row in rows):
        raise InputError(
            tr("{path}: give an offset in MHz and a value in dB on each line.", path=path)
        )
    unit = spectral[0][1] if spectral else "MHz"
    points = [[converted(row[offset], unit, "MHz"), row[level]] for row in rows]
    return points[::-1] if points[0][0] > points[-1][0] else points
