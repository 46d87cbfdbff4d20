"""Sets a conclusion out as the program's own document."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from emcdesk.model.language import current_language, tr
from emcdesk.model.organisation import Signatory
from emcdesk.report.conclusion.fields import Conclusion, ZoneFields
from emcdesk.report.paper.blocks import (
    STYLES,
    Banner,
    Block,
    Document,
    Heading,
    Illustrated,
    Numeral,
    PictureBlock,
    Signatures,
    Text,
)
from emcdesk.report.paper.fonts import MM_PER_PT, wrapped
from emcdesk.report.tables.decision import RULING_TINTS
from emcdesk.report.tables.results import Cell, Table

_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(dB|MHz|km|дБ|МГц|км|%|(W|m|Вт|м)\b))")
_NUMBERS_IN_A_LINE = 14  # characters of a station's conditions, so that its address gets room
_MOST_BESIDE_MAP_MM = 100.0  # further text goes below the map, where it can run on to a new page


def lay_out(conclusion: Conclusion, legend: PictureBlock | None) -> Document:
    """Return the conclusion as a document. A section with nothing to say is left out.

    ``legend`` is that of all the zones' maps.
    """
    title = tr("Conclusion of the EMC expertise")
    sections = [
        (tr("Decisions on the stations"), _stations(conclusion)),
        (tr("Permit annex"), _permits(conclusion)),
        (tr("Conditions of use"), _conditions(conclusion)),
        (tr("Filter zones"), _zones(conclusion, legend)),
        (tr("Refusals"), _refusals(conclusion)),
        (tr("Stations not decided"), _undecided(conclusion)),
        (tr("Policy of the decision"), _policy(conclusion)),
        (tr("The expert's changes"), _listed(conclusion.overrides)),
        (tr("Warnings"), _listed(conclusion.warnings)),
    ]
    filled = [(heading, parts) for heading, content in sections if (parts := list(content))]
    blocks = list(_head(conclusion, title))
    for number, (heading, parts) in enumerate(filled, start=1):
        blocks += [Heading(f"{number}. {heading}"), *parts]
    blocks.append(_signatures(conclusion, len(filled) + 1))
    if conclusion.number:
        title += f" № {conclusion.number}"
    return Document(
        title=title,
        author=conclusion.organisation,
        language=current_language(),
        footer=title,
        page_words=(tr("Page"), tr("of")),
        blocks=blocks,
    )


def _head(conclusion: Conclusion, title: str) -> Iterator[Block]:
    """Yield the issuer, the title, the application and the decision."""
    number = conclusion.number or 10 * "_"
    method = tr(
        "TV broadcasting and the land mobile service in 470–862 MHz, by the methodology approved "
        "by GKRCh decision 20-56-02-1 of 8 December 2020"
    )
    lines = [
        Text(conclusion.organisation, "Issuer"),
        Text(conclusion.organisation_details, "Details"),
        Text(title, "Title"),
        Text(tr("No. {number}, dated {date}", number=number, date=conclusion.date), "Formula"),
        Text(method, "Details"),
        Text(_application_line(conclusion)),
        Text(conclusion.subject and tr("Subject: {subject}", subject=conclusion.subject)),
    ]
    yield from (line for line in lines if line.text.strip())
    headline = tr("Decision: {decision}", decision=conclusion.decision)
    yield Banner(RULING_TINTS[conclusion.decision_code], headline, conclusion.decision_sentence)


def _application_line(conclusion: Conclusion) -> str:
    number = conclusion.application_number
    date = conclusion.application_date
    if number and date:
        return tr("Application: No. {number}, dated {date}", number=number, date=date)
    if number:
        return tr("Application: No. {number}", number=number)
    return date and tr("Application: dated {date}", date=date)


def _cells(*texts: str | None) -> list[Cell]:
    """Return a table's row, in which an empty text is printed as a dash."""
    return [text or None for text in texts]


def _numerals(*texts: str | None) -> list[Cell]:
    """Return cells that hold numbers, or dashes."""
    return [Numeral(text) if text else None for text in texts]


def _text(text: str, style: str = "Normal", marker: str = "") -> Text:
    """Return a paragraph in which no line ends between a number and its unit."""
    return Text(_BEFORE_UNIT.sub("\xa0", text), style, marker)


def _stations(conclusion: Conclusion) -> Iterator[Block]:
    headings = [
        tr("No."),
        tr("Station"),
        tr("Site"),
        tr("Decision"),
        tr("Power applied for, W"),
        tr("Power permitted, W"),
    ]
    rows: list[list[Cell]] = [
        [number, s.id, s.site, s.decision, *_numerals(s.applied_power_w, s.permitted_power_w)]
        for number, s in enumerate(conclusion.stations, start=1)
    ]
    yield Text(conclusion.counts)
    yield Table(
        "", headings, rows, [RULING_TINTS[each.decision_code] for each in conclusion.stations]
    )


def _unbroken(*lines: str | None) -> str:
    """Return the lines of a cell, each of which must not be broken."""
    return "\n".join(line.replace(" ", "\xa0") for line in lines if line)


