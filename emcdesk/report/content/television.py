"""Prints section 7 for each TV service: its areas, its maps and its worst control points."""

from emcdesk.engine.maps.failure_flags import failure_flags
from emcdesk.engine.maps.people import people_and_places_affected
from emcdesk.engine.points.evidence import PointEvidence
from emcdesk.model.language import tr
from emcdesk.model.legend import status_legend
from emcdesk.model.outcome import REASONS, TvFinding
from emcdesk.radio.channels import tv_channel
from emcdesk.report.charts.atlas import PrintView
from emcdesk.report.content.framing import application_bounds_m
from emcdesk.report.content.report_data import Chapter, Parts, ReportData, section_titles
from emcdesk.report.maps.themes import themes_for
from emcdesk.report.paper.blocks import Degrees, Heading, Symbols, Text
from emcdesk.report.tables.control_points import mast_place_text, mast_text
from emcdesk.report.tables.results import (
    Cell,
    Table,
    point_state,
    service_name,
    source_name,
)


def reason_labels() -> dict[str, str]:
    """Return the label of each reason to fail, by its key in ``failing_by_reason_km2``."""
    labels = {entry.flags: entry.label for entry in status_legend()}
    return {str(reason.name).lower(): labels[reason] for reason in REASONS}


def _description(data: ReportData, finding: TvFinding) -> str:
    """Describe a service's transmitters, its channel and the field that bounds its coverage."""
    members = data.project.in_force().services()[finding.id]
    first = members[0]
    mode = f"DVB-T2, {first.modulation} {first.code_rate}, {first.pilot_pattern}"
    return tr(
        "Transmitters: {names}. Channel {channel} ({mhz:g} MHz), {mode}. The coverage is where "
        "the wanted field is at least {minimum:.2f} dB(µV/m), by {formula}.",
        names=", ".join(
            station.id
            if station.name in (None, "", station.id)
            else f"{station.id} ({station.name})"
            for station in members
        ),
        channel=first.channel,
        mhz=tv_channel(first.channel).centre_mhz,
        mode=tr("analogue") if first.system == "analogue" else mode,
        minimum=finding.minimum_dbuvm,
        formula="(2.1)" if first.system == "analogue" else "(2.13), (2.17)",
    )


def _areas_table(data: ReportData, index: int) -> Table:
    finding = data.summary.tv[index]
    areas_km2 = [
        (tr("Coverage"), finding.coverage_km2),
        (tr("Reception fails, for any reason"), finding.failing_km2),
        *(
            (f"– {label}", finding.failing_by_reason_km2[reason])
            for reason, label in reason_labels().items()
        ),
    ]
    if finding.l_min_km2:
        areas_km2.append((tr("Within L_min, and not checked"), finding.l_min_km2))
    if data.summary.application.sectors:
        areas_km2.append((tr("Fails because of the application"), finding.newly_failing_km2))
    rows: list[list[Cell]] = [
        [label, area_km2, 100.0 * area_km2 / finding.coverage_km2 if finding.coverage_km2 else None]
        for label, area_km2 in areas_km2
    ]
    if finding.no_data_km2:
        rows.append([tr("No data"), finding.no_data_km2, None])
    headings = [tr("Quantity"), tr("Area, km²"), tr("Of the coverage, %")]
    return Table(tr("Areas: {name}", name=service_name(finding)), headings, rows)


def _people_text(data: ReportData, index: int) -> str:
    flags = failure_flags([data.result.tv_maps[index]])
    if people := people_and_places_affected(data.project, flags, data.result.grid)["people"]:
        return tr(
            "People where TV fails: {all:.0f}, of whom the application adds {new:.0f}.",
            all=people.failing,
            new=people.newly_failing,
        )
    return tr("People are not counted: the study has no data on population.")


def points_table(title: str, points: list[PointEvidence]) -> Table:
    """Return a row for each chosen control point: why it was chosen, its place and its margins."""
    reasons = {
        "margin": tr("least margin"),
        "overload": tr("worst overload"),
        "application": tr("worst that the application adds"),
        "applied": tr("worst where an applied sector dominates"),
        "next": tr("next worst place"),
    }
    return Table(
        title=title,
        headings=[
            "№",
            tr("Chosen as"),
            tr("Latitude, °"),
            tr("Longitude, °"),
            tr("Margin (7.9), dB"),
            tr("BS overload margin, dB"),
            tr("UE overload margin, dB"),
            tr("Dominant source"),
            tr("Result"),
        ],
        rows=[
            [
                place.number,
                reasons[place.why],
                Degrees(place.lat),
                Degrees(place.lon),
                budget.margin_db,
                budget.overload_bs_margin_db,
                budget.overload_ue_margin_db,
                source_name(budget.dominant) if budget.dominant else None,
                point_state(budget),
            ]
            for place, budget, *_ in points
        ],
        verdicts=[point.budget.verdict for point in points],
    )


