"""Reads the antenna patterns of Atoll's tables, Planet's .pafx archives and NSMA files.

A file may hold several patterns. Each is offered with what tells it apart, and read when chosen.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from emcdesk.files.base.limits import require_unpacked_size
from emcdesk.files.base.sheets import SEPARATORS, split_delimited
from emcdesk.files.base.text import Warn
from emcdesk.files.tables.cuts import Points, pattern_of
from emcdesk.files.tables.units import quantity
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.values import parse_number

# The count of cuts, and the plane, the angle and the count of points of the first.
ATOLL_CELL = re.compile(r"""(?:^|[\t;,|])"?[1-9] +[01] +-?\d+ +\d{1,4}(?: +-?[\d.,]+){8}""", re.M)
NSMA_KEY = re.compile(r"^\s*PATCUT\s*:", re.I | re.M)

_ATOLL_HEADINGS = {
    "name": r"(antenna )?name|antenna|имя|название|наименование",
    "gain": r"(antenna )?gain.*|(коэффициент )?усилени.*",
    "frequency": r"frequency.*|частота.*",
    "low": r"min\w*\.? ?frequency.*|fmin",
    "high": r"max\w*\.? ?frequency.*|fmax",
    "tilt": r"(pattern[ _])?electrical[ _](down)?tilt.*",
}
_NSMA_PLANES = {"H": "horizontal", "AZ": "horizontal", "V": "vertical", "EL": "vertical"}


class Offer(NamedTuple):
    """Describes one pattern of a file, and holds the function that reads it.

    ``antenna`` is the same for the patterns of one antenna, which differ in band, tilt or port.
    """

    name: str
    read: Callable[[], AntennaPattern]
    antenna: str = ""
    frequency_mhz: float | None = None
    band_mhz: tuple[float, float] | None = None
    tilt_deg: float | None = None
    from_boresight: bool = True


def _number(text: str | None) -> float | None:
    """Return the number with which a value of a header begins, or None."""
    match = re.match(r"\s*([+-]?\d+(?:[.,]\d+)?)", text or "")
    return parse_number(match[1]) if match else None


def _band(low: str | None, high: str | None) -> tuple[float, float] | None:
    low_mhz, high_mhz = _number(low), _number(high)
    return (low_mhz, high_mhz) if low_mhz and high_mhz else None


def atoll_offers(path: Path, text: str, warn: Warn) -> list[Offer]:
    """Return the patterns of Atoll's table of antennas, one for each row.

    Azimuths go clockwise, vertical angles downwards, and the values are attenuations.
    """
    separator = next(cell[0][0] for cell in ATOLL_CELL.finditer(text) if cell[0][0] in SEPARATORS)
    sheet = split_delimited(text, separator)
    if sheet.fault:
        raise ValueError(sheet.fault)
    rows = list(sheet.rows.values())
    first = next((i for i, cells in enumerate(rows) if any(map(ATOLL_CELL.match, cells))), 0)
    headings = rows[first - 1] if first else []
    columns = {
        key: column
        for key, words in _ATOLL_HEADINGS.items()
        for column, heading in reversed(list(enumerate(headings)))
        if re.fullmatch(words, heading, re.IGNORECASE)
    }
    if "name" not in columns:
        raise ValueError(tr('an Atoll table needs a header with the column "Name".'))
    pattern_column = next(i for i, cell in enumerate(rows[first]) if ATOLL_CELL.match(cell))
    gain_unit = "dBd" if re.search("(?i)dbd|дбд", headings[columns.get("gain", 0)]) else "dBi"
    offers = []
    for cells in rows[first:]:
        row = dict(enumerate(cells))
        values = {key: row.get(column, "") for key, column in columns.items()}
        read = partial(_atoll_pattern, values, row.get(pattern_column, ""), gain_unit, warn)
        offer = Offer(
            name=values["name"] or path.stem,
            read=read,
            antenna=values["name"],
            frequency_mhz=_number(values.get("frequency")),
            band_mhz=_band(values.get("low"), values.get("high")),
            tilt_deg=_number(values.get("tilt")),
        )
        offers.append(offer)
    return offers


