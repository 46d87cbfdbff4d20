"""Finds the coverage that the TV stations applied for add, and where it fails section 7."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.cells import CellKeys, Cells, keys_of
from emcdesk.engine.decision.homes import count_people, households
from emcdesk.engine.decision.own_risk import OwnRisks
from emcdesk.engine.maps.batches import covered_points
from emcdesk.engine.maps.plan import MapTile, tile_side, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gkrch.wanted import Service
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.decision import AddedCoverage, Harm
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING


class _AddedCells(NamedTuple):
    """Cells that only the applied members of a service cover."""

    key: CellKeys
    member: Indices  # the strongest there
    fails: Flags
    margin_db: Floats  # the lesser of that of (7.9) and that of overload


_NO_CELLS = _AddedCells(
    key=np.zeros(0, np.int64),
    member=np.zeros(0, np.intp),
    fails=np.zeros(0, bool),
    margin_db=np.zeros(0),
)


def added_coverage(
    study: PreparedStudy, result: Result, work: Work
) -> tuple[list[AddedCoverage], OwnRisks]:
    """Return what the applied TV stations add to each service, and their own risks (rule D4)."""
    grid = study.plan.grid
    coverage = []
    risks: OwnRisks = {}
    for number, service in enumerate(study.expertise.services):
        if not (applied := [member.id for member in service.members if member.status == "applied"]):
            continue
        tiles = tiles_touching(grid, [study.plan.areas[number]], tile_side(study.project))
        on_tile = partial(_added_on_tile, study, result, number)
        parts = work.map(tr("The coverage that is added"), on_tile, tiles)
        added = _AddedCells._make(map(np.concatenate, zip(_NO_CELLS, *parts, strict=True)))
        coverage.append(
            AddedCoverage(
                service=service.id,
                reception=service.reception,
                stations=applied,
                area_km2=grid.area_km2(len(added.key)),
                failing_km2=grid.area_km2(int(added.fails.sum())),
                people=count_people(study.project, Cells.of(grid, added.key)),
            )
        )
        for name, risk in _failures(study, service, added):
            risks.setdefault(("tv", name), []).append(risk)
    return coverage, risks


def _added_on_tile(study: PreparedStudy, result: Result, number: int, tile: MapTile) -> _AddedCells:
    """Return the cells of one tile that a service gains, with their status and margin."""
    service = study.expertise.services[number]
    window = tile.window
    covered = covered_points(study, MapTile(window, [number]))
    points, members = covered.points_by_service[number]
    was_on_air = np.array([member.status != "applied" for member in service.members])
    is_added = ~(members.field_dbuvm[was_on_air] >= service.minimum_dbuvm).any(axis=0)
    rows, cols = np.divmod(covered.numbers[points[is_added]], window.width)
    status, margin_db, overload_db = (
        result.tv_maps[number][layer].get(window)[rows, cols]
        for layer in (Layer.STATUS, Layer.MARGIN, Layer.OVERLOAD)
    )
    return _AddedCells(
        key=keys_of(cols + window.col, rows + window.row),
        member=members.field_dbuvm.argmax(axis=0)[is_added],
        fails=status & FAILING > 0,
        margin_db=np.fmin(margin_db, overload_db),
    )


def _failures(
    study: PreparedStudy, service: Service, added: _AddedCells
) -> Iterator[tuple[str, Harm]]:
    """Yield each member in whose added coverage some cells fail, with the worst of them."""
    grid = study.plan.grid
    for member in np.unique(added.member[added.fails]).tolist():
        failing = np.flatnonzero(added.fails & (added.member == member))
        worst = failing[added.margin_db[failing].argmin()]
        cell = Cells.of(grid, added.key[[worst]])
        (lat,), (lon,) = grid.to_degrees(*grid.centres_m(cell.cols, cell.rows))
        people = count_people(study.project, Cells.of(grid, added.key[failing]))
        risk = Harm(
            victim=service.id,
            victim_kind="tv",
            reception=service.reception,
            lat=lat,
            lon=lon,
            shortfall_db=-added.margin_db[worst],
            area_km2=grid.area_km2(len(failing)),
            people=people,
            households=households(study.project, people),
        )
        yield service.members[member].id, risk
