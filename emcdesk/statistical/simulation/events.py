"""The event generation engine: the signals at the victim's receiver. SM.2028, Annex 2."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Flags, Floats
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.distributions import Distribution, RandomStream
from emcdesk.statistical.scenario.receiver import (
    Arrival,
    Overload,
    at_offset,
    drawn_response,
    intermodulation_over_noise,
    is_overloaded,
)
from emcdesk.statistical.scenario.scenario import Mechanism, Scenario
from emcdesk.statistical.scenario.systems import Interferer
from emcdesk.statistical.simulation.coupling import CouplingCalculator
from emcdesk.statistical.simulation.placement import PreparedScenario, Scene


class Events(NamedTuple):
    """The signals at the victim's receiver in a block of events.

    Each array has a value for every event, or one value for all.
    A quantity that the scenario does not give is NaN.
    """

    wanted_dbm: Floats
    sensitivity_dbm: Floats
    noise_mw: Floats
    threshold_db: Floats
    interference_mw: dict[Mechanism, Floats]
    overloaded: Flags
    strongest_at_full_power_mw: Floats  # iRSS_Pmax,max of BT.2136 (7); 0 unless asked for

    @property
    def total_mw(self) -> Floats:
        """The sum of the interference by all the chosen mechanisms."""
        return sum(self.interference_mw.values(), start=np.zeros(1))


def _draw_or_nan(distribution: Distribution | None, random: RandomStream) -> Floats:
    return distribution.draw(random) if distribution else np.full(1, np.nan)


class _VictimReceiver:
    """The victim's receiver with its frequency, band and thresholds as drawn for each event."""

    def __init__(self, layout: PreparedScenario, random: RandomStream) -> None:
        victim = layout.scenario.victim
        mechanisms = layout.scenario.chosen_mechanisms
        self.f_mhz = _draw_or_nan(victim.frequency_mhz, random)
        self.bandwidth_mhz = _draw_or_nan(victim.bandwidth_mhz, random)
        self.sensitivity_dbm = _draw_or_nan(victim.sensitivity_dbm, random)
        self.noise_mw = ratio(_draw_or_nan(victim.noise_floor_dbm, random))
        self.threshold_db = victim.threshold_db.draw(random)
        self._has_unwanted_emissions = "unwanted" in mechanisms
        self._blocking = None
        if victim.blocking and "blocking" in mechanisms:
            excess_db = victim.blocking.excess_db(self.threshold_db, self.sensitivity_dbm, random)
            self._blocking = drawn_response(victim.blocking.response, random), excess_db

    def blocking_share(self, offset_mhz: Floats) -> Floats:
        """Return the share of an interferer's whole power that acts on the receiver by blocking."""
        if not self._blocking:
            return np.zeros(1)
        response, excess_db = self._blocking
        return ratio(-at_offset(response, offset_mhz) - excess_db)

    def emissions_in_band(
        self, interferer: Interferer, offset_mhz: Floats, random: RandomStream
    ) -> tuple[Floats, Floats]:
        """Return the share of an interferer's power in the band, and its emission floor in mW.

        See SM.2028, Annex 2, Attachment 10.
        """
        if not self._has_unwanted_emissions:
            return np.zeros(1), np.zeros(1)
        band_mhz = -offset_mhz - self.bandwidth_mhz / 2.0, -offset_mhz + self.bandwidth_mhz / 2.0
        if interferer.emission_mask:
            share = interferer.emission_mask.power_between(*band_mhz)
        elif interferer.aclr_db:
            share = ratio(-interferer.aclr_db.draw(random))
        elif interferer.bandwidth_mhz:
            half_mhz = interferer.bandwidth_mhz.draw(random) / 2.0
            low_mhz, high_mhz = (np.clip(edge, -half_mhz, half_mhz) for edge in band_mhz)
            share = (high_mhz - low_mhz) / (2.0 * half_mhz)
        else:
            share = np.ones(1)
        floor = interferer.emission_floor
        return share, floor.power_between(*band_mhz) if floor else np.zeros(1)


