"""Turns the budget of a control point into rows, for the report and the workbook alike."""

from itertools import compress
from typing import NamedTuple

import numpy as np

from emcdesk.engine.points.evidence import PointEvidence
from emcdesk.gkrch.formulas.section_4 import overload_excess_db
from emcdesk.gkrch.formulas.section_7 import ue_total_field_dbuvm
from emcdesk.gkrch.sums import OTHER_SERVICES_DB, is_summed
from emcdesk.model.budget import SourceTerms, TvPoint
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary
from emcdesk.report.paper.blocks import (
    Exact,
    Kilometres,
    Symbols,
)
from emcdesk.report.tables.results import (
    Cell,
    ranked_sources,
    source_name,
)


def excess_db(source: SourceTerms) -> float | None:
    """Return by how much a source alone exceeds its overload threshold, if that is known."""
    if source.field_dbuvm is None or source.threshold_dbuvm is None:
        return None
    field_dbuvm = np.array(source.field_dbuvm + (source.array_db or 0.0))
    total_dbuvm = ue_total_field_dbuvm(field_dbuvm, source.im_db)  # IM is 0 for a base station
    return float(overload_excess_db(total_dbuvm, source.threshold_dbuvm, source.filter_db))


def counted_sources(budget: TvPoint) -> set[SourceTerms]:
    """Return the sources that (7.8) sums: those within 40 dB of the strongest."""
    levels_dbuvm = {
        source: source.nuisance_dbuvm
        for source in budget.sources
        if source.nuisance_dbuvm is not None
    }
    terms_dbuvm = np.array(list(levels_dbuvm.values()))
    summed = is_summed(terms_dbuvm, terms_dbuvm.max(initial=-np.inf))
    return set(compress(levels_dbuvm, summed))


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
    array_db: Cell = ""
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
        "nuisance_dbuvm": Symbols(tr("E_nuis (7.3) + IM")),
        "array_db": Symbols(tr("G_array")),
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
            im_db=source.im_db,
            nuisance_dbuvm=source.nuisance_dbuvm,
            array_db=source.array_db,
            filter_db=source.filter_db,
            threshold_dbuvm=source.threshold_dbuvm,
            excess_db=excess_db(source),
        )
        for source in ranked_sources(point.budget)
    }
