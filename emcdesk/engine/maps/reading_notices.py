"""Warns where the default of a reading bears on a result, and names the other choice."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from emcdesk.engine.maps.batches import PointBatch, covered_points, mast_batches
from emcdesk.engine.maps.notices import listed
from emcdesk.engine.maps.plan import tile_side, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tile.evaluate import ServiceMargins, evaluate_tile
from emcdesk.files.project.result import Layers
from emcdesk.gkrch.antennas import is_omnidirectional
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.formulas.section_4 import REQUIRED_I_OVER_N_DB
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.messages import Setting
from emcdesk.model.outcome import SectorFinding, Status
from emcdesk.model.project import Project
from emcdesk.radio.decibels import db
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg, places_at
from emcdesk.terrain.profiles.built_up import built_up_height_m


def about_readings(
    study: PreparedStudy, tv_maps: Sequence[Layers], sectors: Sequence[SectorFinding]
) -> Iterator[str]:
    """Yield the warnings of readings A3, A7, T11 and S3 for a finished run."""
    settings = study.project.settings
    if settings.aas_overload == "element":
        yield from _about_overload_by_beams(study, tv_maps)
    yield from _about_polarisation(study.project)
    if settings.urban_aerial == "standard":
        yield from _about_aerials_under_roofs(study, tv_maps)
    if settings.limit_stations == "selected":
        yield from _about_limits(study.expertise, sectors)


def _coordinates_of(places: Places, point: int) -> dict[str, float]:
    """Return the latitude and the longitude of one of the places, as a message takes them."""
    lat, lon = coordinates_deg(places[:, [point]])
    return {"lat": float(lat[0]), "lon": float(lon[0])}


def _about_overload_by_beams(study: PreparedStudy, tv_maps: Sequence[Layers]) -> Iterator[str]:
    """Warn if a control point is overloaded by the beams of active antennas, and only by them.

    The points are computed again with the beams, until the first such point is found.
    """
    project = study.project
    active = [sector for sector in project.sectors if sector.antenna == "aas"]
    if not active:
        return
    settings = project.settings.revised(aas_overload="array")
    with_beams = study.with_project(project.revised(settings=settings))
    array_db = max(db(sector.array_rows * sector.array_columns) for sector in active)
    for batch in _batches_near_overload(study, tv_maps, array_db):
        places, by_element = _evaluated(study, batch)
        for element, array in zip(by_element, _evaluated(with_beams, batch)[1], strict=True):
            new_reasons = array.margins.status & ~element.margins.status
            overloaded = np.flatnonzero((new_reasons & Status.BS_OVERLOAD > 0) & ~array.near_mast)
            if overloaded.size:
                worst = overloaded[array.margins.overload_bs_margin_db[overloaded].argmin()]
                yield tr(
                    "Overload from an active antenna is computed for one element (reading A3). "
                    "The whole array would overload further receivers, such as that of {id} at "
                    "latitude {lat:.5f}, longitude {lon:.5f}. To count it, set {setting}.",
                    id=study.expertise.services[array.service].id,
                    setting=Setting("aas_overload", "array"),
                    **_coordinates_of(places, array.points[worst]),
                )
                return


def _batches_near_overload(
    study: PreparedStudy, tv_maps: Sequence[Layers], within_db: float
) -> Iterator[PointBatch]:
    """Yield the rings round the masts, and the tiles that have so small an overload margin."""
    yield from mast_batches(study)
    plan = study.plan
    for tile in tiles_touching(plan.grid, plan.areas, tile_side(study.project)):
        if any(
            (tv_maps[s][Layer.OVERLOAD].get(tile.window) <= within_db).any() for s in tile.owners
        ):
            yield tile


def _evaluated(study: PreparedStudy, batch: PointBatch) -> tuple[Places, list[ServiceMargins]]:
    """Return the places of a batch, and the margins of each service there."""
    found = covered_points(study, batch)
    margins = evaluate_tile(
        study.expertise,
        found.places,
        found.points_by_service,
        study.tile_caches,
        skipping=study.skipping,
    )
    return found.places, list(margins)


def _about_polarisation(project: Project) -> Iterator[str]:
    """Warn if an omnidirectional antenna is assumed to be cross-polarised beside vertical TV.

    Such antennas are often vertical, whereas sector antennas are nearly always ±45°.
    """
    vertical = listed(station.id for station in project.tv if station.polarisation == "V")
    assumed = listed(
        sector.id
        for sector in project.sectors
        if is_omnidirectional(sector) and "polarisation" not in sector.model_fields_set
    )
    if vertical and assumed:
        yield tr(
            "No polarisation is given for {names}; ±45° is assumed. A vertical antenna would lose "
            "3 dB of margin against {stations} (reading A7).",
            names=assumed,
            stations=vertical,
        )


def _about_aerials_under_roofs(study: PreparedStudy, tv_maps: Sequence[Layers]) -> Iterator[str]:
    """Warn if a fixed aerial somewhere in the area stands no higher than the roofs round it.

    Cells without coverage count too, since the low aerial may be why they have none.
    """
    terrain = study.project.terrain
    if not terrain.clutter and not terrain.buildings:
        return
    # Services that share an area need only one search.
    by_area = {
        id(study.plan.areas[index]): (service, tv_maps[index])
        for index, service in enumerate(study.expertise.services)
        if service.receiver.on_roof
    }
    for service, layers in by_area.values():
        height_m = service.receiver.height_m
        search = partial(_place_under_roofs, study, layers, height_m)
        if place := study.expertise.memoize(("under roofs", study.plan.grid, service.id), search):
            yield tr(
                "Fixed aerials are taken at {height:g} m, which is under the roofs in built-up "
                "places, such as at latitude {lat:.5f}, longitude {lon:.5f} (reading T11). Both "
                "coverage and interference are understated there. To raise them, set {setting}.",
                height=height_m,
                setting=Setting("urban_aerial", "above-roofs"),
                **place,
            )
            return


def _place_under_roofs(study: PreparedStudy, layers: Layers, height_m: float) -> dict[str, float]:
    """Return the coordinates of a map's first cell with roofs this high; nothing if it has none."""
    for window, wanted_dbuvm in layers[Layer.WANTED].blocks():
        study.expertise.tracer.check_stop()
        places = study.plan.grid.cell_places(window, np.flatnonzero(np.isfinite(wanted_dbuvm)))
        under_roofs = built_up_height_m(study.expertise.tracer.surface, places) >= height_m
        if under_roofs.any():
            return _coordinates_of(places, int(under_roofs.argmax()))
    return {}


