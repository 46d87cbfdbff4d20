"""Finds what the application adds to the failures of TV, and which sectors cause them."""

from collections.abc import Sequence

import numpy as np

from emcdesk.engine.maps.failure_flags import FAILS, NEWLY_FAILS, area_km2, failure_flags
from emcdesk.engine.maps.people import people_and_places_affected
from emcdesk.files.project.result import Layers
from emcdesk.gkrch.expertise import in_id_order
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import Application, SectorShare, Verdict
from emcdesk.model.project import Project
from emcdesk.terrain.grid import Grid


def ranked_sectors(project: Project, maps: Sequence[Layers], grid: Grid) -> list[SectorShare]:
    """Return each sector's share of the failing area, the largest first.

    A failing cell counts for the sector of its dominant source, once for each service.
    """
    sectors = in_id_order(project)
    # The rows count failing and newly failing cells. Column 0 is for cells without a source.
    cells = np.zeros((2, len(sectors) + 1), dtype=np.int64)
    for layers in maps:
        for window, flags in failure_flags([layers]).blocks():
            numbers = np.abs(layers[Layer.DOMINANT].get(window))
            for counts, flag in zip(cells, (FAILS, NEWLY_FAILS), strict=True):
                counts += np.bincount(numbers[flags & flag > 0], minlength=len(counts))
    shares = [
        SectorShare(
            sector=sector.id,
            status=sector.status,
            share=failing / cells[0].sum(),
            failing_km2=grid.area_km2(failing),
            newly_failing_km2=grid.area_km2(newly),
        )
        for sector, failing, newly in zip(sectors, *cells[:, 1:].tolist(), strict=True)
        if failing
    ]
    return sorted(shares, key=lambda share: -share.share)


def assess_application(
    project: Project, grid: Grid, maps: Sequence[Layers], verdict_without: Verdict
) -> Application:
    """Sum up what the sectors applied for add to the failures, and who is affected."""
    failures = failure_flags(maps)
    return Application(
        sectors=sorted(sector.id for sector in project.sectors if sector.status == "applied"),
        tv=sorted(station.id for station in project.tv if station.status == "applied"),
        verdict_without=verdict_without,
        failing_km2=area_km2(failures, FAILS, grid),
        newly_failing_km2=area_km2(failures, NEWLY_FAILS, grid),
        ranking=ranked_sectors(project, maps, grid),
        **people_and_places_affected(project, failures, grid),
    )
