"""Words a decided project as the texts of a conclusion, in the current language."""

from collections.abc import Iterator, Sequence
from datetime import date

from emcdesk.model.decision import AddedCoverage, Decision, FilterZone, StationDecision
from emcdesk.model.decision_texts import ruling_word
from emcdesk.model.language import current_language, format_number, tr
from emcdesk.model.organisation import Organisation
from emcdesk.model.project import Project
from emcdesk.report.conclusion import fields
from emcdesk.report.conclusion.caveats import bearing_warnings, without_advice
from emcdesk.report.content.report_data import ReportOptions
from emcdesk.report.paper.blocks import PictureBlock
from emcdesk.report.tables.decision import (
    alternative_lines,
    condition_numbers,
    in_site_order,
    listed_conditions,
    power_text,
    settlements_text,
    total_households,
)
from emcdesk.report.tables.permit_annex import annex_rows
from emcdesk.report.tables.policy import policy_table
from emcdesk.report.tables.results import format_cell, reception_word, verdict_word
from emcdesk.terrain.io.credits import credits_of


def word_conclusion(
    project: Project, decision: Decision, options: ReportOptions, maps: Sequence[PictureBlock]
) -> fields.Conclusion:
    """Return all that the conclusion says. ``maps`` has a picture for each filter zone."""
    application = project.application
    applicant = application.applicant or _holders(project, decision)
    stations = in_site_order(decision)
    return fields.Conclusion(
        organisation=options.organisation.name,
        organisation_details=options.organisation.details,
        number=options.number or application.number or "",
        date=_date_text(options.issued),
        applicant=applicant,
        application_number=application.number or "",
        application_date=_date_text(application.date) if application.date else "",
        subject=options.subject or application.subject or "",
        decision=ruling_word(decision.decision),
        decision_code=decision.decision,
        decision_sentence=" ".join([_decision_sentence(decision, applicant), *_caveats(stations)]),
        counts=decision.text,
        stations=[_station(project, station) for station in stations],
        permits=annex_rows(project, decision),
        coverage=[_coverage(added) for added in decision.added_coverage],
        conditions=[
            fields.ConditionFields(str(each.number), each.text, each.binds)
            for each in listed_conditions(decision)
        ],
        zones=[_zone(decision, *pair) for pair in zip(decision.filter_zones, maps, strict=True)],
        zones_summary=_zones_summary(decision.filter_zones),
        map_credits=list(credits_of(project, with_disclaimers=True)) if maps else [],
        refusals=[_refusal(decision, each) for each in stations if each.decision == "refuse"],
        undecided=[
            fields.UndecidedFields(each.id, without_advice(each.reason))
            for each in stations
            if each.decision == "incomplete"
        ],
        policy=[
            fields.RuleFields(*map(format_cell, r)) for r in policy_table(decision.policy).rows
        ],
        overrides=list(_overrides(decision)),
        warnings=bearing_warnings(decision),
        scope=_scope(project),
        region=_region_sentence(decision),
        inputs_sha256=decision.inputs_sha256,
        program_version=decision.program_version,
        signatories=_signatories(options.organisation),
    )


def _date_text(day: date) -> str:
    return day.strftime("%d.%m.%Y" if current_language() == "ru" else "%Y-%m-%d")


def _count_text(count: float | None) -> str:
    """Return a number of people or homes as a whole number, or "" if it is not known."""
    return "" if count is None else str(round(count))


def _holders(project: Project, decision: Decision) -> str:
    """Name the holders that the station tables give for the stations applied for."""
    applied = {(station.kind, station.id) for station in decision.stations}
    names = [station.operator for station in project.tv if ("tv", station.id) in applied]
    names += [sector.operator for sector in project.sectors if ("bs", sector.id) in applied]
    return ", ".join(sorted({name for name in names if name}))


def _decision_sentence(decision: Decision, name: str) -> str:
    """Return the applicant and the decision in one sentence. An unknown name is left blank."""
    applicant = tr("The applicant {name}", name=name or 20 * "_")
    rulings = [station.decision for station in decision.stations]
    return {
        "permit": tr(
            "{applicant} may use the frequencies applied for, with no further condition.",
            applicant=applicant,
        ),
        "conditions": tr(
            "{applicant} may use the frequencies applied for, on the conditions stated here.",
            applicant=applicant,
        ),
        "partial": tr(
            "{applicant} may use the frequencies at {count} of the {total} stations applied for, "
            "on the terms stated here; the rest are refused.",
            applicant=applicant,
            count=len(rulings) - rulings.count("refuse"),
            total=len(rulings),
        ),
        "refuse": tr("{applicant} may not use the frequencies applied for.", applicant=applicant),
        "incomplete": tr(
            "{applicant} gets no final decision, since evidence is missing for {count} of the "
            "{total} stations applied for.",
            applicant=applicant,
            count=rulings.count("incomplete"),
            total=len(rulings),
        ),
    }[decision.decision]


def _caveats(stations: Sequence[StationDecision]) -> Iterator[str]:
    """Yield what the one who signs must know of the expert's changes before reading on."""
    if changed := [station.id for station in stations if station.overridden]:
        yield tr("The expert has changed the decision on: {names}.", names=", ".join(changed))
    if harming := [station.id for station in stations if _is_permitted_with_harm(station)]:
        yield tr("Permitted although they do harm: {names}.", names=", ".join(harming))


