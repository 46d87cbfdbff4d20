"""Marks where TV fails for any of several services, and where only the application makes it."""

from collections.abc import Sequence

import numpy as np

from emcdesk.files.project.result import Layers
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window, enclosing
from emcdesk.terrain.raster import BlockRaster

FAILS = 1
NEWLY_FAILS = 2  # fails, but would not without the sectors applied for
UNKNOWN = 4  # terrain is missing
CHECKED = 8  # has any status but "outside"
WITHIN_L_MIN = 16  # covered, but too near a base station to be a control point


def failure_flags(maps: Sequence[Layers]) -> BlockRaster:
    """Return a raster in which each cell has the flags that any of the services gives it."""
    if not maps:
        return BlockRaster(Window(0, 0, 0, 0), np.uint8, 0)
    joint = BlockRaster(enclosing(layers[Layer.STATUS].window for layers in maps), np.uint8, 0)
    for layers in maps:
        for window, status in layers[Layer.STATUS].blocks():
            fails = status & FAILING > 0
            fails_without = layers[Layer.WITHOUT].get(window) & FAILING > 0
            flags = (
                np.where(fails, FAILS, 0)
                | np.where(fails & ~fails_without, NEWLY_FAILS, 0)
                | np.where(status == Status.NO_DATA, UNKNOWN, 0)
                | np.where(status > 0, CHECKED, 0)
                | np.where(status == Status.NEAR_MAST, WITHIN_L_MIN, 0)
            )
            joint.put(window, joint.get(window) | flags)
    return joint


def count_cells(raster: BlockRaster, flags: int) -> int:
    """Return the number of cells that have any of the flags."""
    return sum(int(np.count_nonzero(values & int(flags))) for _, values in raster.blocks())


def area_km2(raster: BlockRaster, flags: int, grid: Grid) -> float:
    """Return the area of the cells that have any of the flags."""
    return grid.area_km2(count_cells(raster, flags))
