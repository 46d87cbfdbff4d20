"""Turns the tally of all events into the outcome that is reported, with its warnings."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from emcdesk.model.language import titled, tr
from emcdesk.model.messages import joined
from emcdesk.model.outcome import finite_or_none
from emcdesk.statistical import bt2136, m1474, sm1751
from emcdesk.statistical.outcome import (
    BroadcastFinding,
    LevelDistribution,
    MarginLoss,
    ObjectiveLoss,
    Outcome,
    Probability,
    Step,
    Translated,
)
from emcdesk.statistical.scenario.scenario import Scenario
from emcdesk.statistical.simulation.placement import PreparedScenario
from emcdesk.statistical.simulation.stability import stability_of
from emcdesk.statistical.simulation.tally import EventTally, events_at_location, levels_of

_TAIL = np.array([0.0, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3])
_CDF_SHARES = np.concatenate([_TAIL, np.arange(1, 100) / 100.0, 1.0 - _TAIL[::-1]])
_FEW_EVENTS = 10


def _probability(tally: EventTally, name: str = "interfered") -> Probability:
    return Probability.of(tally.counts[name], tally.counts["counted"])


def outcome_of(
    layout: PreparedScenario,
    tally: EventTally,
    steps: Sequence[tuple[float, EventTally]],
    location_losses_db: Sequence[float],
) -> Outcome:
    """Return the outcome of a scenario from the tally of its events.

    ``steps`` has the tally at each value of the translation.
    ``location_losses_db`` has the margin loss at each location, if the scenario asks for locations.
    """
    scenario = layout.scenario
    interference = _probability(tally)
    levels = {name: _levels(tally, name) for name in tally.first}
    broadcast = scenario.broadcast.finding(interference) if scenario.broadcast else None
    performance = None
    if modem := scenario.link_performance:
        levels_db, counts = tally.levels("c_over_n_plus_i_db").points()
        performance = m1474.performance(modem, levels_db, counts)
    warnings = [
        *_event_warnings(tally, levels),
        *_range_warnings([tally, *(each for _, each in steps)]),
        *_spectrum_warnings(scenario),
        *_translation_warnings(steps),
        *_broadcast_warnings(scenario, broadcast),
        *_objective_warnings(scenario),
    ]
    return Outcome(
        title=scenario.title,
        interference_probability=interference.probability,
        confidence_95=interference.confidence_95,
        events=scenario.events,
        counted_events=tally.counts["counted"],
        interfered_events=tally.counts["interfered"],
        seed=scenario.seed,
        criterion=scenario.victim.criterion,
        without_interference=_probability(tally, "by_noise"),
        mechanisms={name: _probability(tally, name) for name in scenario.chosen_mechanisms},
        coverage_radius_km=layout.radii_km,
        levels=levels,
        translation=_translated(scenario, steps),
        broadcast=broadcast,
        margin_loss=_margin_loss(scenario.margin_loss, tally, location_losses_db),
        link_performance=performance,
        warnings=warnings,
    )


def _levels(tally: EventTally, name: str) -> LevelDistribution:
    whole = tally.levels(name)
    mean_db, sigma_db = whole.mean_and_deviation_db()
    points = zip(whole.quantiles_db(_CDF_SHARES), _CDF_SHARES, strict=True)
    return LevelDistribution(
        mean=finite_or_none(mean_db),
        sigma=finite_or_none(sigma_db),
        median=finite_or_none(whole.quantiles_db(np.array([0.5]))[0]),
        cdf=[(round(float(db), 3), float(share)) for db, share in points if math.isfinite(db)],
        stability=stability_of(tally.first[name], whole),
    )


def _translated(scenario: Scenario, steps: Sequence[tuple[float, EventTally]]) -> Translated | None:
    if not scenario.translation:
        return None
    points = [_step(value, _probability(tally)) for value, tally in steps]
    return Translated(parameter=scenario.translation.parameter, points=points)


def _step(value: float, interference: Probability) -> Step:
    return Step(
        value=value,
        interference_probability=interference.probability,
        confidence_95=interference.confidence_95,
    )


def _margin_loss(
    objectives: sm1751.Objectives | None, tally: EventTally, at_locations_db: Sequence[float]
) -> MarginLoss | None:
    if not objectives:
        return None
    quantiles = {name: tally.levels(name).quantiles_db for name in tally.first}
    losses_db = sm1751.losses_db(quantiles, objectives.shares)
    over_locations = None
    if at_locations_db:
        over_locations = sm1751.over_locations(at_locations_db, objectives.location_pct)
    return MarginLoss(
        loss_db=losses_db.max(),
        objectives=[
            ObjectiveLoss(time_pct=time_pct, loss_db=loss_db)
            for time_pct, loss_db in zip(objectives.time_pct, losses_db, strict=True)
        ],
        over_locations=over_locations,
    )


def margin_loss_at_db(layout: PreparedScenario, location: int) -> float:
    """Simulate one location, and return its greatest margin loss over the objectives."""
    objectives = layout.scenario.margin_loss
    assert objectives
    levels = levels_of(events_at_location(layout, location, objectives.events_per_location))
    quantiles = {name: sm1751.sample_quantiles(values) for name, values in levels.items()}
    return float(sm1751.losses_db(quantiles, objectives.shares).max())


def no_signal_text() -> str:
    """Return the warning that no event had enough wanted signal to count."""
    return tr(
        "No event had enough wanted signal: it never rose above the sensitivity. "
        "The probability of interference is undefined."
    )


def _event_warnings(tally: EventTally, levels: dict[str, LevelDistribution]) -> Iterator[str]:
    """Warn where the events are too few, or do not show what the user may take them to show."""
    counted = tally.counts["counted"]
    events = tally.levels("interference_dbm").events
    if not counted:
        yield no_signal_text()
    elif 2 * counted < events:
        yield tr(
            "Only {counted} of {events} events had enough wanted signal; the others do not count.",
            counted=counted,
            events=events,
        )
    if tally.counts["by_noise"]:
        yield tr(
            "{share:.3g} % of the counted events miss the criterion with no interference at all, "
            "and the probability includes them. Check the sensitivity, noise floor and threshold.",
            share=100.0 * tally.counts["by_noise"] / counted,
        )
    if levels["interference_dbm"].mean is None and not tally.counts["overload"]:
        yield tr("No interfering power reached the receiver by the mechanisms that are described.")
    if 0 < tally.counts["interfered"] < _FEW_EVENTS:
        yield tr(
            "Events with interference: only {count}. Raise events for a firmer figure.",
            count=tally.counts["interfered"],
        )
    titles = {
        "wanted_dbm": tr("Wanted signal, dBm"),
        "interference_dbm": tr("All interference, dBm"),
    }
    stability = {key: levels[key].stability for key in titles if key in levels}
    if unstable := [key for key, test in stability.items() if not (test and test.stable)]:
        names = joined(", ", [titled(titles[key], key) for key in unstable])
        yield tr("The distribution of {names} is not yet stable. Raise events.", names=names)


def _range_warnings(tallies: Sequence[EventTally]) -> Iterator[str]:
    """Warn once of each model's range that is left, with its share in the first run that does."""
    shares = {
        violation: count / tally.paths[violation.key]
        for tally in reversed(tallies)
        for violation, count in tally.violations.items()
    }
    quantities = {
        "f_mhz": tr("the frequency in MHz"),
        "d_km": tr("the distance in km"),
        "higher_antenna_m": tr("the higher antenna's height in m"),
        "lower_antenna_m": tr("the lower antenna's height in m"),
    }
    for (key, model, quantity, low, high), share in sorted(shares.items()):
        yield tr(
            "{key}: the model {model} is used outside its range on {share:.3g} % of the paths: "
            "{quantity} should be from {low:g} to {high:g}.",
            key=key,
            model=model,
            share=100.0 * share,
            quantity=quantities.get(quantity, quantity),
            low=low,
            high=high,
        )


