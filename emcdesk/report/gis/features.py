"""A result as layers of features in the grid's plane. Their names are never translated."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from emcdesk.engine.maps.control_points import Cells, cells_at, telling_points, worst_control_points
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result
from emcdesk.gkrch.sums import OTHER_SERVICES_DB
from emcdesk.model.arrays import Flags
from emcdesk.model.columns import cell_text
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status, verdict_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.maps.outlines import coverage_outline, outline_of, zone_outline
from emcdesk.report.paper.fonts import printable
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

Columns: TypeAlias = dict[str, NDArray[Any]]

_TELLING_POINTS = 3


class Features(NamedTuple):
    name: str
    kind: str  # of geometry
    shapes: NDArray[Any]
    columns: Columns


def text_column(values: Sequence[str]) -> NDArray[Any]:
    return np.array([printable(value) for value in values], dtype=object)


def _column(values: Sequence[object]) -> NDArray[Any]:
    """Numbers stay numbers, with NaN for a blank."""
    if all(type(value) is int for value in values):
        return np.array(values, dtype=np.int32)
    if all(value is None or type(value) in (int, float) for value in values):
        return np.array(values, dtype=float)
    return text_column([cell_text(value) for value in values])


def _by_status(status: NDArray[Any]) -> Columns:
    codes = range(256)
    reasons = [
        "+".join(str(flag.name).lower() for flag in Status(code & FAILING)) for code in codes
    ]
    verdicts = [verdict_of(fails=c & FAILING > 0, lacks_data=c == Status.NO_DATA) for c in codes]
    return {"verdict": text_column(verdicts)[status], "reasons": text_column(reasons)[status]}


def _service_columns(result: Result, index: int, count: int) -> Columns:
    finding = result.summary.tv[index]
    return {
        "service": text_column([finding.id]).repeat(count),
        "reception": text_column([finding.reception]).repeat(count),
    }


def point_columns(result: Result, index: int, cells: Cells) -> Columns:
    """Of some control points of one service."""
    lat, lon = result.grid.to_degrees(*result.grid.centres_m(cells["col"], cells["row"]))
    wanted_dbuvm, margin_db = cells[Layer.WANTED].astype(float), cells[Layer.MARGIN].astype(float)
    levels = {
        "wanted_dbuvm": wanted_dbuvm,
        "nuisance_dbuvm": wanted_dbuvm - margin_db - OTHER_SERVICES_DB,
        "margin_db": margin_db,
        "overload_margin_db": cells[Layer.OVERLOAD].astype(float),
    }
    return {
        **_service_columns(result, index, len(margin_db)),
        "lat": np.round(lat, 6),
        "lon": np.round(lon, 6),
        **_by_status(cells[Layer.STATUS]),
        **{name: values.round(3) for name, values in levels.items()},
        "dominant_sector": text_column(["", *result.summary.source_ids])[
            np.abs(cells[Layer.DOMINANT])
        ],
        "dominant_kind": text_column(["", "bs", "ue"])[np.sign(cells[Layer.DOMINANT])],
        "verdict_without": _by_status(cells[Layer.WITHOUT])["verdict"],
    }


def joined(name: str, kind: str, parts: list[tuple[NDArray[Any], Columns]]) -> Features:
    columns = {key: np.concatenate([own[key] for _, own in parts]) for key in parts[0][1]}
    return Features(name, kind, np.concatenate([shapes for shapes, _ in parts]), columns)


def _stations(name: str, stations: Sequence[TvStation | Sector], grid: Grid) -> Features:
    columns = {}
    for key, field in type(stations[0]).model_fields.items():
        values = [getattr(station, key) for station in stations]
        if any(value not in (None, ()) for value in values):
            columns[field.alias or key] = _column(values)
    places = shapely.points(*grid.to_plane(columns["lat"], columns["lon"]))
    return Features(name, "Point", places, columns)


def _sectors_and_zones(project: Project, result: Result) -> Iterator[Features]:
    by_id = {finding.id: finding for finding in result.summary.sectors}
    found = [by_id[sector.id] for sector in project.sectors]
    sectors = _stations("sectors", project.sectors, result.grid)
    yield sectors._replace(
        columns=sectors.columns
        | {
            "verdict": text_column([f.verdict for f in found]),
            "bs_margin_db": _column([f.bs.margin_db for f in found]),
        }
    )
    zones = {
        "id": sectors.columns["id"],
        "verdict": text_column([f.ue.verdict for f in found]),
        "ue_margin_db": _column([f.ue.worst and f.ue.worst.margin_db for f in found]),
        "failing_km2": _column([f.ue.failing_km2 for f in found]),
    }
    outlines = np.array([zone_outline(sector, result.grid) for sector in project.sectors])
    yield Features("zones", "Polygon", outlines, zones)


def patches_of(
    layers: Layers, wanted: Collection[int], grid: Grid, work: Work
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Polygons of cells with one of the wanted statuses, and the status of each."""

    def having(code: int, window: Window) -> Flags:
        return np.asarray(layers[Layer.STATUS].get(window) == code)

    present = {int(c) for _, cells in layers[Layer.STATUS].blocks() for c in np.unique(cells)}
    shapes, codes = [], list[int]()
    for code in sorted(present.intersection(wanted)):
        work.check()
        shapes += list(shapely.get_parts(outline_of(layers, partial(having, code), grid)))
        codes += [code] * (len(shapes) - len(codes))
    return np.array(shapes, dtype=object), np.array(codes, dtype=np.int32)


