"""Tells heights from the rasters that lie beside them and would make a plausible landscape.

A file is refused where that is certain, and warned of where it is likely.
It is judged by a fixed sample of its pixels, so the answer does not depend on the study.
"""

import re
from functools import lru_cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.io.formats import DEM_DRIVERS, RasterSource, opened
from emcdesk.terrain.io.legends import legend_of, values_in
from emcdesk.terrain.io.products import is_by_product, is_named_as_heights, is_published_dem

_PATCH_PIXELS = 192
_MOST_CLASSES = 48
_MANY_VALUES = 100
_MASK_VALUES = {0, 1, 2, 3, 254, 255}
_LEVEL_SHADES = (170, 186)  # level ground under the usual sun, 45 degrees high, has the shade 181

# Heights 4 pixels apart differ about a third as much as heights 32 pixels apart.
# A slope or a shade forgets its value within a few pixels, so the two differences are alike.
_NEAR_PIXELS = 4
_FAR_PIXELS = 32
_ROUGH_RATIO = 0.6

_SHADING_NAME = r"hill_?shad|shade|shading|(?<![a-z])hs(?![a-z])|отмывк|тенев"
_SLOPE_NAME = r"slope|уклон|крутизн"
_ASPECT_NAME = r"aspect|экспозиц"
_MASK_NAME = r"mask(?!ed)|маска|_(msk|stk|num|wbm)$"


class Lookalike(NamedTuple):
    """What a raster seems to hold instead of heights."""

    what: str
    is_certain: bool


class _Sample(NamedTuple):
    """Patches of a raster's bare values, with NaN for no data."""

    patches: Floats  # patch, row, column
    values: Floats  # those that are not NaN
    distinct: Floats
    dtype: np.dtype[Any]
    nodata: float | None

    def pairs(self, apart: int) -> tuple[Floats, Floats]:
        """Return the values of the pixels that lie so far apart along a row or a column."""
        patches = self.patches
        first = np.r_[patches[:, apart:].ravel(), patches[:, :, apart:].ravel()]
        second = np.r_[patches[:, :-apart].ravel(), patches[:, :, :-apart].ravel()]
        known = ~np.isnan(first + second)
        return first[known], second[known]

    def lies_within(self, lowest: float, highest: float) -> bool:
        """Return whether all the values lie in a range."""
        return bool(lowest <= self.distinct[0] and self.distinct[-1] <= highest)

    def is_rough(self) -> bool:
        """Return whether near pixels differ almost as much as far ones, and most of them do."""
        near, far = (abs(np.subtract(*self.pairs(n))) for n in (_NEAR_PIXELS, _FAR_PIXELS))
        return bool(far.size and np.median(near) > 0.0 and near.mean() > _ROUGH_RATIO * far.mean())


def refuse_lookalike(source: RasterSource) -> None:
    """Raise an ``InputError`` if it is certain that a raster does not hold heights."""
    if picture := picture_in(source):
        message = tr("{path}: this is a picture or land cover, not heights.", path=picture.path)
        raise InputError(message)
    if (found := lookalike_of(source)) and found.is_certain:
        raise InputError(
            tr("{path}: this is {what}, not heights.", path=source.path, what=found.what)
        )


def picture_in(source: RasterSource) -> RasterSource | None:
    """Return the raster itself or a file of a VRT if that has colours, and otherwise None."""
    return next((file for file in source.files() if _is_picture(file, file is source)), None)


def lookalike_of(source: RasterSource) -> Lookalike | None:
    """Return what a raster seems to hold instead of heights, or None if it passes for heights."""
    if not (found := _kind_of(source)):
        return None
    titles = {
        "shading": tr("shaded relief or a picture"),
        "slope": tr("a map of slopes"),
        "aspect": tr("a map of slope directions"),
        "cover": tr("a picture or land cover"),
        "mask": tr("a mask or a quality layer"),
    }
    return Lookalike(titles[found[0]], found[1])


@lru_cache(maxsize=4096)
def _is_picture(source: RasterSource, is_read_whole: bool) -> bool:
    """Return whether a raster has colours. A VRT may take one of several bands that have none."""
    if source.driver in DEM_DRIVERS:
        return False
    with opened(source) as raster:
        has_colours = raster.colorinterp[0].name in ("palette", "red")
        return has_colours or (is_read_whole and raster.count >= 3)


@lru_cache(maxsize=4096)
def _kind_of(source: RasterSource) -> tuple[str, bool] | None:
    """Return the kind of a raster that is not heights, and whether that is certain."""
    names = [file.path.name for file in source.files()]
    if any(map(is_by_product, names)):
        return "mask", True
    if source.driver in DEM_DRIVERS or is_published_dem(names[-1]):
        return None
    sample = _sample_of(source)
    if not sample.values.size:
        return None
    name = " ".join(Path(n).stem.lower() for n in names[:2] if not is_named_as_heights(n))
    kind = _kind_of_bytes if sample.dtype.itemsize == 1 else _kind_of_numbers
    return kind(source, sample, name) or _kind_of_angles(sample, name)


