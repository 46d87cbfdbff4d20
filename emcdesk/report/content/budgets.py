"""Prints every term of section 7 at the worst control points, so that a reader can add them up."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from emcdesk.engine.points.evidence import PointEvidence
from emcdesk.model.budget import SourceTerms
from emcdesk.model.language import format_number, tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Summary, finite_or_none
from emcdesk.radio.decibels import power_sum_db
from emcdesk.report.charts.profiles import draw_profiles
from emcdesk.report.content.budget_rows import (
    PointRow,
    SourceRow,
    counted_sources,
    excess_db,
    point_headings,
    point_row,
    source_headings,
    source_rows,
)
from emcdesk.report.content.report_data import Chapter, Figure, Parts, ReportData
from emcdesk.report.paper.blocks import (
    WIDTH_MM,
    Heading,
    Symbols,
    Text,
    hundredths,
)
from emcdesk.report.tables.results import (
    Table,
    end_word,
    format_cell,
    point_state,
    service_name,
    source_name,
)

_MOST_SOURCES = 12
_STRONGEST = 5  # with more sources, so many of the strongest are listed,
_STRONGEST_APPLIED = 4  # so many of the strongest that are applied for,
_MOST_OVERLOADING = 2  # and so many of those that overload most
_OPTIONAL_TERMS = ("entry_loss_db", "array_db", "filter_db")


def _table(title: str, headings: dict[str, str], rows: Sequence[PointRow | SourceRow]) -> Table:
    """Return a table of rounded terms. An optional term that no row has gets no column."""
    records = [row._asdict() for row in rows]
    fields = [
        field
        for field in headings
        if field not in _OPTIONAL_TERMS or any(record[field] for record in records)
    ]
    cells = [[hundredths(record[field]) for field in fields] for record in records]
    return Table(title, [headings[field] for field in fields], cells)


def _sum_db(levels_db: list[float | None]) -> float | None:
    """Return the power sum of the levels that are known, or None if none is."""
    known = [level for level in levels_db if level is not None]
    return finite_or_none(power_sum_db(np.array(known).reshape(-1, 1))[0])


def _sources_to_list(sources: list[SourceTerms], applied_ids: list[str]) -> list[SourceTerms]:
    """Choose the sources that get a row each, given the strongest first. The applied ones lead."""
    applied = [source for source in sources if source.sector in applied_ids]
    if len(sources) > _MOST_SOURCES:
        excesses_db = {source: db for source in sources if (db := excess_db(source)) is not None}
        overloading = sorted(excesses_db, key=lambda source: -excesses_db[source])
        strongest_by_end = {source.kind: source for source in reversed(sources)}
        chosen = {
            *sources[:_STRONGEST],
            *strongest_by_end.values(),
            *applied[:_STRONGEST_APPLIED],
            *overloading[:_MOST_OVERLOADING],
        }
        sources = [source for source in sources if source in chosen]
    return sorted(sources, key=lambda source: source not in applied)


def _row_of_rest(end: MobileEnd, rest: list[SourceTerms], counted: set[SourceTerms]) -> SourceRow:
    """Sum up the unlisted base stations or terminals in one row.

    The excesses of base stations add up by (7.12). Of terminals the greatest counts, by (7.13).
    """
    excesses_db = [excess_db(source) for source in rest]
    greatest_db = max((db for db in excesses_db if db is not None), default=None)
    return SourceRow(
        source=tr("{count} more {kind}", count=len(rest), kind=end_word(end)),
        nuisance_dbuvm=_sum_db([source.nuisance_dbuvm for source in rest if source in counted]),
        excess_db=_sum_db(excesses_db) if end == MobileEnd.BS else greatest_db,
    )


def _sources_table(point: PointEvidence, summary: Summary) -> Table:
    """Return the table of a point's sources. A level that (7.8) does not sum is in brackets."""
    row_of = source_rows(point, summary)
    counted = counted_sources(point.budget)
    listed = _sources_to_list(list(row_of), summary.application.sectors)
    rows = []
    for source in listed:
        row = row_of[source]
        if source not in counted:
            row = row._replace(nuisance_dbuvm=f"({format_cell(source.nuisance_dbuvm)})")
        rows.append(row)
    for end in MobileEnd:
        if rest := [source for source in row_of if source.kind == end and source not in listed]:
            rows.append(_row_of_rest(end, rest, counted))
    title = tr("Sources at point {number}", number=point.place.number)
    return _table(title, source_headings(), rows)


def _point(point: PointEvidence, summary: Summary) -> Parts:
    """Yield one point's heading, its two tables and its path profiles."""
    place = point.place
    budget = point.budget
    title = tr("Point {number}", number=place.number)
    yield Heading(f"{title}. {service_name(budget)}. {point_state(budget)}", 2)

    caption = tr(
        "Wanted field and margins at point {number} ({lat}°, {lon}°)",
        number=place.number,
        lat=format_number(place.lat, ".6f"),
        lon=format_number(place.lon, ".6f"),
    )
    yield _table(caption, point_headings(), [point_row(point)])
    yield _sources_table(point, summary)
    paths = [(tr("Wanted: {name}", name=budget.wanted_station), point.wanted_path)]
    caption = tr("Paths to point {number}", number=place.number)
    if budget.dominant:
        name = source_name(budget.dominant)
        paths.append((tr("Dominant: {name}", name=name), point.dominant_path))
        if point.dominant_path is None:
            caption += ". " + tr("{name}: it stands beside the receiver.", name=name)
    drawn = [(name, path) for name, path in paths if path is not None]
    yield Figure(caption, partial(draw_profiles, drawn, WIDTH_MM))


def budgets_appendix(data: ReportData) -> Parts:
    """Yield the appendix with the formulas of section 7 and the budget of each chosen point."""
    if not data.evidence.points:
        return
    yield Chapter(tr("Budgets at the worst control points"), appendix=True)
    yield Text(tr("Fields are in dB(µV/m), ΔP in dB over 1 kW, and the rest in dB."))
    sources = [source for point in data.evidence.points for source in point.budget.sources]
    has_arrays = any(source.array_db for source in sources)
    for formula in (
        tr("E_wanted = E(50,50) + ΔP − L_entry  (7.1)"),
        tr("E = E(50,1) + ΔP + ΔA − L_entry  (7.10), (7.11)"),
        tr("E_nuis = E + PR + OPK  (7.3);    E_sum = 10 lg Σ 10^((E_nuis + IM) / 10)  (7.8)"),
        tr("Excess = E + IM + G_array − L_filter − E_th")
        if has_arrays
        else tr("Excess = E + IM − L_filter − E_th"),
    ):
        yield Text(Symbols(formula), "Formula")
    explanation = tr(
        "PR and the overload threshold E_th are from Tables 4.2 to 4.4 for the gap, recalculated "
        "by (9.2) where there are filters. A level in brackets is over 40 dB below the strongest "
        "and is not summed. The overload margin is minus the power sum of the excesses for base "
        "stations, and minus the greatest excess for terminals; it must be above 0. L_entry, the "
        "loss on entering a building, and L_filter, that of a TV filter, are shown where they "
        "apply. d is the horizontal distance; under 250 m the field is that of free space (5.1), "
        "from a mast along the slant. A profile shows the ground and clutter (green) "
        "over the curved Earth, the ray, and its first Fresnel zone (dashed)."
    )
    yield Text(Symbols(explanation))
    if has_arrays:
        yield Text(Symbols(tr("G_array is what an active antenna's beam adds to one element.")))
    if data.summary.application.sectors:
        yield Text(tr("The application's points and sources come first."))
    for point in data.evidence.points:
        yield from _point(point, data.summary)
