"""What the classes of a land-cover raster mean: ESA WorldCover's, CORINE's or the user's own."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from emcdesk.model.language import current_language
from emcdesk.model.resources import table
from emcdesk.model.settings import Settings
from emcdesk.terrain.io.formats import Source, opened

Legend = Literal["worldcover", "corine", "own"]

CORINE_BLANKS = (48, 128, 255, 990, 995, 999)
_PATCHES, _PATCH_PIXELS = 16, 128  # along each side


@lru_cache(maxsize=256)
def values_in(source: Source) -> frozenset[float]:
    """Other than 0, in patches spread over the file, so that no study's window sways the legend.

    Overviews would be quicker, but may hold averages of classes.
    """
    with opened(source) as raster:
        starts = (
            np.unique(np.linspace(0, max(side - _PATCH_PIXELS, 0), _PATCHES).astype(int))
            for side in raster.shape
        )
        patches = (
            raster.read(1, window=((r, r + _PATCH_PIXELS), (c, c + _PATCH_PIXELS)), masked=True)
            for r, c in product(*starts)
        )
        values = np.unique(np.concatenate([np.unique(patch.compressed()) for patch in patches]))
    return frozenset(values[np.isfinite(values) & (values != 0)][:1000].tolist())


def usual_heights_m(legend: Legend) -> dict[int, float]:
    rows = () if legend == "own" else table(f"{legend}-clutter")
    return {int(row["class"]): float(row["height_m"]) for row in rows}


def corine_codes() -> dict[int, int]:
    """The three-digit code of each class of CORINE's own raster."""
    return {int(row["raster_class"]): int(row["class"]) for row in table("corine-clutter")}


def legend_of(source: Source, stated: str = "auto") -> Legend:
    """Classes 1 to 44 could be anyone's, so only the file's name makes them CORINE's."""
    legends: tuple[Legend, ...] = ("worldcover", "corine", "own")
    if stated in legends:
        return stated
    values = values_in(source)
    if re.search(r"corine|(?<![a-z])clc", source.path.name.lower()):
        return "corine"
    for legend in legends[:2]:
        known = values & set(usual_heights_m(legend))
        if len(values - known - {255, 999}) <= len(known) // 4:
            return legend
    return "own"


def class_heights_m(legend: Legend, settings: Settings) -> dict[int, float]:
    """The legend's heights with the user's changes. A CORINE class answers to both its numbers."""
    heights_m = usual_heights_m(legend) | settings.clutter_heights_m
    if legend == "corine":
        return {number: heights_m[code] for number, code in corine_codes().items()} | heights_m
    return heights_m


class CoverClass(NamedTuple):
    name: str = ""
    usual_m: float | None = None


def classes_of(sources: Iterable[Source], stated: str) -> dict[int, CoverClass]:
    """Those that the user may give a height: a known legend's, or else what the file holds."""
    legends = {source: legend_of(source, stated) for source in sources}
    classes = {
        int(value): CoverClass()
        for source, legend in legends.items()
        for value in values_in(source)
        if legend == "own" and value > 0
    }
    for legend in {*(legends.values() or ["worldcover" if stated == "auto" else stated])} - {"own"}:
        for row in table(f"{legend}-clutter"):
            name = row.get(f"name_{current_language()}", row["name"])
            classes[int(row["class"])] = CoverClass(name, float(row["height_m"]))
    return classes
