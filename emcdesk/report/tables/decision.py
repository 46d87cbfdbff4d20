"""Words a decision as rows and sentences, for the console, the window and paper alike.

``permit_annex`` words what each station is permitted, and ``policy`` words the policy.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from emcdesk.model.application import ApplicationDetails
from emcdesk.model.decision import Condition, Decision, FilterZone, StationDecision
from emcdesk.model.decision_texts import condition_text, ruling_word
from emcdesk.model.language import current_language, format_number, tr
from emcdesk.model.messages import joined, placed
from emcdesk.model.outcome import Verdict
from emcdesk.report.tables.results import Cell, Table

_LEAST_SHORTFALL_DB = 0.1  # a smaller one would be printed as zero

# A decision is tinted like the verdict that it resembles.
RULING_TINTS: dict[str, Verdict] = {
    "permit": "compatible",
    "conditions": "compatible",
    "partial": "incomplete",
    "incomplete": "incomplete",
    "refuse": "incompatible",
}


def application_titles() -> dict[str, str]:
    """Return the title of each detail of an application, by its key."""
    return {
        "applicant": tr("Applicant"),
        "number": tr("Application number"),
        "date": tr("Application date"),
        "subject": tr("Subject"),
    }


def application_rows(details: ApplicationDetails) -> list[tuple[str, str]]:
    """Return the title and the text of each detail that an application has."""
    texts = dict(details)
    if details.date:
        texts["date"] = details.date.strftime(
            "%d.%m.%Y" if current_language() == "ru" else "%Y-%m-%d"
        )
    return [(title, texts[key]) for key, title in application_titles().items() if texts[key]]


def by_site(stations: Iterable[StationDecision]) -> dict[str, list[StationDecision]]:
    """Group stations by their site, in the order in which the sites first occur."""
    sites: dict[str, list[StationDecision]] = {}
    for station in stations:
        sites.setdefault(station.site, []).append(station)
    return sites


def in_site_order(decision: Decision) -> list[StationDecision]:
    """Return the stations of a decision so that those of one site stand together."""
    return [station for stations in by_site(decision.stations).values() for station in stations]


def condition_numbers(station: StationDecision) -> str:
    """Return the numbers of a station's conditions, such as "1, 3–5". No condition gives ""."""
    numbers = sorted({condition.number for condition in station.conditions})
    parts = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return ", ".join(parts)


def households_of(decision: Decision, station: StationDecision) -> float | None:
    """Return the homes that a station leaves harmed, or else those in its filter zones.

    A zone that several stations share counts in full for each of them.
    The result is None if there are no such homes, or if their number is not known.
    """
    if station.harm:
        return station.harm.households
    numbers = {condition.filter_zone for condition in station.conditions}
    return total_households([zone for zone in decision.filter_zones if zone.number in numbers])


def total_households(zones: Sequence[FilterZone]) -> float | None:
    """Return the homes in some filter zones, or None if that is not known."""
    counts = [zone.households for zone in zones if zone.households is not None]
    return sum(counts) if counts else None


def whole(count: float | None) -> int | None:
    """Round a number of people or homes for a table."""
    return None if count is None else round(count)


def power_text(power_w: float | None) -> str | None:
    """Return a power as a permit states it, with no trailing zeros."""
    return None if power_w is None else format_number(power_w, ".8g")


def stated_shortfall_db(station: StationDecision) -> float | None:
    """Return a station's shortfall as its conditions state it, since a waiver rounds it up."""
    waived_db = [c.value for c in station.conditions if c.kind == "no_protection_claim" and c.value]
    return max(waived_db) if waived_db and not station.harm else station.shortfall_db


def shortfall_text(shortfall_db: float | None) -> str | None:
    """Return a shortfall to a tenth of a decibel, and never as zero."""
    if shortfall_db is None:
        return None
    return format_number(max(shortfall_db, _LEAST_SHORTFALL_DB), ".1f")


def stations_table(decision: Decision) -> Table:
    """Return a row for each station applied for, in the order of ``in_site_order``."""
    headings = [
        tr("Site"),
        tr("Station"),
        tr("Decision"),
        tr("Conditions"),
        tr("Applied for, W"),
        tr("Permitted, W"),
        tr("Shortfall, dB"),
        tr("Households"),
    ]
    rows: list[list[Cell]] = [
        [
            station.site,
            station.id,
            ruling_word(station.decision),
            condition_numbers(station) or None,
            power_text(station.applied_power_w),
            power_text(station.permitted_power_w),
            shortfall_text(stated_shortfall_db(station)),
            whole(households_of(decision, station)),
        ]
        for station in in_site_order(decision)
    ]
    return Table(tr("Decisions on the stations"), headings, rows)


