"""Words measures as the conditions of a permit, and the rest of what ``mitigate`` found."""

from collections.abc import Iterator, Sequence

from emcdesk.model.conditions import BlockingPair, ExistingFailure, FrequencyBlock, Mitigation
from emcdesk.model.decision_texts import requirement_text
from emcdesk.model.language import format_number, tr
from emcdesk.model.measures import Measure, MeasureKind, measure_names
from emcdesk.model.messages import Command, joined, placed
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.report.tables.impact import pair_name
from emcdesk.report.tables.results import Table, end_word, reception_word


def condition_text(measure: Measure) -> str:
    """Return a measure as a permit would hold it: whom it binds, and what it requires."""
    sentences = [requirement_text(measure)]
    if measure.kind in ("tv_filter_db", "turn_antenna") and not measure.polygon:
        sentences.append(tr("This holds wherever interference is predicted."))
    elif measure.polygon:
        sentences.append(tr("This holds only inside its zone."))
    if measure.loss_db is not None:
        sentences.append(
            tr("A filter's insertion loss shall not exceed {loss:g} dB.", loss=measure.loss_db)
        )
    if measure.owners and measure.owners != (measure.target,):
        sentences.append(tr("It is the duty of {names}.", names=", ".join(measure.owners)))
    return placed(", ".join([measure.target, *measure.services]), joined(" ", sentences))


def blocking_text(pair: BlockingPair) -> str:
    """Return a sentence on a pair that no measure can mend, with its shortfall in dB."""
    values = {"pair": f"{pair_name(pair)}, {pair.scenario}", "short": pair.shortfall_db}
    if pair.shared_channel:
        return tr(
            "{pair}: they share a channel, so no filter helps; {short:.1f} dB are lacking.",
            **values,
        )
    return tr(
        "{pair}: {short:.1f} dB are lacking with the strongest filters and least powers.", **values
    )


def outcome_text(mitigation: Mitigation) -> str:
    """Return a sentence on whether the application passes, and on what terms."""
    return {
        "unconditional": tr("The application passes with no further condition."),
        "conditional": tr("The application passes under these conditions."),
        "incomplete": tr("Terrain is missing, so the application could be checked only in part."),
        "blocked": tr("No filter and no power limit can make the application pass."),
    }[mitigation.outcome]


def _brief(measure: Measure) -> str:
    """Return a measure in short, such as "Transmitter filter 20 dB"."""
    name, _, unit = measure_names()[measure.kind].partition(", ")
    if not unit:
        return name
    return f"{name} {format_number(measure.value or 0.0)} {unit}".replace(" °", "°")


def block_name(block: FrequencyBlock) -> str:
    """Name a frequency block by the edges of its downlink and its uplink."""
    half_mhz = block.bandwidth_mhz / 2.0
    down, up = (
        f"{format_number(centre_mhz - half_mhz)}–{format_number(centre_mhz + half_mhz)}"
        for centre_mhz in (block.tx_mhz, block.rx_mhz)
    )
    return tr("downlink {down} MHz, uplink {up} MHz", down=down, up=up)


def _block_text(block: FrequencyBlock, stated: list[Measure]) -> str:
    """Name a block and the conditions that it needs beyond those already stated."""
    groups: dict[tuple[MeasureKind, float], list[Measure]] = {}
    for measure in block.conditions:
        if measure not in stated:
            groups.setdefault((measure.kind, measure.value or 0.0), []).append(measure)
    needs = []
    for group in groups.values():
        targets = ", ".join(measure.target for measure in group)
        needs.append(f"{_brief(group[0])} ({targets})")
    return f"{block_name(block)}: {'; '.join(needs) or tr('no further conditions')}"


def permit_lines(mitigation: Mitigation) -> Iterator[str]:
    """Yield the outcome, the blocking pairs, the other blocks tried and the numbered conditions."""
    yield outcome_text(mitigation)
    yield from ("  " + blocking_text(pair) for pair in mitigation.blocking)
    if any(pair.direction == "into_tv" for pair in mitigation.blocking):
        yield tr("Not tried for TV: another tilt, EIRP limits by direction, L_min, turned aerials.")
    for alternative in mitigation.alternatives:
        if alternative.blocks:
            yield tr("Blocks on which {id} would pass:", id=alternative.sector)
        else:
            yield tr("{id} would pass on no other block.", id=alternative.sector)
        yield from (
            f"  {_block_text(block, mitigation.conditions)}" for block in alternative.blocks
        )
    if untried := sum(sector.blocked for sector in mitigation.sectors) - len(
        mitigation.alternatives
    ):
        yield tr(
            "Blocked sectors not tried on other blocks{how}: {count}.",
            how=Command("--alternatives", aside=True),
            count=untried,
        )
    if mitigation.blocking and mitigation.conditions:
        yield tr("Without the blocked sectors, the others pass under these conditions.")
    for number, measure in enumerate(mitigation.conditions, start=1):
        yield f"{number:3d}. " + condition_text(measure)


def powers_table(mitigation: Mitigation) -> Table:
    """Return the stated and the highest permitted powers of each sector."""
    return Table(
        tr("Highest permitted powers"),
        [tr("Sector"), tr("Stated, W"), tr("Permitted, W"), tr("Terminals, dBm")],
        [
            [sector.id, sector.power_w, sector.max_power_w, sector.max_ue_power_dbm]
            for sector in mitigation.sectors
        ],
    )


def _victim_name(failure: ExistingFailure) -> str:
    if failure.reception:
        return f"{failure.id} ({reception_word(failure.reception)})"
    return f"{failure.id} ({end_word(MobileEnd(failure.victim))})"


def existing_failures_table(failures: Sequence[ExistingFailure]) -> Table:
    """Return the victims that fail even without the application."""
    return Table(
        tr("Failures that exist without the application"),
        [tr("Victim"), tr("Margin, dB"), tr("Failing, km²")],
        [[_victim_name(failure), failure.margin_db, failure.failing_km2] for failure in failures],
    )