def _atoll_pattern(values: Mapping[str, str], cell: str, unit: str, warn: Warn) -> AntennaPattern:
    """Read the co-polar cuts of a cell. The cross-polar ones follow them and are not needed."""
    numbers = [parse_number(word) for word in cell.split()]
    cuts: dict[float, Points] = {}
    start = 1
    for _ in range(int(numbers[0]) if numbers else 0):
        plane, _angle, count = [*numbers[start : start + 3], 0.0, 0.0, 0.0][:3]
        pairs = numbers[start + 3 : start + 3 + 2 * int(count)]
        if count < 1 or len(pairs) != 2 * count or plane not in (0.0, 1.0):
            raise ValueError(tr("a cut does not have the number of points that it states."))
        if plane in cuts:
            raise ValueError(tr("a pattern with several cuts in one plane cannot be used."))
        cuts[plane] = list(zip(pairs[::2], pairs[1::2], strict=True))
        start += 3 + len(pairs)
    if any(sum(value for _, value in cut) < 0.0 for cut in cuts.values()):
        cuts = {plane: [(angle, -value) for angle, value in cut] for plane, cut in cuts.items()}
    gain = values.get("gain")
    fields = {
        "name": values["name"],
        "gain_dbi": quantity(gain, "gain_dbi", unit) if gain else None,
        "frequency_mhz": _number(values.get("frequency")) or None,
    }
    return pattern_of(fields, cuts.get(0.0), cuts.get(1.0), _number(values.get("tilt")), warn)


def is_pafx(raw: bytes) -> bool:
    """Tell whether a file is a zip archive with Planet's index of patterns."""
    return raw.startswith(b"PK") and bool(re.search(rb"(?i)antenna\.paf", raw))


def pafx_offers(path: Path, raw: bytes, warn: Warn) -> list[Offer]:
    """Return the co-polar patterns of a Planet archive.

    Azimuths go clockwise, vertical angles downwards, and the values are gains below the peak.
    """
    offers = []
    for entry in _pafx_member(path, raw, "antenna.paf").iterfind("{*}Patterns/{*}Pattern"):
        values = _texts_in(entry)
        if values.get("PolarizationType", "").lower() != "cross":
            offer = Offer(
                name=values.get("Name") or path.stem,
                read=partial(_pafx_pattern, path, raw, values, warn),
                frequency_mhz=_number(values.get("MeasurementFrequencyMHz")) or None,
                band_mhz=_band(
                    values.get("MinimumFrequencyMHz"), values.get("MaximumFrequencyMHz")
                ),
                tilt_deg=_number(values.get("ElectricalTiltDegrees")),
            )
            offers.append(offer)
    return offers


def _texts_in(element: ElementTree.Element) -> dict[str, str]:
    return {child.tag.rpartition("}")[2]: (child.text or "").strip() for child in element}


def _pafx_member(path: Path, raw: bytes, name: str) -> ElementTree.Element:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            require_unpacked_size(path, archive)
            members = {member.lower(): member for member in archive.namelist()}
            return ElementTree.fromstring(archive.read(members.get(name.lower(), name)))
    except (
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        LookupError,
        RuntimeError,
        EOFError,
    ) as error:
        raise ValueError(tr("the archive is damaged ({cause}).", cause=error)) from None


def _pafx_pattern(path: Path, raw: bytes, values: Mapping[str, str], warn: Warn) -> AntennaPattern:
    cuts = _pafx_member(path, raw, values.get("AntennaPatternsEntryName", ""))
    gain = values.get("BoresightGain")
    unit = values.get("BoresightGainUnit", "")
    if gain and unit.lower() not in ("dbi", "dbd"):
        raise ValueError(tr("the gain must be stated in dBi or dBd."))
    fields = {
        "name": values.get("Name") or path.stem,
        "gain_dbi": quantity(f"{gain} {unit}", "gain_dbi", "dBi") if gain else None,
        "frequency_mhz": _number(values.get("MeasurementFrequencyMHz")) or None,
    }
    horizontal = _pafx_cut(cuts, "HorizontalPattern", "Inclination")
    vertical = _pafx_cut(cuts, "VerticalPattern", "Orientation")
    tilt_deg = _number(values.get("ElectricalTiltDegrees"))
    return pattern_of(fields, horizontal, vertical, tilt_deg, warn)


def _pafx_cut(root: ElementTree.Element, tag: str, angle_tag: str) -> Points | None:
    """Return the cut of one plane. Of several, it is the one that goes through the peak."""
    cuts = []
    for values in map(_texts_in, root.iterfind(f".//{{*}}{tag}")):
        start, end, step = (
            parse_number(values.get(key, "")) for key in ("StartAngle", "EndAngle", "Step")
        )
        gains_db = [parse_number(gain) for gain in values.get("Gains", "").strip(";").split(";")]
        if abs(start + step * (len(gains_db) - 1) - end) > 0.01:
            raise ValueError(tr("a cut does not have the number of points that it states."))
        points = [(start + step * index, -gain_db) for index, gain_db in enumerate(gains_db)]
        cuts.append((-max(gains_db), abs(_number(values.get(angle_tag)) or 0.0), points))
    return min(cuts)[2] if cuts else None