def _permits(conclusion: Conclusion) -> Iterator[Block]:
    headings = [
        tr("Station"),
        tr("Address"),
        tr("Coordinates, WGS 84"),
        tr("H, m"),
        tr("Az., °"),
        tr("Transmits / receives, MHz"),
        tr("Emission class"),
        tr("P, W"),
        tr("EIRP, dBW"),
        tr("Conditions"),
    ]
    rows = [
        [
            *_cells(row.id, row.address, _unbroken(row.latitude, row.longitude)),
            *_numerals(row.height_m, row.azimuth_deg),
            _unbroken(row.tx_mhz, row.rx_mhz or tr("Channel {number}", number=row.channel)),
            *_cells(row.emission_class),
            *_numerals(row.power_w, row.eirp_dbw),
            *_cells(textwrap.fill(row.conditions, _NUMBERS_IN_A_LINE)),
        ]
        for row in conclusion.permits
    ]
    if rows:
        yield Table("", headings, rows)
        note = tr(
            "H is the antenna's height above the ground, and Az. its azimuth. P is the permitted "
            "power of each transmitter, and EIRP the greatest permitted in any direction."
        )
        yield Text(note, "Note")
    yield from _coverage(conclusion)


def _coverage(conclusion: Conclusion) -> Iterator[Block]:
    headings = [
        tr("TV service"),
        tr("Reception"),
        tr("Stations"),
        tr("Area, km²"),
        tr("Of it with interference, km²"),
        tr("People"),
    ]
    rows = [
        [
            row.service,
            row.reception,
            row.stations,
            *_numerals(row.area_km2, row.failing_km2, row.people),
        ]
        for row in conclusion.coverage
    ]
    if rows:
        yield Table(tr("The coverage that the TV stations add"), headings, rows)


def _conditions(conclusion: Conclusion) -> Iterator[Block]:
    for condition in conclusion.conditions:
        yield _text(f"{condition.text} {condition.stations}", "Item", f"{condition.number}.")


def _zones(conclusion: Conclusion, legend: PictureBlock | None) -> Iterator[Block]:
    if legend:
        yield from (_text(conclusion.zones_summary), legend)
    for zone in conclusion.zones:
        paragraphs = list(_about_zone(zone))
        _, width_mm = Illustrated(zone.map, ()).widths_mm
        count = _fitting(paragraphs, width_mm)
        yield Illustrated(zone.map, tuple(paragraphs[:count]))
        yield from paragraphs[count:]
    yield from (Text(credit, "Note") for credit in conclusion.map_credits)


def _fitting(paragraphs: Sequence[Text], width_mm: float) -> int:
    """Return how many of some paragraphs may stand beside a map. The first always does."""
    height_mm = 0.0
    for count, paragraph in enumerate(paragraphs):
        style = STYLES[paragraph.style]
        lines = wrapped(paragraph.text, style.size_pt, width_mm, style.bold)
        height_mm += len(lines) * style.leading_pt * MM_PER_PT
        if count and height_mm > _MOST_BESIDE_MAP_MM:
            return count
    return len(paragraphs)


def _about_zone(zone: ZoneFields) -> Iterator[Text]:
    heading = tr(
        "Zone {number} (condition {conditions})", number=zone.number, conditions=zone.conditions
    )
    yield Text(heading, "Side Heading")
    lines = [
        tr(
            "Filter: rejection at least {rejection} dB, insertion loss at most {loss} dB.",
            rejection=zone.rejection_db,
            loss=zone.loss_db,
        ),
        tr("Area: {km2} km².", km2=zone.area_km2),
    ]
    if zone.households:
        lines.append(tr("People: {count}.", count=zone.people))
        lines.append(tr("Households in the worst case: {count}.", count=zone.households))
    else:
        lines.append(tr("The households are not known."))
    if zone.expected_households:
        lines.append(tr("Expected to be affected: {count}.", count=zone.expected_households))
    if zone.make_up_km2:
        lines.append(tr("The filter's loss is to be made up on {km2} km².", km2=zone.make_up_km2))
    if zone.make_up_households:
        lines[-1] += " " + tr("Households in that part: {count}.", count=zone.make_up_households)
    lines.append(tr("TV services: {names}.", names=zone.services))
    if zone.settlements:
        lines.append(tr("Settlements (households): {names}.", names=zone.settlements))
    else:
        lines.append(tr("No listed settlement lies in the zone."))
    yield from (_text(line, "Side Text") for line in lines)


def _refusals(conclusion: Conclusion) -> Iterator[Block]:
    for refusal in conclusion.refusals:
        yield _text(f"{refusal.id}: {refusal.reason}", "Item", "–")
        yield _text(" ".join(refusal.alternatives), "Item", "\xa0")


def _undecided(conclusion: Conclusion) -> Iterator[Block]:
    names_by_reason: dict[str, list[str]] = {}
    for station in conclusion.undecided:
        names_by_reason.setdefault(station.reason, []).append(station.id)
    yield from _listed([f"{', '.join(names)}: {why}" for why, names in names_by_reason.items()])


def _policy(conclusion: Conclusion) -> Iterator[Block]:
    yield Text(
        " ".join(f"{rule.title}:\xa0{rule.value}." for rule in conclusion.policy), "Side Text"
    )


def _listed(texts: Sequence[str]) -> Iterator[Block]:
    return (_text(text, "Item", "–") for text in texts)


def _signatures(conclusion: Conclusion, section_number: int) -> Signatures:
    """Return the signatures, with the last section above them."""
    identity = tr(
        "Computed by emcdesk {version}. SHA-256 of the inputs: {hash}.",
        version=conclusion.program_version,
        hash=conclusion.inputs_sha256,
    )
    closing = (
        Text(f"{section_number}. " + tr("Scope of the expertise"), "Heading 1"),
        Text(conclusion.scope),
        Text(conclusion.region),
        Text(identity, "Note"),
    )
    signatories = [Signatory(position=s.position, name=s.name) for s in conclusion.signatories]
    return Signatures(tuple(signatories), (tr("signature"), tr("name"), tr("date")), closing)
