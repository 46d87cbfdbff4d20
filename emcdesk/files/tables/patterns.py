"""Antenna patterns in files: MSI/Planet, Radio Mobile, and tables by azimuth."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.headings import words_of
from emcdesk.files.tables.numbers import numbers_in, small_text
from emcdesk.files.tables.units import quantity
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.patterns import DEEPEST_DB, AntennaPattern
from emcdesk.model.values import FieldError

SUFFIXES = (".msi", ".pln", ".ant", ".txt", ".csv", ".xlsx")

_CUT = re.compile(r"^[ \t\"]*(HORIZONTAL|VERTICAL)\b[ \t;,\"]*(\d*)[ \t;,\"]*$", re.I | re.M)
_RADIO_MOBILE_COUNTS = (360, 540, 541, 720)
_WIDEST_GAP_DEG = 90.0


class PatternFile(NamedTuple):
    """A vendor's file counts azimuths from the boresight, and a table from wherever it is put."""

    pattern: AntennaPattern
    from_boresight: bool


def read_pattern(path: Path, warn: Warn) -> PatternFile:
    text = small_text(path, warn)
    try:
        if _CUT.search(text):
            return PatternFile(_planet(path, text, warn), True)
        headings, rows = numbers_in(path, text, warn)
        values = [row[0] for row in rows if len(row) == 1]
        is_ant = path.suffix.lower() == ".ant"
        if len(values) == len(rows) and (
            is_ant or (len(values) in _RADIO_MOBILE_COUNTS[1:] and max(values) <= 0.0)
        ):
            return PatternFile(_radio_mobile(path, values), True)
        fields = {"name": path.stem, "horizontal_db": _azimuth_table(headings, rows)}
        return PatternFile(AntennaPattern.build(fields), False)
    except ValueError as error:
        if isinstance(error, InputError) and not isinstance(error, FieldError):
            raise
        raise InputError(placed(path, error)) from None