def _patches(layers: Layers, grid: Grid, work: Work) -> tuple[NDArray[Any], Columns]:
    """Each has one set of reasons, so none overlaps another."""
    patches, status = patches_of(layers, [c for c in range(256) if c & FAILING], grid, work)
    areas_km2 = shapely.area(patches) / 1e6
    return patches, {
        "status": status,
        "reasons": _by_status(status)["reasons"],
        "area_km2": areas_km2,
    }


def _points(name: str, result: Result, cells: list[Cells], more: list[Columns]) -> Features:
    parts = [
        (
            shapely.points(*result.grid.centres_m(own["col"], own["row"])),
            more[index] | point_columns(result, index, own),
        )
        for index, own in enumerate(cells)
    ]
    return joined(name, "Point", parts)


def features_of(
    stated: Project, result: Result, most_points: int, work: Work
) -> Iterator[Features]:
    """Stations are as the measures leave them. Each service has its worst control points."""
    project, grid, services = stated.with_measures(), result.grid, range(len(result.tv_maps))
    yield _stations("tv_stations", project.tv, grid)
    yield from _sectors_and_zones(project, result)

    coverage, failing = [], []
    for index in services:
        parts = shapely.get_parts(coverage_outline(result, index))
        areas = {"area_km2": shapely.area(parts) / 1e6}
        coverage.append((parts, _service_columns(result, index, len(parts)) | areas))
        patches, columns = _patches(result.tv_maps[index], grid, work)
        failing.append((patches, _service_columns(result, index, len(patches)) | columns))
    yield joined("coverage", "Polygon", coverage)
    yield joined("failing_areas", "Polygon", failing)
    yield Features("terminal_failures", "Polygon", *_patches(result.terminal_maps, grid, work))

    telling = telling_points(result, _TELLING_POINTS)
    chosen = [[point for point in telling if point.service == index] for index in services]
    cells = [cells_at(result.tv_maps[n], [(p.col, p.row) for p in chosen[n]]) for n in services]
    numbers = [{"number": _column([point.number for point in own])} for own in chosen]
    yield _points("report_points", result, cells, numbers)
    cells = [worst_control_points(layers, most_points) for layers in result.tv_maps]
    ranks = [{"rank": np.arange(1, len(own["col"]) + 1, dtype=np.int32)} for own in cells]
    yield _points("control_points", result, cells, ranks)
