"""A whole expertise: both directions, on every cell."""

import time

import shapely

from emcdesk import __version__
from emcdesk.engine import notices
from emcdesk.engine.ground import open_ground
from emcdesk.engine.plan import Plan, make_plan, tiles_touching
from emcdesk.engine.terminal_maps import Tally, sector_finding, terminal_tile
from emcdesk.engine.tv_maps import tv_finding, tv_tile
from emcdesk.engine.work import Work
from emcdesk.files.project import inputs_sha256
from emcdesk.files.result import TERMINAL_LAYERS, TV_LAYERS, Layers, Result, blank_layers
from emcdesk.gkrch.expertise import Expertise
from emcdesk.model.language import tr
from emcdesk.model.outcome import GridFinding, SectorFinding, Summary, worst_verdict
from emcdesk.model.project import Project


def run_study(project: Project, work: Work | None = None) -> Result:
    started = time.perf_counter()
    work = work or Work()
    plan = make_plan(project, work)
    tracer, terrain = open_ground(project, plan.outlines(), work)
    expertise = Expertise(project, tracer, plan.zones)

    tv_maps = _map_tv(expertise, plan, work)
    terminal_maps, sectors = _map_terminals(expertise, plan, work)
    tv = [tv_finding(*pair, plan.grid) for pair in zip(expertise.services, tv_maps, strict=True)]
    summary = Summary(
        verdict=worst_verdict([*(f.verdict for f in tv), *(f.verdict for f in sectors)]),
        seconds=round(time.perf_counter() - started, 3),
        warnings=[
            *notices.about_findings(tv, sectors),
            *notices.about_inputs(project),
            *notices.about_plan(expertise, plan),
            *terrain.warnings,
        ],
        tv=tv,
        sectors=sectors,
        source_ids=[sector.id for sector in expertise.sectors],
        grid=GridFinding(meridian_deg=plan.grid.meridian_deg, step_m=plan.grid.step_m),
        profile_step_m=project.profile_step_m,
        area_limited=project.settings.area is not None,
        void_pixels=terrain.void_pixels,
        inputs_sha256=inputs_sha256(project),
        program_version=__version__,
    )
    return Result(summary, tv_maps, terminal_maps)


def _tile_cells(expertise: Expertise, work: Work) -> int:
    """A tile holds the field of every source at every cell, so it shrinks as they multiply."""
    count = len(expertise.sectors)
    return work.tile_cells or (128 if count <= 64 else 64 if count <= 512 else 32)


def _map_tv(expertise: Expertise, plan: Plan, work: Work) -> list[Layers]:
    maps = [blank_layers(TV_LAYERS, plan.grid.window_over(area)) for area in plan.areas]
    tiles = tiles_touching(plan.grid, plan.areas, _tile_cells(expertise, work))
    stage = tr("Mobile network into TV")
    for window, services in work.map(
        stage, lambda t: (t.window, tv_tile(expertise, plan, t)), tiles
    ):
        for service, layers in services.items():
            for name, values in layers.items():
                maps[service][name].put(window, values.reshape(window.shape))
    return maps


def _map_terminals(
    expertise: Expertise, plan: Plan, work: Work
) -> tuple[Layers, list[SectorFinding]]:
    grid = plan.grid
    extent = grid.window_over(shapely.GeometryCollection(plan.zone_shapes))
    maps = blank_layers(TERMINAL_LAYERS, extent)
    tallies = [Tally()] * len(plan.zones)
    tiles = tiles_touching(grid, plan.zone_shapes, work.tile_cells or 64)
    for window, layers, found in work.map(
        tr("TV into terminals"), lambda t: (t.window, *terminal_tile(expertise, grid, t)), tiles
    ):
        for name, values in layers.items():
            maps[name].put(window, values.reshape(window.shape))
        for sector, tally in found.items():
            tallies[sector] = tallies[sector].plus(tally)
    findings = work.map(
        tr("TV into base stations"),
        lambda sector: sector_finding(expertise, grid, sector, tallies[sector]),
        range(len(tallies)),
    )
    by_id = {finding.id: finding for finding in findings}
    return maps, [by_id[sector.id] for sector in expertise.project.sectors]
