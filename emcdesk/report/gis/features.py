"""Turns a result into layers of features in the grid's plane. Their names are never translated."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from emcdesk.engine.maps.control_points import Cells, report_points, values_at, worst_control_points
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.arrays import Flags
from emcdesk.model.columns import cell_text
from emcdesk.model.layers import Layer
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import FAILING, Status, verdict_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.maps.outlines import coverage_outline, outline_of, zone_outline
from emcdesk.report.maps.themes import nuisance_from_margin_dbuvm
from emcdesk.report.paper.fonts import printable
from emcdesk.report.tables.results import margin_of
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

Columns: TypeAlias = dict[str, NDArray[Any]]

_REPORT_POINTS = 3  # per service


class Features(NamedTuple):
    """One layer for a GIS: shapes, and columns with a value for each shape."""

    name: str
    geometry_type: str
    shapes: NDArray[Any]
    columns: Columns


def text_column(values: Sequence[str]) -> NDArray[Any]:
    """Return texts as a column, without the characters that cannot be printed."""
    return np.array([printable(value) for value in values], dtype=object)


def _column(values: Sequence[object]) -> NDArray[Any]:
    """Return values as a column. Numbers stay numbers, with NaN for a blank."""
    if all(type(value) is int for value in values):
        return np.array(values, dtype=np.int32)
    if all(value is None or type(value) in (int, float) for value in values):
        return np.array(values, dtype=float)
    return text_column([cell_text(value) for value in values])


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


def joined_features(
    name: str, geometry_type: str, parts: list[tuple[NDArray[Any], Columns]]
) -> Features:
    """Join parts, each of shapes and their columns, into one layer."""
    columns = {key: np.concatenate([part[key] for _, part in parts]) for key in parts[0][1]}
    return Features(
        name=name,
        geometry_type=geometry_type,
        shapes=np.concatenate([shapes for shapes, _ in parts]),
        columns=columns,
    )


def _stations(name: str, stations: Sequence[TvStation | Sector], grid: Grid) -> Features:
    """Return stations as points, with a column for each field that some station has.

    The further columns of the user's own table are left out.
    """
    columns = {}
    for key, field in type(stations[0]).model_fields.items():
        values = [getattr(station, key) for station in stations]
        if key != "other_columns" and any(value not in (None, ()) for value in values):
            columns[field.alias or key] = _column(values)
    places = shapely.points(*grid.to_plane(columns["lat"], columns["lon"]))
    return Features(name=name, geometry_type="Point", shapes=places, columns=columns)


def _sectors_and_zones(project: Project, result: Result) -> Iterator[Features]:
    by_id = {finding.id: finding for finding in result.summary.sectors}
    findings = [by_id[sector.id] for sector in project.sectors]
    sectors = _stations("sectors", project.sectors, result.grid)
    verdicts = {
        "verdict": text_column([finding.verdict for finding in findings]),
        "bs_margin_db": _column([finding.bs.margin_db for finding in findings]),
    }
    yield sectors._replace(columns=sectors.columns | verdicts)
    zones = {
        "id": sectors.columns["id"],
        "verdict": text_column([finding.ue.verdict for finding in findings]),
        "ue_margin_db": _column([margin_of(finding.ue.worst) for finding in findings]),
        "failing_km2": _column([finding.ue.failing_km2 for finding in findings]),
    }
    outlines = np.array([zone_outline(sector, result.grid) for sector in project.sectors])
    yield Features(name="zones", geometry_type="Polygon", shapes=outlines, columns=zones)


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
        numbers.append({"number": _column([point.number for point in points])})
    return _points("report_points", result, cells, numbers)


def _worst_points(result: Result, most_points: int) -> Features:
    """Return the worst control points of each service, ranked from 1."""
    cells = [worst_control_points(layers, most_points) for layers in result.tv_maps]
    ranks = [{"rank": np.arange(1, len(part["col"]) + 1, dtype=np.int32)} for part in cells]
    return _points("control_points", result, cells, ranks)


def features_of(
    stated: Project, result: Result, most_points: int, work: Work
) -> Iterator[Features]:
    """Yield every layer of the GIS export.

    Stations are those that count, as the measures leave them.
    The layers of TV, or the sectors and their zones, are left out if no such station counts.
    Each service has at most ``most_points`` control points, the worst ones.
    """
    project = stated.in_force()
    grid = result.grid
    services = range(len(result.tv_maps))
    if project.tv:
        yield _stations("tv_stations", project.tv, grid)
    if project.sectors:
        yield from _sectors_and_zones(project, result)

    coverage = []
    failing = []
    for index in services:
        parts = shapely.get_parts(coverage_outline(result, index))
        areas = {"area_km2": shapely.area(parts) / 1e6}
        coverage.append((parts, _service_columns(result, index, len(parts)) | areas))
        patches, columns = _failing_patches(result.tv_maps[index], grid, work)
        failing.append((patches, _service_columns(result, index, len(patches)) | columns))
    if project.tv:
        yield joined_features("coverage", "Polygon", coverage)
        yield joined_features("failing_areas", "Polygon", failing)
    patches, columns = _failing_patches(result.terminal_maps, grid, work)
    yield Features(
        name="terminal_failures", geometry_type="Polygon", shapes=patches, columns=columns
    )
    if project.tv:
        yield _report_points(result)
        yield _worst_points(result, most_points)
