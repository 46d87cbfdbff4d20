"""Every term of section 7 at the worst control points, so that they can be added up by hand."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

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
_OPTIONAL_LOSSES = ("entry_loss_db", "filter_db")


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


class PointRow(NamedTuple):
    """The wanted field and the margins at one control point, in the order of their columns."""

    station: Cell
    model: Cell
    distance_km: Cell
    azimuth_deg: Cell
    field_1kw_dbuvm: Cell
    erp_dbkw: Cell
    entry_loss_db: Cell
    wanted_dbuvm: Cell
    nuisance_dbuvm: Cell
    other_services_db: Cell
    margin_db: Cell
    overload_bs_margin_db: Cell
    overload_ue_margin_db: Cell


class SourceRow(NamedTuple):
    """The terms of one source at one control point, in the order of their columns.

    A row that sums up several sources leaves most of them blank.
    """

    source: Cell
    gap_mhz: Cell = ""
    distance_km: Cell = ""
    field_1kw_dbuvm: Cell = ""
    erp_dbkw: Cell = ""
    antenna_db: Cell = ""
    entry_loss_db: Cell = ""
    field_dbuvm: Cell = ""
    protection_ratio_db: Cell = ""
    opk_db: Cell = ""
    im_db: Cell = ""
    nuisance_dbuvm: Cell = ""
    filter_db: Cell = ""
    threshold_dbuvm: Cell = ""
    excess_db: Cell = ""


def point_headings() -> dict[str, str]:
    """Return the heading of each field of a ``PointRow``, in the same order."""
    return {
        "station": tr("Station"),
        "model": tr("Model"),
        "distance_km": tr("d, km"),
        "azimuth_deg": tr("Azimuth, °"),
        "field_1kw_dbuvm": "E(50,50)",
        "erp_dbkw": "ΔP (7.2)",
        "entry_loss_db": Symbols(tr("L_entry")),
        "wanted_dbuvm": Symbols(tr("E_wanted (7.1)")),
        "nuisance_dbuvm": Symbols(tr("E_sum (7.8)")),
        "other_services_db": Symbols(tr("K_sum")),
        "margin_db": tr("Margin (7.9)"),
        "overload_bs_margin_db": tr("BS overload margin (7.12)"),
        "overload_ue_margin_db": tr("UE overload margin (7.13)"),
    }


def source_headings() -> dict[str, str]:
    """Return the heading of each field of a ``SourceRow``, in the same order."""
    return {
        "source": tr("Source"),
        "gap_mhz": tr("Gap, MHz"),
        "distance_km": tr("d, km"),
        "field_1kw_dbuvm": "E(50,1)",
        "erp_dbkw": "ΔP (7.4), (7.5)",
        "antenna_db": "ΔA",
        "entry_loss_db": Symbols(tr("L_entry")),
        "field_dbuvm": "E (7.10), (7.11)",
        "protection_ratio_db": "PR",
        "opk_db": tr("OPK") + " (7.6)",
        "im_db": "IM (7.7)",
        "nuisance_dbuvm": Symbols(tr("E_nuis (7.3)")),
        "filter_db": Symbols(tr("L_filter")),
        "threshold_dbuvm": Symbols("E_th"),
        "excess_db": tr("Excess"),
    }


def point_row(point: PointEvidence) -> PointRow:
    """Return the terms of (7.1) and (7.9) at a control point, and its overload margins."""
    budget = point.budget
    wanted = point.wanted
    return PointRow(
        station=budget.wanted_station,
        model=f"P.{budget.wanted_model[1:]}",
        distance_km=wanted.distance_km,
        azimuth_deg=wanted.azimuth_deg,
        field_1kw_dbuvm=wanted.field_1kw_dbuvm,
        erp_dbkw=wanted.erp_dbkw,
        entry_loss_db=wanted.entry_loss_db,
        wanted_dbuvm=budget.wanted_dbuvm,
        nuisance_dbuvm=budget.nuisance_dbuvm,
        other_services_db=OTHER_SERVICES_DB,
        margin_db=budget.margin_db,
        overload_bs_margin_db=budget.overload_bs_margin_db,
        overload_ue_margin_db=budget.overload_ue_margin_db,
    )


def source_rows(point: PointEvidence, summary: Summary) -> dict[SourceTerms, SourceRow]:
    """Return the row of each source at a control point, the strongest source first."""
    gaps_mhz = {
        (pair.sector, pair.kind): Exact(pair.gap_mhz)
        for pair in summary.pairs
        if pair.direction == "into_tv" and pair.tv == point.budget.id
    }
    return {
        source: SourceRow(
            source=source_name(source),
            gap_mhz=gaps_mhz[source.sector, source.kind],
            distance_km=Kilometres(point.distances_km[source.sector, source.kind]),
            field_1kw_dbuvm=source.field_1kw_dbuvm,
            erp_dbkw=source.erp_dbkw,
            antenna_db=source.antenna_db,
            entry_loss_db=source.entry_loss_db,
            field_dbuvm=source.field_dbuvm,
            protection_ratio_db=source.protection_ratio_db,
            opk_db=source.opk_db,
            im_db=_im_db(source),
            nuisance_dbuvm=source.nuisance_dbuvm,
            filter_db=source.filter_db,
            threshold_dbuvm=source.threshold_dbuvm,
            excess_db=excess_db(source),
        )
        for source in ranked_sources(point.budget)
    }


def _table(title: str, headings: dict[str, str], rows: Sequence[PointRow | SourceRow]) -> Table:
    """Return a table of rounded terms. A loss that no row has gets no column."""
    records = [row._asdict() for row in rows]
    fields = [
        field
        for field in headings
        if field not in _OPTIONAL_LOSSES or any(record[field] for record in records)
    ]
    cells = [[hundredths(record[field]) for field in fields] for record in records]
    return Table(title, [headings[field] for field in fields], cells)


def _sum_db(levels_db: list[float | None]) -> float | None:
    known = [level for level in levels_db if level is not None]
    return finite(power_sum_db(np.array(known).reshape(-1, 1))[0])


def _sources_to_list(sources: list[SourceTerms]) -> list[SourceTerms]:
    """Choose the sources that get a row each: the strongest, and those that overload most."""
    if len(sources) <= _MOST_SOURCES:
        return sources
    excesses_db = {source: db for source in sources if (db := excess_db(source)) is not None}
    overloading = sorted(excesses_db, key=lambda source: -excesses_db[source])[:_MOST_OVERLOADING]
    strongest = sources[: _MOST_SOURCES - _MOST_OVERLOADING - len(MobileEnd)]
    return [source for source in sources if source in strongest or source in overloading]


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
    listed = _sources_to_list(list(row_of))
    rows = []
    for source in listed:
        row = row_of[source]
        if source not in counted:
            row = row._replace(nuisance_dbuvm=f"({shown(source.nuisance_dbuvm)})")
        rows.append(row)
    for end in MobileEnd:
        if rest := [source for source in row_of if source.kind == end and source not in listed]:
            rows.append(_row_of_rest(end, rest, counted))
    title = tr("Sources at point {number}", number=point.place.number)
    return _table(title, source_headings(), rows)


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
