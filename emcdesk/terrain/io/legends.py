"""The legends of land-cover rasters: what their classes mean, and which one a file has."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from emcdesk.model.language import current_language, tr
from emcdesk.model.messages import Setting, joined
from emcdesk.model.project import Terrain
from emcdesk.model.resources import table
from emcdesk.model.settings import Legend, Settings
from emcdesk.terrain.io.formats import RasterSource, opened, sources_in
from emcdesk.terrain.io.provenance import names_and_metadata

# The published legends. Where nothing tells two apart, the earlier one is taken.
LEGEND_TITLES: dict[Legend, str] = {
    "worldcover": "ESA WorldCover",
    "corine": "CORINE",
    "globeland30": "GlobeLand30",
    "from-glc": "FROM-GLC",
    "lc100": "Copernicus LC100",
    "cci": "ESA CCI",
    "esri": "Esri",
}
# How the publishers name their files, and how users do.
_NAMES: dict[Legend, str] = {
    "worldcover": r"world.?cover",
    "corine": r"corine|(?<![a-z])clc",
    "globeland30": r"globe?.?land|lc030|(?<![a-z])gl[c]?.?30(?!\d)",
    "from-glc": r"from.?glc",
    "lc100": r"lc.?100(?!\d)|cgls|proba.?v",
    "cci": r"esacci|(?<![a-z])(cci|c3s)(?![a-z])|lccs-map",
    "esri": r"(?<![a-z])esri(?![a-z])|impact.?observatory|io.?lulc|\b\d\d[c-x]_20\d{6}-20\d{6}",
}
CORINE_BLANKS = (48, 128, 255, 990, 995, 999)
_USUAL_BLANKS = {255, 999}
_WORLDCOVER_TREE_COLOUR = (0, 100, 0)
_PATCHES = 16  # along each side of a raster
_PATCH_PIXELS = 128  # along each side of a patch


@lru_cache(maxsize=256)
def values_in(source: RasterSource) -> frozenset[float]:
    """Return up to 1000 of the values other than 0 in a raster, from a sample of its pixels.

    The sample is patches spread over the whole file, so the legend does not depend on the study.
    Overviews would be quicker to read, but may hold averages of classes.
    """
    with opened(source) as raster:
        starts = (
            np.unique(np.linspace(0, max(side - _PATCH_PIXELS, 0), _PATCHES).astype(int))
            for side in raster.shape
        )
        patches = (
            raster.read(
                1, window=((row, row + _PATCH_PIXELS), (col, col + _PATCH_PIXELS)), masked=True
            )
            for row, col in product(*starts)
        )
        values = np.unique(np.concatenate([np.unique(patch.compressed()) for patch in patches]))
    return frozenset(values[np.isfinite(values) & (values != 0)][:1000].tolist())


def usual_heights_m(legend: Legend) -> dict[int, float]:
    """Return the default clutter height of each class of a legend. The user's own has none."""
    rows = () if legend == "own" else table(f"{legend}-clutter")
    return {int(row["class"]): float(row["height_m"]) for row in rows}


def corine_codes() -> dict[int, int]:
    """Return the three-digit CORINE code for each class number of CORINE's raster."""
    return {int(row["raster_class"]): int(row["class"]) for row in table("corine-clutter")}


def legend_title(legend: Legend) -> str:
    """Return the name under which a legend is shown."""
    return LEGEND_TITLES.get(legend) or tr("own classes")


def legend_of(source: RasterSource, settings: Settings | None = None) -> Legend:
    """Return the legend that is taken for a raster: the stated one, or else the likeliest."""
    return possible_legends(source, settings or Settings())[0]


def legends_of(terrain: Terrain, settings: Settings) -> dict[RasterSource, Legend]:
    """Return the legend that is taken for each raster of the land cover."""
    sources = (source for file in terrain.clutter for source in sources_in(file.path))
    return {source: legend_of(source, settings) for source in sources}


def legends_in_use(terrain: Terrain, settings: Settings) -> list[Legend]:
    """Return the different legends that are taken for the land cover."""
    return sorted(set(legends_of(terrain, settings).values()))


def legends_text(legends: Iterable[Legend]) -> str:
    """Return the sentence that says which legends were taken."""
    return tr("The land cover is read as {names}.", names=joined(", ", map(legend_title, legends)))


def takes_water_from_cover(terrain: Terrain, settings: Settings) -> bool:
    """Return whether the land cover stands in for a missing water layer (reading P4)."""
    return not terrain.water and bool({*legends_in_use(terrain, settings)} - {"own"})


