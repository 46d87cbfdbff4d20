"""Finds the coverage that the TV stations applied for add, and where it fails section 7."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.decision.cells import Cells, keys_at
from emcdesk.engine.decision.homes import count_people, households
from emcdesk.engine.decision.own_risk import OwnRisks
from emcdesk.engine.maps.batches import CoveredPoints, MastRings, covered_points, mast_batches
from emcdesk.engine.maps.plan import MapTile, tile_side, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tv_maps import evaluate_batch
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gkrch.wanted import Service
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.decision import AddedCoverage, Harm
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg

_LAYERS = Layer.STATUS, Layer.MARGIN, Layer.OVERLOAD


class _AddedPoints(NamedTuple):
    """Control points that only the applied members of a service cover."""

    places: Places
    at_centre: Flags  # False for the points round a mast, which count for no area
    member: Indices  # the strongest there
    fails: Flags
    margin_db: Floats  # the lesser of that of (7.9) and that of overload

    def cells(self, study: PreparedStudy, chosen: Flags) -> Cells:
        """Return the cells whose centres are among some of the points."""
        centres = self.places.compress(chosen & self.at_centre, axis=1)
        return Cells.of(study.plan.grid, keys_at(centres, study.plan.grid))


_NO_POINTS = _AddedPoints(
    places=np.zeros((3, 0)),
    at_centre=np.zeros(0, bool),
    member=np.zeros(0, np.intp),
    fails=np.zeros(0, bool),
    margin_db=np.zeros(0),
)


def added_coverage(
    study: PreparedStudy, result: Result, work: Work
) -> tuple[list[AddedCoverage], OwnRisks]:
    """Return what the applied TV stations add to each service, and their own risks (rule D4)."""
    stage = tr("The coverage that is added")
    coverage = []
    risks: OwnRisks = {}
    for number, service in enumerate(study.expertise.services):
        if not (applied := [member.id for member in service.members if member.status == "applied"]):
            continue
        tiles = tiles_touching(
            study.plan.grid, [study.plan.areas[number]], tile_side(study.project)
        )
        masts = [batch for batch in mast_batches(study) if number in batch.owners]
        parts = [
            _NO_POINTS,
            *work.map(stage, partial(_added_on_tile, study, result, number), tiles),
            *work.map(stage, partial(_added_round_mast, study, number), masts),
        ]
        added = _AddedPoints._make(np.concatenate(v, axis=-1) for v in zip(*parts, strict=True))
        cells = added.cells(study, added.at_centre)
        coverage.append(
            AddedCoverage(
                service=service.id,
                reception=service.reception,
                stations=applied,
                area_km2=cells.area_km2,
                failing_km2=added.cells(study, added.fails).area_km2,
                people=count_people(study.project, cells),
            )
        )
        for name, risk in _failures(study, service, added):
            risks.setdefault(("tv", name), []).append(risk)
    return sorted(coverage, key=lambda each: each.service), risks


def _added_on_tile(
    study: PreparedStudy, result: Result, number: int, tile: MapTile
) -> _AddedPoints:
    """Return the cells of one tile that a service gains, with their values in the result."""
    covered = covered_points(study, MapTile(tile.window, [number]))
    layers = [result.tv_maps[number][layer].get(tile.window).ravel() for layer in _LAYERS]
    return _added_among(study, number, covered, layers, at_centre=True)


def _added_round_mast(study: PreparedStudy, number: int, batch: MastRings) -> _AddedPoints:
    """Return the points round one mast that a service gains, which a result does not keep."""
    covered = covered_points(study, MastRings(batch.mast, [number]))
    layers = evaluate_batch(study, covered, batch.mast.points().shape[1]).layers[number]
    return _added_among(study, number, covered, [layers[name] for name in _LAYERS], at_centre=False)


def _added_among(
    study: PreparedStudy,
    number: int,
    covered: CoveredPoints,
    layers: Sequence[NDArray[Any]],
    *,
    at_centre: bool,
) -> _AddedPoints:
    """Return those of a batch's covered points that no member of the baseline covers."""
    service = study.expertise.services[number]
    points, members = covered.points_by_service[number]
    was_on_air = np.array([member.status != "applied" for member in service.members])
    is_added = ~(members.field_dbuvm[was_on_air] >= service.minimum_dbuvm).any(axis=0)
    added = points[is_added]
    status, margin_db, overload_db = (values[covered.numbers[added]] for values in layers)
    return _AddedPoints(
        places=covered.places[:, added],
        at_centre=np.full(len(added), at_centre),
        member=members.field_dbuvm.argmax(axis=0)[is_added],
        fails=status & FAILING > 0,
        margin_db=np.fmin(margin_db, overload_db),
    )


def _failures(
    study: PreparedStudy, service: Service, added: _AddedPoints
) -> Iterator[tuple[str, Harm]]:
    """Yield each member in whose added coverage some points fail, with the worst of them."""
    for member in np.unique(added.member[added.fails]).tolist():
        fails = added.fails & (added.member == member)
        worst = np.where(fails, added.margin_db, np.inf).argmin()
        (lat,), (lon,) = coordinates_deg(added.places[:, [worst]])
        cells = added.cells(study, fails)
        people = count_people(study.project, cells)
        risk = Harm(
            victim=service.id,
            victim_kind="tv",
            reception=service.reception,
            lat=lat,
            lon=lon,
            shortfall_db=-added.margin_db[worst],
            area_km2=cells.area_km2,
            people=people,
            households=households(study.project, people),
        )
        yield service.members[member].id, risk
