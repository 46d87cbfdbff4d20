"""Words the warnings that a reader of a result should know besides its numbers."""

from collections.abc import Iterable, Iterator

import numpy as np

from emcdesk.engine.ground.areas import FARTHEST_COVERAGE_KM
from emcdesk.engine.maps.plan import Plan
from emcdesk.files.itu.data import is_installed
from emcdesk.gkrch.criteria import receive_block, shares_channel
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.rejection import TABULATED_FILTERS_DB, rejection
from emcdesk.model.language import tr
from emcdesk.model.messages import Command, Setting
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Application, SectorFinding, TvFinding
from emcdesk.model.project import Project
from emcdesk.propagation import hata
from emcdesk.radio.channels import tv_channel
from emcdesk.radio.decibels import db
from emcdesk.terrain.io.legends import takes_water_from_cover
from emcdesk.terrain.io.mosaic import covered_by, mosaics

_NAMES_SHOWN = 8
_ANALOGUE_TABLE_DOUBTFUL_MHZ = 17.0
_FILTER_TABLE_DOUBTFUL_MHZ = 9.0


def listed(names: Iterable[str]) -> str:
    """Return the distinct names in order, with a count in place of those after the first few."""
    distinct = sorted(set(names))
    more = len(distinct) - _NAMES_SHOWN
    return ", ".join(distinct[:_NAMES_SHOWN]) + (f", … (+{more})" if more > 0 else "")


def closed_form_notice() -> str:
    """Return the warning that P.1546 is computed without ITU's tables."""
    return tr(
        "P.1546 uses the closed form of its land curves, since ITU's tables are not "
        "installed{how}.",
        how=Command("emcdesk data install", aside=True),
    )


def idle_buildings_notice() -> str:
    """Return the warning that a clutter layer takes the place of assumed buildings."""
    return tr(
        "The setting {assume_buildings_setting} has no effect where there is a clutter layer.",
        assume_buildings_setting=Setting("assume_buildings"),
    )


def about_inputs(project: Project) -> Iterator[str]:
    """Yield the warnings that follow from the project alone."""
    if project.wanted_model != "p1812" and not is_installed("p1546"):
        yield closed_form_notice()
        in_cover = takes_water_from_cover(project.terrain, project.settings)
        if project.terrain.water or in_cover or project.settings.missing_terrain == "sea":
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
    yield from _about_antennas_and_filters(project)
    if project.settings.missing_terrain == "sea":
        yield tr(
            "Missing terrain is taken as sea, as the setting {missing_terrain_setting} asks.",
            missing_terrain_setting=Setting("missing_terrain"),
        )
    if project.settings.assume_buildings and project.terrain.has_clutter:
        yield idle_buildings_notice()


def _about_antennas_and_filters(project: Project) -> Iterator[str]:
    """Yield warnings about gains, masks and filters not used as given."""
    if names := listed(
        s.id
        for s in project.sectors
        if s.antenna == "aas"
        and abs(s.element_gain_dbi + db(s.array_rows * s.array_columns) - s.gain_dbi) > 1.0
    ):
        yield tr(
            "The gain of an active antenna comes from the gain of an element and the numbers of "
            "rows and columns. It differs from the stated gain by over 1 dB for {names}.",
            names=names,
        )
    if project.settings.frequency_rejection == "integral":
        return
    masked = [s.id for s in project.tv if s.emission_mask]
    if names := listed(
        masked + [s.id for s in project.sectors if s.bs_selectivity or s.ue_selectivity]
    ):
        yield tr(
            "The masks of {names} replace the tables only with {setting}.",
            setting=Setting("frequency_rejection", "integral"),
            names=names,
        )
    if names := listed(
        s.id
        for s in project.sectors
        if s.bs_rx_filter_db > max(TABULATED_FILTERS_DB[MobileEnd.BS])
        or s.ue_rx_filter_db > max(TABULATED_FILTERS_DB[MobileEnd.UE])
    ):
        yield tr(
            "Tables 9.3 to 9.6 end at filters of 30 dB for base stations and 20 dB for terminals; "
            "for {names}, the rest is credited by the integral (8.3).",
            names=names,
        )


