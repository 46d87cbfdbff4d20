"""Words what the application adds, who is affected, and what section 6 left out."""

from collections.abc import Container, Iterator

from emcdesk.engine.maps.pairs import why_left_out
from emcdesk.model.language import tr
from emcdesk.model.outcome import Pair, Summary
from emcdesk.report.tables.labels import choice_words
from emcdesk.report.tables.results import Table, end_word, verdict_word


def pair_name(pair: Pair) -> str:
    """Name a pair as "source → victim"."""
    mobile = f"{pair.sector} ({end_word(pair.kind)})"
    return f"{mobile} → {pair.tv}" if pair.direction == "into_tv" else f"{pair.tv} → {mobile}"


def newly_failing_at_masts(summary: Summary) -> int:
    """Return the failures that the application adds round the masts, summed over the services."""
    return sum(finding.mast_points.newly_failing for finding in summary.tv)


def existing_failures_text(summary: Summary) -> str:
    """Return the sentence that a study fails though its application passes, or else nothing."""
    application = summary.application
    applied = [sector.verdict for sector in summary.sectors if sector.id in application.sectors]
    adds_failures = application.newly_failing_km2 > 0 or newly_failing_at_masts(summary) > 0
    passes = set(applied) == {"compatible"} and not adds_failures and not application.tv
    lacks_terrain = any(f.no_data_km2 or f.mast_points.no_data for f in summary.tv)
    has_all_data = not lacks_terrain and summary.unchecked.verdict == "compatible"
    if summary.verdict == application.verdict_without == "incompatible" and passes and has_all_data:
        return tr(
            "The failures exist without the application: its sectors pass, and TV fails in no "
            "new place."
        )
    return ""


def impact_lines(summary: Summary) -> Iterator[str]:
    """Yield sentences on the failing area and the people there, with the application's share."""
    application = summary.application
    if application.tv:
        yield tr(
            "Without the stations applied for: {verdict}. With them, TV fails on {all:.2f} km².",
            verdict=verdict_word(application.verdict_without),
            all=application.failing_km2,
        )
        if application.sectors:
            yield tr(
                "The sectors applied for add {new:.2f} km² of it.",
                new=application.newly_failing_km2,
            )
    elif application.sectors:
        yield tr(
            "Without the sectors applied for: {verdict}. With them, TV fails on {all:.2f} km², of "
            "which they add {new:.2f} km².",
            verdict=verdict_word(application.verdict_without),
            all=application.failing_km2,
            new=application.newly_failing_km2,
        )
    if count := newly_failing_at_masts(summary):
        yield tr(
            "Failures that the application adds at points round the masts: {count}.", count=count
        )
    if application.people:
        yield tr(
            "People where TV fails: {all:.0f}, of whom the application adds {new:.0f}.",
            all=application.people.failing,
            new=application.people.newly_failing,
        )


def ranking_table(summary: Summary, only: Container[str] | None = None) -> Table:
    """Return all sectors, or ``only`` some, ranked by their share of the area where TV fails."""
    statuses = choice_words()
    return Table(
        tr("Sectors by their share of the failing area"),
        [tr("Sector"), tr("Status"), tr("Share, %"), tr("Failing, km²"), tr("Newly, km²")],
        [
            [
                entry.sector,
                statuses[entry.status],
                100.0 * entry.share,
                entry.failing_km2,
                entry.newly_failing_km2,
            ]
            for entry in summary.application.ranking
            if only is None or entry.sector in only
        ],
    )


def places_table(summary: Summary) -> Table:
    """Return the settlements affected, with the share of each that fails and its people."""

    def rounded(people: float | None) -> int | None:
        return None if people is None else round(people)

    return Table(
        tr("Settlements affected"),
        [tr("Settlement"), tr("Failing, %"), tr("No data, %"), tr("People"), tr("Newly")],
        [
            [
                place.name,
                100 * place.failing_share,
                100 * place.no_data_share,
                rounded(place.people),
                rounded(place.newly_people),
            ]
            for place in summary.application.places
        ],
    )


def left_out_table(summary: Summary) -> Table:
    """Return the pairs that section 6 left out, each with the reason."""
    return Table(
        tr("Left out by section 6"),
        [tr("Pair"), tr("Scenario"), tr("Reason")],
        [
            [pair_name(pair), pair.scenario, why_left_out(pair, summary.method.selection)]
            for pair in summary.left_out
        ],
    )
