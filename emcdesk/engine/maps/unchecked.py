"""Finds what L_min and the setting ``area`` keep a run from checking, and warns of it."""

from collections.abc import Iterator, Sequence

from emcdesk.engine.maps.failure_flags import WITHIN_L_MIN, area_km2, failure_flags
from emcdesk.engine.maps.notices import listed
from emcdesk.engine.maps.people import people_within_l_min
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.surroundings import (
    box_with_surroundings,
    sectors_with_unchecked_surroundings,
)
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.outcome import TvFinding, Unchecked
from emcdesk.model.project import Project


def unchecked_beforehand(study: PreparedStudy, work: Work) -> Unchecked:
    """Return what is known before the first tile about the places that will not be checked."""
    project = study.project
    beyond_area = sectors_with_unchecked_surroundings(study, work)
    return Unchecked(
        no_control_point=not project.tv,
        beyond_area=beyond_area,
        sufficient_area=box_with_surroundings(project, beyond_area) if beyond_area else None,
        l_min_sectors=sorted(sector.id for sector in project.sectors if sector.l_min_m),
    )


def find_unchecked(
    study: PreparedStudy, maps: Sequence[Layers], tv: Sequence[TvFinding], work: Work
) -> Unchecked:
    """Return what a finished run has left unchecked (readings T10 and "Verdict")."""
    project = study.project
    grid = study.plan.grid
    known = unchecked_beforehand(study, work)
    found: dict[str, object] = {}
    if not any(finding.control_points for finding in tv):
        found["no_control_point"] = True
        if _area_misses_coverage(project, tv):
            applied = [sector.id for sector in project.sectors if sector.status == "applied"]
            found["sufficient_area"] = box_with_surroundings(project, applied, project.tv)
    if known.l_min_sectors and maps:
        flags = failure_flags(maps)
        found["l_min_km2"] = area_km2(flags, WITHIN_L_MIN, grid)
        found["l_min_people"] = people_within_l_min(project, flags, grid)
    return known.model_copy(update=found)


def _area_misses_coverage(project: Project, tv: Sequence[TvFinding]) -> bool:
    """Return whether the user's area is known to hold no covered cell."""
    has_cells = any(finding.coverage_km2 or finding.no_data_km2 for finding in tv)
    return bool(project.settings.area and tv) and not has_cells


def about_unchecked(
    project: Project, unchecked: Unchecked, tv: Sequence[TvFinding]
) -> Iterator[str]:
    """Yield a warning for each reason why a study cannot be compatible, with what would help."""
    box = ",".join(f"{side_deg:g}" for side_deg in unchecked.sufficient_area or ())
    if unchecked.no_control_point:
        yield _no_control_point(project, unchecked, tv, box)
    if unchecked.beyond_area:
        yield tr(
            "The area leaves out places round the masts or in the zones of {names} where TV may be "
            "received, so the verdict cannot be “compatible”. Set {setting} to take them in.",
            names=listed(unchecked.beyond_area),
            setting=Setting("area", box),
        )


def _no_control_point(
    project: Project, unchecked: Unchecked, tv: Sequence[TvFinding], box: str
) -> str:
    """Return the warning that no TV control point was checked, with its cause."""
    text = tr("No TV control point was checked.")
    if names := listed(sector.id for sector in project.sectors if sector.status == "applied"):
        text += " " + tr("Nothing shows that {names} would do TV no harm.", names=names)
    if not project.tv:
        return text + " " + tr("No TV station is in force.")
    if unchecked.l_min_km2:
        names = listed(unchecked.l_min_sectors)
        return text + " " + tr("Every covered cell lies within the L_min of {names}.", names=names)
    if _area_misses_coverage(project, tv):
        advice = tr(
            "The area holds no covered cell. Set {setting} to take in the TV stations.",
            setting=Setting("area", box),
        )
        return text + " " + advice
    return text
