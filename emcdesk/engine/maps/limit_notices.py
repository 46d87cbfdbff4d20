"""Warns of the inputs that limit how far a result can be trusted: steps, L_min and the zones."""

import math
from collections.abc import Iterator

from emcdesk.engine.maps.notices import listed
from emcdesk.gkrch.expertise import Expertise
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import Project
from emcdesk.model.settings import FINEST_DEFAULT_PROFILE_STEP_M

_GREATEST_L_MIN_M = 250.0  # section 9.1
_RADIUS_FACTOR = 2.0  # between a declared radius and the zone's reach, either way


def about_limits(expertise: Expertise) -> Iterator[str]:
    """Yield the warnings about the steps, L_min, the terminals' power and the declared radii."""
    project = expertise.project
    yield from _about_steps(project)
    if names := listed(s.id for s in project.sectors if s.l_min_m > _GREATEST_L_MIN_M):
        yield tr(
            "The L_min of {names} is up to {l_min:g} m, over the {limit:g} m of section 9.1. TV "
            "reception within it is not checked.",
            names=names,
            l_min=max(sector.l_min_m for sector in project.sectors),
            limit=_GREATEST_L_MIN_M,
        )
    yield from about_terminal_power(project)
    yield from _about_declared_radii(expertise)


def _advised_step_m(project: Project) -> float:
    """Return the step of the grid that section 5 asks for."""
    return 10.0 if project.terrain.has_clutter else 100.0


def _about_steps(project: Project) -> Iterator[str]:
    """Yield the warnings about coarse steps. There is one if profiles inherit the grid's step."""
    about_profiles = list(about_profile_step(project))
    advised_m = _advised_step_m(project)
    if project.step_m > advised_m:
        text = tr(
            "The step of {step:g} m is coarser than the {advised:g} m of section 5.",
            step=project.step_m,
            advised=advised_m,
        )
        if about_profiles and project.settings.profile_step_m is None:
            text += " " + about_profiles.pop()
        yield text
    yield from about_profiles


def about_profile_step(project: Project) -> Iterator[str]:
    """Yield a warning if path profiles are coarser than at the step of section 5 (reading P1)."""
    advised_m = max(_advised_step_m(project), FINEST_DEFAULT_PROFILE_STEP_M)
    if project.profile_step_m > advised_m:
        yield tr(
            "Path profiles have a point only every {step:g} m, so they can miss obstacles and give "
            "wrong margins. Set {setting}.",
            step=project.profile_step_m,
            setting=Setting("profile_step_m", f"{advised_m:g}"),
        )


def about_terminal_power(project: Project) -> Iterator[str]:
    """Yield a warning for each power that is assumed for terminals (reading A6)."""
    silent = [s for s in project.sectors if "ue_power_dbm" not in s.model_fields_set]
    for power_dbm in sorted({sector.ue_power_dbm for sector in silent}):
        yield tr(
            "No terminal power is given for {names}; {power:g} dBm is assumed. The size of the "
            "zones and the terminals' interference depend on it.",
            names=listed(sector.id for sector in silent if sector.ue_power_dbm == power_dbm),
            power=power_dbm,
        )


def _about_declared_radii(expertise: Expertise) -> Iterator[str]:
    """Yield a warning if a declared radius is far from the reach of the zone (reading T4)."""
    declared = [
        (abs(math.log(1000.0 * sector.radius_km / zone.reach_m)), sector, zone)
        for sector, zone in zip(expertise.sectors, expertise.zones, strict=True)
        if sector.radius_km
    ]
    if far := [item for item in declared if item[0] > math.log(_RADIUS_FACTOR)]:
        _, sector, zone = max(far, key=lambda item: item[0])
        yield tr(
            "The declared radius of {names} is over twice or under half the reach of the zone by "
            "(5.2). For {id} they are {declared:g} km and {computed:.3g} km. The computed zone is "
            "used; check the terminal power, the sensitivity and the environment.",
            names=listed(item[1].id for item in far),
            id=sector.id,
            declared=sector.radius_km,
            computed=zone.reach_m / 1000.0,
        )