class _DrawnTransmitter(NamedTuple):
    """One interfering transmitter in each event.

    The powers are those that it sends. ``coupling`` is the share of them that reaches the victim.
    """

    offset_mhz: Floats
    coupling: Floats
    power_mw: Floats
    full_power_mw: Floats
    is_on: Flags


def _draw_transmitter(
    scene: Scene, number: int, victim_f_mhz: Floats, random: RandomStream
) -> _DrawnTransmitter:
    """Draw one transmitter of the interferer with this number, counted from 0."""
    interferer = scene.scenario.interferer[number]
    f_mhz = victim_f_mhz
    offset_mhz = np.zeros(1)
    if interferer.frequency_mhz:
        f_mhz = interferer.frequency_mhz.draw(random)
        offset_mhz = np.round(f_mhz - victim_f_mhz, 9)
    if interferer.received_dbm:
        power_dbm = interferer.received_dbm.draw(random)
        full_power_dbm = power_dbm
        loss_db = np.zeros(1)
    else:
        assert interferer.power_dbm
        power_dbm = interferer.power_dbm.draw(random)
        full_power_dbm = np.array([interferer.power_dbm.span[1]])
        loss_db, link_loss_db = scene.interfering_losses_db(number, f_mhz, random)
        if interferer.minimum_coupling_loss_db:
            loss_db = np.maximum(loss_db, interferer.minimum_coupling_loss_db.draw(random))
        control = interferer.power_control
        if control and link_loss_db is not None:
            power_dbm = power_dbm + power_control_db(
                received_dbm=power_dbm - link_loss_db,
                threshold_dbm=control.threshold_dbm.draw(random),
                range_db=control.range_db.draw(random),
                step_db=control.step_db.draw(random),
            )
    is_on = np.ones(1, dtype=bool)
    if interferer.has("duty_cycle"):
        is_on = random.uniform() < interferer.duty_cycle.draw(random)
    return _DrawnTransmitter(
        offset_mhz=offset_mhz,
        coupling=ratio(-loss_db),
        power_mw=ratio(power_dbm - interferer.backoff_db.draw(random)),
        full_power_mw=ratio(full_power_dbm),
        is_on=is_on,
    )


def power_control_db(
    received_dbm: Floats, threshold_dbm: Floats, range_db: Floats, step_db: Floats
) -> Floats:
    """Return the change of power by power control, 0 or less. SM.2028, Annex 2, Attachment 2.

    The power falls in whole steps while the link's own receiver gets more than the threshold.
    It falls by ``range_db`` at most.
    """
    excess_db = np.maximum(received_dbm - threshold_dbm, 0.0)
    return -np.where(excess_db >= range_db, range_db, step_db * np.floor(excess_db / step_db))


