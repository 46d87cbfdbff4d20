"""Turns a result into layers of features in the grid's plane. Their names are never translated."""

from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from emcdesk.engine.maps.control_points import Cells, report_points, values_at, worst_control_points
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.arrays import Flags
from emcdesk.model.decision import Decision
from emcdesk.model.layers import Layer
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import FAILING, Status, verdict_of
from emcdesk.model.project import Project
from emcdesk.report.gis.filter_zones import zone_layers
from emcdesk.report.gis.layer import Columns, Features, column_of, joined_features, text_column
from emcdesk.report.gis.stations import station_layers
from emcdesk.report.maps.outlines import coverage_outline, outline_of
from emcdesk.report.maps.themes import nuisance_from_margin_dbuvm
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

_REPORT_POINTS = 3  # per service


def _status_columns(status: NDArray[Any]) -> Columns:
    """Return the verdict and the reasons to fail that each status stands for."""
    codes = range(256)
    reasons = [
        "+".join(str(flag.name).lower() for flag in Status(code & FAILING)) for code in codes
    ]
    verdicts = [
        verdict_of(fails=code & FAILING > 0, lacks_data=code == Status.NO_DATA) for code in codes
    ]
    return {"verdict": text_column(verdicts)[status], "reasons": text_column(reasons)[status]}


def _service_columns(result: Result, index: int, count: int) -> Columns:
    finding = result.summary.tv[index]
    return {
        "service": text_column([finding.id]).repeat(count),
        "reception": text_column([finding.reception]).repeat(count),
    }


def point_columns(result: Result, index: int, cells: Cells) -> Columns:
    """Return the columns of some control points of the TV service with this index."""
    lat, lon = result.grid.to_degrees(*result.grid.centres_m(cells["col"], cells["row"]))
    wanted_dbuvm = cells[Layer.WANTED].astype(float)
    margin_db = cells[Layer.MARGIN].astype(float)
    dominant = cells[Layer.DOMINANT]
    sector_names = text_column(["", *result.summary.source_ids])
    end_names = text_column(["", MobileEnd.BS.value, MobileEnd.UE.value])  # by sign: 0, 1, -1
    levels = {
        "wanted_dbuvm": wanted_dbuvm,
        "nuisance_dbuvm": nuisance_from_margin_dbuvm(wanted_dbuvm, margin_db),
        "margin_db": margin_db,
        "overload_margin_db": cells[Layer.OVERLOAD].astype(float),
    }
    return {
        **_service_columns(result, index, len(margin_db)),
        "lat": np.round(lat, 6),
        "lon": np.round(lon, 6),
        **_status_columns(cells[Layer.STATUS]),
        **{name: values.round(3) for name, values in levels.items()},
        "dominant_sector": sector_names[np.abs(dominant)],
        "dominant_kind": end_names[np.sign(dominant)],
        "verdict_without": _status_columns(cells[Layer.WITHOUT])["verdict"],
    }


def patches_of(
    layers: Layers, statuses: Collection[int], grid: Grid, work: Work
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return polygons of the cells that have one of the statuses, and the status of each."""

    def has_status(code: int, window: Window) -> Flags:
        return np.asarray(layers[Layer.STATUS].get(window) == code)

    present = {int(code) for _, cells in layers[Layer.STATUS].blocks() for code in np.unique(cells)}
    shapes = []
    codes: list[int] = []
    for code in sorted(present.intersection(statuses)):
        work.check()
        shapes += list(shapely.get_parts(outline_of(layers, partial(has_status, code), grid)))
        codes += [code] * (len(shapes) - len(codes))
    return np.array(shapes, dtype=object), np.array(codes, dtype=np.int32)


def _failing_patches(layers: Layers, grid: Grid, work: Work) -> tuple[NDArray[Any], Columns]:
    """Return polygons of the failing cells. Each has one set of reasons, so none overlap."""
    patches, status = patches_of(
        layers, [code for code in range(256) if code & FAILING], grid, work
    )
    areas_km2 = shapely.area(patches) / 1e6
    return patches, {
        "status": status,
        "reasons": _status_columns(status)["reasons"],
        "area_km2": areas_km2,
    }


def _points(name: str, result: Result, cells: list[Cells], leading: list[Columns]) -> Features:
    """Return a layer of control points, given the cells and the first columns of each service."""
    parts = []
    for index, service_cells in enumerate(cells):
        shapes = shapely.points(*result.grid.centres_m(service_cells["col"], service_cells["row"]))
        parts.append((shapes, leading[index] | point_columns(result, index, service_cells)))
    return joined_features(name, "Point", parts)


def _report_points(result: Result) -> Features:
    """Return the points whose budgets a report gives by default, under their numbers there."""
    chosen = report_points(result, _REPORT_POINTS)
    cells = []
    numbers = []
    for index in range(len(result.tv_maps)):
        points = [point for point in chosen if point.service == index]
        cells.append(values_at(result, index, points))
        numbers.append({"number": column_of([point.number for point in points])})
    return _points("report_points", result, cells, numbers)


def _worst_points(result: Result, most_points: int) -> Features:
    """Return the worst control points of each service, ranked from 1."""
    cells = [worst_control_points(layers, most_points) for layers in result.tv_maps]
    ranks = [{"rank": np.arange(1, len(part["col"]) + 1, dtype=np.int32)} for part in cells]
    return _points("control_points", result, cells, ranks)


def current_decision(project: Project) -> Decision | None:
    """Return a project's decision, unless it has none or the inputs have changed since."""
    if project.decision is None:
        return None
    from emcdesk.engine.decision.review import decision_is_current  # slow to import

    return project.decision if decision_is_current(project) else None


def features_of(
    project: Project, result: Result, most_points: int, work: Work
) -> Iterator[Features]:
    """Yield every layer of the GIS export.

    The layers of TV reception are left out if no TV station counts.
    Each service has at most ``most_points`` control points, the worst ones.
    """
    grid = result.grid
    services = range(len(result.tv_maps))
    decision = current_decision(project)
    yield from station_layers(project, result, decision)
    yield from zone_layers(project, grid, decision)

    coverage = []
    failing = []
    for index in services:
        parts = shapely.get_parts(coverage_outline(result, index))
        areas = {"area_km2": shapely.area(parts) / 1e6}
        coverage.append((parts, _service_columns(result, index, len(parts)) | areas))
        patches, columns = _failing_patches(result.tv_maps[index], grid, work)
        failing.append((patches, _service_columns(result, index, len(patches)) | columns))
    if services:
        yield joined_features("coverage", "Polygon", coverage)
        yield joined_features("failing_areas", "Polygon", failing)
    patches, columns = _failing_patches(result.terminal_maps, grid, work)
    yield Features(
        name="terminal_failures", geometry_type="Polygon", shapes=patches, columns=columns
    )
    if services:
        yield _report_points(result)
        yield _worst_points(result, most_points)
