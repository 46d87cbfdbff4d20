"""Reads what one raster declares of its heights: their unit, their direction and their datum.

A unit may stand in the band, in the metadata, in the coordinate system or in a sidecar file.
All that are given must agree.
"""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import pyproj

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.io.formats import RasterSource, opened
from emcdesk.terrain.io.products import is_named_as_ellipsoidal
from emcdesk.terrain.io.units import metres_in, names_no_unit

_BAND_UNIT_KEY = r"units?|unit_?type"
_UNIT_KEY = r"(z|vertical|elevation|height)[ _]?units?"
_DATUM_KEY = r"vert|height|elevation"
_ELLIPSOID = r"ellipsoid|эллипсоид"
_GEOID = r"geoid|egm|orthometric|sea level|геоид|baltic|navd|evrf"
_VERTICAL_NAME = r'(?:VERT_?CR?S|VDATUM|VERT_DATUM)\["([^"]*)'


class Unit(NamedTuple):
    """A unit of height as a file names it, and its length."""

    name: str
    metres: float


class Declaration(NamedTuple):
    """What a raster declares. A pixel times ``scale``, plus ``offset``, is a number of units."""

    unit: Unit | None
    scale: float
    offset: float
    is_depth: bool
    is_ellipsoidal: bool
    has_feet_on_the_map: bool
    nodata: float | None


@lru_cache(maxsize=4096)
def declaration_of(source: RasterSource, band: int = 1) -> Declaration:
    """Return what a raster itself declares. For a VRT this leaves out its files."""
    with opened(source) as raster:
        if not 1 <= band <= raster.count:
            raise InputError(tr("{path}: there is no band {band}.", path=source.path, band=band))
        tags = _lower_case(raster.tags())
        band_tags = _lower_case(raster.tags(band))
        unit_names = [_band_text(raster, "units", band)]
        description = _band_text(raster, "descriptions", band)
        scale = raster.scales[band - 1]
        offset = raster.offsets[band - 1]
        nodata = raster.nodatavals[band - 1]
        systems = [raster.crs.to_wkt(version="WKT2_2019")] if raster.crs else []
    if not (math.isfinite(scale) and math.isfinite(offset)) or scale == 0.0:
        raise InputError(tr("{path}: its scale or offset is not usable.", path=source.path))
    systems += [source.prj, source.aux_crs]
    axes = [axis for text in systems for axis in _axes(text)]
    upright = [axis for axis in axes if axis.direction in ("up", "down")]
    tags |= band_tags
    unit_names += _tagged(band_tags, _BAND_UNIT_KEY) + _tagged(tags, _UNIT_KEY)
    units = [
        *(Unit(axis.unit_name, axis.unit_conversion_factor) for axis in upright),
        *_units_of_old_prj(source),
        *(_named_unit(source, name) for name in unit_names if not names_no_unit(name)),
    ]
    remarks = [description, *unit_names, *_tagged(tags, f".*({_DATUM_KEY}).*")]
    remarks += re.findall(_VERTICAL_NAME, " ".join(systems))
    return Declaration(
        unit=agreed_unit(source, units),
        scale=scale,
        offset=offset,
        is_depth=any(axis.direction == "down" for axis in upright)
        or tags.get("positive", "").lower() == "down",
        is_ellipsoidal=_is_ellipsoidal(source, upright, " ".join(remarks).lower()),
        has_feet_on_the_map=bool(axes) and "foot" in axes[0].unit_name.lower(),
        nodata=nodata,
    )


def agreed_unit(source: RasterSource, units: Iterable[Unit | None]) -> Unit | None:
    """Return the first of the units that are declared, and refuse them if they differ.

    The two kinds of foot count as the same, since they differ by 2 mm in a kilometre.
    """
    declared = [unit for unit in units if unit]
    for other in declared[1:]:
        if not math.isclose(other.metres, declared[0].metres, rel_tol=1e-4):
            raise InputError(
                tr(
                    '{path}: its heights are declared both in "{one}" and in "{other}". '
                    "Correct the wrong unit in the file.",
                    path=source.path,
                    one=declared[0].name,
                    other=other.name,
                )
            )
    return declared[0] if declared else None


def _named_unit(source: RasterSource, name: str) -> Unit:
    if (metres := metres_in(name)) is None:
        raise InputError(
            tr(
                '{path}: "{unit}" is not a known unit of height. Heights must be in metres, '
                "decimetres, centimetres or feet.",
                path=source.path,
                unit=name[:80],
            )
        )
    return Unit(name, metres)


def _units_of_old_prj(source: RasterSource) -> Iterator[Unit]:
    """Yield the unit in the Zunits line of an ArcInfo .prj. A number there is units per metre."""
    for name in re.findall(r"(?im)^\s*zunits[ \t]+(.*\S)", source.prj):
        if re.fullmatch(r"\d+\.?\d*", name) and float(name) > 0.0:
            yield Unit(f"1/{name} m", 1.0 / float(name))
        elif not names_no_unit(name):
            yield _named_unit(source, name)


@lru_cache(maxsize=64)
def _axes(wkt: str) -> list[Any]:
    """Return the axes of a coordinate system, or none if the text is not WKT.

    ESRI's vertical system is also found where the horizontal one before it cannot be read.
    """
    for text in (wkt, *re.findall(r"(?s)VERTCS\[.*", wkt)):
        try:
            return list(pyproj.CRS.from_wkt(text.strip()).axis_info)
        except pyproj.exceptions.CRSError:
            continue
    return []


def _is_ellipsoidal(source: RasterSource, upright: list[Any], remarks: str) -> bool:
    """Return whether heights are above the ellipsoid: by the axis, the metadata or the name."""
    if any(re.search(_ELLIPSOID, axis.name.lower()) for axis in upright):
        return True
    if re.search(_GEOID, remarks):
        return False
    return bool(re.search(_ELLIPSOID, remarks)) or is_named_as_ellipsoidal(source.path.name)


def _band_text(raster: Any, attribute: str, band: int) -> str:
    """Return a text of a band, which an old Russian program may have written in cp1251."""
    try:
        return getattr(raster, attribute)[band - 1] or ""
    except UnicodeDecodeError as error:
        return error.object.decode("cp1251", "replace")


def _lower_case(tags: dict[str, str]) -> dict[str, str]:
    return {key.lower(): value for key, value in tags.items()}


def _tagged(tags: dict[str, str], key_pattern: str) -> list[str]:
    return [value for key, value in tags.items() if re.fullmatch(key_pattern, key)]
