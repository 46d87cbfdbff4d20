"""Words a decision for the application's panel: reasons, conditions and zones, with links."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from emcdesk.engine.decision.choice import StationKey
from emcdesk.gui.widgets.linked_text import Link, Paragraph
from emcdesk.model.decision import Decision, FilterZone, Harm, StationDecision
from emcdesk.model.decision_texts import victim_text
from emcdesk.model.language import tr
from emcdesk.model.messages import joined
from emcdesk.report.tables import decision as tables


def _keys(stations: Sequence[StationDecision]) -> list[StationKey]:
    return [(station.kind, station.id) for station in stations]


@dataclass(frozen=True, kw_only=True)
class DecisionNotes:
    """Makes the paragraphs about one decision. Their links call the three functions."""

    decision: Decision
    go_to_zone: Callable[[FilterZone], object]
    go_to_harm: Callable[[Harm, bool], object]  # true if the decided project has that harm
    select: Callable[[list[StationKey]], object]

    def about(self, selected: Sequence[StationDecision]) -> list[Paragraph]:
        """Return all about one station, or what matters of several. None selected means all."""
        if len(selected) == 1:
            return list(self._about_one(selected[0]))
        stations = selected or self.decision.stations
        paragraphs: list[Paragraph] = []
        for station in stations:
            if tables.needs_explaining(station) or station.overridden:
                paragraphs += self._ruling(station)
        wanted = set(_keys(stations))
        for condition in tables.listed_conditions(self.decision):
            if bound := [s for s in condition.stations if (s.kind, s.id) in wanted]:
                own = next(c for c in bound[0].conditions if c.number == condition.number)
                text = tr("Stations: {count}", count=len(bound))
                links = [
                    Link(text, partial(self.select, _keys(bound))),
                    *self._zone_links(own.filter_zone),
                ]
                paragraphs.append(Paragraph(condition.text, f"{condition.number}.", links))
        if not paragraphs:
            return [Paragraph(tr("These stations need no condition."))]
        return paragraphs if selected else [*paragraphs, Paragraph(tables.stations_table_note())]

    def _about_one(self, station: StationDecision) -> Iterator[Paragraph]:
        yield from self._ruling(station)
        for condition in station.conditions:
            links = self._zone_links(condition.filter_zone)
            for risk in station.own_risks if condition.kind == "no_protection_claim" else ():
                if condition.end in (None, risk.victim_kind):
                    links.append(self._worst_point_link(risk, is_present=True))
            yield Paragraph(condition.text, f"{condition.number}.", links)
        if harm := station.harm_as_applied:
            text = tr(
                "With no condition, the worst affected would be {victim}, with a shortfall of "
                "{db} dB.",
                victim=victim_text(harm),
                db=tables.shortfall_text(harm.shortfall_db),
            )
            yield Paragraph(text, links=[self._worst_point_link(harm, is_present=False)])

    def _ruling(self, station: StationDecision) -> Iterator[Paragraph]:
        """Yield a station's reason, its overrides, and what would pass in its place."""
        stands = station.decision != "refuse"
        yield Paragraph(
            text=station.reason,
            lead=station.id + ":" if stands else tr("{id} is refused.", id=station.id),
            links=[self._worst_point_link(station.harm, is_present=stands)] if station.harm else [],
            is_alarming=stands and station.harm is not None,
        )
        for override in self.decision.overrides:
            if (override.kind, override.station) == (station.kind, station.id):
                signature = [f"({override.author})"] if override.author else []
                yield Paragraph(joined(" ", [override.text, *signature]), "*")
        yield from map(Paragraph, tables.alternative_lines(self.decision, station))

    def _worst_point_link(self, harm: Harm, *, is_present: bool) -> Link:
        text = tr("Worst point") if is_present else tr("On the map")
        return Link(text, partial(self.go_to_harm, harm, is_present))

    def _zone_links(self, number: int | None) -> list[Link]:
        zones = [zone for zone in self.decision.filter_zones if zone.number == number]
        return [Link(tr("On the map"), partial(self.go_to_zone, zone)) for zone in zones]

    def about_zones(self) -> list[Paragraph]:
        """Return a paragraph for each filter zone."""
        paragraphs = []
        for zone in self.decision.filter_zones:
            bound: list[StationKey] = [("bs", name) for name in zone.stations]
            links = [
                *self._zone_links(zone.number),
                Link(tr("Stations: {count}", count=len(bound)), partial(self.select, bound)),
            ]
            lead = tr("Zone {number}.", number=zone.number)
            paragraphs.append(Paragraph(_zone_text(zone), lead, links))
        return paragraphs


def _zone_text(zone: FilterZone) -> str:
    sentences = [
        tr("Filters of {db:g} dB on {km2:.2f} km².", db=zone.rejection_db, km2=zone.area_km2)
    ]
    if zone.households is not None:
        sentences.append(tr("Households there: {count:.0f}.", count=zone.households))
    if zone.expected_households is not None:
        sentences.append(
            tr("Of these, BT.2136 expects {count:.0f} to suffer.", count=zone.expected_households)
        )
    if settlements := tables.settlements_text(zone):
        sentences.append(settlements + ".")
    return joined(" ", sentences)
