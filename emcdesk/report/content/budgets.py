"""Every term of section 7 at the worst control points, so that they can be added up by hand."""

from functools import partial

import numpy as np

from emcdesk.engine.points.evidence import PointEvidence
from emcdesk.gkrch.into_tv import MULTIPLE_TERMINALS_DB
from emcdesk.gkrch.sums import OTHER_SERVICES_DB, SUMMED_WITHIN_DB
from emcdesk.model.budget import SourceTerms, TvPoint
from emcdesk.model.language import figure, tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Summary, finite
from emcdesk.radio.decibels import power_sum_db
from emcdesk.report.charts.profiles import draw_profiles
from emcdesk.report.content.report_data import Chapter, Figure, Parts, ReportData
from emcdesk.report.paper.blocks import (
    WIDTH_MM,
    Exact,
    Heading,
    Kilometres,
    Symbols,
    Text,
    hundredths,
)
from emcdesk.report.tables.results import (
    Cell,
    Table,
    end_word,
    point_state,
    ranked_sources,
    service_name,
    shown,
    source_name,
)

_MOST_SOURCES = 22
_FEW_SOURCES = 6  # with no more, two points fit on a page
_MOST_OVERLOADING = 3


def _im_db(source: SourceTerms) -> float:
    return MULTIPLE_TERMINALS_DB * (source.kind == MobileEnd.UE)


def excess_db(source: SourceTerms) -> float | None:
    """By how much a source alone passes its overload threshold."""
    if source.field_dbuvm is None or source.threshold_dbuvm is None:
        return None
    return source.field_dbuvm + _im_db(source) - source.filter_db - source.threshold_dbuvm


def counted_sources(budget: TvPoint) -> set[SourceTerms]:
    """Those that (7.8) sums."""
    known = {s: s.nuisance_dbuvm for s in budget.sources if s.nuisance_dbuvm is not None}
    floor_dbuvm = max(known.values(), default=0.0) - SUMMED_WITHIN_DB
    return {source for source, level in known.items() if level >= floor_dbuvm}


def totals(point: PointEvidence) -> dict[str, Cell]:
    """By heading."""
    budget, wanted = point.budget, point.wanted
    return {
        tr("Station"): budget.wanted_station,
        tr("Model"): f"P.{budget.wanted_model[1:]}",
        tr("d, km"): wanted.distance_km,
        tr("Azimuth, °"): wanted.azimuth_deg,
        "E(50,50)": wanted.field_1kw_dbuvm,
        "ΔP (7.2)": wanted.erp_dbkw,
        Symbols(tr("L_entry")): wanted.entry_loss_db,
        Symbols(tr("E_wanted (7.1)")): budget.wanted_dbuvm,
        Symbols(tr("E_sum (7.8)")): budget.nuisance_dbuvm,
        Symbols(tr("K_sum")): OTHER_SERVICES_DB,
        tr("Margin (7.9)"): budget.margin_db,
        tr("BS overload margin (7.12)"): budget.overload_bs_margin_db,
        tr("UE overload margin (7.13)"): budget.overload_ue_margin_db,
    }


def source_terms(point: PointEvidence, summary: Summary) -> dict[SourceTerms, dict[str, Cell]]:
    """By heading, the strongest source first."""
    budget = point.budget
    gaps_mhz = {
        (pair.sector, pair.kind): Exact(pair.gap_mhz)
        for pair in summary.pairs
        if (pair.direction, pair.tv) == ("into_tv", budget.id)
    }
    return {
        s: {
            tr("Source"): source_name(s),
            tr("Gap, MHz"): gaps_mhz[s.sector, s.kind],
            tr("d, km"): Kilometres(point.distances_km[s.sector, s.kind]),
            "E(50,1)": s.field_1kw_dbuvm,
            "ΔP (7.4), (7.5)": s.erp_dbkw,
            "ΔA": s.antenna_db,
            Symbols(tr("L_entry")): s.entry_loss_db,
            "E (7.10), (7.11)": s.field_dbuvm,
            "PR": s.protection_ratio_db,
            tr("OPK") + " (7.6)": s.opk_db,
            "IM (7.7)": _im_db(s),
            Symbols(tr("E_nuis (7.3)")): s.nuisance_dbuvm,
            Symbols(tr("L_filter")): s.filter_db,
            Symbols("E_th"): s.threshold_dbuvm,
            tr("Excess"): excess_db(s),
        }
        for s in ranked_sources(budget)
    }


