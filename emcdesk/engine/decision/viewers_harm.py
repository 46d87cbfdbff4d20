"""Sums up the harm that a survey found at TV viewers, as a decision states it."""

import numpy as np

from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.decision.harm import worst_of_each
from emcdesk.engine.decision.harmed_points import HarmedCells, VariantHarm
from emcdesk.engine.decision.homes import count_people, households
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.gkrch.criteria import shares_channel, transmit_block
from emcdesk.model.decision import Harm, Victim
from emcdesk.model.mobile_ends import MOBILE_ENDS
from emcdesk.terrain.geometry.geodesy import coordinates_deg


def describe_harm(study: PreparedStudy, harm: VariantHarm) -> Harm:
    """Return the worst point of some harm to viewers, and the area and the homes that it covers."""
    expertise = study.expertise
    worst = harm.samples.at(harm.samples.shortfall_db.argmax(axis=0, keepdims=True))
    service = expertise.services[worst.service[0]]
    block = transmit_block(expertise.sectors[worst.sector[0]], MOBILE_ENDS[worst.end[0]])
    (lat,), (lon,) = coordinates_deg(worst.places)
    cells = Cells.of(study.plan.grid, harm.cells.key[harm.cells.at_centre])
    people = count_people(study.project, cells)
    samples = harm.samples
    pairs = samples.at(
        worst_of_each(np.array([samples.service, samples.end]), samples.shortfall_db)
    )
    victims = [
        Victim(
            id=expertise.services[number].id,
            kind="tv",
            source_end=MOBILE_ENDS[end],
            shortfall_db=shortfall_db,
        )
        for number, end, shortfall_db in zip(
            pairs.service, pairs.end, pairs.shortfall_db, strict=True
        )
    ]
    return Harm(
        victim=service.id,
        victim_kind="tv",
        reception=service.reception,
        lat=lat,
        lon=lon,
        shortfall_db=worst.shortfall_db[0],
        shared_channel=shares_channel(service.station, block),
        victims=sorted(victims, key=lambda victim: -victim.shortfall_db),
        area_km2=cells.area_km2,
        people=people,
        households=households(study.project, people),
    )


def harm_by_sector(study: PreparedStudy, harm: VariantHarm) -> dict[str, VariantHarm]:
    """Split some harm by the applied sector that is the strongest source at each point."""
    parts = {}
    for index in np.unique(harm.cells.sector).tolist():
        cells = HarmedCells._make(values[harm.cells.sector == index] for values in harm.cells)
        samples = harm.samples.at(np.flatnonzero(harm.samples.sector == index))
        parts[study.expertise.sectors[index].id] = VariantHarm(cells, samples)
    return parts
