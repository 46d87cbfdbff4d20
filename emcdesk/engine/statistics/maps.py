"""Maps what the base stations take from a TV service: locations (BT.2136) or margin (SM.1751)."""

from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.maps import notices
from emcdesk.engine.maps.plan import MapTile, make_plan, tiles_touching
from emcdesk.engine.statistics.fields import pixel_levels
from emcdesk.engine.work import Work
from emcdesk.files.base.disk import replacing
from emcdesk.files.base.geotiff import write_geotiff
from emcdesk.files.project.result import Layers, blank_layers
from emcdesk.files.project.targets import require_suffix, require_writable
from emcdesk.gkrch.expertise import Expertise, TvBudget
from emcdesk.gkrch.wanted import protected_services
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError, require_within, suggestion
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.messages import placed
from emcdesk.model.outcome import Finding, Status
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception
from emcdesk.statistical import bt2136, sm1751
from emcdesk.statistical.pixel import location_loss
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.credits import credits_of
from emcdesk.terrain.io.mosaic import Window

StatisticalLayer = Literal["location-loss", "margin-loss", "added-margin-loss"]

_LAYER_KINDS = {Layer.VALUE: (np.float32, np.nan), Layer.STATUS: (np.uint8, 0)}


class MapFinding(Finding):
    """The statistics of a map over its covered cells.

    The values are shares of locations from 0 to 1 for "location-loss", and otherwise dB.
    """

    layer: StatisticalLayer
    id: str
    reception: Reception
    coverage_km2: float
    no_data_km2: float
    mean: float | None
    median: float | None
    location_pct: float
    percentile: float | None  # not exceeded in ``location_pct`` of the cells
    greatest: float | None
    above_limit_km2: dict[str, float]  # by the I/N in dB of BT.2136 Table 1
    warnings: list[str]


class StatisticalMap(NamedTuple):
    """A statistical map with its grid and its statistics."""

    finding: MapFinding
    layers: Layers
    grid: Grid


def limits_of(layer: StatisticalLayer) -> dict[float, float]:
    """Return the value of a layer that corresponds to each I/N, in dB, of BT.2136 Table 1."""
    if layer == "location-loss":
        return bt2136.LIMITS
    return {
        i_over_n_db: float(sm1751.constant_loss_db(np.array(10.0 ** (i_over_n_db / 10.0))))
        for i_over_n_db in bt2136.LIMITS
    }


def service_number(project: Project, name: str | None) -> int:
    """Return the index of the service named ID or ID:RECEPTION. None means the first."""
    numbers: dict[str, int] = {}
    for number, service in enumerate(protected_services(project.in_force())):
        numbers.setdefault(service.id, number)
        numbers[f"{service.id}:{service.reception}"] = number
    if not numbers:
        raise InputError(tr("No TV station is in force."))
    if name is not None and name not in numbers:
        cause = tr('"{value}" is not one of {words}.', value=name, words=", ".join(numbers))
        raise InputError(placed("--service", cause + suggestion(name, numbers)))
    return numbers.get(name or "", 0)


def _layer_values(
    expertise: Expertise, places: Places, budget: TvBudget, layer: StatisticalLayer
) -> Floats:
    """Return a layer's value at each point of a budget that was made for these places."""
    pixels = pixel_levels(expertise, budget)
    if layer == "location-loss":
        return location_loss(pixels)
    loss_db = sm1751.constant_loss_db(pixels.masts.nuisance.sum(axis=0))
    if layer == "added-margin-loss":  # by Note 3, the other sectors are part of the noise
        loss_db -= _margin_loss_before_db(expertise, places, budget)
    return loss_db


def _margin_loss_before_db(expertise: Expertise, places: Places, budget: TvBudget) -> Floats:
    """Return the margin loss without the sectors applied for, and without their filter zones."""
    loss_db = np.empty(len(budget.points))
    filters = expertise.viewer_filters(budget.service, places, budget.points)
    for tv_filter, positions in filters.groups(np.arange(len(loss_db)), own_zones=False):
        before = budget._replace(check=expertise.tv_check(budget.service, tv_filter))
        pixels = pixel_levels(expertise, before, lambda sector: sector.status != "applied")
        loss_db[positions] = sm1751.constant_loss_db(pixels.masts.nuisance.sum(axis=0))[positions]
    return loss_db


