"""Maps what became of each cell between two results, and how its margin moved."""

from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.files.project.result import TERMINAL_LAYERS, Layers, Result, blank_layers
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.legend import Colour
from emcdesk.model.outcome import FAILING, Status
from emcdesk.model.stations import Reception
from emcdesk.report.maps.themes import Theme, layer_values, scale_theme
from emcdesk.terrain.grid import tiles_over
from emcdesk.terrain.io.mosaic import Window, enclosing
from emcdesk.terrain.raster import BLOCK_CELLS, BlockRaster

Victim = tuple[str, Reception] | None
"""A TV service, or None for the terminals."""

_SHIFTS_DB = (-10, -3, -0.1, 0.1, 3, 10)
_SHIFT_COLOURS = "7f2704 e6550d fdbe85 f0f0f0 9ecae1 4292c6 08519c"


class Change(IntEnum):
    """What became of a cell, from the mildest to the worst.

    A cell that is checked in neither result holds 0.
    """

    PASSES = 1
    NO_LONGER_CHECKED = 2  # it has left the coverage, the zone or the area, which mends nothing
    NO_DATA = 3
    MENDED = 4
    STILL_FAILS = 5
    FAILS_UNCHECKED_BEFORE = 6
    NEWLY_FAILS = 7


def change_keys() -> dict[Change, tuple[Colour, str]]:
    """Return the colour and the label of each change."""
    return {
        Change.PASSES: ((60, 200, 175, 60), tr("Passes")),
        Change.NO_LONGER_CHECKED: ((240, 228, 66, 255), tr("No longer checked")),
        Change.NO_DATA: ((95, 95, 95, 255), tr("No data")),
        Change.MENDED: ((0, 114, 200, 255), tr("Mended")),
        Change.STILL_FAILS: ((190, 165, 205, 255), tr("Still fails")),
        Change.FAILS_UNCHECKED_BEFORE: ((250, 160, 20, 255), tr("Fails, not checked before")),
        Change.NEWLY_FAILS: ((200, 30, 25, 255), tr("Newly fails")),
    }


def changes(before: NDArray[Any], after: NDArray[Any]) -> NDArray[Any]:
    """Return the ``Change`` of each cell, given its status before and after.

    Missing terrain never counts as a remedy.
    """
    failed = before & FAILING > 0
    fails = after & FAILING > 0
    passed = before == Status.PASS
    passes = after == Status.PASS
    cases = {  # the first that holds decides
        Change.NEWLY_FAILS: fails & passed,
        Change.STILL_FAILS: fails & failed,
        Change.FAILS_UNCHECKED_BEFORE: fails,
        Change.MENDED: passes & failed,
        Change.PASSES: passes,
        Change.NO_DATA: after == Status.NO_DATA,
        Change.NO_LONGER_CHECKED: passed | failed,
    }
    return np.select(list(cases.values()), list(cases)).astype(np.uint8)


def _shifts_db(before_db: NDArray[Any], after_db: NDArray[Any]) -> NDArray[Any]:
    """Return the margins after less those before. Equal infinite margins give 0, not NaN."""
    shifts_db = np.zeros_like(after_db)
    np.subtract(after_db, before_db, out=shifts_db, where=after_db != before_db)
    return shifts_db


class _CombinedRaster(BlockRaster):
    """A raster that is computed from others when it is read, and so stores nothing."""

    def __init__(self, combine: Callable[..., NDArray[Any]], parts: Sequence[BlockRaster]) -> None:
        super().__init__(enclosing(part.window for part in parts), parts[0].dtype, parts[0].blank)
        self._combine = combine
        self._parts = parts

    def get(self, window: Window | None = None) -> NDArray[Any]:
        """Compute the cells of a window, or all cells."""
        return self._combine(*(part.get(window or self.window) for part in self._parts))

    def windows(self) -> list[Window]:
        """Return the blocks in which any of the parts holds something."""
        blocks = {
            next(tiles_over(window, BLOCK_CELLS))
            for part in self._parts
            for window in part.windows()
        }
        return [part for block in sorted(blocks) if (part := block.overlap(self.window))]

    def blocks(self) -> Iterator[tuple[Window, NDArray[Any]]]:
        """Yield each of those blocks with its computed cells."""
        return ((window, self.get(window)) for window in self.windows())


def maps_by_victim(result: Result) -> dict[Victim, Layers]:
    """Return the layers of each TV service, and last those of the terminals."""
    victims = [*((finding.id, finding.reception) for finding in result.summary.tv), None]
    return dict(zip(victims, [*result.tv_maps, result.terminal_maps], strict=True))


def different_grids_text() -> str:
    """Return the message that two results lie on different grids."""
    return tr(
        "The two results have different cells, so their maps cannot be compared. "
        "Give both the same area and cell size."
    )


def difference_maps(before: Result, after: Result) -> dict[Victim, Layers]:
    """Return two layers for each victim that either result has.

    The layer ``status`` holds a ``Change``.
    The layer ``margin`` holds the margin after less the margin before.
    """
    if before.grid != after.grid:
        raise InputError(different_grids_text())
    old = maps_by_victim(before)
    new = maps_by_victim(after)
    maps: dict[Victim, Layers] = {}
    for victim in sorted(new | old, key=lambda victim: victim is None):
        absent = blank_layers(TERMINAL_LAYERS, (old | new)[victim][Layer.STATUS].window)
        pair = old.get(victim, absent), new.get(victim, absent)
        maps[victim] = {
            Layer.STATUS: _CombinedRaster(changes, [layers[Layer.STATUS] for layers in pair]),
            Layer.MARGIN: _CombinedRaster(_shifts_db, [layers[Layer.MARGIN] for layers in pair]),
        }
    return maps


def joint_map(maps: Sequence[Layers]) -> Layers:
    """Return a map of each cell's worst change for any victim."""
    parts = [layers[Layer.STATUS] for layers in maps]
    return {Layer.STATUS: _CombinedRaster(lambda *cells: np.max(cells, axis=0), parts)}


def difference_themes() -> list[Theme]:
    """Return the themes of a map of differences: the changes, and the shift of the margin."""
    keys = list(change_keys().values())
    cells = Theme(
        title=tr("What has changed"),
        keys=keys,
        classify=layer_values(Layer.STATUS),
        name="difference",
        failing=4,
        no_data_rank=Change.NO_DATA,
    )
    margin = scale_theme(
        tr("Change of the margin, dB"),
        layer_values(Layer.MARGIN),
        _SHIFTS_DB,
        _SHIFT_COLOURS,
        low_is_worse=True,
        no_data=Change.NO_DATA,
    )
    return [cells, margin._replace(name="margin_change")]