def _spectrum_warnings(scenario: Scenario) -> Iterator[str]:
    for number, interferer in enumerate(scenario.interferer, start=1):
        if scenario.misses_the_band(interferer):
            yield tr(
                "interferer.{number}: its flat spectrum lies outside the victim's band, so its "
                "unwanted emissions count as none. Give emission_mask or aclr_db.",
                number=number,
            )


def _translation_warnings(steps: Sequence[tuple[float, EventTally]]) -> Iterator[str]:
    if values := [f"{value:g}" for value, tally in steps if not tally.counts["counted"]]:
        yield tr(
            "In the translation, no event had enough wanted signal at {values}.",
            values=", ".join(values),
        )


def _broadcast_warnings(scenario: Scenario, broadcast: BroadcastFinding | None) -> Iterator[str]:
    if not broadcast:
        return
    if scenario.victim.criterion != "C/(N+I)":
        yield tr("BT.2136 asks for the criterion C/(N+I).")
    link = scenario.victim.link
    if link and not link.distance_km and link.area == "whole" and not scenario.victim.place:
        yield tr(
            "The limits of BT.2136 Table 1 are for a pixel at the edge of coverage. "
            "Over the whole area the probability is lower."
        )
    if (
        broadcast.disruption
        and (broadcast.disruption.probability or 0) > bt2136.LIKE_LOCATION_LOSS_UP_TO
    ):
        yield tr("Above 3 %, a probability of disruption is no measure of lost locations.")
    varies = any(
        each.has("duty_cycle") or each.has("backoff_db") or each.power_control
        for each in scenario.interferer
    )
    if varies and broadcast.equation == 2:
        yield tr(
            'The power varies in time, so BT.2136 asks for interferers = "varying" or "moving".'
        )


def _objective_warnings(scenario: Scenario) -> Iterator[str]:
    if objectives := scenario.margin_loss:
        events = scenario.events
        if objectives.locations:
            events = min(events, objectives.events_per_location)
        if events * objectives.shares.min() < _FEW_EVENTS:
            yield tr(
                "margin_loss: {events} events are too few for {time:g} % of the time.",
                events=events,
                time=min(objectives.time_pct),
            )