def stations_table_note() -> str:
    """Return what the shortfall and the households in ``stations_table`` mean."""
    return tr(
        "For a refused station, the shortfall and the households are those left harmed. For a "
        "permitted one, they are the shortfall of its own protection and the households in its "
        "filter zones. Stations may share a zone."
    )


@dataclass(frozen=True)
class ListedCondition:
    """One numbered condition, worded once for all the stations that it binds (rule D5)."""

    number: int
    text: str  # the requirement, without any station's own figures
    stations: list[StationDecision]
    binds: str  # a sentence that names those stations by site, with their own figures

    @property
    def full_text(self) -> str:
        """The requirement, followed by the stations that it binds."""
        return self.text + " " + self.binds


def listed_conditions(decision: Decision) -> list[ListedCondition]:
    """Return the conditions of a decision in the order of their numbers."""
    bound: dict[int, list[tuple[StationDecision, Condition]]] = {}
    for station in in_site_order(decision):
        for number, condition in {each.number: each for each in station.conditions}.items():
            bound.setdefault(number, []).append((station, condition))
    return [
        ListedCondition(
            number=number,
            text=_common_text(pairs[0][1]),
            stations=[station for station, _ in pairs],
            binds=_binds_text(pairs),
        )
        for number, pairs in sorted(bound.items())
    ]


def _common_text(condition: Condition) -> str:
    """Word a condition without the figures that differ from station to station."""
    value = None if condition.kind == "no_protection_claim" else condition.value
    return condition_text(condition.model_copy(update={"value": value, "zone_shrink_pct": None}))


def _own_figure(condition: Condition) -> str | None:
    """Return a waiver's shortfall or a zone's shrinking, if the condition has one."""
    if condition.kind == "no_protection_claim" and condition.value is not None:
        return tr("{value} dB", value=shortfall_text(condition.value))
    if condition.zone_shrink_pct:
        return f"{max(condition.zone_shrink_pct, 1.0):.0f} %"
    return None


def _binds_text(pairs: Sequence[tuple[StationDecision, Condition]]) -> str:
    """Name the stations that a condition binds. A semicolon parts one site from the next."""
    sites = []
    for site, members in groupby(pairs, key=lambda pair: pair[0].site):
        figures = {station.id: _own_figure(condition) for station, condition in members}
        names = joined(", ", [name + f" ({x})" if x else name for name, x in figures.items()])
        is_site_evident = all(site in name for name in figures)
        sites.append(names if is_site_evident else site + " — " + names)
    stations = joined("; ", sites)
    if not any(_own_figure(condition) for _, condition in pairs):
        return tr("Stations: {stations}.", stations=stations)
    if pairs[0][1].kind == "no_protection_claim":
        return tr("Stations, with the shortfall of each: {stations}.", stations=stations)
    return tr("Stations, with how much each one's zone shrinks: {stations}.", stations=stations)


def zones_table(decision: Decision) -> Table:
    """Return a row for each filter zone (rule D3)."""
    headings = [
        tr("Zone"),
        tr("Rejection, dB"),
        tr("Area, km²"),
        tr("Loss made up, km²"),
        tr("People"),
        tr("Households"),
        tr("Expected"),
        tr("Stations"),
    ]
    rows: list[list[Cell]] = [
        [
            zone.number,
            format_number(zone.rejection_db),
            zone.area_km2,
            zone.make_up_km2,
            whole(zone.people),
            whole(zone.households),
            whole(zone.expected_households),
            ", ".join(zone.stations),
        ]
        for zone in decision.filter_zones
    ]
    return Table(tr("Filter zones"), headings, rows)


def zones_table_note() -> str:
    """Return what the households in ``zones_table`` mean."""
    return tr(
        "“Households” counts every home in a zone. “Expected” is how many of them the base "
        "stations would affect without a filter, by Recommendation ITU-R BT.2136."
    )


def settlements_text(zone: FilterZone) -> str | None:
    """Name the settlements in a filter zone, each with its households there."""
    names = [
        place.name if place.households is None else f"{place.name} ({place.households:.0f})"
        for place in zone.settlements
    ]
    return ", ".join(names) or None


def needs_explaining(station: StationDecision) -> bool:
    """Tell whether a station's reason says more than its row and its conditions do."""
    return station.decision in ("refuse", "incomplete") or bool(station.harm or station.gaps)


def alternative_lines(decision: Decision, station: StationDecision) -> Iterator[str]:
    """Yield what would pass in place of a refused station, or nothing if that was not sought."""
    if station.alternatives:
        yield tr("It would pass on other frequencies:")
        yield from (alternative.text for alternative in station.alternatives)
    if station.alternatives is None:
        return
    if not decision.alternatives_complete:
        yield tr("The search for other frequencies was stopped before its end.")
    elif not station.alternatives:
        yield tr("It would pass on no other block or channel.")


def reason_line(station: StationDecision) -> str:
    """Return a station's id and the reason for its decision."""
    return placed(station.id, station.reason)
