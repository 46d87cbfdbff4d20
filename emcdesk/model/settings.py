"""Defines the settings of a study."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from emcdesk.model.language import tr
from emcdesk.model.values import WHOLE, Latitude, Value, one_of, parse_number, within

WantedModel = Literal["auto", "p1812", "p1546", "combined"]
FrequencyRejection = Literal["table", "integral"]
Selection = Literal["table", "formula"]
Legend = Literal["worldcover", "corine", "globeland30", "from-glc", "lc100", "cci", "esri", "own"]
ClutterLegend = Literal["auto", Legend]
DemKind = Literal["auto", "ground", "surface"]
MissingTerrain = Literal["no-data", "sea"]
LocationReading = Literal["literal", "protective"]
AasOverload = Literal["element", "array"]
UrbanAerial = Literal["standard", "above-roofs"]
LimitStations = Literal["selected", "counted"]

FINEST_DEFAULT_PROFILE_STEP_M = 30.0
LOCATION_PCTS = (70, 95, 99)  # those for which (2.15) gives a factor

Ring = tuple[tuple[Annotated[float, within(-360, 540)], Latitude], ...]
Polygons = tuple[tuple[Ring, ...], ...]
"""As in a GeoJSON MultiPolygon: longitude before latitude, each shell before its holes."""


def polygons_of(value: Any) -> Any:
    """Return the polygons of an area that is given as polygons or as west,south,east,north.

    A box may cross the 180th meridian. Its east side then lies beyond 180 degrees.
    """
    if isinstance(value, str):
        separator = r"\s*;\s*" if ";" in value else r"\s*,\s*|\s+"
        value = re.split(separator, value.strip())
    if not isinstance(value, list | tuple) or not value:
        raise ValueError(tr("give west,south,east,north in degrees, or a polygon file."))
    if isinstance(value[0], list | tuple):
        if not all(map(_is_polygon, value)):
            raise ValueError(tr("a polygon needs at least three corners."))
        return value
    if len(value) != 4:
        raise ValueError(tr("give west,south,east,north in degrees, or a polygon file."))
    west, south, east, north = map(parse_number, value)
    if west > 90.0 and east < -90.0:
        east += 360.0
    if not (-180.0 <= west < east <= west + 90.0 and west <= 180.0 and -80 <= south < north <= 80):
        raise ValueError(
            tr("west must be less than east, and south less than north, within 80 degrees N and S.")
        )
    return [[[(west, south), (east, south), (east, north), (west, north), (west, south)]]]


def _is_polygon(rings: Any) -> bool:
    """Return whether a value is a list of rings, each long enough to close round an area."""
    return (
        isinstance(rings, list | tuple)
        and bool(rings)
        and all(isinstance(ring, list | tuple) and len(ring) >= 4 for ring in rings)
    )


def _class_heights(value: Any) -> Any:
    """Parse the height of each land cover class from a mapping or from "10:15,50:20"."""
    if isinstance(value, dict):
        pairs = [list(pair) for pair in value.items()]
    else:
        pairs = [pair.split(":") for pair in re.split(r"[\s,;]+", str(value).strip())]
    if any(len(pair) != 2 for pair in pairs) or len(pairs) > 240:
        raise ValueError(tr("give pairs of class and height, such as 10:15,50:20."))
    return dict(pairs)


def _tabulated_pct(value: int) -> int:
    """Accept only the percentages of locations for which (2.15) gives a factor."""
    if value not in LOCATION_PCTS:
        raise ValueError(tr('"{value}" is not one of {words}.', value=value, words="70, 95, 99"))
    return value


class Settings(Value):
    """The settings of a study. The manual's page on inputs describes each."""

    area: Annotated[Polygons, BeforeValidator(polygons_of)] | None = None
    step_m: Annotated[float, within(1, 10_000)] | None = None
    profile_step_m: Annotated[float, within(1, 10_000)] | None = None
    wanted_model: Annotated[WantedModel, one_of(WantedModel)] = "auto"
    delta_n: Annotated[float, within(0, 150)] | None = None
    n0: Annotated[float, within(200, 500)] | None = None
    clutter_heights_m: Annotated[
        dict[Annotated[int, WHOLE, within(0, 65535)], Annotated[float, within(0, 500)]],
        BeforeValidator(_class_heights),
    ] = Field(default_factory=dict)
    clutter_legend: Annotated[ClutterLegend, one_of(ClutterLegend)] = "auto"
    dem_kind: Annotated[DemKind, one_of(DemKind)] = "auto"
    storey_height_m: Annotated[float, within(2, 10)] = 3.0
    building_height_m: Annotated[float, within(0, 500)] = 10.0
    missing_terrain: Annotated[MissingTerrain, one_of(MissingTerrain)] = "no-data"
    location_reading: Annotated[LocationReading, one_of(LocationReading)] = "literal"
    assume_buildings: bool = False
    frequency_rejection: Annotated[FrequencyRejection, one_of(FrequencyRejection)] = "table"
    selection: Annotated[Selection, one_of(Selection)] = "table"
    location_pct: Annotated[int, WHOLE, within(0, 100), AfterValidator(_tabulated_pct)] = 95
    tv_noise_figure_db: Annotated[float, within(0, 20)] = 6.0
    terminal_count: Annotated[int, WHOLE, within(1, 1000)] = 6  # N of (7.7)
    urban_aerial: Annotated[UrbanAerial, one_of(UrbanAerial)] = "standard"
    aas_overload: Annotated[AasOverload, one_of(AasOverload)] = "element"
    limit_stations: Annotated[LimitStations, one_of(LimitStations)] = "selected"
    skip_sources: bool = True
