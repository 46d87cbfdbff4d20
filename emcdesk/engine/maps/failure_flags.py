"""Where TV fails for any of several services, and where it does so only with the application."""

from collections.abc import Sequence

import numpy as np

from emcdesk.files.project.result import Layers
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import enclosing
from emcdesk.terrain.raster import Raster

FAILS, NEWLY_FAILS, UNKNOWN, CHECKED = 1, 2, 4, 8


def failure_flags(maps: Sequence[Layers]) -> Raster:
    """For each cell, the flags above that it has for any of these services."""
    joint = Raster(enclosing(layers[Layer.STATUS].window for layers in maps), np.uint8, 0)
    for layers in maps:
        for window, status in layers[Layer.STATUS].blocks():
            fails, failed = status & FAILING > 0, layers[Layer.WITHOUT].get(window) & FAILING > 0
            flags = FAILS * fails + NEWLY_FAILS * (fails & ~failed) + CHECKED * (status > 0)
            joint.put(window, joint.get(window) | flags | UNKNOWN * (status == Status.NO_DATA))
    return joint


def area_km2(raster: Raster, flags: int, grid: Grid) -> float:
    """Of the cells that have any of the flags."""
    return grid.area_km2(sum(int(np.count_nonzero(v & int(flags))) for _, v in raster.blocks()))
