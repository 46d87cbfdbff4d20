"""Finds every TV control point that the sectors applied for harm: on all cells, and round masts.

One pass over the study answers for several variants, since they all share its paths.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.batch_survey import Findings, survey_batch
from emcdesk.engine.decision.harm import Variant
from emcdesk.engine.decision.harmed_points import HarmedCells, Samples, VariantHarm
from emcdesk.engine.maps.batches import (
    mast_batches,
    point_batches,
)
from emcdesk.engine.maps.cluster import tile_mapper
from emcdesk.engine.maps.plan import tile_side
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Work
from emcdesk.gkrch.mast_points import applied_masts
from emcdesk.model.conditions import ExistingFailure
from emcdesk.model.outcome import finite_or_none


class Survey(NamedTuple):
    """What a pass found. A variant that harms nobody has no item in ``harm``.

    ``clean_services`` had no failure in the baseline.
    ``lacking_terrain`` are the applied sectors that could not be checked at some point.
    ``relying_on_l_min`` are those whose L_min hides a point that the first variant would harm.
    """

    harm: dict[Variant, VariantHarm]
    clean_services: frozenset[int]
    lacking_terrain: frozenset[str]
    relying_on_l_min: frozenset[str]
    existing_failures: list[ExistingFailure]


def survey_harm(
    study: PreparedStudy,
    variants: Sequence[Variant],
    work: Work,
    stage: str,
    clean_services: frozenset[int] | None = None,
    *,
    within_l_min: bool = False,
) -> Survey:
    """Return the harm of each variant, by rule D1.

    Whether a service was clean is known only after a whole pass.
    So ``clean_services`` is a guess, and a wrong one that matters costs a second pass.
    ``within_l_min`` adds the rings that L_min leaves out, to see whether it hides any harm.
    """
    services = frozenset(range(len(study.expertise.services)))
    if clean_services is None:
        clean_services = frozenset() if study.expertise.not_applied.size else services
    batches = point_batches(study, work.tile_cells or tile_side(study.project))
    if within_l_min:
        masts = [mast for mast in applied_masts(study.project.sectors) if mast.least_l_min_m]
        batches += mast_batches(study, [mast._replace(least_l_min_m=0.0) for mast in masts])
    task = partial(survey_batch, tuple(dict.fromkeys(variants)), clean_services)
    with tile_mapper(study, work) as map_batches:
        parts = [part for found in map_batches(stage, task, batches) for part in found]
    clean = services - {part.service for part in parts if part.fails_in_baseline}
    if any(part.fails and part.service in clean ^ clean_services for part in parts):
        return survey_harm(study, variants, work, stage, clean, within_l_min=within_l_min)
    harm = {}
    for variant in variants:
        if found := [part.harm[variant] for part in parts if variant in part.harm]:
            columns = zip(*(each.cells for each in found), strict=True)
            samples = Samples.joined([each.samples for each in found])
            harm[variant] = VariantHarm(
                HarmedCells._make(map(np.concatenate, columns)), samples.worst_of_each_kind()
            )
    return Survey(
        harm=harm,
        clean_services=clean,
        lacking_terrain=frozenset().union(*(part.lacking_terrain for part in parts)),
        relying_on_l_min=frozenset().union(*(part.relying_on_l_min for part in parts)),
        existing_failures=[_existing_failure(study, n, parts) for n in sorted(services - clean)],
    )


def _existing_failure(
    study: PreparedStudy, number: int, parts: Sequence[Findings]
) -> ExistingFailure:
    """Return how far one service fails in the baseline."""
    service = study.expertise.services[number]
    own = [part for part in parts if part.service == number]
    return ExistingFailure(
        victim="tv",
        id=service.id,
        reception=service.reception,
        margin_db=finite_or_none(min(part.baseline_margin_db for part in own)),
        failing_km2=study.plan.grid.area_km2(sum(part.baseline_cells for part in own)),
    )
