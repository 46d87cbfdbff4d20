"""Reads an antenna pattern of SPLAT!, which is a file .az with perhaps a file .el beside it."""

import math
import re
from pathlib import Path

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.cuts import Points, pattern_of, rotated_cut
from emcdesk.files.tables.numbers import read_small_text
from emcdesk.files.tables.vendor_patterns import Offer
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, placed
from emcdesk.model.values import parse_number

SPLAT_SUFFIXES = (".az", ".el")


def splat_offer(path: Path, warn: Warn, *, for_sector: bool) -> Offer:
    """Return the pattern of which ``path`` is one of the two files.

    The files state the antenna's rotation from north and its mechanical tilt.
    Both go into a TV station's pattern. A sector has columns of its own for them.
    """
    azimuth_file, elevation_file = (_companion(path, suffix) for suffix in SPLAT_SUFFIXES)
    if azimuth_file is None:
        raise ValueError(tr("a SPLAT! pattern needs its .az file."))
    (rotation_deg, *_), horizontal = _read_file(azimuth_file, warn, 1)
    vertical = None
    tilt_deg = 0.0
    if elevation_file:
        (tilt_deg, *direction), vertical = _read_file(elevation_file, warn, 2)
        if tilt_deg and not for_sector:
            tilted_from_boresight_deg = direction[0] - rotation_deg if direction else 0.0
            beam_tilt_deg = tilt_deg * _share_of_tilt(horizontal, tilted_from_boresight_deg)
            vertical = [(angle + beam_tilt_deg, value) for angle, value in vertical]
            cause = tr(
                "the mechanical tilt of the main beam, {tilt:.1f}°, is taken for every azimuth.",
                tilt=beam_tilt_deg,
            )
            warn(placed(elevation_file.name, cause))
    if for_sector and (rotation_deg or tilt_deg):
        cause = tr(
            "the file's rotation of {azimuth:g}° and mechanical tilt of {tilt:g}° are not used."
            " A sector takes them from its own columns.",
            azimuth=rotation_deg,
            tilt=tilt_deg,
        )
        warn(placed(path.name, cause))
    pattern = pattern_of({"name": path.stem}, horizontal, vertical, None, warn)
    is_turned = bool(rotation_deg) and not for_sector
    if is_turned:
        pattern = pattern.revised(horizontal_db=rotated_cut(pattern.horizontal_db, rotation_deg))
    return Offer(path.stem, lambda: pattern, from_boresight=not is_turned)


def _companion(path: Path, suffix: str) -> Path | None:
    if path.suffix.lower() == suffix:
        return path
    return next(filter(Path.is_file, map(path.with_suffix, (suffix, suffix.upper()))), None)


def _share_of_tilt(horizontal: Points, direction_deg: float) -> float:
    """Return the share of a tilt towards ``direction_deg`` that the main beam has."""
    least_db = min(value for _, value in horizontal)
    peaks_deg = [angle for angle, value in horizontal if value <= least_db + 0.1]
    return max(math.cos(math.radians(angle - direction_deg)) for angle in peaks_deg)


def _read_file(path: Path, warn: Warn, header_width: int) -> tuple[list[float], Points]:
    """Return the numbers of a file's first line, and the angles and attenuations of the others.

    The file gives E/Emax. Elevations count downwards, and a semicolon begins a comment.
    """
    rows: list[list[float]] = []
    for row, line in enumerate(read_small_text(path, warn).split("\n"), start=1):
        if words := re.split(r"[;#]", line)[0].split():
            try:
                numbers = [parse_number(word) for word in words]
                if rows and (len(numbers) != 2 or not 0.0 <= numbers[1] <= 1.001):
                    raise ValueError(tr("give an angle and E/Emax from 0 to 1 on each line."))
                if not rows and len(numbers) > header_width:
                    raise ValueError(tr("the first line must give the rotation or the tilt."))
            except ValueError as error:
                place = joined(", ", [str(path), tr("row {row}", row=row)])
                raise InputError(placed(place, error)) from None
            rows.append(numbers)
    if len(rows) < 3:
        raise InputError(placed(path, tr("give an angle and E/Emax from 0 to 1 on each line.")))
    return rows[0], [(angle, -20.0 * math.log10(max(field, 1e-5))) for angle, field in rows[1:]]
