"""A statistical study in words and rows, for the terminal, the window and the report alike."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from emcdesk.model.language import figure, tr
from emcdesk.report.tables.results import Cell, Table, reception_word, shown
from emcdesk.statistical.outcome import (
    BroadcastFinding,
    CellFinding,
    CellOutcome,
    Levels,
    MarginLoss,
    Outcome,
    Performance,
    Probability,
    Translated,
)

if TYPE_CHECKING:
    from emcdesk.engine.statistics.maps import MapFinding, StatisticalLayer


def percent(share: float | None) -> str:
    """To three digits however small, and never rounded up to a certainty."""
    if share is None:
        return tr("undefined")
    text = figure(100.0 * share, ".3g")
    return f"> {figure(99.9)}" if text == "100" and share < 1.0 else text


def _interval(bounds: tuple[float, float] | None) -> str:
    return "–" if bounds is None else f"{percent(bounds[0])} … {percent(bounds[1])}"


def _row(name: str, found: Probability) -> list[Cell]:
    return [name, percent(found.probability), _interval(found.confidence_95)]


def _headings(first: str) -> list[str]:
    return [first, tr("Probability, %"), tr("95 % confidence, %")]


def headline(outcome: Outcome) -> str:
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
    names = {
        "unwanted": tr("Unwanted emissions"),
        "blocking": tr("Blocking"),
        "intermodulation": tr("Intermodulation"),
        "overload": tr("Overload"),
    }
    if len(outcome.mechanisms) > 1:
        rows = [_row(names[name], found) for name, found in outcome.mechanisms.items()]
        yield Table(tr("Each mechanism alone"), _headings(tr("Mechanism")), rows)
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


def _facts(title: str, rows: list[list[Cell]]) -> Table:
    return Table(title, [tr("Quantity"), tr("Value")], rows)


def _levels_table(levels: dict[str, Levels]) -> Table:
    def answer(flag: bool | None) -> str | None:
        return None if flag is None else tr("yes") if flag else tr("no")

    headings = [tr("Level"), tr("Median"), tr("Mean"), "σ", tr("Stable"), tr("Gaussian")]
    rows: list[list[Cell]] = []
    for name, found in levels.items():
        tests = (
            (found.stability.stable, found.stability.gaussian) if found.stability else (None,) * 2
        )
        sigma_db = found.sigma and round(found.sigma, 6)
        rows.append([level_titles()[name], found.median, found.mean, sigma_db, *map(answer, tests)])
    return Table(tr("Distributions (SM.2028, Annex 3)"), headings, rows)


def _translation_table(found: Translated) -> Table:
    rows: list[list[Cell]] = [
        [figure(p.value), percent(p.interference_probability), _interval(p.confidence_95)]
        for p in found.points
    ]
    return Table(tr("Translation"), _headings(found.parameter), rows)


def _broadcast_table(found: BroadcastFinding) -> Table:
    words = {
        "within": tr("within the limit"),
        "exceeds": tr("above the limit"),
        "undecided": tr("too near the limit to tell"),
        None: tr("undefined"),
    }
    rows: list[list[Cell]] = []
    for name, share in (
        (tr("Loss of location probability (5), %"), found.location_probability_loss),
        (tr("Probability of disruption (9), %"), found.disruption),
    ):
        if share:
            rows.append([name, percent(share.probability)])
            rows.append([tr("95 % confidence, %"), _interval(share.confidence_95)])
    if found.independent_states:
        rows.append([tr("Independent states (12)"), figure(found.independent_states, ".6g")])
    limit = tr("Limit for I/N = {ratio:g} dB (Table 1), %", ratio=found.limit_i_over_n_db)
    rows += [[limit, percent(found.limit)], [tr("Judgement"), words[found.judgement]]]
    return _facts(tr("Digital TV (BT.2136)"), rows)


def _margin_table(found: MarginLoss) -> Table:
    rows: list[list[Cell]] = [
        [tr("For {time:g} % of the time, dB", time=each.time_pct), each.loss_db]
        for each in found.objectives
    ]
    if len(rows) > 1:
        rows.append([tr("The greatest, dB"), found.loss_db])
    if places := found.over_locations:
        shares = {"share": places.location_pct, "count": places.locations}
        rows.append(
            [tr("Not exceeded at {share:g} % of {count} locations, dB", **shares), places.loss_db]
        )
    return _facts(tr("Energy margin loss (SM.1751)"), rows)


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
        [name, tr("undefined") if value is None else figure(value, ".3g")] for name, value in ratios
    ]
    return _facts(tr("Link performance (M.1474)"), rows)


def _service(found: "CellFinding | MapFinding") -> str:
    return f"{found.id} ({reception_word(found.reception)})"


def cell_table(found: CellFinding, outcome: CellOutcome, *, named: bool = True) -> Table:
    terminals = tr("Terminals, {count} in a sector", count=outcome.terminals_per_sector)
    rows = [
        _row(tr("Base stations"), found.base_stations),
        _row(terminals, found.terminals),
        _row(tr("Both"), found.both),
    ]
    if found.disruption:
        rows.append(_row(tr("Disruption by terminals (9)"), found.disruption))
    title = tr("Probability of interference (BT.2136)")
    return Table(
        f"{_service(found)}. {title}" if named else title,
        [tr("Source"), "%", tr("95 % interval")],
        rows,
    )


def cell_note(found: CellFinding) -> str:
    if found.margin_loss_db is None:
        return ""
    note = tr(
        "Locations served with noise alone: {share} %. Energy margin loss: {loss:.2f} dB.",
        share=percent(found.location_probability),
        loss=found.margin_loss_db,
    )
    return note if found.covered else f"{tr('The cell is outside the coverage.')} {note}"


def layer_titles() -> "dict[StatisticalLayer, str]":
    return {
        "location-loss": tr("Loss of location probability, %"),
        "margin-loss": tr("Energy margin loss, dB"),
        "added-margin-loss": tr("Energy margin loss by the application, dB"),
    }


def map_title(found: "MapFinding") -> str:
    return f"{_service(found)}. {layer_titles()[found.layer]}"


def map_line(found: "MapFinding") -> str:
    return "; ".join(f"{name}: {shown(value)}" for name, value in map_table(found).rows[1:5]) + "."


def map_table(found: "MapFinding") -> Table:
    def value(number: float | None) -> Cell:
        return percent(number) if found.layer == "location-loss" else number

    rows: list[list[Cell]] = [
        [tr("Coverage, km²"), found.coverage_km2],
        [tr("Mean"), value(found.mean)],
        [tr("Median"), value(found.median)],
        [
            tr("Not exceeded in {share:g} % of the cells", share=found.location_pct),
            value(found.percentile),
        ],
        [tr("Greatest"), value(found.greatest)],
    ]
    for ratio, area_km2 in found.above_limit_km2.items():
        rows.append([tr("Above the limit for I/N = {ratio} dB, km²", ratio=ratio), area_km2])
    return _facts(map_title(found), rows)
