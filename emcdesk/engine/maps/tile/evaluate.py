"""Steps 5 to 15 for every TV service on one tile, with and without the sectors applied for."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.engine.maps.tile.scenes import Scene, evaluate_scenes
from emcdesk.files.project.cache import TileCacheFactory
from emcdesk.gkrch.expertise import Expertise, PointsByService
from emcdesk.gkrch.sums import Margins
from emcdesk.model.arrays import Flags, Indices
from emcdesk.model.outcome import Status
from emcdesk.terrain.geometry.geodesy import Places


class ServiceMargins(NamedTuple):
    """The margins of one TV service at some of a tile's places.

    The terminals' overload margin is exact only where it fails, or is the lesser of the two.
    Elsewhere the terminal that would set it may not have been traced.
    """

    service: int
    points: Indices
    margins: Margins
    near_mast: Flags  # nearer than L_min, and so not a control point
    status_without: NDArray[np.uint8]  # without the sectors applied for, and their filter zones
    nearest_sources: NearestSources


def evaluate_tile(
    expertise: Expertise,
    places: Places,
    points_by_service: PointsByService,
    tile_caches: TileCacheFactory,
    *,
    skipping: bool,
) -> Iterator[ServiceMargins]:
    """Yield the margins of each service that has points on a tile.

    ``evaluate_scenes`` explains ``skipping``.
    """
    return evaluate_scenes(
        expertise,
        places,
        points_by_service,
        tile_caches,
        skipping=skipping,
        evaluate=partial(_service_margins, expertise),
    )


def _service_margins(expertise: Expertise, scene: Scene) -> ServiceMargins:
    """Return the margins with all sectors, and the status without the application.

    Fewer sources cannot spoil a point, but the loss of a filter can.
    So a point that passes is evaluated again only if it lies in a zone of the application.
    """
    all_sectors = np.arange(len(expertise.sectors))
    margins = scene.margins(np.arange(len(scene.points)), all_sectors)
    status_without = margins.status.copy()
    doubtful = np.flatnonzero((margins.status != Status.PASS) | scene.filters.in_own_zone)
    status_without[doubtful] = scene.margins(
        doubtful, expertise.not_applied, own_zones=False
    ).status
    status_without[scene.near_mast(expertise.not_applied)] = Status.NEAR_MAST
    return ServiceMargins(
        service=scene.service,
        points=scene.points,
        margins=margins,
        near_mast=scene.near_mast(all_sectors),
        status_without=status_without,
        nearest_sources=scene.nearest_sources(),
    )
