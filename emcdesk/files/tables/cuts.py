"""Turns the angles and values of a file into the cuts of an antenna pattern."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from emcdesk.files.base.text import Warn
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.patterns import DEEPEST_DB, AntennaPattern

Points = list[tuple[float, float]]
"""The angles of a cut in degrees, each with its attenuation in dB."""

_WIDEST_GAP_DEG = 90.0
_LEAST_CHECKED_TILT_DEG = 1.0


def pattern_of(
    fields: Mapping[str, Any],
    horizontal: Points | None,
    vertical: Points | None,
    stated_tilt_deg: float | None,
    warn: Warn,
) -> AntennaPattern:
    """Return the pattern with these cuts. Azimuths go clockwise, and vertical angles downwards.

    Converters often keep another format's sense of the vertical angles.
    So a beam that points up by about the stated downtilt is mirrored, with a warning.
    """
    if not horizontal:
        raise ValueError(tr("the pattern has no horizontal cut."))
    angles_deg, values_db = zip(*horizontal, strict=True)
    cuts = {
        "horizontal_db": from_peak(by_azimuth(angles_deg, values_db)),
        "vertical_db": from_peak(_front_half(vertical)) if vertical else [],
    }
    pattern = AntennaPattern.build({**fields, **cuts})
    tilt_deg = stated_tilt_deg or 0.0
    if tilt_deg >= _LEAST_CHECKED_TILT_DEG and abs(pattern.tilt_deg + tilt_deg) <= tilt_deg / 2.0:
        cause = tr(
            "the beam points up, but a downtilt of {tilt:g}° is stated, so the cut is mirrored.",
            tilt=tilt_deg,
        )
        warn(placed(pattern.name, cause))
        return pattern.revised(vertical_db=pattern.vertical_db[::-1])
    return pattern


def _front_half(vertical: Points) -> list[float]:
    """Return a vertical cut at equal steps from zenith to nadir.

    A cut that covers less than the front half keeps its last values beyond its ends.
    """
    angles_deg, values_db = np.array(vertical).T
    angles_deg = (angles_deg + 180.0) % 360.0 - 180.0
    order = np.argsort(angles_deg)
    steps_per_deg = next(
        (n for n in (1, 2, 4) if np.allclose(angles_deg * n, np.round(angles_deg * n))), 10
    )
    front_deg = np.linspace(-90.0, 90.0, 180 * steps_per_deg + 1)
    return list(np.interp(front_deg, angles_deg[order], values_db[order]).tolist())


def from_peak(cut_db: Any) -> list[float]:
    """Return a cut's attenuations relative to its own peak.

    The horizontal cut of a tilted antenna misses the true peak; the vertical cut accounts for that.
    """
    least_db = min(cut_db, default=0.0)
    return [min(round(float(value - least_db), 6), DEEPEST_DB) for value in cut_db]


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
