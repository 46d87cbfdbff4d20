"""The event generation engine: the signals at the victim's receiver. SM.2028, Annex 2."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Flags, Floats
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.distributions import Distribution, RandomStream
from emcdesk.statistical.scenario import receiver
from emcdesk.statistical.scenario.receiver import Arrival, at_offset, drawn_response
from emcdesk.statistical.scenario.scenario import Mechanism
from emcdesk.statistical.scenario.systems import Interferer
from emcdesk.statistical.simulation.coupling import CouplingCalculator
from emcdesk.statistical.simulation.placement import Layout, Scene


class Events(NamedTuple):
    """Each array has a value for every event, or one for all. NaN is what the scenario lacks."""

    wanted_dbm: Floats
    sensitivity_dbm: Floats
    noise_mw: Floats
    threshold_db: Floats
    interference_mw: dict[Mechanism, Floats]
    overloaded: Flags
    strongest_at_full_power_mw: Floats  # iRSS_Pmax,max of BT.2136 (7); 0 unless asked for

    @property
    def total_mw(self) -> Floats:
        return sum(self.interference_mw.values(), start=np.zeros(1))


def _drawn(key: Distribution | None, dice: RandomStream) -> Floats:
    return key.draw(dice) if key else np.full(1, np.nan)


class _VictimReceiver:
    """The victim's receiver as it was drawn."""

    def __init__(self, layout: Layout, dice: RandomStream) -> None:
        victim, mechanisms = layout.scenario.victim, layout.scenario.chosen_mechanisms
        self.f_mhz = _drawn(victim.frequency_mhz, dice)
        self.bandwidth_mhz = _drawn(victim.bandwidth_mhz, dice)
        self.sensitivity_dbm = _drawn(victim.sensitivity_dbm, dice)
        self.noise_mw = ratio(_drawn(victim.noise_floor_dbm, dice))
        self.threshold_db = victim.threshold_db.draw(dice)
        self._hears_emissions, self._blocking = "unwanted" in mechanisms, None
        if victim.blocking and "blocking" in mechanisms:
            excess_db = victim.blocking.excess_db(self.threshold_db, self.sensitivity_dbm, dice)
            self._blocking = drawn_response(victim.blocking.response, dice), excess_db

    def lets_in(self, offset_mhz: Floats) -> Floats:
        """The share of a whole signal that blocks it."""
        if not self._blocking:
            return np.zeros(1)
        response, excess_db = self._blocking
        return ratio(-at_offset(response, offset_mhz) - excess_db)

    def in_band(
        self, interferer: Interferer, offset_mhz: Floats, dice: RandomStream
    ) -> tuple[Floats, Floats]:
        """The share of an emission that falls in its band, and the floor in mW. Attachment 10."""
        if not self._hears_emissions:
            return np.zeros(1), np.zeros(1)
        band_mhz = -offset_mhz - self.bandwidth_mhz / 2.0, -offset_mhz + self.bandwidth_mhz / 2.0
        if interferer.emission_mask:
            share = interferer.emission_mask.power_between(*band_mhz)
        elif interferer.aclr_db:
            share = ratio(-interferer.aclr_db.draw(dice))
        elif interferer.bandwidth_mhz:
            half_mhz = interferer.bandwidth_mhz.draw(dice) / 2.0
            low_mhz, high_mhz = (np.clip(edge, -half_mhz, half_mhz) for edge in band_mhz)
            share = (high_mhz - low_mhz) / (2.0 * half_mhz)
        else:
            share = np.ones(1)
        floor = interferer.emission_floor
        return share, floor.power_between(*band_mhz) if floor else np.zeros(1)


class _Source(NamedTuple):
    """One transmitter in each event. The powers are those that it sends."""

    offset_mhz: Floats
    coupling: Floats
    power_mw: Floats
    full_power_mw: Floats
    is_on: Flags


