"""Gives the title of each setting, and the word for each value of a setting or a column."""

from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from emcdesk.model.language import tr
from emcdesk.model.settings import Legend
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.io.legends import legend_title

# These settings matter only if the project has the terrain layer named beside them.
LAYER_OF_SETTING = {
    "clutter_heights_m": "clutter",
    "clutter_legend": "clutter",
    "dem_kind": "dem",
    "storey_height_m": "buildings",
    "building_height_m": "buildings",
}
_DVB_T2_COLUMNS = ("modulation", "code_rate", "pilot_pattern", "carriers", "mask")
_ARRAY_COLUMN_PREFIXES = ("array_", "element_", "spacing_", "side_lobe", "back_lobe", "scan_")


def choice_words() -> dict[object, str]:
    """Return the word for each value that a setting or a column may take.

    A value that is not listed, such as QPSK, is the same in every language.
    """
    return {
        True: tr("yes"),
        False: tr("no"),
        "H": tr("horizontal"),
        "V": tr("vertical"),
        "dvb-t2": "DVB-T2",
        "analogue": tr("analogue"),
        "extended": tr("extended"),
        "normal": tr("normal"),
        "non-critical": tr("non-critical"),
        "critical": tr("critical"),
        "fixed": tr("fixed"),
        "portable": tr("portable"),
        "indoor": tr("indoor"),
        "mobile": tr("mobile"),
        "applied": tr("applied"),
        "existing": tr("existing"),
        "planned": tr("planned"),
        "refused": tr("refused"),
        "off-air": tr("off air"),
        "cross": "±45°",
        "element": tr("by the element's gain"),
        "array": tr("by the array's gain"),
        "standard": tr("10 m above the ground"),
        "above-roofs": tr("2 m above the roofs"),
        "selected": tr("all that are selected"),
        "counted": tr("only those in the sum"),
        "lte": "LTE",
        "nr": "NR",
        "nb-iot": "NB-IoT",
        "macro": tr("macro"),
        "micro": tr("micro"),
        "pico": tr("pico"),
        "panel": tr("panel"),
        "omni": tr("omni"),
        "aas": tr("active"),
        "urban": tr("urban"),
        "suburban": tr("suburban"),
        "rural": tr("rural"),
        "auto": tr("automatic"),
        "p1812": "P.1812",
        "p1546": "P.1546",
        "combined": tr("the lower of P.1546 and P.1812"),
        "table": tr("by the tables"),
        "integral": tr("by the integral (8.3)"),
        "formula": tr("by (6.1) and (6.2)"),
        "no-data": tr("no data"),
        "sea": tr("taken as sea"),
        "literal": tr("exceeded at 90 % of locations"),
        "protective": tr("exceeded at 10 % of locations"),
        **{legend: legend_title(legend) for legend in get_args(Legend)},
        "ground": tr("the bare ground"),
        "surface": tr("canopy and roofs"),
    }


def setting_titles() -> dict[str, str]:
    """Return the title of each setting of a study, by its key."""
    return {
        "area": tr("Area: west, south, east, north"),
        "step_m": tr("Cell size, m"),
        "profile_step_m": tr("Profile step, m"),
        "wanted_model": tr("Model of the wanted field"),
        "delta_n": tr("Refractivity gradient ΔN"),
        "n0": tr("Surface refractivity N0"),
        "clutter_heights_m": tr("Clutter heights, class:m"),
        "clutter_legend": tr("Classes of the land cover"),
        "dem_kind": tr("What the DEM shows"),
        "storey_height_m": tr("Height of a storey, m"),
        "building_height_m": tr("Height of a building that states none, m"),
        "missing_terrain": tr("Missing terrain"),
        "location_reading": tr("Reading of E(90,10)"),
        "assume_buildings": tr("Assume 30 m buildings without clutter"),
        "frequency_rejection": tr("Frequency rejection L(ΔF)"),
        "selection": tr("Selection of sources"),
        "location_pct": tr("Locations covered, %"),
        "tv_noise_figure_db": tr("TV receiver's noise figure, dB"),
        "terminal_count": tr("Terminals at once, N of (7.7)"),
        "urban_aerial": tr("Height of a town aerial"),
        "aas_overload": tr("Overload by an active antenna"),
        "limit_stations": tr("TV stations that set the limit (4.3)"),
        "skip_sources": tr("Skip sources that cannot count"),
    }


def choices_of(model: type[BaseModel], field: str) -> dict[Any, str]:
    """Return the word for each value of a model's field. A number or free text has none."""
    words = choice_words()
    return {
        value: words.get(value, value)
        for value in _allowed_values(model.model_fields[field].annotation)
    }


def column_applies(station: TvStation | Sector, column: str) -> bool:
    """Tell whether a column means anything for this kind of station."""
    if isinstance(station, TvStation):
        return station.system == "dvb-t2" or column not in _DVB_T2_COLUMNS
    if column == "beamwidth_h_deg":
        return station.antenna != "omni"
    return station.antenna == "aas" or not column.startswith(_ARRAY_COLUMN_PREFIXES)


def _allowed_values(annotation: Any) -> list[Any]:
    """List the values of the ``bool`` and ``Literal`` types within an annotation."""
    if annotation is bool:
        return [False, True]
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [value for part in get_args(annotation) for value in _allowed_values(part)]
