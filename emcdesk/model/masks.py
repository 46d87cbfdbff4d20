"""Parses the cells that hold several numbers: spectrum masks and limits by direction."""

import re
from itertools import pairwise
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from emcdesk.model.language import tr
from emcdesk.model.values import within

_LEAST_DEPTH_DB = 20.0

Points = tuple[tuple[float, float], ...]
Azimuth = Annotated[float, within(0, 360)]
Eirp = Annotated[float, within(-60, 80)]


def _split_entries(text: str) -> list[str]:
    """Split a text at spaces and semicolons. Spaces round a colon do not count."""
    return re.split(r",?[\s;]+", re.sub(r"\s*:\s*", ":", text.strip()))


def _parse_mask(value: Any) -> Any:
    """Turn a text such as "4:0 6:-50" into pairs. Any other value is returned as it is."""
    if not isinstance(value, str):
        return value
    pairs = [word.split(":") for word in _split_entries(value)]
    if any(len(pair) != 2 for pair in pairs):
        raise ValueError(tr("give pairs of offset in MHz and dB, such as 4:0 6:-50, or a file."))
    return pairs


def _mask_validator(sign: float) -> AfterValidator:
    """Return the check of a mask's shape. ``sign`` is 1 for levels, -1 for attenuations."""

    def check(points: Points) -> Points:
        if not points:
            return points
        if any(after[0] < before[0] for before, after in pairwise(points)):
            raise ValueError(tr("the offsets must rise."))
        levels_db = [sign * level for _, level in points]
        ends_db = [levels_db[-1], *(levels_db[:1] if points[0][0] < 0.0 else [])]
        if sign > 0.0 and max(ends_db) > max(levels_db) - _LEAST_DEPTH_DB:
            raise ValueError(tr("the levels must end at least 20 dB below their peak."))
        if sign < 0.0 and (max(levels_db) != 0.0 or max(ends_db) == 0.0):
            raise ValueError(
                tr("the attenuation must be 0 in the channel and positive outside it.")
            )
        return points

    return AfterValidator(check)


_MaskPoints = Annotated[
    tuple[tuple[Annotated[float, within(-400, 400)], Annotated[float, within(-200, 200)]], ...],
    BeforeValidator(_parse_mask),
]
EmissionMask = Annotated[_MaskPoints, _mask_validator(1.0)]
Selectivity = Annotated[_MaskPoints, _mask_validator(-1.0)]


def _parse_limits(value: Any) -> Any:
    """Parse "40", a limit for all directions, or "30-90:40 200-220:35"."""
    if not isinstance(value, str):
        return value
    limits = []
    for word in _split_entries(value):
        span, _, limit = word.rpartition(":")
        limits.append([*re.split("[-–]", span or "0-360"), limit])
    if any(len(limit) != 3 for limit in limits):
        raise ValueError(tr("give a limit in dBW, or azimuths and limits such as 30-90:40."))
    return limits


def _require_distinct_azimuths(limits: tuple[tuple[float, float, float], ...]) -> Any:
    if any(start == end for start, end, _ in limits):
        raise ValueError(tr("the two azimuths are the same; all directions are 0-360."))
    return limits


EirpLimits = Annotated[
    tuple[tuple[Azimuth, Azimuth, Eirp], ...],
    BeforeValidator(_parse_limits),
    AfterValidator(_require_distinct_azimuths),
]
"""Each limit is two azimuths, and the greatest EIRP in dBW clockwise between them."""
