"""Words a statistical study as rows and sentences, for the console, the window and the report."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from emcdesk.model.language import format_number, tr
from emcdesk.report.tables.results import Cell, Table, format_cell, reception_word
from emcdesk.statistical.outcome import (
    BroadcastFinding,
    CellFinding,
    CellOutcome,
    LevelDistribution,
    MarginLoss,
    Outcome,
    Performance,
    Probability,
    Translated,
)

if TYPE_CHECKING:
    from emcdesk.engine.statistics.maps import MapFinding, StatisticalLayer


def percent(share: float | None) -> str:
    """Return a share as a percentage with three significant digits.

    A share below 1 is never rounded up to 100.
    """
    if share is None:
        return tr("undefined")
    text = format_number(100.0 * share, ".3g")
    return f"> {format_number(99.9)}" if text == "100" and share < 1.0 else text


def _interval(bounds: tuple[float, float] | None) -> str:
    return "–" if bounds is None else f"{percent(bounds[0])} … {percent(bounds[1])}"


def _probability_row(name: str, estimate: Probability) -> list[Cell]:
    return [name, percent(estimate.probability), _interval(estimate.confidence_95)]


def _probability_headings(first: str) -> list[str]:
    return [first, tr("Probability, %"), tr("95 % confidence, %")]


def headline(outcome: Outcome) -> str:
    """Return the probability of interference, its confidence and the events as a sentence."""
    if outcome.interference_probability is None:
        return tr("No event had enough wanted signal, so there is no probability of interference.")
    return tr(
        "Probability of interference: {probability} % (95 % confidence: {interval} %). "
        "Events: {events}, counted: {counted}, seed: {seed}.",
        probability=percent(outcome.interference_probability),
        interval=_interval(outcome.confidence_95),
        events=outcome.events,
        counted=outcome.counted_events,
        seed=outcome.seed,
    )


def level_titles() -> dict[str, str]:
    """Return the title of each level or ratio that a simulation records, by its key."""
    return {
        "wanted_dbm": tr("Wanted signal, dBm"),
        "interference_dbm": tr("All interference, dBm"),
        "unwanted_dbm": tr("Unwanted emissions, dBm"),
        "blocking_dbm": tr("Blocking, dBm"),
        "intermodulation_dbm": tr("Intermodulation, dBm"),
        "noise_rise_db": tr("(N+I)/N, dB"),
        "c_over_n_db": tr("C/N, dB"),
        "c_over_n_plus_i_db": tr("C/(N+I), dB"),
    }


def outcome_tables(outcome: Outcome) -> Iterator[Table]:
    """Yield a table for each kind of finding that a simulation has."""
    names = {
        "unwanted": tr("Unwanted emissions"),
        "blocking": tr("Blocking"),
        "intermodulation": tr("Intermodulation"),
        "overload": tr("Overload"),
    }
    if len(outcome.mechanisms) > 1:
        rows = [
            _probability_row(names[name], estimate) for name, estimate in outcome.mechanisms.items()
        ]
        yield Table(tr("Each mechanism alone"), _probability_headings(tr("Mechanism")), rows)
    if outcome.broadcast:
        yield _broadcast_table(outcome.broadcast)
    yield _levels_table(outcome.levels)
    if outcome.coverage_radius_km:
        rows = [[key, radius_km] for key, radius_km in outcome.coverage_radius_km.items()]
        yield Table(tr("Coverage radii"), [tr("Link"), tr("Radius, km")], rows)
    if outcome.translation:
        yield _translation_table(outcome.translation)
    if outcome.margin_loss:
        yield _margin_table(outcome.margin_loss)
    if outcome.link_performance:
        yield performance_table(outcome.link_performance)


def _quantity_table(title: str, rows: list[list[Cell]]) -> Table:
    return Table(title, [tr("Quantity"), tr("Value")], rows)


def _answer(flag: bool | None) -> str | None:
    if flag is None:
        return None
    return tr("yes") if flag else tr("no")


def _levels_table(levels_by_name: dict[str, LevelDistribution]) -> Table:
    headings = [tr("Level"), tr("Median"), tr("Mean"), "σ", tr("Stable"), tr("Gaussian")]
    rows: list[list[Cell]] = []
    for name, levels in levels_by_name.items():
        stable = _answer(levels.stability.stable) if levels.stability else None
        gaussian = _answer(levels.stability.gaussian) if levels.stability else None
        sigma_db = None if levels.sigma is None else round(levels.sigma, 6)
        rows.append([level_titles()[name], levels.median, levels.mean, sigma_db, stable, gaussian])
    return Table(tr("Distributions (SM.2028, Annex 3)"), headings, rows)


def _translation_table(translation: Translated) -> Table:
    rows: list[list[Cell]] = [
        [
            format_number(point.value),
            percent(point.interference_probability),
            _interval(point.confidence_95),
        ]
        for point in translation.points
    ]
    return Table(tr("Translation"), _probability_headings(translation.parameter), rows)


def _broadcast_table(finding: BroadcastFinding) -> Table:
    judgements = {
        "within": tr("within the limit"),
        "exceeds": tr("above the limit"),
        "undecided": tr("too near the limit to tell"),
        None: tr("undefined"),
    }
    rows: list[list[Cell]] = []
    for name, share in (
        (tr("Loss of location probability (5), %"), finding.location_probability_loss),
        (tr("Probability of disruption (9), %"), finding.disruption),
    ):
        if share:
            rows.append([name, percent(share.probability)])
            rows.append([tr("95 % confidence, %"), _interval(share.confidence_95)])
    if finding.independent_states:
        rows.append(
            [tr("Independent states (12)"), format_number(finding.independent_states, ".6g")]
        )
    limit = tr("Limit for I/N = {ratio:g} dB (Table 1), %", ratio=finding.limit_i_over_n_db)
    rows += [[limit, percent(finding.limit)], [tr("Judgement"), judgements[finding.judgement]]]
    return _quantity_table(tr("Digital TV (BT.2136)"), rows)


def _margin_table(loss: MarginLoss) -> Table:
    rows: list[list[Cell]] = [
        [tr("For {time:g} % of the time, dB", time=objective.time_pct), objective.loss_db]
        for objective in loss.objectives
    ]
    if len(rows) > 1:
        rows.append([tr("The greatest, dB"), loss.loss_db])
    if places := loss.over_locations:
        label = tr(
            "Not exceeded at {share:g} % of {count} locations, dB",
            share=places.location_pct,
            count=places.locations,
        )
        rows.append([label, places.loss_db])
    return _quantity_table(tr("Energy margin loss (SM.1751)"), rows)


def performance_table(performance: Performance) -> Table:
    """Return the error ratios and the unavailability of a link, by M.1474."""
    ratios = [
        (tr("Mean BER"), performance.mean_ber),
        (tr("Unavailability (2), %"), 100.0 * performance.unavailability),
        ("ESR (3)", performance.esr),
        ("SESR (7)", performance.sesr),
        (tr("BBER, errored blocks over blocks"), performance.bber),
        (tr("(9) as printed, errored blocks over seconds"), performance.bber_as_printed),
    ]
    rows: list[list[Cell]] = [
        [name, tr("undefined") if value is None else format_number(value, ".3g")]
        for name, value in ratios
    ]
    return _quantity_table(tr("Link performance (M.1474)"), rows)


def _service_name(finding: "CellFinding | MapFinding") -> str:
    return f"{finding.id} ({reception_word(finding.reception)})"


def cell_table(finding: CellFinding, outcome: CellOutcome, *, named: bool = True) -> Table:
    """Return the probabilities of interference at one cell, by BT.2136.

    With ``named``, the title begins with the TV service.
    """
    terminals = tr("Terminals, {count} in a sector", count=outcome.terminals_per_sector)
    rows = [
        _probability_row(tr("Base stations"), finding.base_stations),
        _probability_row(terminals, finding.terminals),
        _probability_row(tr("Both"), finding.both),
    ]
    if finding.disruption:
        rows.append(_probability_row(tr("Disruption by terminals (9)"), finding.disruption))
    title = tr("Probability of interference (BT.2136)")
    return Table(
        f"{_service_name(finding)}. {title}" if named else title,
        [tr("Source"), "%", tr("95 % interval")],
        rows,
    )


def cell_note(finding: CellFinding) -> str:
    """Return a sentence on a cell's location probability and margin loss, if it has them."""
    if finding.margin_loss_db is None:
        return ""
    note = tr(
        "Locations served with noise alone: {share} %. Energy margin loss: {loss:.2f} dB.",
        share=percent(finding.location_probability),
        loss=finding.margin_loss_db,
    )
    return note if finding.covered else tr("The cell is outside the coverage.") + " " + note