def _source(scene: Scene, number: int, tuner: _VictimReceiver, dice: RandomStream) -> _Source:
    interferer = scene.scenario.interferer[number]
    f_mhz, offset_mhz = tuner.f_mhz, np.zeros(1)
    if interferer.frequency_mhz:
        f_mhz = interferer.frequency_mhz.draw(dice)
        offset_mhz = np.round(f_mhz - tuner.f_mhz, 9)
    if interferer.received_dbm:
        power_dbm = full_dbm = interferer.received_dbm.draw(dice)
        loss_db = np.zeros(1)
    else:
        assert interferer.power_dbm
        power_dbm, full_dbm = (
            interferer.power_dbm.draw(dice),
            np.array(interferer.power_dbm.span[1:]),
        )
        loss_db, own_loss_db = scene.interfering_losses_db(number, f_mhz, dice)
        if interferer.minimum_coupling_loss_db:
            loss_db = np.maximum(loss_db, interferer.minimum_coupling_loss_db.draw(dice))
        if (control := interferer.power_control) and own_loss_db is not None:
            keys = control.threshold_dbm, control.range_db, control.step_db
            settings = (key.draw(dice) for key in keys)
            power_dbm = power_dbm + power_control_db(power_dbm - own_loss_db, *settings)
    is_on = np.ones(1, dtype=bool)
    if interferer.has("duty_cycle"):
        is_on = dice.uniform() < interferer.duty_cycle.draw(dice)
    power_mw = ratio(power_dbm - interferer.backoff_db.draw(dice))
    return _Source(offset_mhz, ratio(-loss_db), power_mw, ratio(full_dbm), is_on)


def power_control_db(
    received_dbm: Floats, threshold_dbm: Floats, range_db: Floats, step_db: Floats
) -> Floats:
    """Attachment 2."""
    excess_db = np.maximum(received_dbm - threshold_dbm, 0.0)
    return -np.where(excess_db >= range_db, range_db, step_db * np.floor(excess_db / step_db))


def generate(layout: Layout, dice: RandomStream, air: CouplingCalculator) -> Events:
    """Each party has its own dice, so that a change to one leaves the others' events alone."""
    scenario, own = layout.scenario, dice.of(0)
    victim, mechanisms = scenario.victim, scenario.chosen_mechanisms
    tuner = _VictimReceiver(layout, own)
    scene = Scene(layout, air, own)
    wanted_dbm = (
        scene.wanted_dbm(tuner.f_mhz, own) if victim.link else _drawn(victim.wanted_dbm, own)
    )
    if victim.max_excess_db:
        wanted_dbm = np.minimum(wanted_dbm, tuner.sensitivity_dbm + victim.max_excess_db.draw(own))

    unwanted_mw = blocking_mw = strongest_mw = np.zeros(1)
    keeps_each = "intermodulation" in mechanisms or "overload" in mechanisms
    arrivals, at_full_power = list[Arrival](), list[Arrival]()
    for number, interferer in enumerate(scenario.interferer):
        for copy in range(interferer.count):
            its = dice.of(number + 1, copy)
            source = _source(scene, number, tuner, its)
            share, floor_mw = tuner.in_band(interferer, source.offset_mhz, its)
            let_in, coupling = tuner.lets_in(source.offset_mhz), source.coupling * source.is_on
            unwanted_mw = unwanted_mw + np.maximum(source.power_mw * share, floor_mw) * coupling
            if let_in.any():
                blocking_mw = blocking_mw + source.power_mw * let_in * coupling
            if keeps_each:
                arrivals.append(Arrival(source.offset_mhz, source.power_mw * coupling))
            if scenario.has_varying_power:
                full_mw = source.full_power_mw
                sent_mw = np.maximum(full_mw * share, floor_mw) + full_mw * let_in
                strongest_mw = np.maximum(strongest_mw, sent_mw * source.coupling)
                if keeps_each:
                    at_full_power.append(Arrival(source.offset_mhz, full_mw * source.coupling))

    levels_mw: dict[Mechanism, Floats] = {"unwanted": unwanted_mw, "blocking": blocking_mw}
    if victim.intermodulation and "intermodulation" in mechanisms:
        rejection = drawn_response(victim.intermodulation.rejection_db, own)
        levels_mw["intermodulation"] = tuner.noise_mw * receiver.intermodulation_over_noise(
            arrivals, tuner.bandwidth_mhz, tuner.sensitivity_dbm, rejection
        )
    overloaded = np.zeros(1, dtype=bool)
    if victim.overload and "overload" in mechanisms:
        keys = victim.overload.threshold_dbm, victim.overload.filter_db
        responses = [drawn_response(key, own) for key in keys]
        for group in (arrivals, *([one] for one in at_full_power)):
            overloaded = overloaded | receiver.is_overloaded(group, *responses)
    chosen_mw = {name: level for name, level in levels_mw.items() if name in mechanisms}
    given = tuner.sensitivity_dbm, tuner.noise_mw, tuner.threshold_db
    return Events(wanted_dbm, *given, chosen_mw, overloaded, strongest_mw)
