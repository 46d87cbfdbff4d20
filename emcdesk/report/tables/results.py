"""A result in words and rows, for the terminal and the window alike."""

from typing import TYPE_CHECKING, NamedTuple

from emcdesk.model.budget import MobilePoint, PointBudget, Source, SourceTerms, TvPoint
from emcdesk.model.language import figure, tr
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
    """Numbers stay numbers until they are shown. A row with a verdict may be marked by it."""

    title: str
    headings: list[str]
    rows: list[list[Cell]]
    verdicts: list[Verdict] | None = None  # one for each row, by which the row may be marked
    verdict_column: int | None = None  # the column that a view may hide if it marks the rows


def shown(cell: Cell) -> str:
    if cell is None:
        return "–"
    if isinstance(cell, str | int):
        return str(cell)
    return figure(cell + 0.0, ".2g" if 1e-6 < abs(cell) < 0.01 else ".2f")


def compiling_text() -> str:
    return tr("Compiling the kernels. This happens once and takes about a minute.")


def place_text(lat: float, lon: float) -> str:
    return tr("Latitude {lat:.5f}°, longitude {lon:.5f}°", lat=lat, lon=lon)


def project_facts(project: Project) -> str:
    counts = {"tv": len(project.tv), "sectors": len(project.sectors), "step": project.step_m}
    return tr("TV stations: {tv}, sectors: {sectors}, step: {step:g} m.", **counts)


def verdict_word(verdict: Verdict) -> str:
    return {
        "compatible": tr("compatible"),
        "incomplete": tr("incomplete"),
        "incompatible": tr("incompatible"),
    }[verdict]


def reception_word(reception: str) -> str:
    return choice_words()[reception]


def end_word(kind: str) -> str:
    return tr("BS") if kind == MobileEnd.BS else tr("UE")


def source_name(source: Source | SourceTerms) -> str:
    return f"{source.sector}, {end_word(source.kind)}"


def service_name(service: "TvFinding | TvPoint | Service") -> str:
    return f"{service.id} ({reception_word(service.reception)})"


def margin_of(worst: WorstPoint | None) -> float | None:
    return worst.margin_db if worst else None


def tv_table(summary: Summary) -> Table:
    return Table(
        tr("Mobile network into TV (section 7)"),
        [
            tr("TV service"),
            tr("Verdict"),
            tr("Margin, dB"),
            tr("Failing, km²"),
            tr("Coverage, km²"),
        ],
        [
            [
                service_name(f),
                verdict_word(f.verdict),
                margin_of(f.worst),
                f.failing_km2,
                f.coverage_km2,
            ]
            for f in summary.tv
        ],
        [f.verdict for f in summary.tv],
        verdict_column=1,
    )


def sector_table(summary: Summary) -> Table:
    return Table(
        tr("TV into the mobile network (section 8)"),
        [
            tr("Sector"),
            tr("Verdict"),
            tr("BS margin, dB"),
            tr("UE margin, dB"),
            tr("Failing, km²"),
        ],
        [
            [
                f.id,
                verdict_word(f.verdict),
                f.bs.margin_db,
                margin_of(f.ue.worst),
                f.ue.failing_km2,
            ]
            for f in summary.sectors
        ],
        [f.verdict for f in summary.sectors],
        verdict_column=1,
    )


def point_state(point: TvPoint) -> str:
    if point.verdict == "incomplete" and point.covered is not False:
        return tr("No data")
    if not point.covered:
        return tr("Outside the coverage")
    if not point.control_point:
        return tr("Within L_min of a base station")
    return tr("Passes") if point.verdict == "compatible" else tr("Fails")


def budget_table(point: TvPoint) -> Table:
    """The margin is the wanted field less the two rows above it."""
    from emcdesk.gkrch.sums import OTHER_SERVICES_DB  # it brings the kernels with it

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


def ranked_sources(point: TvPoint) -> list[SourceTerms]:
    """The strongest first; one whose path lacks terrain before all."""
    return sorted(
        point.sources, key=lambda s: -1e9 if s.nuisance_dbuvm is None else -s.nuisance_dbuvm
    )


def sources_table(point: TvPoint) -> Table:
    return Table(
        tr("Sources, in dB(µV/m) and dB, formula (7.3)"),
        [tr("Source"), tr("Nuisance"), "E(50,1)", "ΔP", "ΔA", "PR", tr("OPK"), tr("Scenario")],
        [
            [
                source_name(s),
                s.nuisance_dbuvm,
                s.field_1kw_dbuvm,
                s.erp_dbkw,
                s.antenna_db,
                s.protection_ratio_db,
                s.opk_db,
                s.scenario,
            ]
            for s in ranked_sources(point)
        ],
    )


def mobile_points(budget: PointBudget) -> list[tuple[str, MobilePoint]]:
    """Each after its kind, base stations first."""
    return [
        *((MobileEnd.BS, point) for point in budget.bs),
        *((MobileEnd.UE, point) for point in budget.ue),
    ]


def terminals_table(budget: PointBudget) -> Table:
    points = mobile_points(budget)
    return Table(
        tr("TV into the mobile network, in dB(µV/m) and dB"),
        [tr("Victim"), tr("Margin, dB"), tr("Total (8.5)"), tr("Limit (4.3)"), "I/N"],
        [
            [
                f"{p.sector}, {end_word(k)}",
                p.margin_db,
                p.total_dbuvm,
                p.limit_dbuvm,
                p.i_over_n_db,
            ]
            for k, p in points
        ],
        [point.verdict for _, point in points],
    )


def cases_table(title: str, cases: "Sequence[CaseResult]") -> Table:
    headings = [tr("Frequency, MHz"), tr("Time, %"), tr("Field, dB(µV/m)"), tr("Loss, dB")]
    return Table(title, headings, [list(case[:4]) for case in cases])


def data_set_titles() -> dict[str, str]:
    return {"p1546": tr("P.1546 tables"), "delta_n": tr("map of ΔN"), "n0": tr("map of N0")}