def about_plan(expertise: Expertise, plan: Plan) -> Iterator[str]:
    """Yield the warnings about the area, the zones, the tables and the clutter."""
    project = expertise.project
    if project.settings.area is None and project.tv:
        yield tr(
            "No area is set: coverage was sought within the terrain, up to {km:g} km from each "
            "TV station.",
            km=FARTHEST_COVERAGE_KM,
        )
    sectors = zip(expertise.sectors, expertise.zones, strict=True)
    if names := listed(s.id for s, zone in sectors if zone.radii_m.max() >= 999 * hata.LONGEST_KM):
        yield tr("The zones of {names} are cut at 100 km, where the Hata model ends.", names=names)
    if project.settings.frequency_rejection == "table":
        yield from _about_rejection_tables(expertise)
    if project.terrain.clutter:
        cover = mosaics([file.path for file in project.terrain.clutter], plan.grid.meridian_deg)
        places = [*map(plan.grid.outline_of, plan.areas), *(zone.centre for zone in plan.zones)]
        if places and not covered_by(cover, np.hstack(places)).all():
            yield tr("The clutter layer does not cover the whole study; the rest counts as open.")


def _about_rejection_tables(expertise: Expertise) -> Iterator[str]:
    """Yield warnings about pairs that rest on doubtful parts of Tables 8.3 and 9.3."""
    reversed_sign = []
    optimistic = []
    for sector, checks in zip(expertise.sectors, expertise.sector_checks, strict=True):
        for check in (checks.base_station, checks.terminals):
            block = receive_block(sector, check.end)
            for n, station in enumerate(expertise.stations):
                if not check.selected[n] or shares_channel(station, block):
                    continue
                name = f"{station.id} → {sector.id}"
                gap_mhz = tv_channel(station.channel).gap_mhz(block)
                if station.system == "analogue" and gap_mhz < _ANALOGUE_TABLE_DOUBTFUL_MHZ:
                    reversed_sign.append(name)
                elif check.filter_db[n] and gap_mhz < _FILTER_TABLE_DOUBTFUL_MHZ:
                    physical_db = sum(rejection(station, sector, check.end, "integral"))
                    if physical_db < check.rejection_db[n] + check.filter_db[n] - 3.0:
                        optimistic.append(name)
    if names := listed(reversed_sign):
        yield tr(
            "Table 8.3 seems to have the sign of the offset reversed (reading M7). "
            "That matters within 17 MHz of an analogue channel: {names}.",
            names=names,
        )
    if names := listed(optimistic):
        yield tr(
            "Table 9.3 credits a receiver filter with over 3 dB more than the integral (8.3) "
            "allows, since TV emits into the block itself: {names}.",
            names=names,
        )


def filter_loss_notice(service: str, area_km2: float) -> str:
    """Return the warning that a filter's own loss would end the reception of a service."""
    return tr(
        "{id}: on {km2:g} km² at the edge of coverage, a receiver with the filter would "
        "lose reception to its insertion loss.",
        id=service,
        km2=area_km2,
    )


def about_findings(
    tv: list[TvFinding], sectors: list[SectorFinding], application: Application
) -> Iterator[str]:
    """Yield the warnings that follow from a run's findings, such as missing terrain."""
    if application.people and application.people.unmapped_km2:
        yield tr(
            "The population raster does not reach {km2:g} km² of the failing area.",
            km2=application.people.unmapped_km2,
        )
    for finding in tv:
        if finding.filter_loss_km2:
            yield filter_loss_notice(finding.id, finding.filter_loss_km2)
        if finding.no_data_km2:
            yield tr(
                "{id}: {km2:g} km² could not be computed because terrain is missing. Add DEM "
                "files{how}, limit the area, or set {setting}.",
                how=Command("emcdesk terrain download", aside=True),
                setting=Setting("missing_terrain", "sea"),
                id=finding.id,
                km2=finding.no_data_km2,
            )
        elif count := finding.mast_points.no_data:
            yield tr(
                "{id}: points round the masts that lack terrain: {count}.",
                id=finding.id,
                count=count,
            )
        elif not finding.coverage_km2 and not finding.control_points:
            yield tr(
                "{id} covers no cell of the area, so nothing was checked for it.", id=finding.id
            )
    without_terrain = (
        s.id for s in sectors if s.ue.no_data_km2 or "incomplete" in (s.bs.verdict, s.ue.verdict)
    )
    if names := listed(without_terrain):
        yield tr("Terrain is missing on paths from TV stations to {names}.", names=names)
