"""Finds the holes in a raster of heights that are filled with a number not declared as no data.

A lake or a sea lies level with its shores. A hole is ringed by cliffs.
Each file is judged by fixed sheets of its own, so the answer does not depend on the study.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Flags, Indices
from emcdesk.terrain.io.formats import RasterSource, opened
from emcdesk.terrain.io.height_scale import height_scale, to_metres
from emcdesk.terrain.io.mosaic import Window

MARKS = (0, -1, -9, -99, -128, -999, -9999, -32767, -32768, 255, 999, 9999, 32767, 65535)
"""The numbers that programs write for no data."""

# A step at the rim is a cliff if it is this high, and so many times the next step inland.
_CLIFF_M = 20.0
_CLIFF_RATIO = 3.0
_HIGH_CLIFF_M = 100.0  # no coast, roof or rock is this sheer nearly all the way round
_RINGED_SHARE = 0.75
_PARTLY_RINGED_SHARE = 0.25
_LEAST_PIT_PIXELS = 25
_LEAST_DOUBTFUL_PIXELS = 100
_LEAST_CLIFFS = 8  # a patch of 25 pixels that is ringed has more
_MOST_DRAWN_LEVELS = 6
_LONG_CLIFF_PIXELS = 100

_SHEET_PIXELS = 2048
_MARGIN_PIXELS = 64
_FARTHEST_SHEETS = 4  # how far the rim is sought from a sheet that is all one mark
_FRAME = 2  # pixels of NaN round a sheet, so that two steps from any pixel stay in the array


class Patches(NamedTuple):
    """The pixels of a sheet that hold one mark and are, or may be, holes."""

    mark: int
    is_certain: bool
    sheet: Window
    packed: NDArray[np.uint8]

    def pixels(self, part: Window) -> Flags:
        """Return which pixels of a part of the sheet belong to the patches."""
        rows, cols = part.within(self.sheet)
        return np.unpackbits(self.packed[rows], axis=1)[:, cols].view(bool)


class _Rim(NamedTuple):
    """Each pair of a marked pixel and an unmarked neighbour. Heights are NaN where none is."""

    pixels: Indices  # in the flattened sheet
    shore_m: NDArray[np.float32]
    rise_m: NDArray[np.float32]  # from the mark to the shore
    is_cliff: Flags
    is_wide: Flags  # the pixel behind the marked one is marked too


def patches_in(source: RasterSource, window: Window, strip: Any) -> Iterator[tuple[Patches, Flags]]:
    """Yield the patches that reach into a window of a file, with their pixels in that window.

    ``strip`` holds the window's bare values. Nothing more is read unless a mark is among them.
    """
    if not _marks_in(source, strip):
        return
    for sheet in _sheets(source):
        if part := sheet.overlap(window):
            for patches in _patches_of(source, sheet):
                pixels = np.zeros(window.shape, dtype=bool)
                pixels[part.within(window)] = patches.pixels(part)
                if pixels.any():
                    yield patches, pixels


def _marks_in(source: RasterSource, strip: Any) -> list[int]:
    """Return the marks among some bare values that would pass for heights."""
    values = strip.data
    lowest = np.fmin.reduce(values, axis=None)
    highest = np.fmax.reduce(values, axis=None)
    marks = np.array([mark for mark in MARKS if lowest <= mark <= highest])
    plausible = marks[~np.ma.getmaskarray(to_metres(source, None, np.ma.array(marks)))]
    return [mark for mark in plausible.tolist() if _marked(strip, mark).any()]


def _marked(strip: Any, mark: int) -> Flags:
    marked: Flags = strip.data == mark
    return marked & ~strip.mask if strip.mask.any() else marked


@lru_cache(maxsize=256)
def _sheets(source: RasterSource) -> list[Window]:
    """Return the equal sheets into which a file is divided, row by row."""
    with opened(source) as raster:
        rows, cols = (
            np.linspace(0, side, -(-side // _SHEET_PIXELS) + 1).astype(int).tolist()
            for side in raster.shape
        )
    return [
        Window(col=left, row=top, width=right - left, height=bottom - top)
        for (top, bottom), (left, right) in product(pairwise(rows), pairwise(cols))
    ]


@lru_cache(maxsize=256)
def _patches_of(source: RasterSource, sheet: Window) -> list[Patches]:
    """Return the patches of a sheet. One that is all one mark shares the fate of its neighbours."""
    found, only_mark = _examined(source, sheet)
    if only_mark is None:
        return found
    for line in _lines_from(sheet, _sheets(source)):
        for other in line[:_FARTHEST_SHEETS]:
            found, other_mark = _examined(source, other)
            if other_mark == only_mark:
                continue
            col = int(np.clip(sheet.col, other.col, other.col + other.width - 1))
            row = int(np.clip(sheet.row, other.row, other.row + other.height - 1))
            for patches in found:
                if patches.mark == only_mark and patches.pixels(Window(col, row, 1, 1)).any():
                    everything = np.packbits(np.ones(sheet.shape, dtype=bool), axis=1)
                    return [patches._replace(sheet=sheet, packed=everything)]
            break
    return []


def _lines_from(sheet: Window, sheets: list[Window]) -> Iterator[list[Window]]:
    """Yield the sheets in each of the four directions from one, the nearest first."""
    in_row = [other for other in sheets if other.row == sheet.row]
    in_column = [other for other in sheets if other.col == sheet.col]
    for line in (in_row, in_column):
        index = line.index(sheet)
        yield line[index + 1 :]
        yield line[:index][::-1]


@lru_cache(maxsize=256)
def _examined(source: RasterSource, sheet: Window) -> tuple[list[Patches], int | None]:
    """Return the patches that a sheet shows by itself, and its mark if it holds nothing else."""
    with opened(source) as raster:
        whole = Window(0, 0, raster.width, raster.height)
        view = sheet.grown(_MARGIN_PIXELS).overlap(whole) or sheet
        rows, cols = view.within(whole)
        span = ((rows.start, rows.stop), (cols.start, cols.stop))
        strip = raster.read(1, window=span, masked=True)
    found = []
    for mark in _marks_in(source, strip):
        marked = _marked(strip, mark)
        if np.count_nonzero(marked) == strip.size - np.count_nonzero(strip.mask):
            return [], mark
        for is_certain, pixels in _judged(source, strip, marked, mark):
            packed = np.packbits(pixels[sheet.within(view)], axis=1)
            found.append(Patches(mark=mark, is_certain=is_certain, sheet=sheet, packed=packed))
    return found, None


def _rim_of(source: RasterSource, strip: Any, marked: Flags, mark: int) -> _Rim:
    """Return the rim of the marked pixels, which are given with their frame."""

    def heights_m(pixels: Indices) -> NDArray[np.float32]:
        rows, cols = np.array(np.divmod(pixels, marked.shape[1])) - _FRAME
        inside = (rows >= 0) & (rows < strip.shape[0]) & (cols >= 0) & (cols < strip.shape[1])
        found_m = to_metres(source, None, strip[rows * inside, cols * inside])
        return np.where(inside, np.ma.filled(found_m, np.nan), np.nan)

    flat = marked.ravel()
    pairs = []
    for stride in (1, marked.shape[1]):
        changes = np.flatnonzero(flat[:-stride] != flat[stride:])
        is_first = flat[changes]
        pairs.append([changes + stride * ~is_first, np.where(is_first, stride, -stride)])
    pixels, outwards = np.hstack(pairs)
    scale, offset, unit_m = height_scale(source)
    shore_m = heights_m(pixels + outwards)
    rise_m = shore_m - (mark * scale + offset) * unit_m
    inland_m = np.nan_to_num(heights_m(pixels + 2 * outwards) - shore_m)
    return _Rim(
        pixels=pixels,
        shore_m=shore_m,
        rise_m=rise_m,
        is_cliff=abs(rise_m) >= np.maximum(_CLIFF_M, _CLIFF_RATIO * abs(inland_m)),
        is_wide=flat[pixels - outwards],
    )


def _judged(
    source: RasterSource, strip: Any, marked: Flags, mark: int
) -> Iterator[tuple[bool, Flags]]:
    """Yield the marked pixels that are holes, with True, and those that may be, with False."""
    marked = np.pad(marked, _FRAME)
    rim = _rim_of(source, strip, marked, mark)
    is_high = rim.is_cliff & (abs(rim.rise_m) >= _HIGH_CLIFF_M)
    if not is_high.any() and np.count_nonzero(rim.is_cliff & rim.is_wide) < _LEAST_CLIFFS:
        return
    from scipy import ndimage  # slow to import, and most files do not come this far

    labels, count = ndimage.label(marked)
    owners = labels.ravel()[rim.pixels]

    def total(flags: Flags) -> Indices:
        return np.bincount(owners[flags], minlength=count + 1)

    has_shore = ~np.isnan(rim.shore_m)
    shores = np.maximum(total(has_shore), 1)
    sizes = np.bincount(labels[marked], minlength=count + 1)
    is_open = total(~has_shore) > 0  # it reaches the edge or a void, so it could be a sea
    is_ringed = total(rim.is_cliff) >= _RINGED_SHARE * shores
    is_sunken = total(rim.is_cliff & (rim.rise_m > 0.0)) >= _RINGED_SHARE * shores
    is_pit = is_sunken & ~is_open & (sizes >= _LEAST_PIT_PIXELS)
    is_byte_mark = mark == 255 and strip.dtype == np.uint8
    is_hole = is_pit | (total(is_high) >= _RINGED_SHARE * shores) | (is_ringed & is_byte_mark)
    is_partly_ringed = total(is_high) >= _PARTLY_RINGED_SHARE * shores
    is_doubtful = (is_ringed | is_partly_ringed) & (sizes >= _LEAST_DOUBTFUL_PIXELS) & ~is_hole
    if _is_drawn(strip, rim):
        # A plain with walls and plateaus has cliffs by design. Only a lone pit in it is a hole.
        is_hole = (is_pit & ~is_open.any()) | (is_ringed & is_byte_mark)
        is_doubtful[:] = False
    for is_certain, chosen in ((True, is_hole), (False, is_doubtful)):
        if chosen.any():
            yield is_certain, chosen[labels[_FRAME:-_FRAME, _FRAME:-_FRAME]]


def _is_drawn(strip: Any, rim: _Rim) -> bool:
    """Return whether terrain or a long cliff in it has only a few levels, unlike real ground."""
    tops_m = rim.shore_m[rim.is_cliff]
    if len(tops_m) >= _LONG_CLIFF_PIXELS and len(np.unique(tops_m)) <= 2:
        return True
    step = max(1, min(strip.shape) // 256)
    return len(np.unique(strip[::step, ::step].compressed())) <= _MOST_DRAWN_LEVELS