def layer_titles() -> "dict[StatisticalLayer, str]":
    """Return the title of each statistical map, by its layer."""
    return {
        "location-loss": tr("Loss of location probability, %"),
        "margin-loss": tr("Energy margin loss, dB"),
        "added-margin-loss": tr("Energy margin loss by the application, dB"),
    }


def map_title(finding: "MapFinding") -> str:
    """Return the title of a statistical map: its TV service and its quantity."""
    return f"{_service_name(finding)}. {layer_titles()[finding.layer]}"


def map_line(finding: "MapFinding") -> str:
    """Return a statistical map's mean, median, percentile and greatest value on one line."""
    return (
        "; ".join(f"{name}: {format_cell(value)}" for name, value in _map_statistics(finding)) + "."
    )


def _map_statistics(finding: "MapFinding") -> list[list[Cell]]:
    def cell(number: float | None) -> Cell:
        return percent(number) if finding.layer == "location-loss" else number

    percentile = tr("Not exceeded in {share:g} % of the cells", share=finding.location_pct)
    return [
        [tr("Mean"), cell(finding.mean)],
        [tr("Median"), cell(finding.median)],
        [percentile, cell(finding.percentile)],
        [tr("Greatest"), cell(finding.greatest)],
    ]


def map_table(finding: "MapFinding") -> Table:
    """Return a statistical map's coverage, its statistics and the area above each limit."""
    rows: list[list[Cell]] = [[tr("Coverage, km²"), finding.coverage_km2]]
    rows += _map_statistics(finding)
    for ratio, area_km2 in finding.above_limit_km2.items():
        rows.append([tr("Above the limit for I/N = {ratio} dB, km²", ratio=ratio), area_km2])
    return _quantity_table(map_title(finding), rows)
