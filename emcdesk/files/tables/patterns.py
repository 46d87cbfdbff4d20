"""Reads antenna patterns from MSI/Planet files, Radio Mobile files and tables by azimuth."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.headings import words_of
from emcdesk.files.tables.numbers import numbers_in, read_small_text
from emcdesk.files.tables.units import quantity
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.patterns import DEEPEST_DB, AntennaPattern
from emcdesk.model.values import FieldError

SUFFIXES = (".msi", ".pln", ".ant", ".txt", ".csv", ".xlsx")

_CUT_HEADER = re.compile(r"^[ \t\"]*(HORIZONTAL|VERTICAL)\b[ \t;,\"]*(\d*)[ \t;,\"]*$", re.I | re.M)
_RADIO_MOBILE_COUNTS = (360, 540, 541, 720)
_WIDEST_GAP_DEG = 90.0


class PatternFile(NamedTuple):
    """Holds a pattern that was read from a file, and where its azimuths count from.

    A vendor's file counts them from the boresight.
    A plain table counts them as its column does: from north for a TV station.
    """

    pattern: AntennaPattern
    from_boresight: bool


def read_pattern(path: Path, warn: Warn) -> PatternFile:
    """Return the pattern in a file of any of the three formats, or raise an ``InputError``."""
    text = read_small_text(path, warn)
    try:
        if _CUT_HEADER.search(text):
            return PatternFile(_read_planet(path, text, warn), from_boresight=True)
        headings, rows = numbers_in(path, text, warn)
        values = [row[0] for row in rows if len(row) == 1]
        is_ant = path.suffix.lower() == ".ant"
        has_vertical_cut = len(values) in _RADIO_MOBILE_COUNTS[1:] and max(values) <= 0.0
        if len(values) == len(rows) and (is_ant or has_vertical_cut):
            return PatternFile(_read_radio_mobile(path, values), from_boresight=True)
        fields = {"name": path.stem, "horizontal_db": _azimuth_table(headings, rows)}
        return PatternFile(AntennaPattern.build(fields), from_boresight=False)
    except ValueError as error:
        if isinstance(error, InputError) and not isinstance(error, FieldError):
            raise
        raise InputError(placed(path, error)) from None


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
    cuts_db = {"horizontal_db": _from_peak(cuts["HORIZONTAL"]), "vertical_db": _from_peak(front_db)}
    return AntennaPattern.build(fields | cuts_db)


def _read_radio_mobile(path: Path, values: list[float]) -> AntennaPattern:
    """Read a Radio Mobile pattern: 360 azimuths, and then elevations from the zenith down."""
    if len(values) not in _RADIO_MOBILE_COUNTS:
        raise ValueError(
            tr("a Radio Mobile pattern has 360, 540 or 720 lines, not {count}.", count=len(values))
        )
    levels_db = [-value for value in values] if min(values) < 0.0 else values
    front_db = (levels_db[360:] + levels_db[-1:])[:181] if levels_db[360:] else []
    cuts = {"horizontal_db": _from_peak(levels_db[:360]), "vertical_db": _from_peak(front_db)}
    return AntennaPattern.build({"name": path.stem} | cuts)


def _from_peak(cut_db: Any) -> list[float]:
    """Return a cut's attenuations relative to its own peak.

    The horizontal cut of a tilted antenna misses the true peak; the vertical cut accounts for that.
    """
    least_db = min(cut_db, default=0.0)
    return [min(round(float(value - least_db), 6), DEEPEST_DB) for value in cut_db]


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
        return _from_peak([-20.0 * np.log10(max(value, 1e-5)) for value in values])
    if {"dBi", "dBd", "dBW", "dBkW"} & set(units):
        return _from_peak([-value for value in values])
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


def by_azimuth(angles_deg: Sequence[float], values_db: Sequence[float]) -> list[float]:
    """Return values at equal steps of azimuth from 0.

    Angles that are not at such steps already are interpolated to each degree.
    """
    points: dict[float, float] = {}
    for angle, value in zip(angles_deg, values_db, strict=True):
        if abs(angle) > 360.0 or abs(points.setdefault(angle % 360.0, value) - value) > 0.5:
            raise ValueError(tr("the azimuth {angle:g} is repeated or beyond 360.", angle=angle))
    angles, values = np.array(sorted(points.items())).T
    if np.allclose(angles, np.linspace(0, 360, len(angles), endpoint=False), atol=0.01):
        return list(values.tolist())
    gaps = np.diff(angles, append=angles[0] + 360.0)
    if gaps.max() > _WIDEST_GAP_DEG or (gaps[-1] > 3.0 * gaps[:-1].max()):
        raise ValueError(
            tr("the azimuths do not go round: none follows {angle:g}.", angle=angles[gaps.argmax()])
        )
    return list(np.interp(np.arange(360.0), angles, values, period=360.0).round(6).tolist())


def rotated_cut(cut_db: Sequence[float], azimuth_deg: float) -> list[float]:
    """Return a horizontal cut counted from north, for a boresight at ``azimuth_deg``."""
    is_whole_steps = (azimuth_deg * len(cut_db) / 360.0).is_integer()
    count = len(cut_db) if is_whole_steps else max(len(cut_db), 360)
    old_deg = np.linspace(0, 360, len(cut_db), endpoint=False)
    new_deg = np.linspace(0, 360, count, endpoint=False)
    return list(np.interp(new_deg - azimuth_deg, old_deg, cut_db, period=360.0).round(6).tolist())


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
