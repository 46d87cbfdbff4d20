"""Words what the areas of a result do not show: the points round masts, and what is unchecked."""

from collections.abc import Iterator

from emcdesk.engine.maps.notices import listed
from emcdesk.model.language import tr
from emcdesk.model.outcome import MastPoint, Summary, TvFinding
from emcdesk.report.tables.results import service_name


def worst_failure_at_masts(finding: TvFinding) -> MastPoint | None:
    """Return the point round a mast that fails most, by either margin, or None if none fails."""
    found = finding.mast_points
    points = filter(None, (found.worst, found.worst_overload) if found.failing else ())
    return min(points, key=lambda point: point.least_margin_db, default=None)


def mast_place_text(point: MastPoint) -> str:
    """Say where a point lies from its mast, and on the Earth.

    The coordinates are good to a millimetre, since the margin changes quickly beside a mast.
    """
    return tr(
        "{distance:g} m from the mast of {names} at an azimuth of {azimuth:g}° (latitude "
        "{lat:.8f}°, longitude {lon:.8f}°)",
        distance=point.distance_m,
        names=listed(point.sectors),
        azimuth=point.azimuth_deg,
        lat=point.lat,
        lon=point.lon,
    )


def mast_text(finding: TvFinding) -> str:
    """Return sentences on how one service fares at the points round the masts."""
    found = finding.mast_points
    name = service_name(finding)
    if not (worst := worst_failure_at_masts(finding)):
        return tr("Points round the masts: {count}. None of them fails.", count=found.checked)
    text = tr(
        "{name} fails at {count} of the {points} points round the masts. They count for the "
        "verdict, but not for the areas.",
        name=name,
        count=found.failing,
        points=found.checked,
    )
    values = {"margin": worst.least_margin_db, "place": mast_place_text(worst)}
    if worst.least_margin_db == worst.margin_db:
        return text + " " + tr("The worst has a margin of {margin:.2f} dB, {place}.", **values)
    return (
        text + " " + tr("The worst has an overload margin of {margin:.2f} dB, {place}.", **values)
    )


def mast_lines(summary: Summary, *, only_without_area: bool = False) -> Iterator[str]:
    """Yield ``mast_text`` for each service that fails round a mast.

    With ``only_without_area``, a service that fails on some cell too is passed over.
    """
    for finding in summary.tv:
        if finding.mast_points.failing and not (only_without_area and finding.failing_km2):
            yield mast_text(finding)


def unchecked_lines(summary: Summary) -> Iterator[str]:
    """Yield a sentence for each reason, besides missing terrain, why a study is not complete."""
    unchecked = summary.unchecked
    if unchecked.no_control_point:
        yield tr("No TV control point was checked.")
    if unchecked.beyond_area:
        yield tr(
            "The area leaves TV reception unchecked round {names}.",
            names=listed(unchecked.beyond_area),
        )


def l_min_text(summary: Summary) -> str:
    """Return the area and the people that L_min leaves unchecked, or nothing without an L_min."""
    unchecked = summary.unchecked
    if not unchecked.l_min_sectors:
        return ""
    if not unchecked.l_min_km2:
        return tr("No covered cell has its centre within L_min of a base station.")
    text = tr("L_min leaves {km2:g} km² of the coverage unchecked.", km2=unchecked.l_min_km2)
    if unchecked.l_min_people is None:
        return text
    return text + " " + tr("People who live there: {count:.0f}.", count=unchecked.l_min_people)


def extent_lines(summary: Summary) -> Iterator[str]:
    """Yield sentences on how finely a study was checked, and on what was not."""
    yield tr(
        "The step of the grid is {step:g} m, and that of path profiles {profile:g} m.",
        step=summary.grid.step_m,
        profile=summary.profile_step_m,
    )
    yield from unchecked_lines(summary)
    if text := l_min_text(summary):
        yield text