def possible_legends(source: RasterSource, settings: Settings) -> list[Legend]:
    """Return the legends that a raster may have, the likeliest first.

    There is only one if the settings state it, or if the file's name or metadata name one that
    fits its classes.
    """
    if settings.clutter_legend != "auto":
        return [settings.clutter_legend]
    values = values_in(source) - _USUAL_BLANKS
    for text in names_and_metadata(source):
        named = [legend for legend, pattern in _NAMES.items() if re.search(pattern, text)]
        # CORINE's raster numbers its classes from 1 to 44, which only a name can make its own.
        named = [each for each in named if each == "corine" or _fits_mostly(each, values)]
        if len(named) == 1:
            return named
    if _fits_mostly("worldcover", values) and (not values or _has_worldcover_colours(source)):
        return ["worldcover"]
    return _legends_by_classes(values, set(settings.clutter_heights_m))


def _legends_by_classes(values: frozenset[float], given: set[int]) -> list[Legend]:
    """Return the legends that fit some classes. The user has ``given`` heights to some."""
    usual: list[Legend] = [each for each in ("worldcover", "corine") if _fits_mostly(each, values)]
    whole = [legend for legend in LEGEND_TITLES if values <= set(usual_heights_m(legend))]
    if usual:
        accounted_for = [each for each in usual if values <= given | set(usual_heights_m(each))]
        return list(dict.fromkeys(accounted_for + whole + usual))
    if values & given:
        return ["own"]
    # Anyone may number classes from 1, so small numbers alone tell little.
    if max(values) > 100:
        return whole or ["own"]
    has_esri_marks = {2, 7, 11} <= values and not {3, 6} & values
    return ["esri", "own"] if "esri" in whole and has_esri_marks else ["own"]


def _fits_mostly(legend: Legend, values: frozenset[float]) -> bool:
    known = values & set(usual_heights_m(legend))
    return len(values - known) <= len(known) // 4


@lru_cache(maxsize=256)
def _has_worldcover_colours(source: RasterSource) -> bool:
    with opened(source) as raster:
        colours = raster.colormap(1) if raster.colorinterp[0].name == "palette" else {}
    return tuple(colours.get(10, ())[:3]) == _WORLDCOVER_TREE_COLOUR


def guessed_legend_warning(source: RasterSource, settings: Settings) -> str | None:
    """Return a warning if a raster could as well have another legend, and otherwise None."""
    taken, *others = possible_legends(source, settings)
    if not others:
        return None
    return tr(
        "{path} is read as {legend}, but its classes also fit {others}, where they mean other "
        "things. State the legend in the setting {setting}.",
        path=source.path.name,
        legend=legend_title(taken),
        others=joined(", ", map(legend_title, others)),
        setting=Setting("clutter_legend"),
    )


def class_heights_m(legend: Legend, settings: Settings) -> dict[int, float]:
    """Return the clutter height of each class of a legend, with the user's changes.

    A CORINE class is listed under both its code and its number in the raster.
    """
    heights_m = usual_heights_m(legend) | settings.clutter_heights_m
    if legend == "corine":
        return {number: heights_m[code] for number, code in corine_codes().items()} | heights_m
    return heights_m


def classes_of_kind(legend: Legend, kind: Literal["water", "built-up"]) -> set[int]:
    """Return the classes of a legend that are water, or that are built-up. One's own has none."""
    rows = () if legend == "own" else table(f"{legend}-clutter")
    numbers = (
        row.get(key) for row in rows if row["kind"] == kind for key in ("class", "raster_class")
    )
    return {int(number) for number in numbers if number}


class CoverClass(NamedTuple):
    """The name and the default clutter height of a land-cover class, if they are known."""

    name: str = ""
    usual_m: float | None = None


def classes_of(legends: dict[RasterSource, Legend], stated: str) -> dict[int, CoverClass]:
    """Return the classes to which the user may give a height.

    They are all the classes of a known legend, or else the values that the file holds.
    """
    classes = {
        int(value): CoverClass()
        for source, legend in legends.items()
        for value in values_in(source)
        if legend == "own" and value > 0
    }
    without_files = "worldcover" if stated == "auto" else stated
    in_use: set[str] = set(legends.values()) or {without_files}
    for legend in in_use - {"own"}:
        for row in table(f"{legend}-clutter"):
            name = row.get(f"name_{current_language()}", row["name"])
            classes[int(row["class"])] = CoverClass(name, float(row["height_m"]))
    return classes