def map_layer(
    project: Project,
    layer: StatisticalLayer,
    service: int,
    work: Work,
    location_pct: float = 95.0,
    out: Path | None = None,
) -> StatisticalMap:
    """Map one statistical layer over the control points of a service.

    ``location_pct`` chooses the percentile that is reported.
    ``out`` is a GeoTIFF to write the map to.
    """
    require_within("location_pct", location_pct, 0, 100)
    if out:
        require_suffix(out, (".tif", ".tiff"))
        require_writable(out, project)
    project = project.in_force()
    if not project.tv:
        raise InputError(tr("No TV station is in force."))
    plan = make_plan(project, work)
    tracer, terrain = open_ground(project, plan.outlines(), work)
    expertise = Expertise(project, tracer, plan.zones)
    grid = plan.grid
    area = plan.areas[service]
    protected = expertise.services[service]

    def compute(tile: MapTile) -> tuple[Window, Floats, np.ndarray]:
        cells = np.flatnonzero(grid.cells_inside(area, tile.window))
        places = grid.cell_places(tile.window, cells)
        members = expertise.wanted(service, places)
        values = np.full(tile.window.size, np.nan)
        unknown = np.zeros(tile.window.size, dtype=bool)
        unknown[cells] = np.isnan(members.strongest_dbuvm)
        covered = np.flatnonzero(members.strongest_dbuvm >= protected.minimum_dbuvm)
        for budget in expertise.tv_budgets(places, {service: (covered, members.at(covered))}):
            control_cells = cells[budget.points][~budget.near_mast]
            at_points = _layer_values(expertise, places, budget, layer)
            values[control_cells] = at_points[~budget.near_mast]
            unknown[control_cells] = np.isnan(values[control_cells])
        return tile.window, values, unknown

    layers = blank_layers(_LAYER_KINDS, grid.window_over(area))
    known_values = [np.zeros(0)]
    unknown_cells = 0
    tiles = tiles_touching(grid, [area], work.tile_cells or 64)
    for window, values, unknown in work.map(tr("Statistical map"), compute, tiles):
        layers[Layer.VALUE].put(window, values.reshape(window.shape))
        status = np.where(unknown, np.uint8(Status.NO_DATA), np.uint8(Status.OUTSIDE))
        layers[Layer.STATUS].put(window, status.reshape(window.shape))
        known_values.append(values[~np.isnan(values)])
        unknown_cells += int(unknown.sum())
    if out:
        with replacing(out) as draft:
            credits = credits_of(project, with_disclaimers=True)
            write_geotiff(draft, layers[Layer.VALUE], grid, credits=credits)

    warnings = [*notices.about_inputs(project), *terrain.warnings]
    if unknown_cells:
        warnings.insert(
            0, tr("Cells left empty for lack of terrain: {count}.", count=unknown_cells)
        )
    values = np.concatenate(known_values)
    if not values.size:
        warnings.insert(0, tr("No cell has enough wanted signal, so the map is empty."))

    def percentile(pct: float) -> float | None:
        return float(np.percentile(values, pct)) if values.size else None

    finding = MapFinding(
        layer=layer,
        id=protected.id,
        reception=protected.reception,
        coverage_km2=grid.area_km2(len(values)),
        no_data_km2=grid.area_km2(unknown_cells),
        mean=values.mean() if values.size else None,
        median=percentile(50.0),
        location_pct=location_pct,
        percentile=percentile(location_pct),
        greatest=percentile(100.0),
        above_limit_km2={
            f"{i_over_n_db:g}": grid.area_km2(int(np.sum(values > limit)))
            for i_over_n_db, limit in limits_of(layer).items()
        },
        warnings=warnings,
    )
    return StatisticalMap(finding, layers, grid)
