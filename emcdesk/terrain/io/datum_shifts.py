"""Supplies the shift to WGS 84 that a coordinate system lacks, as that of a .prj file often does.

Without a shift PROJ takes the datum for WGS 84, which misplaces Russian data by about 100 m.
"""

import math
import re
import warnings
from typing import NamedTuple

from pyproj import CRS
from pyproj.transformer import TransformerGroup

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Command
from emcdesk.model.resources import row_where
from emcdesk.terrain.io.systems import kept_systems

_WGS84_AXIS_M = 6_378_137.0
_KRASOVSKY_AXIS_M = 6_378_245.0
_SK42_CODE = "4284"
_SK95_CODE = "4200"
_SAME_AXIS_M = 1.5  # this takes in GRS 80, PZ-90 and GSK-2011, and leaves out WGS 72
# How far two parameters of one projection may differ, in metres, radians or as a scale.
_TOLERANCES = {"linear": 0.05, "angular": 1e-8, "scale": 1e-8}


class Shifted(NamedTuple):
    """Holds a system's definition with a datum shift, and a remark on where the shift is from."""

    definition: str
    remark: str


def supplied_shift(crs: CRS, *, use_kept: bool = True) -> Shifted | None:
    """Return the system to use in place of one that lacks a datum shift, or None if it needs none.

    A kept system with the same projection and ellipsoid comes first.
    Otherwise Krasovsky's ellipsoid takes the standard shift, and any other is an ``InputError``.
    """
    if crs.is_bound or "id" in crs.to_json_dict() or _has_axis(crs, _WGS84_AXIS_M):
        return None
    has_shift = _has_shift(crs)
    if use_kept and (crs.is_projected or not has_shift) and (kept := _kept_match(crs)):
        return kept
    if has_shift:
        return None
    if _has_axis(crs, _KRASOVSKY_AXIS_M):
        return _with_standard_shift(crs)
    raise InputError(
        tr(
            "the coordinate system states no shift to WGS 84, so places may be hundreds of metres"
            " off. Keep its full definition with {command}, and it is used for this file.",
            command=Command("emcdesk crs add"),
        )
    )


def _has_axis(crs: CRS, axis_m: float) -> bool:
    ellipsoid = crs.ellipsoid
    return ellipsoid is not None and abs(ellipsoid.semi_major_metre - axis_m) < _SAME_AXIS_M


def _has_shift(crs: CRS) -> bool:
    """Tell whether a system states its shift to WGS 84, or PROJ knows one for its datum."""
    if crs.is_bound:
        return True
    with warnings.catch_warnings(action="ignore"):
        return bool(TransformerGroup(crs.geodetic_crs, 4326, allow_ballpark=False).transformers)


def _kept_match(crs: CRS) -> Shifted | None:
    """Return the kept system that differs from this one only by its datum, or None."""
    names = {
        definition: name
        for name, definition in kept_systems().items()
        if _is_same_projection(crs, kept := CRS(definition)) and _has_shift(kept)
    }
    if len(names) > 1:
        raise InputError(
            tr(
                "several kept coordinate systems fit the file: {names}. Remove all but one.",
                names=", ".join(names.values()),
            )
        )
    for definition, name in names.items():
        remark = tr('the shift to WGS 84 is that of the kept system "{name}".', name=name)
        return Shifted(definition, remark)
    return None


def _is_same_projection(crs: CRS, kept: CRS) -> bool:
    """Tell whether two systems have the same ellipsoid, unit, projection and parameters."""
    if kept.is_bound and kept.source_crs:
        kept = kept.source_crs
    if not kept.ellipsoid or not _has_axis(crs, kept.ellipsoid.semi_major_metre):
        return False
    ours, theirs = crs.coordinate_operation, kept.coordinate_operation
    if ours is None or theirs is None:
        return ours is theirs
    units = [system.axis_info[0].unit_conversion_factor for system in (crs, kept)]
    values = {p.name: float(p.value) * p.unit_conversion_factor for p in theirs.params}
    return (
        ours.method_name == theirs.method_name
        and math.isclose(units[0], units[1])
        and all(
            abs(float(p.value) * p.unit_conversion_factor - values.get(p.name, math.inf))
            <= _TOLERANCES.get(p.unit_category, 0.0)
            for p in ours.params
        )
    )


def _with_standard_shift(crs: CRS) -> Shifted:
    """Return a system with the shift of SK-42, or that of SK-95 if its names say so."""
    names = f"{crs.name} {crs.datum.name if crs.datum else ''}"
    is_sk95 = re.search(r"(?i)(pulkovo|пулково|sk|ск|cs)[ _-]?(19)?95", names)
    row = row_where("datums", crs=_SK95_CODE if is_sk95 else _SK42_CODE)
    # The table rotates the coordinate frame, and +towgs84 the position vector.
    rotations = [f"{0.0 - float(row[f'r{axis}_arcsec']):g}" for axis in "xyz"]
    shift = ",".join([row["x_m"], row["y_m"], row["z_m"], *rotations, row["scale_ppm"]])
    with warnings.catch_warnings(action="ignore"):  # that a PROJ string drops the names
        definition = f"{crs.to_proj4()} +towgs84={shift}"
    remark = tr(
        "the coordinate system states no shift to WGS 84, so the standard one of {datum}"
        " (EPSG:{code}) is used. For another, keep the full definition with {command}.",
        datum=row["name"],
        code=row["operation"],
        command=Command("emcdesk crs add"),
    )
    return Shifted(definition, remark)