def _about_limits(expertise: Expertise, findings: Sequence[SectorFinding]) -> Iterator[str]:
    """Warn of receivers that fail section 8 although their true I/N is below the criterion.

    Terminals are judged at the worst place of their zone.
    """
    names = [
        finding.id
        for finding in findings
        if finding.bs.margin_db is not None
        and finding.bs.i_over_n_db is not None
        and finding.bs.margin_db <= 0.0
        and finding.bs.i_over_n_db < REQUIRED_I_OVER_N_DB
    ]
    failing = {f.id: f.ue.worst for f in findings if f.ue.worst and f.ue.worst.margin_db <= 0.0}
    if failing:
        index_by_id = {sector.id: index for index, sector in enumerate(expertise.sectors)}
        places = np.hstack([places_at(worst.lat, worst.lon) for worst in failing.values()])
        fields = expertise.terminal_fields(places)
        for point, name in enumerate(failing):
            margins = expertise.terminals(index_by_id[name], fields.at(np.array([point])))
            if margins.i_over_n_db[0] < REQUIRED_I_OVER_N_DB:
                names.append(name)
    if names:
        yield tr(
            "Receivers of {names} fail although their true I/N is below −6 dB, because the limit "
            "is the least over all selected TV stations (reading S3). With {setting}, only the "
            "stations that enter the sum set it.",
            names=listed(names),
            setting=Setting("limit_stations", "counted"),
        )
