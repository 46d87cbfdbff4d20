"""The legends of land-cover rasters: ESA WorldCover's, CORINE's, or the user's own."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from emcdesk.model.language import current_language
from emcdesk.model.resources import table
from emcdesk.model.settings import Settings
from emcdesk.terrain.io.formats import RasterSource, opened

Legend = Literal["worldcover", "corine", "own"]

CORINE_BLANKS = (48, 128, 255, 990, 995, 999)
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


def legend_of(source: RasterSource, stated: str = "auto") -> Legend:
    """Return the stated legend of a raster or, for ``auto``, the one that its values suggest.

    Classes 1 to 44 could belong to any legend, so only the file's name makes them CORINE's.
    """
    legends: tuple[Legend, ...] = ("worldcover", "corine", "own")
    if stated in legends:
        return stated
    values = values_in(source)
    if re.search(r"corine|(?<![a-z])clc", source.path.name.lower()):
        return "corine"
    for legend in legends[:2]:  # the published ones
        known = values & set(usual_heights_m(legend))
        if len(values - known - {255, 999}) <= len(known) // 4:
            return legend
    return "own"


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


def classes_of(sources: Iterable[RasterSource], stated: str) -> dict[int, CoverClass]:
    """Return the classes to which the user may give a height.

    They are all the classes of a known legend, or else the values that the file holds.
    """
    legends = {source: legend_of(source, stated) for source in sources}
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
