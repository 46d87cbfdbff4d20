"""Lists the control points of a finished map: all, the worst, or a few for the report."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from emcdesk.files.project.result import Layers, Result
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, MastPoint, MastPointsFinding, Status
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BlockRaster

Cells: TypeAlias = dict[str, NDArray[Any]]
"""Arrays with an item for each point: ``col``, ``row`` and the value of each layer."""

ReportPointReason = Literal["margin", "overload", "application", "applied", "next"]

_FOR_THE_APPLICATION = ("application", "applied")
_SPACING_OF_WIDTH = 0.05


class ReportPoint(NamedTuple):
    """A control point that the report shows, and why it was chosen.

    ``number`` counts from 1 through all services.
    ``service`` is an index into ``summary.tv``.
    For a point round a mast, ``col`` and ``row`` are those of the cell in which it lies.
    """

    number: int
    service: int
    why: ReportPointReason
    col: int
    row: int
    lat: float
    lon: float
    at_mast: MastPoint | None = None  # None for the centre of a cell

    @property
    def is_the_applications(self) -> bool:
        """Whether the point was chosen for what the application does there."""
        return self.why in _FOR_THE_APPLICATION


def control_points(layers: Layers) -> Iterator[Cells]:
    """Yield the control points block by block, including those that lack terrain."""
    for window, status in layers[Layer.STATUS].blocks():
        rows, cols = np.nonzero((status > 0) & (status != Status.NEAR_MAST))
        values = {name: raster.get(window)[rows, cols] for name, raster in layers.items()}
        yield {"col": window.col + cols, "row": window.row + rows} | values


def cells_at(layers: Layers, places: list[tuple[int, int]]) -> Cells:
    """Return the values of all layers at some cells, each given as (column, row)."""
    cols, rows = np.array(places, dtype=np.int64).reshape(-1, 2).T
    return {"col": cols, "row": rows} | {
        name: np.array([raster.at(*place) for place in places], dtype=raster.dtype)
        for name, raster in layers.items()
    }


def worst_control_points(layers: Layers, count: int) -> Cells:
    """Return ``count`` control points: the worst by the lesser of their two margins.

    The worst comes first.
    """

    def worst_of(parts: list[Cells]) -> Cells:
        joined = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        least_db = np.fmin(joined[Layer.MARGIN], joined[Layer.OVERLOAD])
        order = np.argsort(least_db, kind="stable")[:count]
        return {name: values[order] for name, values in joined.items()}

    candidates = [cells_at(layers, [])]
    for cells in control_points(layers):
        candidates.append(cells)
        if sum(len(part["col"]) for part in candidates) > 2 * count:
            candidates = [worst_of(candidates)]
    return worst_of(candidates)


def report_points(result: Result, count: int) -> list[ReportPoint]:
    """Return the control points for the report, up to ``count`` for each service.

    The point with the least margin is always taken.
    Then come the worst failure that the application adds, and the worst overload, if there are any.
    Beside other sectors, the worst point where an applied one dominates precedes that overload.
    The rest have the next least margins, and lie far enough apart to show different cases.
    The points that were chosen for the application get the first numbers.
    """
    grid = result.grid
    summary = result.summary
    ids = summary.source_ids
    applied = [number for number, name in enumerate(ids, 1) if name in summary.application.sectors]
    if len(applied) == len(ids):
        applied = []  # every point is then the application's
    chosen: list[ReportPoint] = []
    for service, layers in enumerate(result.tv_maps):
        at_masts = summary.tv[service].mast_points
        for why, col, row, at_mast in _report_places(layers, grid, at_masts, applied, count):
            centre = grid.to_degrees(*grid.centres_m(col, row))
            lat, lon = (at_mast.lat, at_mast.lon) if at_mast else centre
            chosen.append(
                ReportPoint(
                    number=0,
                    service=service,
                    why=why,
                    col=col,
                    row=row,
                    lat=lat,
                    lon=lon,
                    at_mast=at_mast,
                )
            )
    chosen.sort(key=lambda point: not point.is_the_applications)
    return [point._replace(number=number) for number, point in enumerate(chosen, start=1)]


def values_at(result: Result, service: int, points: Sequence[ReportPoint]) -> Cells:
    """Return the values of all layers at some report points of one service.

    A point round a mast has its own values, and a column and a row that are not whole.
    """
    cells = cells_at(result.tv_maps[service], [(point.col, point.row) for point in points])
    cells |= {axis: cells[axis].astype(float) for axis in ("col", "row")}
    for index, point in enumerate(points):
        if at_mast := point.at_mast:
            east_m, north_m = result.grid.to_plane(point.lat, point.lon)
            values = {
                "col": east_m / result.grid.step_m - 0.5,
                "row": -north_m / result.grid.step_m - 0.5,
                Layer.WANTED: at_mast.wanted_dbuvm,
                Layer.MARGIN: at_mast.margin_db,
                Layer.OVERLOAD: at_mast.overload_margin_db,
                Layer.STATUS: at_mast.status,
                Layer.WITHOUT: at_mast.status_without,
                Layer.DOMINANT: at_mast.dominant,
            }
            for name, value in values.items():
                cells[name][index] = math.nan if value is None else value
    return cells


class _Place(NamedTuple):
    """A report point that is yet to be numbered."""

    why: ReportPointReason
    col: int
    row: int
    at_mast: MastPoint | None


def _report_places(
    layers: Layers, grid: Grid, at_masts: MastPointsFinding, applied: list[int], count: int
) -> list[_Place]:
    """Return the report points of one service. One round a mast is taken if no cell is as bad.

    ``applied`` numbers the sectors whose worst point is sought, as a raster of sources does.
    """
    margin = layers[Layer.MARGIN].get
    overload = layers[Layer.OVERLOAD].get
    spacing_cells = max(_SPACING_OF_WIDTH * max(layers[Layer.STATUS].window.shape), 2.0)
    chosen: list[_Place] = []

    def overloaded(window: Window) -> NDArray[Any]:
        return np.where(overload(window) <= 0.0, overload(window), np.nan)

    def newly_failing(window: Window) -> NDArray[Any]:
        fails = layers[Layer.STATUS].get(window) & FAILING > 0
        fails_without = layers[Layer.WITHOUT].get(window) & FAILING > 0
        return np.where(fails & ~fails_without, np.fmin(margin(window), overload(window)), np.nan)

    def where_applied_dominates(window: Window) -> NDArray[Any]:
        dominates = np.isin(np.abs(layers[Layer.DOMINANT].get(window)), applied)
        return np.where(dominates, np.fmin(margin(window), overload(window)), np.nan)

    def margin_away_from_chosen(window: Window) -> NDArray[Any]:
        values = margin(window)
        (rows, cols) = np.ogrid[: window.height, : window.width]
        for _, col, row, _ in chosen:
            values[np.hypot(window.col + cols - col, window.row + rows - row) < spacing_cells] = (
                np.nan
            )
        return values

    searches: list[tuple[ReportPointReason, Callable[[Window], NDArray[Any]]]] = [
        ("margin", margin),
        ("application", newly_failing),
        ("applied", where_applied_dominates),
        ("overload", overloaded),
    ]
    searches += [("next", margin_away_from_chosen)] * count
    rivals = _worst_at_masts(at_masts)
    for why, values_in in searches:
        if len(chosen) == count:
            break
        least = least_cell(layers[Layer.STATUS], values_in)
        if why in rivals and (not least or rivals[why][0] < least[0]):
            point = rivals[why][1]
            col, row = grid.cell_at(*grid.to_plane(point.lat, point.lon))
            place = _Place(why=why, col=col, row=row, at_mast=point)
        elif least:
            place = _Place(why=why, col=least[1], row=least[2], at_mast=None)
        else:
            continue
        if place[1:] not in [other[1:] for other in chosen]:
            chosen.append(place)
    return chosen


def _worst_at_masts(found: MastPointsFinding) -> dict[ReportPointReason, tuple[float, MastPoint]]:
    """Return the worst point round a mast for each reason that has one, after its margin."""
    rivals: dict[ReportPointReason, tuple[float, MastPoint]] = {}
    if (point := found.worst) and point.margin_db is not None:
        rivals["margin"] = point.margin_db, point
    if (point := found.worst_overload) and point.overload_margin_db is not None:
        rivals["overload"] = point.overload_margin_db, point
    if point := found.worst_added:
        rivals["application"] = point.least_margin_db, point
    return rivals


def least_cell(
    raster: BlockRaster, values_in: Callable[[Window], NDArray[Any]]
) -> tuple[float, int, int] | None:
    """Return the least value with its column and row, or None if there is no finite one.

    ``values_in`` gives the values in a window. It is asked only where ``raster`` holds something.
    Of equal values, the one in the first row and then the first column wins.
    """
    least = (math.inf, 0, 0)
    for window in raster.windows():
        if not np.isnan(values := values_in(window)).all():
            row, col = divmod(int(np.nanargmin(values)), window.width)
            least = min(least, (float(values[row, col]), window.row + row, window.col + col))
    value, row, col = least
    return (value, col, row) if value < math.inf else None
