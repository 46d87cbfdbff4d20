"""Lists the units that a column may be in, and converts to the unit in its target's name."""

import math
import re
from functools import lru_cache

from emcdesk.files.tables.vocabulary import matching_entry, vocabulary
from emcdesk.model.language import tr
from emcdesk.model.messages import joined
from emcdesk.model.values import parse_number
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI

_POWERS_DBW = {"W": 0.0, "kW": 30.0, "mW": -30.0, "dBm": -30.0, "dBW": 0.0, "dBkW": 30.0}
_GAINS_DBI = {"dBi": 0.0, "dBd": DIPOLE_GAIN_DBI}
_SCALES = (
    {"MHz": 1.0, "kHz": 1e-3, "GHz": 1e3, "Hz": 1e-6},
    {"m": 1.0, "km": 1e3, "ft": 0.3048},
    {"deg": 1.0, "rad": math.degrees(1.0)},
    {"dB": 1.0},
)
_BY_SUFFIX = {unit.lower(): unit for units in (_POWERS_DBW, _GAINS_DBI, *_SCALES) for unit in units}
# The unit "up" marks an elevation, which is a downtilt with the opposite sign.
_SPECIAL_UNITS = {
    "lat": ("deg", "dms", "south"),
    "lon": ("deg", "dms", "west"),
    "tilt_deg": ("deg", "up", "rad"),
    "mechanical_tilt_deg": ("deg", "up", "rad"),
    "total_tilt_deg": ("deg", "up", "rad"),
    "tx_mhz": (*_SCALES[0], "EARFCN"),
    "rx_mhz": (*_SCALES[0], "EARFCN"),
    "population": ("people", "thousands"),
    "eirp_limits_dbw": (),
    "erp_limits_dbw": (),
}
_WITH_UNIT = re.compile(r"(.*\d)\s*([^\W\d]\D*|°)")


@lru_cache(maxsize=256)
def units_of(column: str) -> tuple[str, ...]:
    """Return the units that a target's column may be in, with the target's own unit first.

    Texts and counts have none.
    """
    if column in _SPECIAL_UNITS:
        return _SPECIAL_UNITS[column]
    _, underscore, suffix = column.rpartition("_")
    target_unit = _BY_SUFFIX.get(suffix)
    if not underscore or target_unit is None:
        return ()
    family = next(units for units in (_POWERS_DBW, _GAINS_DBI, *_SCALES) if target_unit in units)
    return (target_unit, *(unit for unit in family if unit != target_unit))


def is_power(column: str) -> bool:
    """Tell whether a target is a transmitter's power.

    A power has no default unit, since a bare 43 could be in watts or in dBm.
    """
    return bool(re.search("power|e.?rp_k?w", column))


def split_unit(text: str) -> tuple[str, str | None]:
    """Split a cell into its number or numbers and the unit after them, which may be None."""
    if match := _WITH_UNIT.fullmatch(text):
        if match[2] == "°" or matching_entry({"deg": vocabulary()["meanings"]["deg"]}, match[2]):
            return match[1], "deg"
        if unit := matching_entry(vocabulary()["units"], match[2]):
            return match[1], unit
    return text, None


def quantity(text: str, column: str, unit: str | None) -> float:
    """Return a cell's number in the target's own unit.

    ``unit`` is the heading's unit. A unit in the cell overrules it.
    """
    number, cell_unit = split_unit(text)
    units = units_of(column)
    if (cell_unit, unit) == ("deg", "up") or (cell_unit == "dB" and units[0] in _GAINS_DBI):
        cell_unit = None
    if cell_unit and cell_unit not in units:
        labels = joined(", ", map(unit_label, units))
        raise ValueError(tr('"{value}" is not in {units}.', value=text, units=labels))
    value = parse_number(number)
    if not (cell_unit or unit) and is_power(column):
        raise ValueError(tr("the unit of power is not stated. Add it to the heading, or map it."))
    return converted(value, cell_unit or unit or units[0], units[0])


def converted(value: float, unit: str, wanted: str) -> float:
    """Convert a value from ``unit`` to the unit ``wanted`` of the same quantity."""
    if unit == wanted:
        return value
    if unit == "up":
        return 0.0 - value  # a plain minus would turn 0 into -0
    if unit == "thousands":
        value *= 1000.0
    elif unit in _GAINS_DBI:
        value += _GAINS_DBI[unit] - _GAINS_DBI[wanted]
    elif unit in _POWERS_DBW:
        value = _converted_power(value, unit, wanted)
    else:
        scales = next(scales for scales in _SCALES if unit in scales)
        value *= scales[unit] / scales[wanted]
    return rounded(value)


def rounded(value: float) -> float:
    """Round to 12 significant digits, so that 5000 W converts to exactly 5 kW."""
    return float(f"{value:.12g}")


def _converted_power(value: float, unit: str, wanted: str) -> float:
    if not unit.startswith("dB"):
        if value <= 0.0:
            raise ValueError(tr("a power in {unit} must be above 0.", unit=unit_label(unit)))
        value = 10.0 * math.log10(value)
    level_db = value + _POWERS_DBW[unit] - _POWERS_DBW[wanted]
    return level_db if wanted.startswith("dB") else 10.0 ** (min(level_db, 300.0) / 10.0)


def unit_label(unit: str) -> str:
    """Return a unit's label in the user's language. One such as EARFCN is the same in all."""
    return unit_labels().get(unit, unit)


def unit_labels() -> dict[str, str]:
    """Return each unit's label in the user's language."""
    return {
        "W": tr("W"),
        "kW": tr("kW"),
        "mW": tr("mW"),
        "dBm": tr("dBm"),
        "dBW": tr("dBW"),
        "dBkW": tr("dBkW"),
        "dBi": tr("dBi"),
        "dBd": tr("dBd"),
        "dB": tr("dB"),
        "MHz": tr("MHz"),
        "kHz": tr("kHz"),
        "GHz": tr("GHz"),
        "Hz": tr("Hz"),
        "m": tr("m"),
        "km": tr("km"),
        "ft": tr("ft"),
        "deg": "°",
        "rad": tr("rad"),
        "up": tr("° upwards"),
        "dms": tr("DDMMSS"),
        "south": tr("° south"),
        "west": tr("° west"),
    }