class _NsmaCut(NamedTuple):
    """Holds the keys that are in force for a cut of an NSMA file, and its angles and values."""

    keys: dict[str, str]
    points: Points


def nsma_offers(path: Path, text: str, warn: Warn) -> list[Offer]:
    """Return the co-polar patterns of an NSMA (TIA-804) file, by frequency and polarisation.

    Azimuths go clockwise and vertical angles upwards.
    """
    groups: dict[tuple[str, str], list[_NsmaCut]] = {}
    for cut in _nsma_cuts(text):
        own, _, other = cut.keys.get("POLARI", "").upper().replace(" ", "").partition("/")
        if other in (own, "") and cut.keys["PATCUT"].upper() in _NSMA_PLANES:
            groups.setdefault((cut.keys.get("PATFRE", ""), own), []).append(cut)
    if sum(map(len, groups.values())) == 2 and len({key[0] for key in groups}) == 1:
        # The two cuts make one pattern, even if each is labelled with its own plane.
        joined_cuts = [cut for cuts in groups.values() for cut in cuts]
        if len({_NSMA_PLANES[cut.keys["PATCUT"].upper()] for cut in joined_cuts}) == 2:
            groups = {next(iter(groups)): joined_cuts}
    offers = []
    for (frequency, polarisation), cuts in groups.items():
        keys = cuts[0].keys
        name = keys.get("MODNUM") or path.stem
        if len(groups) > 1:
            name = " ".join(filter(None, (name, frequency, polarisation)))
        offer = Offer(
            name=name,
            read=partial(_nsma_pattern, name, cuts, warn),
            frequency_mhz=_number(frequency) or None,
            band_mhz=_band(keys.get("LOWFRQ"), keys.get("HGHFRQ")),
        )
        offers.append(offer)
    return offers


def _nsma_cuts(text: str) -> list[_NsmaCut]:
    keys: dict[str, str] = {}
    cuts: list[_NsmaCut] = []
    for row, line in enumerate(text.split("\n"), start=1):
        line = line.partition("!")[0].strip()
        if record := re.fullmatch(r"([A-Za-z][A-Za-z\d]{5})\s*:[\s,]*(.*?)[\s,]*", line):
            key = record[1].upper()
            if key == "PATCUT":
                cuts.append(_NsmaCut(keys | {key: record[2]}, []))
            elif key in ("POLARI", "NUPOIN") and cuts and not cuts[-1].points:
                cuts[-1].keys[key] = record[2]
            else:
                keys[key] = record[2]
        elif line.strip(",") and cuts and "ENDFIL" not in keys:
            angle, value, *_phase = [*re.split(r"\s*,\s*|\s+", line), ""]
            try:
                cuts[-1].points.append((parse_number(angle), parse_number(value)))
            except ValueError as error:
                raise ValueError(placed(tr("row {row}", row=row), error)) from None
    return cuts


def _nsma_pattern(name: str, cuts: list[_NsmaCut], warn: Warn) -> AntennaPattern:
    keys = cuts[0].keys
    gain_unit, _, data_unit = keys.get("GUNITS", "").upper().replace(" ", "").partition("/")
    gain = _number(keys.get("MDGAIN"))
    if gain is not None and gain_unit not in ("DBI", "DBD"):
        raise ValueError(tr("the gain must be stated in dBi or dBd."))
    planes: dict[str, Points] = {}
    # AZ and EL go through the beam's peak, so they come last and replace H and V.
    for cut_keys, points in sorted(cuts, key=lambda cut: len(cut.keys["PATCUT"])):
        if len(points) < (_number(cut_keys.get("NUPOIN")) or 2) - 1 or not points:
            raise ValueError(tr("a cut does not have the number of points that it states."))
        angles_deg, values = np.array(points).T
        if data_unit == "LIN":
            values = 20.0 * np.log10(np.maximum(values, 1e-5))
        elif data_unit in ("DBR", "") and values.min() >= 0.0 and values.max() > 1.0:
            raise ValueError(tr("levels relative to the peak must be negative."))
        plane = _NSMA_PLANES[cut_keys["PATCUT"].upper()]
        sense = -1.0 if plane == "vertical" else 1.0
        planes[plane] = list(zip((sense * angles_deg).tolist(), (-values).tolist(), strict=True))
    fields = {
        "name": name,
        "gain_dbi": None if gain is None else quantity(f"{gain} {gain_unit}", "gain_dbi", "dBi"),
        "frequency_mhz": _number(keys.get("PATFRE")) or None,
    }
    tilt_deg = _number(keys.get("ELTILT"))
    return pattern_of(fields, planes.get("horizontal"), planes.get("vertical"), tilt_deg, warn)
