"""Measures in the words of a permit, and the rest of what ``mitigate`` found."""

from collections.abc import Iterator

from emcdesk.model.conditions import BlockingPair, FrequencyBlock, Mitigation
from emcdesk.model.language import figure, tr
from emcdesk.model.measures import Measure, MeasureKind
from emcdesk.model.messages import Command
from emcdesk.report.tables.impact import pair_name
from emcdesk.report.tables.results import Table, end_word, reception_word


def measure_names() -> dict[MeasureKind, str]:
    return {
        "tx_filter_db": tr("Transmitter filter, dB"),
        "ue_emission_limit_dbm": tr("UE emission limit, dBm"),
        "bs_rx_filter_db": tr("BS receiver filter, dB"),
        "ue_rx_filter_db": tr("UE receiver filter, dB"),
        "power_limit_w": tr("Power limit, W"),
        "eirp_limit_dbw": tr("EIRP limit, dBW"),
        "ue_power_limit_dbm": tr("UE power limit, dBm"),
        "tilt_deg": tr("Electrical tilt, °"),
        "l_min_m": tr("L_min, m"),
        "tv_filter_db": tr("TV receiver filter, dB"),
        "turn_antenna": tr("Turn aerials"),
    }


def condition_text(measure: Measure) -> str:
    from_deg, to_deg = measure.azimuths_deg or (0.0, 360.0)
    x = {"id": measure.target, "value": measure.value or 0.0}
    return {
        "tx_filter_db": tr(
            "Sector {id}: the transmitter shall have a filter that lowers its emissions into the "
            "TV channels by at least {value:g} dB.",
            **x,
        ),
        "ue_emission_limit_dbm": tr(
            "Sector {id}: the emissions of a terminal into any TV channel shall not exceed "
            "{value:g} dBm in 8 MHz.",
            **x,
        ),
        "bs_rx_filter_db": tr(
            "Sector {id}: the base station's receiver shall have a filter that improves its "
            "selectivity by at least {value:g} dB.",
            **x,
        ),
        "ue_rx_filter_db": tr(
            "Sector {id}: the terminals' receivers shall have a selectivity at least {value:g} dB "
            "better than the standard one.",
            **x,
        ),
        "power_limit_w": tr(
            "Sector {id}: the output power of each transmitter shall not exceed {value:g} W.", **x
        ),
        "eirp_limit_dbw": tr(
            "Sector {id}: the EIRP at azimuths from {start:g}° to {end:g}° shall not exceed "
            "{value:g} dBW.",
            start=from_deg,
            end=to_deg,
            **x,
        ),
        "ue_power_limit_dbm": tr(
            "Sector {id}: the network shall hold the power of its terminals to {value:g} dBm.", **x
        ),
        "tilt_deg": tr("Sector {id}: the antenna's electrical downtilt shall be {value:g}°.", **x),
        "l_min_m": tr(
            "Sector {id}: the antenna shall stand at least {value:g} m from any place of TV "
            "reception.",
            **x,
        ),
        "tv_filter_db": tr(
            "TV service {id}: wherever interference is predicted, the licensee shall fit receivers "
            "with filters that reject the mobile blocks by at least {value:g} dB, with an "
            "insertion loss of at most {loss:g} dB.",
            loss=measure.loss_db or 0.0,
            **x,
        ),
        "turn_antenna": tr(
            "TV service {id}: wherever interference is predicted, the licensee shall turn "
            "receiving aerials to another transmitter of the SFN.",
            id=measure.target,
        ),
    }[measure.kind]


def blocking_text(pair: BlockingPair) -> str:
    x = {"pair": f"{pair_name(pair)}, {pair.scenario}", "short": pair.shortfall_db}
    if pair.shared_channel:
        return tr(
            "{pair}: they share a channel, so no filter helps; {short:.1f} dB are lacking.", **x
        )
    return tr(
        "{pair}: {short:.1f} dB are lacking with the strongest filters and least powers.", **x
    )


def outcome_text(found: Mitigation) -> str:
    return {
        "unconditional": tr("The application passes with no further condition."),
        "conditional": tr("The application passes under these conditions."),
        "incomplete": tr("Terrain is missing, so the application could be checked only in part."),
        "blocked": tr("No filter and no power limit can make the application pass."),
    }[found.outcome]


def _brief(measure: Measure) -> str:
    """Such as "Transmitter filter 20 dB"."""
    name, _, unit = measure_names()[measure.kind].partition(", ")
    return f"{name} {figure(measure.value or 0.0)} {unit}".replace(" °", "°") if unit else name


def block_name(block: FrequencyBlock) -> str:
    half_mhz = block.bandwidth_mhz / 2.0
    down, up = (
        f"{figure(f - half_mhz)}–{figure(f + half_mhz)}" for f in (block.tx_mhz, block.rx_mhz)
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


def permit_lines(found: Mitigation) -> Iterator[str]:
    yield outcome_text(found)
    yield from (f"  {blocking_text(pair)}" for pair in found.blocking)
    if any(pair.direction == "into_tv" for pair in found.blocking):
        yield tr("Not tried for TV: another tilt, EIRP limits by direction, L_min, turned aerials.")
    for other in found.alternatives:
        if other.blocks:
            yield tr("Blocks on which {id} would pass:", id=other.sector)
        else:
            yield tr("{id} would pass on no other block.", id=other.sector)
        yield from (f"  {_block_text(block, found.conditions)}" for block in other.blocks)
    if untried := sum(sector.blocked for sector in found.sectors) - len(found.alternatives):
        yield tr(
            "Blocked sectors not tried on other blocks{how}: {count}.",
            how=Command("--alternatives", aside=True),
            count=untried,
        )
    if found.blocking and found.conditions:
        yield tr("Without the blocked sectors, the others pass under these conditions.")
    for number, measure in enumerate(found.conditions, start=1):
        yield f"{number:3d}. {condition_text(measure)}"


def powers_table(found: Mitigation) -> Table:
    return Table(
        tr("Highest permitted powers"),
        [tr("Sector"), tr("Stated, W"), tr("Permitted, W"), tr("Terminals, dBm")],
        [[s.id, s.power_w, s.max_power_w, s.max_ue_power_dbm] for s in found.sectors],
    )


def existing_failures_table(found: Mitigation) -> Table:
    return Table(
        tr("Failures that exist without the application"),
        [tr("Victim"), tr("Margin, dB"), tr("Failing, km²")],
        [
            [
                f"{f.id} ({reception_word(f.reception) if f.reception else end_word(f.victim)})",
                f.margin_db,
                f.failing_km2,
            ]
            for f in found.existing_failures
        ],
    )