def _kind_of_bytes(source: RasterSource, sample: _Sample, name: str) -> tuple[str, bool] | None:
    if re.search(_SHADING_NAME, name):
        return "shading", True
    if re.search(_MASK_NAME, name) and len(sample.distinct) <= _MOST_CLASSES:
        return "mask", set(sample.distinct) <= _MASK_VALUES
    if set(sample.distinct) <= _MASK_VALUES and sample.distinct.any():
        return "mask", False
    classes = values_in(source) - {255}
    has_gaps = len(classes) > 2 and len(classes) < 0.7 * (max(classes) - min(classes))
    if has_gaps and legend_of(source) != "own":
        return "cover", True
    if _has_classes(sample):
        return "cover", False
    return ("shading", False) if _is_shading(sample) else None


def _kind_of_numbers(source: RasterSource, sample: _Sample, name: str) -> tuple[str, bool] | None:
    if re.search(_SHADING_NAME, name) and sample.lies_within(-1, 256):
        return "shading", _is_shading(sample)
    if sample.dtype.kind != "f" and sample.distinct.tolist() == [0, 1]:
        return "mask", False
    least_classes = 5 if sample.dtype.kind == "f" else 3
    is_few = least_classes <= np.count_nonzero(sample.distinct) <= _MOST_CLASSES
    if is_few and not (sample.distinct % 1).any() and not _is_gradual(sample):
        return ("cover", False) if legend_of(source) != "own" else None
    return None


def _kind_of_angles(sample: _Sample, name: str) -> tuple[str, bool] | None:
    """Recognise the slope and the aspect of ground, in degrees."""
    if sample.lies_within(-1, 360) and len(sample.distinct) > _MANY_VALUES:
        first, second = sample.pairs(1)
        passes_north = (abs(first - second) > 300.0) & (np.minimum(first, second) > 0.0)
        is_named = bool(re.search(_ASPECT_NAME, name))
        if is_named or np.count_nonzero(passes_north) > 0.003 * len(first):
            return "aspect", bool(passes_north.any())
    if sample.lies_within(0, 90) and len(sample.distinct) > 5:
        # Every ridge and every valley has a place with next to no slope.
        least, median = np.percentile(sample.values, [1, 50])
        is_like_slopes = least < 0.25 * median and sample.is_rough()
        is_named = bool(re.search(_SLOPE_NAME, name))
        if is_named or (is_like_slopes and len(sample.distinct) > _MANY_VALUES):
            return "slope", is_named and is_like_slopes
    return None


def _is_shading(sample: _Sample) -> bool:
    """Return whether bytes vary about the shade of level ground, or too fast for high ground."""
    median = np.median(sample.values)
    if len(sample.distinct) <= 5:
        return False
    if _LEVEL_SHADES[0] <= median <= _LEVEL_SHADES[1] and sample.nodata == 0:
        return True
    return bool(median > 100.0 or np.ptp(sample.distinct) > 200.0) and sample.is_rough()


def _has_classes(sample: _Sample) -> bool:
    """Return whether a raster has a few values, which meet in any order."""
    return 5 <= len(sample.distinct) <= _MOST_CLASSES and not _is_gradual(sample)


def _is_gradual(sample: _Sample) -> bool:
    """Return whether neighbours differ as heights do: seldom by much of the whole range."""
    steps = abs(np.subtract(*sample.pairs(1)))
    steps = steps[steps > 0.0]
    spread = np.ptp(sample.distinct[sample.distinct != 255])
    return not steps.size or bool(np.median(steps) <= max(1.0, 0.15 * spread))


def _sample_of(source: RasterSource) -> _Sample:
    """Read nine patches of a raster of bytes, or three along the diagonal of any other."""
    with opened(source) as raster:
        dtype = np.dtype(raster.dtypes[0])
        rows, cols = (
            [max(side - _PATCH_PIXELS, 0) * quarter // 4 for quarter in (1, 2, 3)]
            for side in raster.shape
        )
        corners = product(rows, cols) if dtype.itemsize == 1 else zip(rows, cols, strict=True)
        spans = [((r, r + _PATCH_PIXELS), (c, c + _PATCH_PIXELS)) for r, c in sorted(set(corners))]
        read = [raster.read(1, window=span, masked=True) for span in spans]
        nodata = raster.nodata
    with np.errstate(invalid="ignore"):
        patches = np.array([patch.astype(float).filled(np.nan) for patch in read])
        patches[~(abs(patches) < 1e9) | (patches <= -9999.0)] = np.nan
    values = patches[~np.isnan(patches)]
    return _Sample(
        patches=patches, values=values, distinct=np.unique(values), dtype=dtype, nodata=nodata
    )