class _Interference:
    """Sums what the interfering transmitters bring to the victim's receiver.

    Intermodulation and overload need each transmitter apart, so for them ``arrivals`` lists all.
    The values at full power are those of BT.2136 (7), and are kept only where that applies.
    """

    def __init__(self, scenario: Scenario, receiver: _VictimReceiver) -> None:
        mechanisms = scenario.chosen_mechanisms
        self._receiver = receiver
        self._needs_arrivals = "intermodulation" in mechanisms or "overload" in mechanisms
        self._needs_full_power = scenario.has_varying_power
        self.unwanted_mw: Floats = np.zeros(1)
        self.blocking_mw: Floats = np.zeros(1)
        self.strongest_at_full_power_mw: Floats = np.zeros(1)
        self.arrivals: list[Arrival] = []
        self.arrivals_at_full_power: list[Arrival] = []

    def add(self, interferer: Interferer, tx: _DrawnTransmitter, random: RandomStream) -> None:
        """Add one transmitter of an interferer."""
        in_band_share, floor_mw = self._receiver.emissions_in_band(
            interferer, tx.offset_mhz, random
        )
        blocking_share = self._receiver.blocking_share(tx.offset_mhz)
        coupling = tx.coupling * tx.is_on  # zero in the events in which it is off
        in_band_mw = np.maximum(tx.power_mw * in_band_share, floor_mw)
        self.unwanted_mw = self.unwanted_mw + in_band_mw * coupling
        if blocking_share.any():
            self.blocking_mw = self.blocking_mw + tx.power_mw * blocking_share * coupling
        if self._needs_arrivals:
            self.arrivals.append(Arrival(tx.offset_mhz, tx.power_mw * coupling))
        if self._needs_full_power:
            full_mw = tx.full_power_mw
            harmful_mw = np.maximum(full_mw * in_band_share, floor_mw) + full_mw * blocking_share
            self.strongest_at_full_power_mw = np.maximum(
                self.strongest_at_full_power_mw, harmful_mw * tx.coupling
            )
            if self._needs_arrivals:
                self.arrivals_at_full_power.append(Arrival(tx.offset_mhz, full_mw * tx.coupling))

    def overloads(self, overload: Overload, random: RandomStream) -> Flags:
        """Return whether the transmitters overload the receiver, or one does at its full power."""
        threshold = drawn_response(overload.threshold_dbm, random)
        input_filter = drawn_response(overload.filter_db, random)
        overloaded = is_overloaded(self.arrivals, threshold, input_filter)
        for arrival in self.arrivals_at_full_power:
            overloaded = overloaded | is_overloaded([arrival], threshold, input_filter)
        return overloaded


def generate(
    layout: PreparedScenario, random: RandomStream, couplings: CouplingCalculator
) -> Events:
    """Draw a block of events, and return the signals at the victim's receiver.

    The victim and each transmitter have a random stream of their own, so that a change to one
    leaves the events of the others alone.
    The keys of the streams and the order of the draws are part of the meaning of a seed.
    """
    scenario = layout.scenario
    victim = scenario.victim
    mechanisms = scenario.chosen_mechanisms
    victim_random = random.of(0)
    receiver = _VictimReceiver(layout, victim_random)
    scene = Scene(layout, couplings, victim_random)
    if victim.link:
        wanted_dbm = scene.wanted_dbm(receiver.f_mhz, victim_random)
    else:
        wanted_dbm = _draw_or_nan(victim.wanted_dbm, victim_random)
    if victim.max_excess_db:
        max_wanted_dbm = receiver.sensitivity_dbm + victim.max_excess_db.draw(victim_random)
        wanted_dbm = np.minimum(wanted_dbm, max_wanted_dbm)

    interference = _Interference(scenario, receiver)
    for number, interferer in enumerate(scenario.interferer):
        for copy in range(interferer.count):
            tx_random = random.of(number + 1, copy)
            tx = _draw_transmitter(scene, number, receiver.f_mhz, tx_random)
            interference.add(interferer, tx, tx_random)

    levels_mw: dict[Mechanism, Floats] = {
        "unwanted": interference.unwanted_mw,
        "blocking": interference.blocking_mw,
    }
    if victim.intermodulation and "intermodulation" in mechanisms:
        rejection = drawn_response(victim.intermodulation.rejection_db, victim_random)
        levels_mw["intermodulation"] = receiver.noise_mw * intermodulation_over_noise(
            interference.arrivals, receiver.bandwidth_mhz, receiver.sensitivity_dbm, rejection
        )
    overloaded = np.zeros(1, dtype=bool)
    if victim.overload and "overload" in mechanisms:
        overloaded = interference.overloads(victim.overload, victim_random)
    return Events(
        wanted_dbm=wanted_dbm,
        sensitivity_dbm=receiver.sensitivity_dbm,
        noise_mw=receiver.noise_mw,
        threshold_db=receiver.threshold_db,
        interference_mw={name: level for name, level in levels_mw.items() if name in mechanisms},
        overloaded=overloaded,
        strongest_at_full_power_mw=interference.strongest_at_full_power_mw,
    )
