"""The control points of a finished map: all of them, the worst, or a few that tell most."""

import math
from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from emcdesk.files.project.result import Layers, Result
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import Raster

Cells: TypeAlias = dict[str, NDArray[Any]]
"""``col``, ``row`` and the value of each layer, for each point."""

Why = Literal["margin", "overload", "application", "next"]

_SPACING_OF_WIDTH = 0.05


class Chosen(NamedTuple):
    """Points are numbered through all services. ``service`` is an index into ``summary.tv``."""

    number: int
    service: int
    why: Why
    col: int
    row: int
    lat: float
    lon: float


def control_points(layers: Layers) -> Iterator[Cells]:
    """Block by block. Those that lack terrain are among them."""
    for window, status in layers[Layer.STATUS].blocks():
        rows, cols = np.nonzero((status > 0) & (status != Status.NEAR_MAST))
        values = {name: raster.get(window)[rows, cols] for name, raster in layers.items()}
        yield {"col": window.col + cols, "row": window.row + rows} | values


def cells_at(layers: Layers, places: list[tuple[int, int]]) -> Cells:
    cols, rows = np.array(places, dtype=np.int64).reshape(-1, 2).T
    return {"col": cols, "row": rows} | {
        name: np.array([raster.at(*place) for place in places], dtype=raster.dtype)
        for name, raster in layers.items()
    }


def worst_control_points(layers: Layers, count: int) -> Cells:
    """By the lesser of their two margins, the worst first."""

    def worst_of(parts: list[Cells]) -> Cells:
        joined = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        order = np.argsort(np.fmin(joined[Layer.MARGIN], joined[Layer.OVERLOAD]), kind="stable")[
            :count
        ]
        return {name: values[order] for name, values in joined.items()}

    kept = [cells_at(layers, [])]
    for cells in control_points(layers):
        kept.append(cells)
        if sum(len(part["col"]) for part in kept) > 2 * count:
            kept = [worst_of(kept)]
    return worst_of(kept)


def telling_points(result: Result, count: int) -> list[Chosen]:
    """Up to ``count`` for each service.

    The least margin comes first. Then come the worst overload and the worst failure that the
    application brings, where there are such, and then the next least margins, far enough apart
    not to tell the same story.
    """
    chosen: list[Chosen] = []
    for service, layers in enumerate(result.tv_maps):
        for why, col, row in _telling_cells(layers, count):
            lat, lon = result.grid.to_degrees(*result.grid.centres_m(col, row))
            chosen.append(Chosen(len(chosen) + 1, service, why, col, row, lat, lon))
    return chosen


def _telling_cells(layers: Layers, count: int) -> list[tuple[Why, int, int]]:
    margin, overload = layers[Layer.MARGIN].get, layers[Layer.OVERLOAD].get
    spacing = max(_SPACING_OF_WIDTH * max(layers[Layer.STATUS].window.shape), 2.0)
    found: list[tuple[Why, int, int]] = []

    def overloaded(window: Window) -> NDArray[Any]:
        return np.where(overload(window) <= 0.0, overload(window), np.nan)

    def newly_failing(window: Window) -> NDArray[Any]:
        now, before = (
            layers[name].get(window) & FAILING > 0 for name in (Layer.STATUS, Layer.WITHOUT)
        )
        return np.where(now & ~before, np.fmin(margin(window), overload(window)), np.nan)

    def apart(window: Window) -> NDArray[Any]:
        values, (rows, cols) = margin(window), np.ogrid[: window.height, : window.width]
        for _, col, row in found:
            values[np.hypot(window.col + cols - col, window.row + rows - row) < spacing] = np.nan
        return values

    searches: list[tuple[Why, Callable[[Window], NDArray[Any]]]] = [
        ("margin", margin),
        ("overload", overloaded),
        ("application", newly_failing),
    ]
    searches += [("next", apart)] * count
    for why, values_in in searches:
        least = least_cell(layers[Layer.STATUS], values_in) if len(found) < count else None
        if least and least[1:] not in [other[1:] for other in found]:
            found.append((why, *least[1:]))
    return found


def least_cell(
    raster: Raster, values_in: Callable[[Window], NDArray[Any]]
) -> tuple[float, int, int] | None:
    """Where the raster holds something: the least value, its column and its row."""
    least = (math.inf, 0, 0)
    for window in raster.windows():
        if not np.isnan(values := values_in(window)).all():
            row, col = divmod(int(np.nanargmin(values)), window.width)
            least = min(least, (float(values[row, col]), window.row + row, window.col + col))
    return (least[0], least[2], least[1]) if least[0] < math.inf else None
