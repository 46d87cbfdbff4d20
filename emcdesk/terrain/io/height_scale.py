"""Finds how the pixels of a raster become metres, also through VRT files at any depth.

GDAL hands on the bare numbers of a VRT's files, without their units, scales and offsets.
"""

import math
from functools import lru_cache
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

import numpy as np
import pyproj
from numpy.typing import NDArray

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.io.formats import RasterSource
from emcdesk.terrain.io.vertical import Declaration, Unit, agreed_unit, declaration_of

_METRE = Unit("m", 1.0)

# A value outside this range is a no-data mark that the file forgot to declare, such as -9999.
_LOWEST_M = -500.0
_HIGHEST_M = 9000.0


class HeightScale(NamedTuple):
    """A pixel times ``scale``, plus ``offset``, times ``unit_m`` is a height in metres.

    ``unit_m`` is negative for depths.
    """

    scale: float
    offset: float
    unit_m: float


def to_metres(source: RasterSource, _: Any, strip: Any) -> NDArray[np.float32]:
    """Convert a strip of a DEM to metres, and mask the values that cannot be heights."""
    scale, offset, unit_m = height_scale(source)
    with np.errstate(over="ignore", invalid="ignore"):
        heights_m = (strip.data.astype(np.float32) * scale + offset) * unit_m
    plausible = (heights_m > _LOWEST_M) & (heights_m < _HIGHEST_M)
    return np.ma.array(heights_m, mask=np.ma.getmaskarray(strip) | ~plausible)


@lru_cache(maxsize=4096)
def height_scale(source: RasterSource) -> HeightScale:
    """Return how a raster's pixels become metres. Refuse an unknown or contradictory unit.

    A VRT whose files differ in this must have passed through ``in_one_unit``.
    """
    return _scale_of(_resolved(source, 1))


@lru_cache(maxsize=256)
def in_one_unit(source: RasterSource) -> RasterSource:
    """Return a source as it is or, for a VRT whose files differ in unit, one that gives metres."""
    if not source.parts:
        return source
    try:
        return _converted(source, 1)
    except (InputError, pyproj.exceptions.CRSError):
        return source  # it may be land cover; as heights, it is refused by ``height_scale``


def _scale_of(declared: Declaration) -> HeightScale:
    unit_m = (declared.unit or _METRE).metres
    return HeightScale(declared.scale, declared.offset, -unit_m if declared.is_depth else unit_m)


def _resolved(source: RasterSource, band: int) -> Declaration:
    """Return what holds for the pixels of a band, with what a VRT takes over from its files."""
    own = declaration_of(source, band)
    if not source.parts or source.is_converted:
        return own
    entries = _entries(source, fromstring(source.address), band)
    found = [_inherited(source, own, *entry) for entry in entries] or [own]
    if len(set(map(_scale_of, found))) > 1:
        raise _unclear(source, source.parts[0])
    return found[0]


def _entries(source: RasterSource, root: Element, band: int) -> list[tuple[Element, RasterSource]]:
    """Return each element of a VRT's band that names a file, with that file's raster."""
    parts = dict(zip(root.iter("SourceFilename"), source.parts, strict=True))
    return [
        (element, parts[name])
        for element in root.findall("VRTRasterBand")[band - 1]
        if (name := element.find("SourceFilename")) is not None
    ]


def _band_of(element: Element) -> int:
    text = (element.findtext("SourceBand") or "").strip()
    return int(text) if text.isdecimal() else 1


def _inherited(
    source: RasterSource, own: Declaration, element: Element, part: RasterSource
) -> Declaration:
    """Return what holds for the pixels that one file gives to a VRT.

    A VRT that scales them may repeat the file's scale or convert its unit. Neither is done twice.
    """
    inner = _resolved(_converted(part, _band_of(element)), _band_of(element))
    ratio = float(element.findtext("ScaleRatio") or 1.0) * own.scale
    shift = float(element.findtext("ScaleOffset") or 0.0) * own.scale + own.offset
    has_table = element.find("LUT") is not None
    is_depth = own.is_depth or (inner.is_depth and ratio > 0.0)
    own = own._replace(is_depth=is_depth)
    if (ratio, shift) == (1.0, 0.0) and not has_table:
        unit = agreed_unit(source, [own.unit, inner.unit])
        return own._replace(unit=unit, scale=inner.scale, offset=inner.offset)
    inner_unit_m = (inner.unit or _METRE).metres
    if not has_table and math.isclose(abs(ratio), abs(inner.scale), rel_tol=1e-4):
        offset = own.offset if shift else inner.offset
        return own._replace(unit=agreed_unit(source, [own.unit, inner.unit]), offset=offset)
    if math.isclose(abs(ratio), abs(inner.scale) * inner_unit_m, rel_tol=1e-3):
        return own._replace(unit=agreed_unit(source, [own.unit, _METRE]))
    if inner.scale == 1.0 and (own.unit or inner_unit_m == 1.0):
        return own
    raise _unclear(source, part)


@lru_cache(maxsize=4096)
def _converted(source: RasterSource, band: int) -> RasterSource:
    """Return a VRT in which each file is scaled to metres, if its files need different scales."""
    if not source.parts or source.is_converted:
        return source
    own = declaration_of(source, band)
    root = fromstring(source.address)
    entries = _entries(source, root, band)
    scales = [_scale_of(_inherited(source, own, *entry)) for entry in entries]
    parts = [_converted(part, _band_of(element)) for element, part in entries]
    if len(set(scales)) <= 1 and not any(part.is_converted for part in parts):
        return source
    for (element, _), part, scale in zip(entries, parts, scales, strict=True):
        nodata = declaration_of(part, _band_of(element)).nodata
        _scale_entry(element, scale, own.nodata if nodata is None else nodata)
        if part.is_converted:
            _set(element, "SourceFilename", part.address)
    for system in root.iter("SRS"):  # its vertical axis would contradict the metres
        system.text = pyproj.CRS(system.text).to_2d().to_wkt()
    band_element = root.findall("VRTRasterBand")[band - 1]
    band_element.set("dataType", "Float32")
    for tag, value in {"NoDataValue": "nan", "Scale": 1, "Offset": 0, "UnitType": "m"}.items():
        _set(band_element, tag, value)
    return source._replace(address=tostring(root, encoding="unicode"), is_converted=True)


def _scale_entry(element: Element, scale: HeightScale, nodata: float | None) -> None:
    """Make the element that names a file of a VRT give metres."""
    ratio = float(element.findtext("ScaleRatio") or 1.0)
    shift = float(element.findtext("ScaleOffset") or 0.0)
    element.tag = "ComplexSource"
    element[:] = [child for child in element if child.tag != "SourceProperties"]
    _set(element, "ScaleRatio", ratio * scale.scale * scale.unit_m)
    _set(element, "ScaleOffset", (shift * scale.scale + scale.offset) * scale.unit_m)
    if nodata is not None and element.find("NODATA") is None:
        _set(element, "NODATA", nodata)


def _set(parent: Element, tag: str, value: object) -> None:
    child = parent.find(tag)
    (SubElement(parent, tag) if child is None else child).text = str(value)


def _unclear(source: RasterSource, part: RasterSource) -> InputError:
    return InputError(
        tr(
            "{path} scales the heights of {file} otherwise than that file declares, so their "
            "unit is unclear. Give the file itself.",
            path=source.path,
            file=part.path.name,
        )
    )
