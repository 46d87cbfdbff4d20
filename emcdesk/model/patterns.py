"""Defines measured antenna patterns, as the project holds them."""

import re
from functools import lru_cache
from typing import Annotated, Any

from pydantic import AfterValidator, PlainSerializer, PlainValidator

from emcdesk.model.errors import outside_range
from emcdesk.model.language import tr
from emcdesk.model.values import Name, Value, parse_number, within

DEEPEST_DB = 100.0
_HALF_POWER_DB = 3.0


@lru_cache(maxsize=1024)
def _parse_cut(values: str | tuple[Any, ...]) -> tuple[float, ...]:
    """Parse and check the attenuations of a cut.

    The result is cached, so that sectors with the same antenna share its numbers.
    """
    if isinstance(values, str):
        values = tuple(filter(None, re.split(r",?[\s;]+|,(?=\d*\.)", values.strip())))
    cut_db = tuple(map(parse_number, values))
    for value in cut_db:
        if not 0.0 <= value <= DEEPEST_DB:
            raise ValueError(outside_range(f"{value:g}", 0, DEEPEST_DB) + ".")
    if len(cut_db) == 1:
        raise ValueError(tr("give at least two attenuations, separated by spaces."))
    return cut_db


def _validate_cut(value: Any) -> tuple[float, ...]:
    if isinstance(value, list | tuple) and all(isinstance(v, str | int | float) for v in value):
        return _parse_cut(tuple(value))
    return _parse_cut(str(value))


def _require_values(cut_db: tuple[float, ...]) -> tuple[float, ...]:
    if not cut_db:
        raise ValueError(tr("a value is required."))
    return cut_db


@lru_cache(maxsize=1024)
def _one_line(cut_db: tuple[float, ...]) -> str:
    """Return a cut as one line of text, as the project file stores it."""
    return " ".join(repr(value).removesuffix(".0") for value in cut_db)


Cut = Annotated[
    tuple[float, ...], PlainValidator(_validate_cut), PlainSerializer(list, when_used="json")
]
"""A cut through an antenna pattern: attenuations in dB at equal steps of angle."""
_StoredCut = Annotated[Cut, PlainSerializer(_one_line, when_used="json")]


class AntennaPattern(Value):
    """A measured antenna pattern, as a horizontal and a vertical cut.

    ``horizontal_db`` goes clockwise from the boresight.
    ``vertical_db`` goes from zenith to nadir.
    """

    name: Name
    horizontal_db: Annotated[_StoredCut, AfterValidator(_require_values)]
    vertical_db: _StoredCut = ()
    gain_dbi: Annotated[float, within(-30, 60)] | None = None
    frequency_mhz: Annotated[float, within(1, 1e6)] | None = None

    @property
    def tilt_deg(self) -> float:
        """The angle below the horizontal at which the vertical cut has its peak."""
        return _tilt_deg(self.vertical_db) if self.vertical_db else 0.0

    @property
    def beamwidth_deg(self) -> float:
        """The part of the horizon in which the gain is within 3 dB of its peak."""
        return _beamwidth_deg(self.horizontal_db)


@lru_cache(maxsize=1024)
def _tilt_deg(cut_db: tuple[float, ...]) -> float:
    """Return the angle of a vertical cut's peak below the horizontal.

    Rounding makes a peak flat, so this takes the middle of the flat nearest to the horizontal.
    """
    middle = (len(cut_db) - 1) / 2.0
    least_db = min(cut_db)
    peaks = {index for index, value in enumerate(cut_db) if value == least_db}
    first = last = min(peaks, key=lambda index: abs(index - middle))
    while first - 1 in peaks:
        first -= 1
    while last + 1 in peaks:
        last += 1
    return 90.0 * ((first + last) / 2.0 - middle) / middle


@lru_cache(maxsize=1024)
def _beamwidth_deg(cut_db: tuple[float, ...]) -> float:
    """Return the angle within 3 dB of a cut's peak, interpolating between its points."""
    edge_db = min(cut_db) + _HALF_POWER_DB
    steps = 0.0
    for low, high in map(sorted, zip(cut_db, cut_db[1:] + cut_db[:1], strict=True)):
        steps += 1.0 if high <= edge_db else max(edge_db - low, 0.0) / (high - low or 1.0)
    return round(360.0 * steps / len(cut_db), 1)
