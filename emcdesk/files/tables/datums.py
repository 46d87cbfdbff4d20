"""Coordinate systems, and the fixed way from each to WGS 84."""

import re
import warnings
from typing import TYPE_CHECKING, NamedTuple

from emcdesk.files.tables.vocabulary import plain, take, which
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.resources import table

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

WGS84 = "EPSG:4326"
_HELMERT = (
    "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +a={a} +rf={rf}"
    " +step +proj=helmert +x={x_m} +y={y_m} +z={z_m} +rx={rx_arcsec} +ry={ry_arcsec}"
    " +rz={rz_arcsec} +s={scale_ppm} +convention=coordinate_frame"
    " +step +inv +proj=cart +ellps=WGS84 +step +proj=unitconvert +xy_in=rad +xy_out=deg"
)


class Located(NamedTuple):
    lon: list[float]
    lat: list[float]
    transformation: str | None


def datum_names() -> dict[str, str]:
    """By their codes."""
    return {f"EPSG:{row['crs']}": row["name"] for row in table("datums")}


def datum_spellings() -> dict[str, str]:
    return {f"EPSG:{row['crs']}": row["spelling"] for row in table("datums")}


def systems_named_in(text: str) -> list[str]:
    codes = [f"EPSG:{code}" for code in re.findall(r"\bepsg ?(\d{4,5})\b", plain(text))]
    return codes or take(datum_spellings(), plain(text))[0]


def crs_code(name: str) -> str:
    """EPSG:4284 for "СК-42" or "4284"; a definition stays as it is."""
    code = re.fullmatch(r"(?:epsg\W*)?(\d+)", name.strip(), re.IGNORECASE)
    return f"EPSG:{code[1]}" if code else which(datum_spellings(), name) or name.strip()


def crs_of(code: str) -> "CRS":
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS(code).to_2d()
    except CRSError:
        crs = None
    if crs is None or not (crs.is_geographic or crs.is_projected):
        names = ", ".join(datum_names().values())
        raise InputError(
            tr(
                '"{name}" is not a coordinate system. Give an EPSG code or one of {names}.',
                name=code,
                names=names,
            )
        )
    return crs


def to_wgs84(code: str, east: list[float], north: list[float]) -> Located:
    """From longitudes and latitudes, or eastings and northings."""
    if code == WGS84 or not east:
        return Located(east, north, None)
    from pyproj import Transformer

    crs = crs_of(code)
    if crs.is_bound:  # the definition brings its own parameters
        own = Transformer.from_crs(crs, WGS84, always_xy=True)
        return Located(*own.transform(east, north), own.definition)
    base = crs.geodetic_crs
    assert base and base.ellipsoid
    lon, lat = Transformer.from_crs(crs, base, always_xy=True).transform(east, north)
    row = next((r for r in table("datums") if crs_of(f"EPSG:{r['crs']}").datum == base.datum), None)
    if row is None:
        shift, name = _best_without_grids(
            base, sorted(lon)[len(lon) // 2], sorted(lat)[len(lat) // 2]
        )
    elif not row["operation"]:
        return Located(lon, lat, None)
    else:
        shape = {"a": base.ellipsoid.semi_major_metre, "rf": base.ellipsoid.inverse_flattening}
        shift = Transformer.from_pipeline(_HELMERT.format(**row, **shape))
        name = f"EPSG:{row['operation']}"
    return Located(*shift.transform(lon, lat), name)


def _best_without_grids(base: "CRS", lon: float, lat: float) -> tuple["Transformer", str]:
    """Grids differ from one machine to another. No shift at all is never assumed."""
    from pyproj.transformer import AreaOfInterest, TransformerGroup

    area = AreaOfInterest(lon, lat, lon, lat) if abs(lon) <= 180 and abs(lat) <= 90 else None
    with warnings.catch_warnings(action="ignore"):
        group = TransformerGroup(base, WGS84, True, area, allow_ballpark=False)
    usable = [way for way in group.transformers if "grid" not in way.definition]
    if not usable:
        raise InputError(
            tr("no transformation to WGS 84 is known for {name} at these places.", name=base.name)
        )
    best = min(usable, key=lambda way: way.accuracy if way.accuracy >= 0.0 else 1e9)
    steps = [step.to_json_dict() for step in best.operations or ()]
    codes = [
        step["id"]["code"] for step in steps if step["type"] == "Transformation" and "id" in step
    ]
    return best, " + ".join(f"EPSG:{code}" for code in codes) or best.description
