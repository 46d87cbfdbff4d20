"""Runs section 7 on all control points of a study: the cells, and the points round the masts."""

from collections.abc import Sequence

from emcdesk.engine.maps.batches import MastRings
from emcdesk.engine.maps.cluster import TileMapper
from emcdesk.engine.maps.failure_flags import count_cells
from emcdesk.engine.maps.mast_checks import all_masts, check_mast
from emcdesk.engine.maps.plan import Plan, tile_side, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.engine.maps.tv_maps import EVALUATED, tv_finding, tv_tile
from emcdesk.engine.work import Work
from emcdesk.files.project.result import TV_LAYERS, Layers, blank_layers
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import MastPointsFinding, TvFinding


def blank_tv_maps(plan: Plan) -> list[Layers]:
    """Return the empty layers of each service."""
    return [blank_layers(TV_LAYERS, plan.grid.window_over(area)) for area in plan.areas]


def check_tv(
    study: PreparedStudy,
    maps: list[Layers],
    masts: Sequence[MastRings],
    map_tiles: TileMapper,
    work: Work,
) -> tuple[list[TvFinding], list[NearestSources]]:
    """Fill the maps, and return each service's findings and how near the sources come to it."""
    grid = study.plan.grid
    nearest = [NearestSources.none(len(study.project.sectors))] * len(maps)

    def note_nearest(in_batch: list[tuple[int, NearestSources]]) -> None:
        for service, sources in in_batch:
            nearest[service] = nearest[service].merged(sources)

    tiles = tiles_touching(grid, study.plan.areas, work.tile_cells or tile_side(study.project))
    products = map_tiles(tr("Mobile network into TV"), tv_tile, tiles)
    for (services, nearest_in_tile), (window, _) in zip(products, tiles, strict=True):
        note_nearest(nearest_in_tile)
        for service, layers in services.items():
            for name, values in layers.items():
                maps[service][name].put(window, values.reshape(window.shape))

    at_masts: list[list[MastPointsFinding]] = [[] for _ in maps]
    for services, nearest_at_mast in map_tiles(tr("Points round the masts"), check_mast, masts):
        note_nearest(nearest_at_mast)
        for service, finding in services.items():
            at_masts[service].append(finding)

    zones = study.expertise.filter_zones
    findings = [
        tv_finding(service, zones[number], maps[number], grid, all_masts(at_masts[number]))
        for number, service in enumerate(study.expertise.services)
    ]
    return _incomplete_if_nothing_checked(findings, maps), nearest


def is_checked_without(finding: TvFinding, layers: Layers) -> bool:
    """Return whether a service has a control point when the sectors applied for are left out."""
    return bool(finding.control_points or count_cells(layers[Layer.WITHOUT], EVALUATED))


def _incomplete_if_nothing_checked(
    findings: list[TvFinding], maps: list[Layers]
) -> list[TvFinding]:
    """Make every service "incomplete" if none of them has a control point."""
    changes = {}
    if not any(finding.control_points for finding in findings):
        changes["verdict"] = "incomplete"
    if not any(map(is_checked_without, findings, maps)):
        changes["verdict_without"] = "incomplete"
    return [finding.model_copy(update=changes) for finding in findings]
