"""Rule D3: the area, the settlements and the households of each filter zone."""

import numpy as np

from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.decision.conditions import application_zones
from emcdesk.engine.decision.filter_loss import weak_cells
from emcdesk.engine.decision.homes import (
    count_people,
    households,
    misses_people,
    people_by_cell,
    settlements_in,
)
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.statistics.fields import pixel_levels
from emcdesk.engine.work import Work
from emcdesk.model.arrays import Floats
from emcdesk.model.decision import FilterZone, Geometry
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure
from emcdesk.model.project import Project
from emcdesk.statistical.pixel import location_loss
from emcdesk.terrain.geometry.geodesy import Places

_HOMES_SAMPLED = 1000  # in each zone, for the expected number of households


def describe_zones(project: Project, study: PreparedStudy, work: Work) -> list[FilterZone]:
    """Return the figures of the filter zones that the applied sectors must see to."""
    measures = application_zones(project)
    if not measures:
        return []
    in_force = study.project
    unfiltered = study.with_project(
        in_force.revised(
            tv=[station for station in in_force.tv if station.status != "applied"],
            measures=[measure for measure in in_force.measures if measure not in measures],
        )
    )
    return list(
        work.map(
            tr("Counting the households"),
            lambda numbered: _describe(project, unfiltered, *numbered),
            list(enumerate(measures, start=1)),
        )
    )


def _describe(project: Project, study: PreparedStudy, number: int, measure: Measure) -> FilterZone:
    """Return the figures of one zone. ``study`` is the one without the application's zones."""
    assert measure.polygon and measure.value is not None
    cells = Cells.inside(measure.polygon, study.plan.grid)
    loss_db = measure.loss_db or 0.0
    weak = cells.where(weak_cells(study, cells, loss_db))
    people = people_by_cell(project, cells)
    total = None if people is None else float(people.sum())
    expected = None if people is None else _people_affected(study, cells, people)
    applied = {sector.id for sector in project.sectors if sector.status == "applied"}
    return FilterZone(
        number=number,
        services=sorted({station.service for station in project.tv_stations_of(measure)}),
        stations=[name for name in measure.owners if name in applied],
        rejection_db=measure.value,
        loss_db=loss_db,
        area_km2=cells.area_km2,
        make_up_km2=weak.area_km2,
        people=total,
        misses_people=misses_people(project, cells),
        households=households(project, total),
        make_up_households=households(project, count_people(project, weak)),
        expected_households=households(project, expected),
        settlements=settlements_in(project, cells),
        geometry=Geometry(coordinates=measure.polygon),
        make_up_geometry=Geometry(coordinates=weak.outline()) if len(weak) else None,
    )


def _people_affected(study: PreparedStudy, cells: Cells, people: Floats) -> float:
    """Return how many of a zone's people BT.2136 expects to lose reception without a filter.

    The cells are sampled evenly by their people, so that each sample stands for equally many.
    """
    total = float(people.sum())
    if not total:
        return 0.0
    inhabited = np.flatnonzero(people)
    weights = people[inhabited]
    if len(inhabited) > _HOMES_SAMPLED:
        steps = (np.arange(_HOMES_SAMPLED) + 0.5) * total / _HOMES_SAMPLED
        inhabited, counts = np.unique(np.cumsum(people).searchsorted(steps), return_counts=True)
        weights = counts * total / _HOMES_SAMPLED
    return float(weights @ _added_location_loss(study, cells.where(inhabited).centres()))


def _added_location_loss(study: PreparedStudy, places: Places) -> Floats:
    """Return the share of locations that the applied base stations take at each place, BT.2136 (5).

    A home counts once, by the service that suffers most there.
    Terminals disturb a home only now and then, and so are not counted here.
    """
    expertise = study.expertise
    points_by_service = {}
    for number, service in enumerate(expertise.services):
        members = expertise.wanted(number, places)
        covered = np.flatnonzero(members.strongest_dbuvm >= service.minimum_dbuvm)
        points_by_service[number] = covered, members.at(covered)
    loss = np.zeros(places.shape[1])
    for budget in expertise.tv_budgets(places, points_by_service):
        after = location_loss(pixel_levels(expertise, budget))
        before = location_loss(pixel_levels(expertise, budget, lambda s: s.status != "applied"))
        loss[budget.points] = np.fmax(loss[budget.points], after - before)
    return loss