def _is_permitted_with_harm(station: StationDecision) -> bool:
    return station.decision != "refuse" and station.harm is not None


def _ruling_text(station: StationDecision) -> str:
    word = ruling_word(station.decision)
    return f"{word}; {tr('does harm')}" if _is_permitted_with_harm(station) else word


def _station(project: Project, station: StationDecision) -> fields.StationFields:
    """Word a station's row. The power of a TV station that states only an e.r.p. is marked so."""
    is_erp = station.kind == "tv" and any(
        each.id == station.id and each.power_kw is None for each in project.tv
    )

    def power(power_w: float | None) -> str:
        text = power_text(power_w) or ""
        return tr("{power} (e.r.p.)", power=text) if text and is_erp else text

    return fields.StationFields(
        id=station.id,
        site=station.site,
        decision=_ruling_text(station),
        decision_code=station.decision,
        applied_power_w=power(station.applied_power_w),
        permitted_power_w=power(station.permitted_power_w),
        conditions=condition_numbers(station),
    )


def _coverage(added: AddedCoverage) -> fields.CoverageFields:
    return fields.CoverageFields(
        service=added.service,
        reception=reception_word(added.reception),
        stations=", ".join(added.stations),
        area_km2=format_cell(added.area_km2),
        failing_km2=format_cell(added.failing_km2),
        people=_count_text(added.people),
    )


def _zone(decision: Decision, zone: FilterZone, picture: PictureBlock) -> fields.ZoneFields:
    numbers = {
        condition.number
        for station in decision.stations
        for condition in station.conditions
        if condition.filter_zone == zone.number
    }
    return fields.ZoneFields(
        number=str(zone.number),
        conditions=", ".join(map(str, sorted(numbers))),
        stations=", ".join(zone.stations),
        services=", ".join(zone.services),
        rejection_db=format_number(zone.rejection_db),
        loss_db=format_number(zone.loss_db),
        area_km2=format_cell(zone.area_km2),
        settlements=settlements_text(zone) or "",
        people=_count_text(zone.people),
        households=_count_text(zone.households),
        expected_households=_count_text(zone.expected_households),
        make_up_km2=format_cell(zone.make_up_km2) if zone.make_up_km2 else "",
        make_up_households=_count_text(zone.make_up_households) if zone.make_up_km2 else "",
        map=picture,
    )


def _zones_summary(zones: Sequence[FilterZone]) -> str:
    """Return the totals of the filter zones, and what their households mean."""
    if not zones:
        return ""
    area_km2 = sum(zone.area_km2 for zone in zones)
    text = tr("Zones: {count}, with {km2:.2f} km² in all.", count=len(zones), km2=area_km2)
    if (households := total_households(zones)) is None:
        return text
    text += " " + tr(
        "Households in the worst case, which counts every home in a zone: {count:.0f}.",
        count=households,
    )
    expected = [zone.expected_households for zone in zones]
    if None in expected:
        return text
    expectation = tr(
        "Of them, expected to suffer interference without a filter, by Recommendation ITU-R "
        "BT.2136: {count:.0f}.",
        count=sum(filter(None, expected)),
    )
    return text + " " + expectation


def _refusal(decision: Decision, station: StationDecision) -> fields.RefusalFields:
    alternatives = list(alternative_lines(decision, station))
    return fields.RefusalFields(
        id=station.id,
        reason=without_advice(station.reason),
        alternatives=alternatives or [tr("Other blocks or channels have not been sought.")],
    )


def _overrides(decision: Decision) -> Iterator[str]:
    """Yield the expert's changes, and what a station that is permitted nevertheless leaves open."""
    for override in decision.overrides:
        signed = ", ".join(filter(None, [override.author, _date_text(override.date)]))
        yield f"{override.text} ({signed})"
    for station in in_site_order(decision):
        if station.decision in ("permit", "conditions") and (station.harm or station.gaps):
            yield f"{station.id}: {without_advice(station.reason)}"


def _scope(project: Project) -> str:
    """Return what the expertise leaves out."""
    text = tr(
        "Interference between two TV stations, or between two mobile networks, is outside the "
        "methodology and was not assessed."
    )
    if project.settings.area:
        text += " " + tr("TV reception was checked only within the area of the study.")
    return text


def _region_sentence(decision: Decision) -> str:
    verdict = verdict_word(decision.verdict)
    if decision.verdict == "incompatible" and decision.existing_failures:
        return tr(
            "The state of the whole region, by the methodology's own verdict: {verdict}; this is "
            "so without the application too.",
            verdict=verdict,
        )
    return tr(
        "The state of the whole region, by the methodology's own verdict: {verdict}.",
        verdict=verdict,
    )


def _signatories(organisation: Organisation) -> list[fields.SignatoryFields]:
    named = [fields.SignatoryFields(each.position, each.name) for each in organisation.signatories]
    return named or [
        fields.SignatoryFields(position, "") for position in (tr("Prepared by"), tr("Approved by"))
    ]