def _maps(data: ReportData, index: int, points: list[PointEvidence]) -> Parts:
    """Yield a service's pass/fail map and its map of margins, as far as they bear on the case.

    A service that the application does not concern gets only the first.
    Under a decision, one that it concerns gets only the second: the region's map has the failures.
    """
    summary = data.summary
    application = data.application
    layers = data.result.tv_maps[index]
    name = service_name(summary.tv[index])
    status, margin, *_ = themes_for(summary, terminals=False)
    places = [point.place for point in points]
    view = PrintView(title="", bounds_m=data.atlas.bounds_of(layers), points=places)
    is_applied = any(station.service == summary.tv[index].id for station in application.tv)
    is_concerned = is_applied or summary.application.sectors or not application.stations
    with_margins = bool(points and is_concerned)
    if not (with_margins and application.decision):
        caption = tr("The outcome at each control point")
        yield data.map(f"{name}. {caption}", view._replace(layer=(status, layers)))
    if with_margins:
        if summary.application.sectors and not is_applied:
            view = view._replace(bounds_m=application_bounds_m(data))
        caption = tr("The margin of (7.9) in dB, without regard to overload")
        yield data.map(f"{name}. {caption}", view._replace(layer=(margin, layers)))


def _service(data: ReportData, index: int) -> Parts:
    """Yield the part of the chapter on the TV service with this index in the summary."""
    finding = data.summary.tv[index]
    name = service_name(finding)
    points = [point for point in data.evidence.points if point.place.service == index]
    checked = bool(finding.coverage_km2 or finding.no_data_km2 or finding.control_points)
    yield Heading(name, 2)
    yield Text(_description(data, finding))
    if not checked:
        yield Text(tr("{id} covers no cell of the area, so nothing was checked for it.", id=name))
        return
    yield _areas_table(data, index)
    if finding.failing_km2:
        overlap = tr("A cell may fail for several reasons.")
        yield Text(overlap + " " + _people_text(data, index), "Note")
    if finding.mast_points.checked:
        yield Text(mast_text(finding))
    yield points_table(tr("Worst control points: {name}", name=name), points)
    for number, at_mast in ((point.place.number, point.place.at_mast) for point in points):
        if at_mast:
            place = mast_place_text(at_mast)
            yield Text(tr("Point {number} lies {place}.", number=number, place=place), "Note")
    yield from _maps(data, index, points)
    if points or finding.no_data_km2:
        return
    if finding.control_points == 0:
        yield Text(tr("All of the coverage lies within L_min, so nothing was checked."))
    else:
        yield Text(tr("Section 6 selects no source at any control point."))


def tv_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the mobile network into TV. A service applied for comes first."""
    yield Chapter(section_titles()["tv"])
    if not data.summary.tv:
        yield Text(tr("No TV station is in force."))
        return
    yield Text(
        tr(
            "The control points are the centres of all cells of {step:g} m within the coverage of "
            "a TV service, which is one station or SFN with one type of reception. A point passes "
            "if neither the base stations nor the terminals overload the receiver (4.1), and",
            step=data.summary.grid.step_m,
        )
    )
    yield Text(
        Symbols(tr("margin = E_wanted − E_sum − K_sum ≥ 0,  K_sum = 4.8 dB  (7.9)")), "Formula"
    )
    if data.summary.application.sectors:
        yield Text(
            tr(
                "Each mast with an applied sector also has control points of its own, on rings "
                "out to 500 m and at L_min. They count for the verdict, but not for the areas."
            )
        )
    if data.application.decision and data.summary.application.sectors:
        yield Text(tr("A failure that is as bad without the application is not its harm."))
    applied_services = {station.service for station in data.application.tv}
    services = data.summary.tv
    for index in sorted(range(len(services)), key=lambda n: services[n].id not in applied_services):
        yield from _service(data, index)