def _planet(path: Path, text: str, warn: Warn) -> AntennaPattern:
    """Vertical angles go down from the horizon ahead. A gain with no unit is in dBd."""
    fields: dict[str, Any] = {"name": path.stem}
    marks = list(_CUT.finditer(text))
    keys = dict(
        re.findall(r"^\s*([A-Z_]+)[ \t:=]+(\S.*?)\s*$", text[: marks[0].start()].upper(), re.M)
    )
    if "GAIN" in keys:
        gain = re.sub(r"^\((DB[ID])\)\s*(.*)", r"\2 \1", keys["GAIN"])
        fields["gain_dbi"] = quantity(gain, "gain_dbi", "dBd")
    if frequency := re.fullmatch(
        r"\d{2,5}([.,]\d+)?(?= ?MHZ$|$)", keys.get("FREQUENCY", "").removesuffix("MHZ").strip()
    ):
        fields["frequency_mhz"] = frequency[0]
    cuts = {}
    for mark, end in zip(marks, [*(m.start() for m in marks[1:]), len(text)], strict=True):
        lines_before = "\n" * text.count("\n", 0, mark.end())
        rows = numbers_in(path, lines_before + text[mark.end() : end], warn, pairs=True).rows
        name, count = mark[1].upper(), int(mark[2] or len(rows))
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
    circle, count = cuts["VERTICAL"], max(len(cuts["VERTICAL"]) // 4 * 2, 180) + 1
    steps_deg = np.linspace(0.0, 360.0, len(circle), endpoint=False)
    ahead = np.interp(np.linspace(-90.0, 90.0, count), steps_deg, circle, period=360.0)
    cuts_db = {"horizontal_db": _from_peak(cuts["HORIZONTAL"]), "vertical_db": _from_peak(ahead)}
    return AntennaPattern.build(fields | cuts_db)


def _radio_mobile(path: Path, values: list[float]) -> AntennaPattern:
    """360 azimuths, and then the elevations from the zenith down."""
    if len(values) not in _RADIO_MOBILE_COUNTS:
        raise ValueError(
            tr("a Radio Mobile pattern has 360, 540 or 720 lines, not {count}.", count=len(values))
        )
    levels_db = [-value for value in values] if min(values) < 0.0 else values
    ahead = (levels_db[360:] + levels_db[-1:])[:181] if levels_db[360:] else []
    cuts = {"horizontal_db": _from_peak(levels_db[:360]), "vertical_db": _from_peak(ahead)}
    return AntennaPattern.build({"name": path.stem} | cuts)


def _from_peak(cut_db: Any) -> list[float]:
    """A level cut of a tilted antenna misses the peak, which the other cut accounts for."""
    least_db = min(cut_db, default=0.0)
    return [min(round(float(value - least_db), 6), DEEPEST_DB) for value in cut_db]


def _azimuth_table(headings: list[str], rows: list[list[float]]) -> list[float]:
    """Values alone, or with their azimuths: in two columns, in two rows, or by the headings."""
    named = [words_of(heading)[0] for heading in headings]
    meaning = " ".join(headings)
    if len(rows) == 1 or all(len(row) == 1 for row in rows):
        values = [value for row in rows for value in row]
        if len(values) > 3 and values == sorted(set(values)) and values[-1] >= 180.0:
            raise ValueError(
                tr("give one attenuation, or an azimuth and an attenuation, on each line.")
            )
        return at_equal_steps(attenuations(values, meaning))
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2 and len(headings) != len(rows[0]):
        return by_azimuth(rows[0], attenuations(rows[1], meaning))
    angle, value, width = 0, 1, 2
    angles = [i for i, words in enumerate(named) if {"azimuth", "deg"} & set(words)]
    others = [
        i
        for i, words in enumerate(named)
        if i not in angles and words and "number" not in words and "row" not in words
    ]
    if len(angles) == len(others) == 1 and len(headings) == len(rows[0]):
        angle, value, width = angles[0], others[0], len(headings)
    if any(len(row) != width for row in rows):
        raise ValueError(
            tr("give one attenuation, or an azimuth and an attenuation, on each line.")
        )
    return by_azimuth(
        [row[angle] for row in rows], attenuations([row[value] for row in rows], meaning)
    )


def attenuations(values: Sequence[float], heading: str = "") -> list[float]:
    """From attenuations, levels below the peak, or what the heading names: gains or E/Emax."""
    words, units, _ = words_of(heading)
    low, high = min(values), max(values)
    if (
        re.search(r"[eе] ?/ ?[eе]|relative field", heading, re.I)
        and "dB" not in units
        and 0 <= low <= high <= 1
    ):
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
    """Without the value at 360 degrees, with which such lists often end."""
    count = len(values_db)
    is_closed = count > 12 and 360 % count and not 360 % (count - 1)
    return values_db[:-1] if is_closed and values_db[0] == values_db[-1] else values_db


def by_azimuth(angles_deg: Sequence[float], values_db: Sequence[float]) -> list[float]:
    """At equal steps from 0: those given, or else each degree."""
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


def turned(cut_db: Sequence[float], azimuth_deg: float) -> list[float]:
    """A cut from the boresight as one from north."""
    count = (
        len(cut_db) if (azimuth_deg * len(cut_db) / 360.0).is_integer() else max(len(cut_db), 360)
    )
    own_deg, new_deg = (np.linspace(0, 360, n, endpoint=False) for n in (len(cut_db), count))
    return list(np.interp(new_deg - azimuth_deg, own_deg, cut_db, period=360.0).round(6).tolist())


def planet_text(pattern: AntennaPattern) -> str:
    """An MSI file. The back of the vertical cut, which the project lacks, mirrors the front."""
    lines = [f"NAME {' '.join(pattern.name.split())}"]
    if pattern.frequency_mhz is not None:
        lines.append(f"FREQUENCY {pattern.frequency_mhz:.10g}")
    if pattern.gain_dbi is not None:
        lines.append(f"GAIN {pattern.gain_dbi:.12g} dBi")
    ahead = np.linspace(-90.0, 90.0, len(pattern.vertical_db))
    angles = np.linspace(0.0, 360.0, max(2 * len(ahead) - 2, 360), endpoint=False)
    circle = np.interp(
        np.degrees(np.arcsin(np.sin(np.radians(angles)))), ahead, pattern.vertical_db
    )
    for name, cut in (("HORIZONTAL", pattern.horizontal_db), ("VERTICAL", circle)):
        lines.append(f"{name} {len(cut)}")
        lines += [
            f"{360 * i / len(cut):.10g} {round(value, 6):.10g}" for i, value in enumerate(cut)
        ]
    return "\n".join(lines) + "\n"
