"""Surveys one batch of TV control points for harm, in every variant of the application."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.cells import CellKeys, Cells, keys_at, keys_of
from emcdesk.engine.decision.filter_loss import weak_cells, weak_points
from emcdesk.engine.decision.harm import Variant, needed_margin_db, three_margins_db, worst_of_each
from emcdesk.engine.decision.harmed_points import HarmedCells, Samples, VariantHarm
from emcdesk.engine.maps.batches import (
    CoveredPoints,
    MastRings,
    PointBatch,
    covered_points,
)
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tile.scenes import Scene, evaluate_scenes
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.outcome import FAILING, Status
from emcdesk.radio.decibels import ratio
from emcdesk.terrain.geometry.geodesy import bearings

_ROUNDING = 1e-9
_BEARINGS_SAMPLED = 12  # each source's worst point is sampled in so many directions


class Findings(NamedTuple):
    """What one batch of points adds to a survey for one service."""

    service: int
    harm: dict[Variant, VariantHarm]
    fails: bool = False
    fails_in_baseline: bool = False
    baseline_cells: int = 0  # that fail
    baseline_margin_db: float = math.inf  # the least of (7.9) among the points that fail
    lacking_terrain: frozenset[str] = frozenset()
    relying_on_l_min: frozenset[str] = frozenset()


def _takes_filter(study: PreparedStudy, batch: PointBatch, covered: CoveredPoints) -> Flags:
    """Return the places at which the policy allows a filter. Each goes by its cell."""
    policy = study.project.policy
    if policy.make_up_filter_loss or not covered.numbers.size:
        return np.ones(len(covered.numbers), dtype=bool)
    if not isinstance(batch, MastRings):
        return ~weak_points(study, covered.wanted_dbuvm, policy.filter_loss_db)
    keys = keys_at(covered.places, study.plan.grid)
    cells = Cells.of(study.plan.grid, keys)
    return ~cells.where(weak_cells(study, cells, policy.filter_loss_db)).holds(keys)


def survey_batch(
    variants: Sequence[Variant],
    clean_services: frozenset[int],
    study: PreparedStudy,
    batch: PointBatch,
) -> list[Findings]:
    """Return what the variants do to each TV service on one batch of points."""
    covered = covered_points(study, batch)
    surveyor = _BatchSurveyor(study, batch, covered, variants, clean_services)
    found = evaluate_scenes(
        study.expertise,
        covered.places,
        covered.points_by_service,
        study.tile_caches,
        skipping=study.skipping,
        evaluate=surveyor.findings,
    )
    return [*found, *surveyor.unknown_coverage()]


class _BatchSurveyor:
    """Evaluates all variants on one batch of points."""

    def __init__(
        self,
        study: PreparedStudy,
        batch: PointBatch,
        covered: CoveredPoints,
        variants: Sequence[Variant],
        clean_services: frozenset[int],
    ) -> None:
        self._study = study
        self._batch = batch
        self._covered = covered
        self._variants = variants
        self._clean_services = clean_services
        self._policy = study.project.policy
        sectors = study.expertise.sectors
        self._baseline = study.expertise.not_applied
        self._applied = {s.id: n for n, s in enumerate(sectors) if s.status == "applied"}
        self._masts = np.hstack([zone.centre for zone in study.expertise.zones])
        self._can_filter = _takes_filter(study, batch, covered)

    def unknown_coverage(self) -> Iterator[Findings]:
        """Yield a finding for each service whose coverage is unknown somewhere in the batch."""
        for service, points in self._covered.unknown.items():
            if points.size:
                yield Findings(service, {}, lacking_terrain=frozenset(self._applied))

    def findings(self, scene: Scene) -> Findings:
        """Return what the variants do to one service.

        Fewer sectors and more filters can spoil no point.
        So a variant is evaluated only where the whole application does harm without any filter.
        """
        reserve_db = self._policy.reserve_db
        points = np.flatnonzero(~scene.near_mast(self._baseline))
        on_air = np.arange(len(self._study.expertise.sectors))
        whole = scene.margins(points, on_air, own_zones=False, reserve_db=reserve_db)
        doubtful = np.flatnonzero(whole.status != Status.PASS)
        if not doubtful.size or scene.awaits_tracing:
            return Findings(scene.service, {})
        points = points[doubtful]
        baseline = scene.margins(points, self._baseline, own_zones=False)
        is_clean = scene.service in self._clean_services
        baseline_db = three_margins_db(baseline)
        needed_db = needed_margin_db(baseline_db, self._policy, victim_was_clean=is_clean)
        whole_db = three_margins_db(whole)[:, doubtful]
        is_unknown = whole.status[doubtful] == Status.NO_DATA
        is_protected = self._is_protected(scene, points)
        is_harmed = ((needed_db > whole_db).any(axis=0) | is_unknown) & is_protected
        harm, hidden = self._harm_by_variant(
            scene, points[is_harmed], needed_db[:, is_harmed], baseline_db[:, is_harmed]
        )
        failed = baseline.status & FAILING > 0
        return Findings(
            service=scene.service,
            harm=harm,
            fails=True,
            fails_in_baseline=bool(failed.any()),
            baseline_cells=0 if isinstance(self._batch, MastRings) else int(failed.sum()),
            baseline_margin_db=float(baseline.margin_db[failed].min(initial=math.inf)),
            lacking_terrain=self._lacking_terrain(scene, points[is_unknown & is_protected]),
            relying_on_l_min=hidden,
        )

    def _keys(self, scene: Scene, points: Indices) -> CellKeys:
        """Return the key of the cell that holds each of a scene's points."""
        indices = scene.points[points]
        if isinstance(self._batch, MastRings):
            return keys_at(self._covered.places[:, indices], self._study.plan.grid)
        window = self._batch.window
        rows, cols = np.divmod(self._covered.numbers[indices], window.width)
        return keys_of(cols + window.col, rows + window.row)

    def _is_protected(self, scene: Scene, points: Indices) -> Flags:
        """Return which points are victims at all.

        Those are not that only stations without a claim to protection cover (rule D4).
        Nor are those that the applicant must mend home by home.
        """
        project = self._study.project
        service = self._study.expertise.services[scene.service]
        waived = project.stations_without_claim("tv")
        has_claim = np.array([member.id not in waived for member in service.members])
        fields_dbuvm = scene.members.field_dbuvm[has_claim][:, points]
        is_protected: Flags = (fields_dbuvm >= service.minimum_dbuvm).any(axis=0)
        for measure in project.measures:
            is_duty = measure.kind == "individual_remedies" and set(measure.owners) & {
                *self._applied
            }
            if is_duty and measure.polygon and service.station in project.tv_stations_of(measure):
                mended = Cells.inside(measure.polygon, self._study.plan.grid)
                is_protected &= ~mended.holds(self._keys(scene, points))
        return is_protected

    def _lacking_terrain(self, scene: Scene, unknown: Indices) -> frozenset[str]:
        """Return the applied sectors whose harm cannot be computed at some of these points."""
        return frozenset(
            name
            for name, index in self._applied.items()
            if unknown.size
            and np.isnan(
                scene.margins(unknown, np.union1d(self._baseline, [index])).margin_db
            ).any()
        )

    def _harm_by_variant(
        self, scene: Scene, points: Indices, needed_db: Floats, baseline_db: Floats
    ) -> tuple[dict[Variant, VariantHarm], frozenset[str]]:
        """Return the harm of each variant, and the sectors whose L_min hides some of the first."""
        harm: dict[Variant, VariantHarm] = {}
        hiding: frozenset[str] = frozenset()
        if not points.size:
            return harm, hiding
        keys = self._keys(scene, points)
        every = np.array(sorted(self._applied.values()), dtype=np.intp)
        is_hidden = scene.near_mast(every)[points]
        harmed_by_all = {0.0: np.arange(len(points))}  # behind each filter
        for filter_db in {variant.filter_db for variant in self._variants} - {0.0}:
            whole = Variant(frozenset(self._applied), filter_db)
            shortfall_db = self._shortfall_db(scene, points, needed_db, whole, every)
            harmed_by_all[filter_db] = np.flatnonzero(shortfall_db > 0.0)
        for variant in self._variants:
            applied = np.array(sorted(self._applied[name] for name in variant.stations), np.intp)
            at_risk = harmed_by_all[variant.filter_db]
            if len(applied) == 1 and at_risk.size:
                bounds_db = needed_db[:, at_risk], baseline_db[:, at_risk]
                at_risk = at_risk[self._at_risk(scene, points[at_risk], *bounds_db, applied)]
            if not at_risk.size:
                continue
            shortfall_db = np.zeros(len(points))
            shortfall_db[at_risk] = self._shortfall_db(
                scene, points[at_risk], needed_db[:, at_risk], variant, applied
            )
            is_harmed = shortfall_db > 0.0
            if variant == self._variants[0] and (is_harmed & is_hidden).any():
                hiding = self._hiding(scene, points[is_harmed & is_hidden])
            if (harmed := np.flatnonzero(is_harmed & ~is_hidden)).size:
                samples = self._samples(
                    scene, points[harmed], needed_db[:, harmed], shortfall_db[harmed], applied
                )
                worst = worst_of_each(keys[np.newaxis, harmed], samples.shortfall_db)
                cells = HarmedCells(
                    service=samples.service[worst],
                    key=keys[harmed][worst],
                    at_centre=np.isnan(samples.mast_deg[0, worst]),
                    shortfall_db=samples.shortfall_db[worst],
                    sector=samples.sector[worst],
                )
                harm[variant] = VariantHarm(cells, samples.worst_of_each_kind())
        return harm, hiding

    def _at_risk(
        self,
        scene: Scene,
        points: Indices,
        needed_db: Floats,
        baseline_db: Floats,
        applied: Indices,
    ) -> Indices:
        """Return the positions of the points that some sectors might harm, by a quick bound.

        The baseline's interference and their own add up to no less than that of all together.
        That does not hold where an aerial may be turned, since each sum may turn it another way.
        """
        if self._study.expertise.services[scene.service].station.turn_antenna:
            return np.arange(len(points))
        own = scene.margins(points, applied, own_zones=False, reserve_db=self._policy.reserve_db)
        load = ratio(needed_db - baseline_db) + ratio(needed_db - three_margins_db(own))
        return np.flatnonzero((load > 1.0 - _ROUNDING).any(axis=0))

    def _hiding(self, scene: Scene, points: Indices) -> frozenset[str]:
        """Return the applied sectors within whose L_min some of the points lie."""
        return frozenset(
            name
            for name, index in self._applied.items()
            if scene.near_mast(np.array([index]))[points].any()
        )

    def _shortfall_db(
        self, scene: Scene, points: Indices, needed_db: Floats, variant: Variant, applied: Indices
    ) -> Floats:
        """Return by how much the worst of each point's margins falls short in one variant."""
        on_air = np.union1d(self._baseline, applied)
        filtered = self._can_filter[scene.points[points]] & (variant.filter_db > 0.0)
        margins_db = np.empty_like(needed_db)
        further = variant.filter_db, self._policy.filter_loss_db
        for chosen, further_filter in ((filtered, further), (~filtered, None)):
            if chosen.any():
                margins = scene.margins(
                    points[chosen],
                    on_air,
                    further_filter=further_filter,
                    reserve_db=self._policy.reserve_db,
                )
                margins_db[:, chosen] = three_margins_db(margins)
        return np.asarray((needed_db - margins_db).max(axis=0))

    def _samples(
        self,
        scene: Scene,
        points: Indices,
        needed_db: Floats,
        shortfall_db: Floats,
        applied: Indices,
    ) -> Samples:
        """Describe harmed points, each with the strongest of the applied sources there."""
        places = self._covered.places[:, scene.points[points]]
        sector, end = np.divmod(scene.margins(points, applied, own_zones=False).dominant, 2)
        _, azimuth_deg = bearings(self._masts[:, sector], places)
        mast_deg = np.full((2, len(points)), np.nan)
        if isinstance(self._batch, MastRings):
            mast_deg[:] = [[self._batch.mast.lat], [self._batch.mast.lon]]
        return Samples(
            service=np.full(len(points), scene.service),
            places=places,
            needed_db=needed_db,
            can_filter=self._can_filter[scene.points[points]],
            mast_deg=mast_deg,
            shortfall_db=shortfall_db,
            sector=sector,
            end=end,
            direction=(azimuth_deg % 360.0 * _BEARINGS_SAMPLED / 360.0).astype(np.intp),
        )
