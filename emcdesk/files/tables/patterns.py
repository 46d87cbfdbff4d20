"""Reads antenna patterns in every known format, and writes them as MSI/Planet files.

MSI/Planet, Radio Mobile and plain tables are read here.
The rest are in ``vendor_patterns`` and ``splat``.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from emcdesk.files.base.limits import LARGEST_FILE_MB, LARGEST_PATTERN_MB, read_limited_bytes
from emcdesk.files.base.text import Warn
from emcdesk.files.tables.cuts import by_azimuth, from_peak
from emcdesk.files.tables.headings import words_of
from emcdesk.files.tables.numbers import numbers_in, text_of
from emcdesk.files.tables.splat import SPLAT_SUFFIXES, splat_offer
from emcdesk.files.tables.units import quantity
from emcdesk.files.tables.vendor_patterns import (
    ATOLL_CELL,
    NSMA_KEY,
    Offer,
    atoll_offers,
    is_pafx,
    nsma_offers,
    pafx_offers,
)
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.patterns import DEEPEST_DB, AntennaPattern
from emcdesk.model.values import FieldError

SUFFIXES = (".msi", ".pln", ".ant", ".pafx", ".adf", ".nsma", ".nsm", ".az")
"""The suffixes that only pattern files have."""

_TABLE_SUFFIXES = (".txt", ".csv", ".tsv", ".xlsx", ".xls", ".ods")
_CUT_HEADER = re.compile(r"^[ \t\"]*(HORIZONTAL|VERTICAL)\b[ \t;,\"]*(\d*)[ \t;,\"]*$", re.I | re.M)
_RADIO_MOBILE_COUNTS = (360, 540, 541, 720)
_START_BYTES = 65_536
_MOST_WORDY_LINES = 10  # a plain table has no more titles and notes


class PatternFile(NamedTuple):
    """Holds a pattern that was read from a file, and where its azimuths count from.

    A vendor's file counts them from the boresight.
    A plain table counts them as its column does: from north for a TV station.
    """

    pattern: AntennaPattern
    from_boresight: bool


def read_pattern(path: Path, warn: Warn) -> PatternFile:
    """Return the only pattern of a file, or raise an ``InputError``."""
    offer, *others = pattern_offers(path, warn)
    if others:
        raise InputError(placed(path, tr("the file holds more than one pattern.")))
    return PatternFile(offer.read(), offer.from_boresight)


def pattern_offers(path: Path, warn: Warn, *, for_sector: bool = False) -> list[Offer]:
    """Return the patterns in a file of any known format, or raise an ``InputError``.

    Each is read when it is first asked for, and may then raise an ``InputError`` too.
    """
    with _placing_errors(path):
        offers = _offers_in(path, warn, for_sector)
        if not offers:
            raise ValueError(tr("the pattern has no horizontal cut."))
    return [offer._replace(read=cache(_placing_errors(path)(offer.read))) for offer in offers]


@contextmanager
def _placing_errors(path: Path) -> Iterator[None]:
    """Put the file's name before an error that does not have it."""
    try:
        yield
    except ValueError as error:
        if isinstance(error, InputError) and not isinstance(error, FieldError):
            raise
        raise InputError(placed(path, error)) from None


def is_atoll_table(path: Path) -> bool:
    """Tell by its beginning whether a text file is Atoll's table of antennas."""
    try:
        with path.open("rb") as stream:
            start = stream.read(_START_BYTES).replace(b"\0", b"")  # the text may be in UTF-16
    except OSError:
        return False
    return _has_atoll_cell(start.decode("latin-1"))


def _has_atoll_cell(text: str) -> bool:
    """Tell whether a cell of Atoll stands beside other cells, and so is no plain row of numbers."""
    return any(cell[0][0] in "\t;,|" for cell in ATOLL_CELL.finditer(text[:_START_BYTES]))


def _offers_in(path: Path, warn: Warn, for_sector: bool) -> list[Offer]:
    """Recognise a file's format by its content, or as SPLAT! by its name, and read it."""
    suffix = path.suffix.lower()
    is_library = suffix == ".pafx" or (path.is_file() and is_atoll_table(path))
    raw = read_limited_bytes(path, LARGEST_FILE_MB if is_library else LARGEST_PATTERN_MB)
    if suffix == ".pafx" or is_pafx(raw):
        return pafx_offers(path, raw, warn)
    if suffix in SPLAT_SUFFIXES and not _is_plain_table(path, raw):
        return [splat_offer(path, warn, for_sector=for_sector)]
    try:
        text = text_of(path, raw, warn)
    except InputError:
        if suffix in _TABLE_SUFFIXES:
            raise
        raise _unknown_format() from None
    if NSMA_KEY.search(text):
        return nsma_offers(path, text, warn)
    if _has_atoll_cell(text):
        return atoll_offers(path, text, warn)
    if _CUT_HEADER.search(text):
        return [Offer(path.stem, partial(_read_planet, path, text, warn))]
    pattern, from_boresight = _read_numbers(path, text, warn)
    return [Offer(pattern.name, lambda: pattern, from_boresight=from_boresight)]