def _table(title: str, rows: list[dict[str, Cell]]) -> Table:
    """Without the losses that no row has."""
    idle = [h for h in (tr("L_entry"), tr("L_filter")) if not any(row.get(h) for row in rows)]
    headings = [heading for heading in rows[0] if heading not in idle]
    return Table(title, headings, [[hundredths(row.get(h, "")) for h in headings] for row in rows])


def _sum_db(levels_db: list[float | None]) -> float | None:
    known = [level for level in levels_db if level is not None]
    return finite(power_sum_db(np.array(known).reshape(-1, 1))[0])


def _sources_table(point: PointEvidence, summary: Summary) -> Table:
    """Of many sources, the weaker are summed into a row for each kind."""
    terms, counted = source_terms(point, summary), counted_sources(point.budget)
    nuisance = tr("E_nuis (7.3)")
    listed = list(terms)
    if len(listed) > _MOST_SOURCES:
        over = {s: excess for s in listed if (excess := excess_db(s)) is not None}
        overloading = sorted(over, key=lambda source: -over[source])[:_MOST_OVERLOADING]
        strongest = listed[: _MOST_SOURCES - _MOST_OVERLOADING - 2]
        listed = [source for source in listed if source in strongest or source in overloading]
    rows = [
        terms[s] if s in counted else terms[s] | {nuisance: f"({shown(s.nuisance_dbuvm)})"}
        for s in listed
    ]
    for kind in MobileEnd:
        if rest := [s for s in terms if s.kind == kind and s not in listed]:
            excesses = [excess_db(source) for source in rest]
            greatest = max((e for e in excesses if e is not None), default=None)
            name = tr("{count} more {kind}", count=len(rest), kind=end_word(kind))
            rows.append(
                {
                    tr("Source"): name,
                    nuisance: _sum_db([s.nuisance_dbuvm for s in rest if s in counted]),
                    tr("Excess"): _sum_db(excesses) if kind == MobileEnd.BS else greatest,
                }
            )
    return _table(tr("Sources at point {number}", number=point.place.number), rows)


def _point(point: PointEvidence, summary: Summary, *, new_page: bool) -> Parts:
    place, budget = point.place, point.budget
    title = tr("Point {number}", number=place.number)
    yield Heading(
        f"{title}. {service_name(budget)}: {point_state(budget).lower()}", 2, new_page, listed=False
    )
    where = {
        "number": place.number,
        "lat": figure(place.lat, ".6f"),
        "lon": figure(place.lon, ".6f"),
    }
    caption = tr("Wanted field and margins at point {number} ({lat}°, {lon}°)", **where)
    yield _table(caption, [totals(point)])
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


def budgets_annex(dossier: ReportData) -> Parts:
    if not dossier.evidence.points:
        return
    yield Chapter(tr("Budgets at the worst control points"), annex=True)
    yield Text(tr("Fields are in dB(µV/m), ΔP in dB over 1 kW, and the rest in dB."))
    for formula in (
        tr("E_wanted = E(50,50) + ΔP − L_entry  (7.1)"),
        tr("E = E(50,1) + ΔP + ΔA − L_entry  (7.10), (7.11)"),
        tr("E_nuis = E + PR + OPK + IM  (7.3);    E_sum = 10 lg Σ 10^(E_nuis / 10)  (7.8)"),
        tr("Excess = E + IM − L_filter − E_th"),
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
    few = all(len(point.budget.sources) <= _FEW_SOURCES for point in dossier.evidence.points)
    for n, point in enumerate(dossier.evidence.points):
        yield from _point(point, dossier.summary, new_page=n % 2 == 1 if few else n > 0)
