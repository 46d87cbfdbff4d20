"""Computes section 7 on the points round a mast, and sums them up (reading T9)."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.batches import MastRings, covered_points
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.engine.maps.tv_maps import EVALUATED, TileLayers, evaluate_batch
from emcdesk.gkrch.mast_points import Mast
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, MastPoint, MastPointsFinding, Status, finite_or_none
from emcdesk.terrain.geometry.geodesy import coordinates_deg


class MastFindings(NamedTuple):
    """The findings of each service round one mast, and how near the sources come to it."""

    findings: dict[int, MastPointsFinding]
    nearest: list[tuple[int, NearestSources]]


def check_mast(study: PreparedStudy, batch: MastRings) -> MastFindings:
    """Check the points round one mast for each service that may cover them."""
    mast = batch.mast
    applied = [
        sector.id
        for sector in study.expertise.sectors
        if (sector.lat, sector.lon, sector.status) == (mast.lat, mast.lon, "applied")
    ]
    maps, nearest = evaluate_batch(study, covered_points(study, batch), mast.points().shape[1])
    findings = {service: _finding(mast, applied, layers) for service, layers in maps.items()}
    return MastFindings(findings, nearest)


def _finding(mast: Mast, applied: list[str], layers: TileLayers) -> MastPointsFinding:
    """Sum up the layers of one service, which have a value for each point of a mast."""
    status = layers[Layer.STATUS]
    without = layers[Layer.WITHOUT]
    margin_db = layers[Layer.MARGIN]
    overload_db = layers[Layer.OVERLOAD]
    fails = status & FAILING > 0
    fails_without = without & FAILING > 0
    fails_newly = fails & ~fails_without

    def least(values: NDArray[Any]) -> MastPoint | None:
        if np.isnan(values).all():
            return None
        return _point(mast, applied, layers, int(np.nanargmin(values)))

    return MastPointsFinding(
        checked=int(np.count_nonzero(status & EVALUATED)),
        failing=int(fails.sum()),
        no_data=int((status == Status.NO_DATA).sum()),
        failing_without=int(fails_without.sum()),
        no_data_without=int((without == Status.NO_DATA).sum()),
        newly_failing=int(fails_newly.sum()),
        failing_sectors=applied if fails.any() else [],
        worst=least(margin_db),
        worst_overload=least(np.where(overload_db <= 0.0, overload_db, np.nan)),
        worst_added=least(np.where(fails_newly, np.fmin(margin_db, overload_db), np.nan)),
    )


def _point(mast: Mast, applied: list[str], layers: TileLayers, number: int) -> MastPoint:
    lat, lon = coordinates_deg(mast.points()[:, number])
    distance_m, azimuth_deg = mast.distance_and_azimuth(number)
    return MastPoint(
        lat=float(lat),
        lon=float(lon),
        sectors=applied,
        distance_m=distance_m,
        azimuth_deg=azimuth_deg,
        wanted_dbuvm=float(layers[Layer.WANTED][number]),
        margin_db=finite_or_none(layers[Layer.MARGIN][number]),
        overload_margin_db=finite_or_none(layers[Layer.OVERLOAD][number]),
        status=int(layers[Layer.STATUS][number]),
        status_without=int(layers[Layer.WITHOUT][number]),
        dominant=int(layers[Layer.DOMINANT][number]),
    )


def all_masts(findings: Sequence[MastPointsFinding]) -> MastPointsFinding:
    """Join the findings of one service round several masts. Of equal points the first is kept."""

    def least(
        points: Iterable[MastPoint | None], margin_of: Callable[[MastPoint], Any]
    ) -> MastPoint | None:
        return min(filter(None, points), key=margin_of, default=None)

    return MastPointsFinding(
        checked=sum(found.checked for found in findings),
        failing=sum(found.failing for found in findings),
        no_data=sum(found.no_data for found in findings),
        failing_without=sum(found.failing_without for found in findings),
        no_data_without=sum(found.no_data_without for found in findings),
        newly_failing=sum(found.newly_failing for found in findings),
        failing_sectors=sorted(name for found in findings for name in found.failing_sectors),
        worst=least((f.worst for f in findings), lambda point: point.margin_db),
        worst_overload=least(
            (f.worst_overload for f in findings), lambda point: point.overload_margin_db
        ),
        worst_added=least((f.worst_added for f in findings), lambda point: point.least_margin_db),
    )