def _is_plain_table(path: Path, raw: bytes) -> bool:
    """Tell whether a file .az lacks SPLAT!'s first line, and has decibels for fields."""
    rows = [line.split() for line in raw.splitlines() if line.strip()]
    has_pairs = path.suffix.lower() == ".az" and all(len(row) == 2 for row in rows)
    return has_pairs and any(re.match(rb"-|[2-9]|1\d", row[1]) for row in rows)


def _read_numbers(path: Path, text: str, warn: Warn) -> PatternFile:
    """Read a Radio Mobile pattern or a plain table. What is neither is of an unknown format."""
    try:
        headings, rows = numbers_in(path, text, warn)
        values = [row[0] for row in rows if len(row) == 1]
        is_ant = path.suffix.lower() == ".ant"
        has_vertical_cut = len(values) in _RADIO_MOBILE_COUNTS[1:] and max(values) <= 0.0
        if len(values) == len(rows) and (is_ant or has_vertical_cut):
            return PatternFile(_read_radio_mobile(path, values), from_boresight=True)
        fields = {"name": path.stem, "horizontal_db": _azimuth_table(headings, rows)}
        return PatternFile(AntennaPattern.build(fields), from_boresight=False)
    except (ValueError, StopIteration, csv.Error) as error:
        lines = [line for line in text.split("\n") if line.strip()]
        wordy_count = sum(bool(re.match(r"\W*[^\W\d]{2}", line)) for line in lines)
        has_table = 2 * wordy_count < len(lines) and wordy_count <= _MOST_WORDY_LINES
        is_known = path.suffix.lower() in (*_TABLE_SUFFIXES, ".ant") and has_table
        is_empty = len(lines) < 2 and not re.search(r"\d", text)
        if (is_known or is_empty) and isinstance(error, ValueError):
            raise
        raise _unknown_format() from None


def _unknown_format() -> ValueError:
    return ValueError(
        tr(
            "the format of this pattern is unknown. The known ones are MSI/Planet (.msi, .pln),"
            " Planet .pafx, Atoll tables, NSMA (.adf), SPLAT! (.az, .el), Radio Mobile (.ant),"
            " and tables of azimuth and attenuation."
        )
    )


