"""Draws the filter zones for refused sectors that the expert permits with every remedy."""

from collections.abc import Collection

from emcdesk.engine.decision.candidates import TV_FILTERS_DB
from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.decision.harm import Variant
from emcdesk.engine.decision.review import prepared, with_baseline_tv
from emcdesk.engine.decision.survey import survey_harm
from emcdesk.engine.decision.zones import DrawnZone, draw_zones
from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure
from emcdesk.model.project import Project


def zones_for_admitted(project: Project, admitted: Collection[str], work: Work) -> list[Measure]:
    """Return the zones that mend as much as filters can of the harm that the application does.

    They are the duty of the ``admitted`` sectors. The zones that are there already stay.
    """
    if not admitted or "tv_filter_db" not in project.policy.remedies:
        return []
    study = with_baseline_tv(prepared(project, work))
    applied = frozenset(s.id for s in study.project.sectors if s.status == "applied")
    variants = {filter_db: Variant(applied, filter_db) for filter_db in (0.0, *TV_FILTERS_DB[:-1])}
    survey = survey_harm(study, list(variants.values()), work, tr("Drawing the filter zones"))
    left = {db: survey.harm[each].cells for db, each in variants.items() if each in survey.harm}
    if 0.0 not in left:
        return []
    # The strongest filter is not surveyed, since it is taken whatever harm it leaves.
    left_by_filter = {filter_db: left.get(filter_db) for filter_db in TV_FILTERS_DB}
    zones = [_beyond_present(z, project) for z in draw_zones(study, left[0.0], left_by_filter)]
    loss_db = project.policy.filter_loss_db
    return [zone.measure(sorted(admitted), loss_db) for zone in zones if len(zone.cells)]


def _beyond_present(zone: DrawnZone, project: Project) -> DrawnZone:
    """Return the part of a zone in which the viewers have no filter that is as strong."""
    cells = zone.cells
    for measure in project.in_force().measures:
        is_as_strong = measure.kind == "tv_filter_db" and (measure.value or 0) >= zone.rejection_db
        has_services = {measure.target, *measure.services} >= set(zone.services)
        if measure.polygon and is_as_strong and has_services:
            cells = cells.where(~Cells.inside(measure.polygon, cells.grid).holds(cells.keys))
    return zone._replace(cells=cells)
