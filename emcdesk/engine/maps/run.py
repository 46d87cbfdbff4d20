"""Runs a whole expertise: both directions, on every cell."""

import time
from collections.abc import Callable
from typing import Literal, NamedTuple

from emcdesk import __version__
from emcdesk.engine.maps import notices
from emcdesk.engine.maps.baseline import verdict_without_application
from emcdesk.engine.maps.batches import mast_batches
from emcdesk.engine.maps.cluster import tile_mapper
from emcdesk.engine.maps.impact import assess_application
from emcdesk.engine.maps.limit_notices import about_limits
from emcdesk.engine.maps.pairs import left_out, list_pairs
from emcdesk.engine.maps.plan import make_plan
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.reading_notices import about_readings
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.maps.tv_run import blank_tv_maps, check_tv
from emcdesk.engine.maps.unchecked import about_unchecked, find_unchecked
from emcdesk.engine.work import Work
from emcdesk.files.itu.data import data_used_by
from emcdesk.files.project.document import inputs_sha256
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.language import LANGUAGES, in_language
from emcdesk.model.outcome import GridFinding, Method, Summary, worst_verdict
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.legends import legends_in_use
from emcdesk.terrain.layers.surface_models import surface_models


class Draft(NamedTuple):
    """The maps of a run that is under way. They fill in, tile by tile."""

    grid: Grid
    maps: dict[tuple[str, Reception], Layers]


def run_study(
    stated: Project, work: Work | None = None, watch: Callable[[Draft], object] | None = None
) -> Result:
    """Run sections 7 and 8 on every control point, and return the maps and their summary.

    ``stated`` is the project with its measures still listed.
    ``watch`` is called once, before the first tile, with the maps that will fill in.
    """
    started = time.perf_counter()
    project = stated.in_force()
    work = work or Work()
    plan = make_plan(project, work)
    study = PreparedStudy(project, plan, work)
    expertise = study.expertise
    terrain = study.terrain
    tv_maps = blank_tv_maps(plan)
    if watch:
        services = [(service.id, service.reception) for service in expertise.services]
        watch(Draft(plan.grid, dict(zip(services, tv_maps, strict=True))))
    with tile_mapper(study, work) as map_tiles:
        tv, nearest = check_tv(study, tv_maps, mast_batches(study), map_tiles, work)
        terminal_maps, sectors = map_terminals(expertise, plan.grid, work, map_tiles)
    without = verdict_without_application(study, tv_maps, tv, sectors, work)
    application = assess_application(project, plan.grid, tv_maps, without)
    unchecked = find_unchecked(study, tv_maps, tv, work)
    pairs = list(list_pairs(expertise, nearest))
    warnings = [
        *about_unchecked(project, unchecked, tv),
        *notices.about_findings(tv, sectors, application),
        *about_limits(expertise),
        *notices.about_inputs(project),
        *notices.about_plan(expertise, plan),
        *about_readings(study, tv_maps, sectors),
        *terrain.warnings,
    ]
    summary = Summary(
        verdict=worst_verdict(
            [*(f.verdict for f in tv), *(f.verdict for f in sectors), unchecked.verdict]
        ),
        seconds=round(time.perf_counter() - started, 3),
        warnings=warnings,
        warnings_by_language={
            language: [in_language(language, warning) for warning in warnings]
            for language in LANGUAGES
        },
        tv=tv,
        sectors=sectors,
        application=application,
        unchecked=unchecked,
        pairs=pairs,
        left_out=[left_out(p, project.settings.selection) for p in pairs if not p.selected],
        method=_method(project),
        measures=[measure for measure in stated.measures if measure.enabled],
        source_ids=[sector.id for sector in expertise.sectors],
        grid=GridFinding(meridian_deg=plan.grid.meridian_deg, step_m=plan.grid.step_m),
        profile_step_m=project.profile_step_m,
        area_limited=project.settings.area is not None,
        void_pixels=terrain.void_pixels,
        inputs_sha256=inputs_sha256(project),
        program_version=__version__,
    )
    return Result(summary, tv_maps, terminal_maps)


def _method(project: Project) -> Method:
    """Return the record of the models, data and options that a run of the project uses."""
    data = data_used_by(project)
    curves: Literal["itu-tables", "closed-form"] = (
        "itu-tables" if "p1546" in data else "closed-form"
    )
    return Method(
        wanted_model=project.wanted_model,
        p1546_curves=None if project.wanted_model == "p1812" else curves,
        refractivity_maps=[name for name in data if name != "p1546"],
        frequency_rejection=project.settings.frequency_rejection,
        selection=project.settings.selection,
        clutter_legends=legends_in_use(project.terrain, project.settings),
        dem_kind="surface" if surface_models(project.terrain, project.settings) else "ground",
    )
