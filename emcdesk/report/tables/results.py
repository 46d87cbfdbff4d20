"""Words a result as rows and sentences, for the console and the window alike."""

import math
from typing import TYPE_CHECKING, NamedTuple

from emcdesk.model.budget import DominantSource, MobilePoint, PointBudget, SourceTerms, TvPoint
from emcdesk.model.language import format_number, tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Summary, TvFinding, Verdict, WorstPoint
from emcdesk.model.project import Project
from emcdesk.report.tables.labels import choice_words

if TYPE_CHECKING:
    from collections.abc import Sequence

    from emcdesk.engine.points.sg3_cases import CaseResult
    from emcdesk.gkrch.wanted import Service

Cell = str | float | None


class Table(NamedTuple):
    """A titled table whose numbers stay numbers until they are shown."""

    title: str
    headings: list[str]
    rows: list[list[Cell]]
    verdicts: list[Verdict] | None = None  # one for each row, by which the row may be marked
    verdict_column: int | None = None  # the column that a view may hide if it marks the rows


def format_cell(cell: Cell) -> str:
    """Return a cell as text: a float to two decimals, or to two digits if it is below 0.01.

    A missing value is a dash.
    """
    if cell is None:
        return "–"
    if isinstance(cell, str | int):
        return str(cell)
    form = ".2g" if 1e-6 < abs(cell) < 0.01 else ".2f"
    return format_number(cell + 0.0, form)  # adding 0.0 turns -0.0 into 0.0


def compiling_text() -> str:
    """Return the notice that is shown while the kernels are compiled."""
    return tr("Compiling the kernels. This happens once and takes about a minute.")


def place_text(lat: float, lon: float) -> str:
    """Return a latitude and a longitude in words, to about a metre."""
    return tr("Latitude {lat:.5f}°, longitude {lon:.5f}°", lat=lat, lon=lon)


def project_size_text(project: Project) -> str:
    """Return a sentence with the numbers of stations and the cell size."""
    return tr(
        "TV stations: {tv}, sectors: {sectors}, step: {step:g} m.",
        tv=len(project.tv),
        sectors=len(project.sectors),
        step=project.step_m,
    )


def verdict_word(verdict: Verdict) -> str:
    """Return a verdict in the current language."""
    return {
        "compatible": tr("compatible"),
        "incomplete": tr("incomplete"),
        "incompatible": tr("incompatible"),
    }[verdict]


def service_verdict_word(finding: TvFinding) -> str:
    """Return the verdict on a TV service, or say that it had no control point to check."""
    if finding.control_points == 0 and finding.verdict == "compatible":
        return tr("not checked")
    return verdict_word(finding.verdict)


def reception_word(reception: str) -> str:
    """Return a type of TV reception in the current language."""
    return choice_words()[reception]


def end_word(end: MobileEnd) -> str:
    """Return "BS" or "UE" in the current language."""
    return tr("BS") if end == MobileEnd.BS else tr("UE")


def source_name(source: DominantSource | SourceTerms) -> str:
    """Name a mobile source by its sector and its end, such as "S1, BS"."""
    return f"{source.sector}, {end_word(source.kind)}"


def service_name(service: "TvFinding | TvPoint | Service") -> str:
    """Name a TV service by its id and its type of reception, such as "MUX (fixed)"."""
    return f"{service.id} ({reception_word(service.reception)})"


def margin_of(worst: WorstPoint | None) -> float | None:
    """Return the margin in dB at the worst point, or None if there is no such point."""
    return worst.margin_db if worst else None


def tv_table(summary: Summary) -> Table:
    """Return the verdict, the least margin and the areas of each TV service."""
    return Table(
        title=tr("Mobile network into TV (section 7)"),
        headings=[
            tr("TV service"),
            tr("Verdict"),
            tr("Margin, dB"),
            tr("Failing, km²"),
            tr("Coverage, km²"),
        ],
        rows=[
            [
                service_name(finding),
                service_verdict_word(finding),
                margin_of(finding.worst),
                finding.failing_km2,
                finding.coverage_km2,
            ]
            for finding in summary.tv
        ],
        verdicts=[finding.verdict for finding in summary.tv],
        verdict_column=1,
    )


def sector_table(summary: Summary) -> Table:
    """Return the verdict, the margins and the failing area of each sector as a victim of TV."""
    return Table(
        title=tr("TV into the mobile network (section 8)"),
        headings=[
            tr("Sector"),
            tr("Verdict"),
            tr("BS margin, dB"),
            tr("UE margin, dB"),
            tr("Failing, km²"),
        ],
        rows=[
            [
                finding.id,
                verdict_word(finding.verdict),
                finding.bs.margin_db,
                margin_of(finding.ue.worst),
                finding.ue.failing_km2,
            ]
            for finding in summary.sectors
        ],
        verdicts=[finding.verdict for finding in summary.sectors],
        verdict_column=1,
    )


