"""What a reader of a result should know besides its numbers."""

from collections.abc import Iterable, Iterator

import numpy as np

from emcdesk.engine.areas import FARTHEST_COVERAGE_KM
from emcdesk.engine.plan import Plan
from emcdesk.files.itu_data import is_installed
from emcdesk.gkrch.criteria import KINDS, receive_block, shares_channel
from emcdesk.gkrch.expertise import Expertise
from emcdesk.model.language import tr
from emcdesk.model.outcome import SectorFinding, TvFinding
from emcdesk.model.project import Project
from emcdesk.propagation import hata
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.mosaic import mosaics

_NAMES_SHOWN = 8
_ANALOGUE_TABLE_DOUBTFUL_MHZ = 17.0


def listed(names: Iterable[str]) -> str:
    distinct = sorted(set(names))
    more = len(distinct) - _NAMES_SHOWN
    return ", ".join(distinct[:_NAMES_SHOWN]) + (f", … (+{more})" if more > 0 else "")


def closed_form_notice() -> str:
    return tr(
        "P.1546 uses the closed form of its land curves, since ITU's tables are not installed "
        "(emcdesk data install)."
    )


def about_inputs(project: Project) -> Iterator[str]:
    if project.wanted_model != "p1812" and not is_installed("p1546"):
        yield closed_form_notice()
        if project.terrain.water or project.settings.missing_terrain == "sea":
            yield tr("The wanted field on paths with sea or coastal land is that of P.1812 alone.")
    if names := listed(s.id for s in project.sectors if "environment" not in s.model_fields_set):
        yield tr("No environment is given for {names}; urban is assumed.", names=names)
    analogue = [station for station in project.tv if station.system == "analogue"]
    if names := listed(s.id for s in analogue if s.reception != ("fixed",)):
        yield tr(
            "The methodology gives analogue TV a minimum field for fixed reception only; "
            "it is used for all reception of {names}.",
            names=names,
        )
    if project.settings.missing_terrain == "sea":
        yield tr("Missing terrain is taken as sea, as the setting missing_terrain asks.")
    if project.settings.assume_buildings and project.terrain.clutter:
        yield tr("The setting assume_buildings has no effect where there is a clutter layer.")


def about_plan(expertise: Expertise, plan: Plan) -> Iterator[str]:
    project = expertise.project
    if project.step_m > (advised_m := 10.0 if project.terrain.clutter else 100.0):
        yield tr(
            "The step of {step:g} m is coarser than the {advised:g} m of section 5.",
            step=project.step_m,
            advised=advised_m,
        )
    if project.settings.area is None:
        yield tr(
            "No area is set: coverage was sought within the terrain, up to {km:g} km from each "
            "TV station.",
            km=FARTHEST_COVERAGE_KM,
        )
    sectors = list(zip(expertise.sectors, expertise.zones, expertise.sector_checks, strict=True))
    if names := listed(
        s.id for s, zone, _ in sectors if zone.radii_m.max() >= 999 * hata.LONGEST_KM
    ):
        yield tr("The zones of {names} are cut at 100 km, where the Hata model ends.", names=names)
    if names := listed(
        f"{station.id} → {sector.id}"
        for sector, _, checks in sectors
        for kind, check in zip(KINDS, checks[:2], strict=True)
        for station, selected in zip(expertise.stations, check.selected, strict=True)
        if selected
        and station.system == "analogue"
        and not shares_channel(station, block := receive_block(sector, kind))
        and tv_channel(station.channel).gap_mhz(block) < _ANALOGUE_TABLE_DOUBTFUL_MHZ
    ):
        yield tr(
            "Table 8.3 seems to have the sign of the offset reversed (reading M7). "
            "That matters within 17 MHz of an analogue channel: {names}.",
            names=names,
        )
    if project.terrain.clutter:
        cover = mosaics([file.path for file in project.terrain.clutter], plan.grid.meridian_deg)
        places = np.hstack([*plan.outlines()[:-1], *(zone.centre for zone in plan.zones)])
        if not np.any([mosaic.covers(places) for mosaic in cover], axis=0).all():
            yield tr("The clutter layer does not cover the whole study; the rest counts as open.")


def about_findings(tv: list[TvFinding], sectors: list[SectorFinding]) -> Iterator[str]:
    for finding in tv:
        if finding.no_data_km2:
            yield tr(
                "{id}: {km2:g} km² could not be computed because terrain is missing. Add DEM "
                "files, limit the area, or set missing_terrain=sea.",
                id=finding.id,
                km2=finding.no_data_km2,
            )
        elif not finding.coverage_km2:
            yield tr(
                "{id} covers no cell of the area, so nothing was checked for it.", id=finding.id
            )
    lacking = (
        s.id for s in sectors if s.ue.no_data_km2 or "incomplete" in (s.bs.verdict, s.ue.verdict)
    )
    if names := listed(lacking):
        yield tr("Terrain is missing on paths from TV stations to {names}.", names=names)
