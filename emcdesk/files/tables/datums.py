"""Names coordinate systems, and converts from each to WGS 84 by a fixed transformation."""

import re
import warnings
from typing import TYPE_CHECKING, NamedTuple

from emcdesk.files.tables.vocabulary import extract_entries, matching_entry, plain
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import Command
from emcdesk.model.resources import table
from emcdesk.terrain.io.systems import is_local_name, kept_name, kept_systems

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
    """Holds places in WGS 84, and the name of the datum transformation if one was used."""

    lon: list[float]
    lat: list[float]
    transformation: str | None


def datum_names() -> dict[str, str]:
    """Return the names of the datums in the program's table and of the kept systems, by code."""
    kept = {definition: name for name, definition in kept_systems().items()}
    return {f"EPSG:{row['crs']}": row["name"] for row in table("datums")} | kept


def datum_spellings() -> dict[str, str]:
    """Return how a text may spell each datum, by EPSG code, in the vocabulary's notation."""
    return {f"EPSG:{row['crs']}": row["spelling"] for row in table("datums")}


def systems_named_in(text: str) -> list[str]:
    """Return the EPSG codes that a text states, or else those of the datums that it names."""
    codes = [f"EPSG:{code}" for code in re.findall(r"\bepsg ?(\d{4,5})\b", plain(text))]
    named_datums, _ = extract_entries(datum_spellings(), plain(text))
    return codes or named_datums


def crs_code(name: str) -> str:
    """Return "EPSG:4284" for "СК-42" or "4284", and the definition for a kept system's name.

    Any other text is returned as it is.
    """
    code = re.fullmatch(r"(?:epsg\W*)?(\d+)", name.strip(), re.IGNORECASE)
    if code:
        return f"EPSG:{code[1]}"
    if datum := matching_entry(datum_spellings(), name):
        return datum
    kept = kept_name(name)
    return kept_systems()[kept] if kept else name.strip()


def parse_crs(code: str) -> "CRS":
    """Return the geographic or projected system of a code, or raise an ``InputError``."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    if is_local_name(code):
        raise InputError(
            tr(
                'the local system "{name}" is not kept yet. Add it once with {command}, from a PROJ'
                " string, WKT, a .prj file or a MapInfo CoordSys line.",
                name=code,
                command=Command("emcdesk crs add"),
            )
            + suggestion(code, kept_systems())
        )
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
    """Convert longitudes and latitudes, or eastings and northings, to WGS 84.

    A datum in the program's table always takes that table's parameters, whatever PROJ prefers.
    """
    if code == WGS84 or not east:
        return Located(east, north, None)
    from pyproj import Transformer

    crs = parse_crs(code)
    if crs.is_bound:  # the definition brings its own parameters
        transformer = Transformer.from_crs(crs, WGS84, always_xy=True)
        lon, lat = transformer.transform(east, north)
        return Located(lon, lat, transformer.definition)
    base = crs.geodetic_crs
    assert base and base.ellipsoid
    lon, lat = Transformer.from_crs(crs, base, always_xy=True).transform(east, north)
    row = next(
        (r for r in table("datums") if parse_crs(f"EPSG:{r['crs']}").datum == base.datum), None
    )
    if row is None:
        middle = len(lon) // 2
        shift, name = _best_without_grids(base, sorted(lon)[middle], sorted(lat)[middle])
    elif not row["operation"]:
        return Located(lon, lat, None)
    else:
        shape = {"a": base.ellipsoid.semi_major_metre, "rf": base.ellipsoid.inverse_flattening}
        shift = Transformer.from_pipeline(_HELMERT.format(**row, **shape))
        name = f"EPSG:{row['operation']}"
    lon, lat = shift.transform(lon, lat)
    return Located(lon, lat, name)


def _best_without_grids(base: "CRS", lon: float, lat: float) -> tuple["Transformer", str]:
    """Return the most accurate transformation at a place that needs no grid, and its name.

    Grids are avoided because the installed ones differ from one computer to another.
    A "ballpark" transformation, which assumes no shift at all, is never used.
    """
    from pyproj.transformer import AreaOfInterest, TransformerGroup

    area = AreaOfInterest(lon, lat, lon, lat) if abs(lon) <= 180 and abs(lat) <= 90 else None
    with warnings.catch_warnings(action="ignore"):
        group = TransformerGroup(base, WGS84, True, area, allow_ballpark=False)
    usable = [candidate for candidate in group.transformers if "grid" not in candidate.definition]
    if not usable:
        raise InputError(
            tr("no transformation to WGS 84 is known for {name} at these places.", name=base.name)
        )
    best = min(
        usable, key=lambda candidate: candidate.accuracy if candidate.accuracy >= 0.0 else 1e9
    )
    steps = [step.to_json_dict() for step in best.operations or ()]
    codes = [
        step["id"]["code"] for step in steps if step["type"] == "Transformation" and "id" in step
    ]
    return best, " + ".join(f"EPSG:{code}" for code in codes) or best.description