def point_state(point: TvPoint) -> str:
    """Say whether a point passes or fails, or why it is not checked."""
    if point.verdict == "incomplete" and point.covered is not False:
        return tr("No data")
    if not point.covered:
        return tr("Outside the coverage")
    if not point.control_point:
        return tr("Within L_min of a base station")
    return tr("Passes") if point.verdict == "compatible" else tr("Fails")


def budget_table(point: TvPoint) -> Table:
    """Return the totals of section 7 at one point.

    The margin is the wanted field less the two rows above it.
    """
    from emcdesk.gkrch.sums import OTHER_SERVICES_DB  # late, since it loads the kernels

    dominant = source_name(point.dominant) if point.dominant else None
    return Table(
        f"{service_name(point)}: {point_state(point)}",
        [tr("Quantity"), tr("Formula"), tr("Value")],
        [
            [tr("Wanted field, dB(µV/m)"), "(7.1)", point.wanted_dbuvm],
            [
                tr("Wanted station and model"),
                "",
                f"{point.wanted_station}, P.{point.wanted_model[1:]}",
            ],
            [tr("Minimum field, dB(µV/m)"), "(2.1), (2.13)", point.minimum_dbuvm],
            [tr("Total nuisance field, dB(µV/m)"), "(7.8)", point.nuisance_dbuvm],
            [tr("Other services K, dB"), "(7.9)", OTHER_SERVICES_DB],
            [tr("Margin, dB"), "(7.9)", point.margin_db],
            [tr("BS overload margin, dB"), "(7.12)", point.overload_bs_margin_db],
            [tr("UE overload margin, dB"), "(7.13)", point.overload_ue_margin_db],
            [tr("Dominant source"), "", dominant],
        ],
    )


def strongest_first(level_dbuvm: float | None) -> float:
    """Return a sort key that puts unknown levels first, and then the rest in falling order."""
    return -math.inf if level_dbuvm is None else -level_dbuvm


def ranked_sources(point: TvPoint) -> list[SourceTerms]:
    """Return the sources, the strongest first. One whose path lacks terrain precedes all."""
    return sorted(point.sources, key=lambda source: strongest_first(source.nuisance_dbuvm))


def sources_table(point: TvPoint) -> Table:
    """Return a row with the terms of (7.3) for each source at one point."""
    return Table(
        tr("Sources: (7.3) + IM, in dB(µV/m) and dB"),
        [tr("Source"), tr("Nuisance"), "E(50,1)", "ΔP", "ΔA", "PR", tr("OPK"), tr("Scenario")],
        [
            [
                source_name(source),
                source.nuisance_dbuvm,
                source.field_1kw_dbuvm,
                source.erp_dbkw,
                source.antenna_db,
                source.protection_ratio_db,
                source.opk_db,
                source.scenario,
            ]
            for source in ranked_sources(point)
        ],
    )


def mobile_points(budget: PointBudget) -> list[tuple[MobileEnd, MobilePoint]]:
    """Return each mobile receiver at a point together with its end, base stations first."""
    return [
        *((MobileEnd.BS, point) for point in budget.bs),
        *((MobileEnd.UE, point) for point in budget.ue),
    ]


def terminals_table(budget: PointBudget) -> Table:
    """Return the totals of section 8 for each base station and terminal at one point."""
    points = mobile_points(budget)
    return Table(
        title=tr("TV into the mobile network, in dB(µV/m) and dB"),
        headings=[tr("Victim"), tr("Margin, dB"), tr("Total (8.5)"), tr("Limit (4.3)"), "I/N"],
        rows=[
            [
                f"{point.sector}, {end_word(end)}",
                point.margin_db,
                point.total_dbuvm,
                point.limit_dbuvm,
                point.i_over_n_db,
            ]
            for end, point in points
        ],
        verdicts=[point.verdict for _, point in points],
    )


def cases_table(title: str, cases: "Sequence[CaseResult]") -> Table:
    """Return the field and the loss of each case of an SG3 profile file."""
    headings = [tr("Frequency, MHz"), tr("Time, %"), tr("Field, dB(µV/m)"), tr("Loss, dB")]
    rows: list[list[Cell]] = [
        [case.f_mhz, case.time_pct, case.field_dbuvm, case.loss_db] for case in cases
    ]
    return Table(title, headings, rows)


def data_set_titles() -> dict[str, str]:
    """Return the title of each of ITU's data sets, by its key."""
    return {"p1546": tr("P.1546 tables"), "delta_n": tr("map of ΔN"), "n0": tr("map of N0")}
