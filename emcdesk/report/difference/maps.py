"""What became of each cell between two results, and how its margin moved."""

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
from emcdesk.terrain.raster import BLOCK_CELLS, Raster

Victim = tuple[str, Reception] | None
"""A TV service, or None for the terminals."""

_SHIFTS_DB = (-10, -3, -0.1, 0.1, 3, 10)
_SHIFT_COLOURS = "7f2704 e6550d fdbe85 f0f0f0 9ecae1 4292c6 08519c"


class Change(IntEnum):
    """The gravest last. A cell that is checked in neither result holds 0."""

    PASSES = 1
    NO_LONGER_CHECKED = 2  # it has left the coverage, the zone or the area, which mends nothing
    NO_DATA = 3
    MENDED = 4
    STILL_FAILS = 5
    FAILS_UNCHECKED_BEFORE = 6
    NEWLY_FAILS = 7


def change_keys() -> dict[Change, tuple[Colour, str]]:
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
    """Of cells with these statuses. Missing terrain never counts as a remedy."""
    failed, fails = before & FAILING > 0, after & FAILING > 0
    passed, passes = before == Status.PASS, after == Status.PASS
    cases = {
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
    """A margin is infinite where nothing interferes."""
    shifts_db = np.zeros_like(after_db)
    np.subtract(after_db, before_db, out=shifts_db, where=after_db != before_db)
    return shifts_db


class _Combined(Raster):
    """Worked out from other rasters whenever it is read, so it takes no time or room to make."""

    def __init__(self, combine: Callable[..., NDArray[Any]], parts: Sequence[Raster]) -> None:
        super().__init__(enclosing(part.window for part in parts), parts[0].dtype, parts[0].blank)
        self._combine, self._parts = combine, parts

    def get(self, window: Window | None = None) -> NDArray[Any]:
        return self._combine(*(part.get(window or self.window) for part in self._parts))

    def windows(self) -> list[Window]:
        held = {next(tiles_over(w, BLOCK_CELLS)) for part in self._parts for w in part.windows()}
        return [part for block in sorted(held) if (part := block.overlap(self.window))]

    def blocks(self) -> Iterator[tuple[Window, NDArray[Any]]]:
        return ((window, self.get(window)) for window in self.windows())


def maps_by_victim(result: Result) -> dict[Victim, Layers]:
    victims = [*((finding.id, finding.reception) for finding in result.summary.tv), None]
    return dict(zip(victims, [*result.tv_maps, result.terminal_maps], strict=True))


def other_cells_text() -> str:
    return tr(
        "The two results have different cells, so their maps cannot be compared. "
        "Give both the same area and cell size."
    )


def difference_maps(before: Result, after: Result) -> dict[Victim, Layers]:
    """``status`` holds a ``Change``, and ``margin`` the margin after less the margin before."""
    if before.grid != after.grid:
        raise InputError(other_cells_text())
    old = maps_by_victim(before)
    new = maps_by_victim(after)
    maps: dict[Victim, Layers] = {}
    for victim in sorted(new | old, key=lambda victim: victim is None):
        absent = blank_layers(TERMINAL_LAYERS, (old | new)[victim][Layer.STATUS].window)
        pair = old.get(victim, absent), new.get(victim, absent)
        maps[victim] = {
            Layer.STATUS: _Combined(changes, [layers[Layer.STATUS] for layers in pair]),
            Layer.MARGIN: _Combined(_shifts_db, [layers[Layer.MARGIN] for layers in pair]),
        }
    return maps


def joint_map(maps: Sequence[Layers]) -> Layers:
    """Each cell's gravest change for any victim."""
    parts = [layers[Layer.STATUS] for layers in maps]
    return {Layer.STATUS: _Combined(lambda *cells: np.max(cells, axis=0), parts)}


def difference_themes() -> list[Theme]:
    keys = list(change_keys().values())
    cells = Theme(
        tr("What has changed"),
        keys,
        layer_values(Layer.STATUS),
        name="difference",
        failing=4,
        no_data_rank=Change.NO_DATA,
    )
    margin = scale_theme(
        tr("Change of the margin, dB"),
        layer_values(Layer.MARGIN),
        _SHIFTS_DB,
        _SHIFT_COLOURS,
        -1,
        no_data=Change.NO_DATA,
    )
    return [cells, margin._replace(name="margin_change")]
