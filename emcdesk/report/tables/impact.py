"""What the application adds, who is affected and what was left out, in words and rows."""

from collections.abc import Iterator

from emcdesk.engine.maps.pairs import why_left_out
from emcdesk.model.language import tr
from emcdesk.model.outcome import Pair, Summary
from emcdesk.report.tables.labels import choice_words
from emcdesk.report.tables.results import Table, end_word, verdict_word


def pair_name(pair: Pair) -> str:
    mobile = f"{pair.sector} ({end_word(pair.kind)})"
    return f"{mobile} → {pair.tv}" if pair.direction == "into_tv" else f"{pair.tv} → {mobile}"


def acquittal(summary: Summary) -> str:
    """Why a study is incompatible though its application passes; blank in any other case."""
    found = summary.application
    applied = [sector.verdict for sector in summary.sectors if sector.id in found.sectors]
    passes = set(applied) == {"compatible"} and not found.newly_failing_km2
    is_whole = not any(finding.no_data_km2 for finding in summary.tv)
    if summary.verdict == found.verdict_without == "incompatible" and passes and is_whole:
        return tr(
            "The failures exist without the application: its sectors pass, and TV fails in no "
            "new place."
        )
    return ""


def impact_lines(summary: Summary) -> Iterator[str]:
    found = summary.application
    if found.sectors:
        yield tr(
            "Without the sectors applied for: {verdict}. With them, TV fails on {all:.2f} km², of "
            "which they add {new:.2f} km².",
            verdict=verdict_word(found.verdict_without),
            all=found.failing_km2,
            new=found.newly_failing_km2,
        )
    if found.people:
        yield tr(
            "People where TV fails: {all:.0f}, of whom the application adds {new:.0f}.",
            all=found.people.failing,
            new=found.people.newly_failing,
        )


def ranking_table(summary: Summary) -> Table:
    statuses = choice_words()
    return Table(
        tr("Sectors by their share of the failing area"),
        [tr("Sector"), tr("Status"), tr("Share, %"), tr("Failing, km²"), tr("Newly, km²")],
        [
            [s.sector, statuses[s.status], 100.0 * s.share, s.failing_km2, s.newly_failing_km2]
            for s in summary.application.ranking
        ],
    )


def places_table(summary: Summary) -> Table:
    def whole(people: float | None) -> int | None:
        return None if people is None else round(people)

    return Table(
        tr("Settlements affected"),
        [tr("Settlement"), tr("Failing, %"), tr("No data, %"), tr("People"), tr("Newly")],
        [
            [
                p.name,
                100 * p.failing_share,
                100 * p.no_data_share,
                whole(p.people),
                whole(p.newly_people),
            ]
            for p in summary.application.places
        ],
    )


def left_out_table(summary: Summary) -> Table:
    return Table(
        tr("Left out by section 6"),
        [tr("Pair"), tr("Scenario"), tr("Reason")],
        [
            [pair_name(pair), pair.scenario, why_left_out(pair, summary.method.selection)]
            for pair in summary.left_out
        ],
    )