def _read_planet(path: Path, text: str, warn: Warn) -> AntennaPattern:
    """Read a pattern in the MSI/Planet format.

    Its vertical angles count downwards from the horizon ahead. A gain with no unit is in dBd.
    """
    fields: dict[str, Any] = {"name": path.stem}
    cut_headers = list(_CUT_HEADER.finditer(text))
    header = text[: cut_headers[0].start()].upper()
    keys = dict(re.findall(r"^\s*([A-Z_]+)[ \t:=]+(\S.*?)\s*$", header, re.M))
    if "GAIN" in keys:
        gain = re.sub(r"^\((DB[ID])\)\s*(.*)", r"\2 \1", keys["GAIN"])
        fields["gain_dbi"] = quantity(gain, "gain_dbi", "dBd")
    frequency_text = keys.get("FREQUENCY", "").removesuffix("MHZ").strip()
    if frequency := re.fullmatch(r"\d{2,5}([.,]\d+)?(?= ?MHZ$|$)", frequency_text):
        fields["frequency_mhz"] = frequency[0]
    cuts = {}
    for cut_header, end in zip(
        cut_headers, [*(m.start() for m in cut_headers[1:]), len(text)], strict=True
    ):
        lines_before = "\n" * text.count("\n", 0, cut_header.end())  # so errors name the file's row
        rows = numbers_in(path, lines_before + text[cut_header.end() : end], warn, pairs=True).rows
        name = cut_header[1].upper()
        count = int(cut_header[2] or len(rows))
        if name in cuts:
            raise ValueError(tr("the file holds more than one pattern."))
        if len(rows) not in (count, count + 1) or any(len(row) != 2 for row in rows):
            raise ValueError(
                tr("{cut} must have {count} lines of an angle and a value.", cut=name, count=count)
            )
        angles_deg, values = zip(*rows, strict=True)
        cuts[name] = by_azimuth(angles_deg, attenuations(values))
    if len(cuts) < 2:
        raise ValueError(tr("the file must have both HORIZONTAL and VERTICAL."))
    full_circle_db = cuts["VERTICAL"]
    count = max(len(cuts["VERTICAL"]) // 4 * 2, 180) + 1
    steps_deg = np.linspace(0.0, 360.0, len(full_circle_db), endpoint=False)
    front_db = np.interp(np.linspace(-90.0, 90.0, count), steps_deg, full_circle_db, period=360.0)
    cuts_db = {"horizontal_db": from_peak(cuts["HORIZONTAL"]), "vertical_db": from_peak(front_db)}
    return AntennaPattern.build(fields | cuts_db)


def _read_radio_mobile(path: Path, values: list[float]) -> AntennaPattern:
    """Read a Radio Mobile pattern: 360 azimuths, and then elevations from the zenith down."""
    if len(values) not in _RADIO_MOBILE_COUNTS:
        raise ValueError(
            tr("a Radio Mobile pattern has 360, 540 or 720 lines, not {count}.", count=len(values))
        )
    levels_db = [-value for value in values] if min(values) < 0.0 else values
    front_db = (levels_db[360:] + levels_db[-1:])[:181] if levels_db[360:] else []
    cuts = {"horizontal_db": from_peak(levels_db[:360]), "vertical_db": from_peak(front_db)}
    return AntennaPattern.build({"name": path.stem} | cuts)


def _azimuth_table(headings: list[str], rows: list[list[float]]) -> list[float]:
    """Return attenuations at equal steps of azimuth from a plain table.

    The table has values alone, or azimuths and values in two columns or two rows.
    In a wider table the headings must show which two columns those are.
    """
    heading_meanings = [words_of(heading).meanings for heading in headings]
    heading_text = " ".join(headings)
    if len(rows) == 1 or all(len(row) == 1 for row in rows):
        values = [value for row in rows for value in row]
        if len(values) > 3 and values == sorted(set(values)) and values[-1] >= 180.0:
            raise ValueError(
                tr("give one attenuation, or an azimuth and an attenuation, on each line.")
            )
        return at_equal_steps(attenuations(values, heading_text))
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2 and len(headings) != len(rows[0]):
        return by_azimuth(rows[0], attenuations(rows[1], heading_text))
    angle_column = 0
    value = 1
    width = 2
    angle_columns = [
        i for i, words in enumerate(heading_meanings) if {"azimuth", "deg"} & set(words)
    ]
    value_columns = [
        i
        for i, words in enumerate(heading_meanings)
        if i not in angle_columns and words and "number" not in words and "row" not in words
    ]
    if len(angle_columns) == len(value_columns) == 1 and len(headings) == len(rows[0]):
        angle_column = angle_columns[0]
        value = value_columns[0]
        width = len(headings)
    if any(len(row) != width for row in rows):
        raise ValueError(
            tr("give one attenuation, or an azimuth and an attenuation, on each line.")
        )
    return by_azimuth(
        [row[angle_column] for row in rows],
        attenuations([row[value] for row in rows], heading_text),
    )


def attenuations(values: Sequence[float], heading: str = "") -> list[float]:
    """Return attenuations in dB from the values of a pattern.

    The values may be attenuations or negative levels below the peak.
    They may also be gains or E/Emax, if the heading says so.
    """
    words, units, _ = words_of(heading)
    low, high = min(values), max(values)
    names_field_ratio = re.search(r"[eе] ?/ ?[eе]|relative field", heading, re.I)
    if names_field_ratio and "dB" not in units and 0 <= low <= high <= 1:
        return from_peak([-20.0 * np.log10(max(value, 1e-5)) for value in values])
    if {"dBi", "dBd", "dBW", "dBkW"} & set(units):
        return from_peak([-value for value in values])
    if high <= 0.0 or (low < 0.0 and high <= 0.1):
        return [min(max(0.0, -value), DEEPEST_DB) for value in values]
    is_field = low > 0.0 and high == 1.0 and "dB" not in units
    if low < -0.1 or is_field or (heading and "attenuation" not in words and "gain" in words):
        raise ValueError(
            tr("these are not attenuations. Head gains with dBi or dBd, and fields with E/Emax.")
        )
    return [max(0.0, value) for value in values]


def at_equal_steps(values_db: list[float]) -> list[float]:
    """Return values at equal steps of azimuth, without a last one that repeats 0° at 360°."""
    count = len(values_db)
    is_closed = count > 12 and 360 % count != 0 and 360 % (count - 1) == 0
    return values_db[:-1] if is_closed and values_db[0] == values_db[-1] else values_db


def planet_text(pattern: AntennaPattern) -> str:
    """Return a pattern as the text of an MSI/Planet file.

    A project does not store the back half of the vertical cut, so it mirrors the front half.
    """
    lines = [f"NAME {' '.join(pattern.name.split())}"]
    if pattern.frequency_mhz is not None:
        lines.append(f"FREQUENCY {pattern.frequency_mhz:.10g}")
    if pattern.gain_dbi is not None:
        lines.append(f"GAIN {pattern.gain_dbi:.12g} dBi")
    front_deg = np.linspace(-90.0, 90.0, len(pattern.vertical_db))
    angles_deg = np.linspace(0.0, 360.0, max(2 * len(front_deg) - 2, 360), endpoint=False)
    mirrored_deg = np.degrees(np.arcsin(np.sin(np.radians(angles_deg))))
    full_circle_db = np.interp(mirrored_deg, front_deg, pattern.vertical_db)
    for name, cut in (("HORIZONTAL", pattern.horizontal_db), ("VERTICAL", full_circle_db)):
        lines.append(f"{name} {len(cut)}")
        lines += [
            f"{360 * i / len(cut):.10g} {round(value, 6):.10g}" for i, value in enumerate(cut)
        ]
    return "\n".join(lines) + "\n"
