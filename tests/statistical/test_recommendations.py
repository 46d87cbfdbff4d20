"""BT.2136, SM.1751 and M.1474, against their printed figures and closed forms."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

from emcdesk.statistical import m1474
from emcdesk.statistical.distributions import RandomStream
from emcdesk.statistical.pixel import Pixels, SectorTerminals, Sources, count_events, location_loss
from tests.scenarios import (
    ON_AIR,
    PHI,
    about,
    at,
    free_space_db,
    gaussian,
    run,
    transmitter,
    uniform,
)
from tests.statistical.simulation.test_signals import linked

EDGE = {"wanted_dbm": gaussian(-69.953, 5.5)}
TABLE_1 = [(-20, 0.00086), (-10, 0.00869), (-6, 0.0222)]
MODEM = {"psk_states": 4, "bit_rate_mbit_s": 2, "noise_bandwidth_mhz": 2, "bits_per_block": 1000}


@pytest.mark.parametrize(("i_over_n_db", "printed"), TABLE_1)
def test_table_1_of_bt2136_lies_in_the_confidence_interval(i_over_n_db, printed):
    keys = {"events": 2_000_000, "broadcast": {"limit_i_over_n_db": i_over_n_db}}
    result = run(EDGE, {"received_dbm": -99 + i_over_n_db}, **keys)
    low, high = result.confidence_95
    assert low <= printed <= high and high - low < 0.12 * printed
    assert (result.broadcast.limit, result.broadcast.judgement) == (printed, "undecided")


def test_the_limit_is_judged_and_the_whole_area_loses_less_than_its_edge():
    faded = {"model": "free-space", "sigma_db": 5.5}
    edge, whole = (
        run(
            linked(coverage="noise-limited", area=area, propagation=faded),
            {"received_dbm": -107},
            broadcast={},
            events=200_000,
        )
        for area in ("edge", "whole")
    )
    assert (edge.broadcast.judgement, whole.broadcast.judgement) == ("exceeds", "within")

    def served(needed_db):
        return integrate.quad(
            lambda u: PHI(1.64485 - (10 * math.log10(u) + needed_db) / 5.5), 0, 1
        )[0]

    expected = 1 - served(10 * math.log10(1 + 10**-0.8)) / served(0)
    assert whole.interference_probability == about(expected, 200_000)


def test_equation_7_takes_each_interferer_at_its_full_power():
    def probability(interferers, other):
        outcome = run(ON_AIR, other, broadcast={"interferers": interferers}, events=50_000)
        return outcome.interference_probability

    strong = {"received_dbm": -70, "duty_cycle": 0.1}
    assert (probability("constant", strong), probability("varying", strong)) == (
        about(0.1, 50_000),
        1,
    )
    pair = {"received_dbm": -82, "duty_cycle": 0.5, "count": 2}  # they harm only together
    assert probability("varying", pair) == about(0.25, 50_000)
    varied = transmitter(power_dbm=uniform(-7, 13))  # 12.4 dBm harms
    assert probability("constant", varied) < 0.05 and probability("varying", varied) == 1


def test_the_probability_of_disruption_by_equations_9_to_12():
    speeds = [{"share": 0.1, "speed_m_s": 1, "decorrelation_m": 20}]
    speeds.append({"share": 0.05, "speed_m_s": 10, "decorrelation_m": 100})
    moving = {"interferers": "moving", "terminals_in_window": 40, "active_terminals": 10}
    other = {"received_dbm": -50, "duty_cycle": 0.01}
    result = run({}, other, broadcast=moving | {"speeds": speeds}, events=50_000)
    assert result.broadcast.independent_states == pytest.approx(4 + 18 + 18)
    expected = [1 - (1 - p) ** 40 for p in (result.interference_probability, *result.confidence_95)]
    disruption = result.broadcast.disruption
    assert [disruption.probability, *disruption.confidence_95] == pytest.approx(expected)
    assert result.broadcast.location_probability_loss is None


def pixel(wanted_db, nuisances_db, sigma_db, overload_db=-400):
    column = np.array(nuisances_db, dtype=float)[:, np.newaxis]
    masts = Sources(
        10 ** (column / 10), 0 * column + 10 ** (overload_db / 10), 0 * column + sigma_db
    )
    return Pixels(np.array([wanted_db], dtype=float), 5.5, masts)


@pytest.mark.parametrize(("i_over_n_db", "printed"), TABLE_1)
def test_the_integral_over_a_pixel_gives_table_1(i_over_n_db, printed):
    assert location_loss(pixel(9.047, [i_over_n_db], 0)) == pytest.approx(printed, rel=0.01)


@pytest.mark.parametrize("sigma_db", [3.5, 7.8])
@pytest.mark.parametrize("sigmas", [1, 2, 3, 4])
def test_the_integral_follows_log_normal_tails(sigma_db, sigmas):
    nuisance_db = 100 - sigmas * math.hypot(5.5, sigma_db)
    assert location_loss(pixel(100, [nuisance_db], sigma_db)) == pytest.approx(
        PHI(-sigmas), rel=0.05
    )
    overloaded = pixel(100, [-400], sigma_db, -sigmas * sigma_db)
    assert location_loss(overloaded) == pytest.approx(PHI(-sigmas), rel=0.15)


@pytest.mark.parametrize("nuisances_db", [[0, -3], [-5] * 4, np.linspace(0, -12, 30)])
@pytest.mark.parametrize("wanted_db", [12, 30])
def test_the_integral_is_what_the_events_tend_to(wanted_db, nuisances_db):
    given = pixel(wanted_db, nuisances_db, 7.8)
    counts = count_events(given, [], RandomStream(1, (), 400_000))
    assert location_loss(given) == pytest.approx(counts["both"] / counts["counted"], rel=0.15)


def test_a_terminal_harms_as_often_as_it_stands_near():
    places = Sources(np.array([1e9, 0]), np.zeros(2), np.zeros(2))
    crowd = SectorTerminals(6, places, np.array([0.01, 0.99]))
    counts = count_events(pixel(40, [-400], 0), [crowd], RandomStream(1, (), 100_000))
    assert counts["base_stations"] == 0
    assert counts["terminals"] / counts["counted"] == about(1 - 0.99**6, 100_000)


@pytest.mark.parametrize("victim", [{}, EDGE, {"criterion": "I/N", "wanted_dbm": None}])
def test_constant_interference_at_minus_6_db_takes_1_db_of_margin(victim):
    result = run(victim, {"received_dbm": -105}, margin_loss={"time_pct": [50, 1]}).margin_loss
    assert [each.loss_db for each in result.objectives] == pytest.approx([0.97323] * 2, abs=1e-5)


def test_margin_loss_from_distributions_is_the_greatest_over_the_objectives():
    other, objectives = {"received_dbm": gaussian(-105, 5)}, {"time_pct": [100 * PHI(-2), 50]}
    result = run({}, other, margin_loss=objectives, events=400_000).margin_loss
    expected_db = [10 * math.log10(1 + 10**0.4), 0.973]
    assert [each.loss_db for each in result.objectives] == pytest.approx(expected_db, abs=0.05)
    assert result.loss_db == result.objectives[0].loss_db
    victim = {"wanted_dbm": gaussian(-20, 3)}
    result = run(victim, {"received_dbm": gaussian(-59, 4)}, margin_loss=objectives, events=400_000)
    assert result.margin_loss.loss_db == pytest.approx(40 + 2 * (5 - 3), abs=0.1)


def test_margin_loss_over_locations():
    other = transmitter(placement=at(uniform(1, 11)), backoff_db=uniform(0, 10))
    objectives = {"time_pct": 10, "locations": 1000, "location_pct": 50, "events_per_location": 500}
    result = run(ON_AIR, other, margin_loss=objectives).margin_loss.over_locations
    assert result.loss_db == pytest.approx(30 - 1 - free_space_db(6) + 99, abs=0.9)
    assert result.greatest_db == pytest.approx(30 - 1 - free_space_db(1) + 99, abs=0.5)
    other = {"received_dbm": uniform(-109, -89, per="location")}
    result = run(
        {}, other, margin_loss=objectives | {"location_pct": 95}
    ).margin_loss.over_locations
    assert result.loss_db == pytest.approx(10 * math.log10(1 + 10**0.9), abs=0.5)


@pytest.mark.parametrize(
    ("states", "per_bit_db", "ber"),  # the textbook thresholds of coherent PSK
    [(2, 9.588, 1e-5), (4, 9.588, 1e-5), (4, 6.790, 1e-3), (8, 13.95, 1e-6), (16, 18.44, 1e-6)],
)
def test_psk_error_ratios(states, per_bit_db, ber):
    modem = m1474.Modem.build(MODEM | {"psk_states": states, "noise_bandwidth_mhz": 20})
    assert modem.ber(np.array([per_bit_db - 10])) == pytest.approx(ber, rel=0.02)


def test_the_ratios_of_m1474_worked_by_hand():
    curve = {"ber_curve": [[0, 1e-2], [8, 1e-10]], "bit_rate_mbit_s": 2, "bits_per_block": 1000}
    levels_db = np.array([0, math.log10(20), 3, 6, 10])  # BER 1e-2, 5e-4, 1e-5, 1e-8, 1e-12
    result = m1474.performance(m1474.Modem.build(curve), levels_db, np.array([10.0, 5, 15, 30, 40]))
    blocks = 15 * 1e-2 + 30 * 1e-5 + 40 * 1e-9
    assert result.unavailability == pytest.approx(0.1)
    assert result.esr == pytest.approx((5 + 15 + 30 * 0.02 + 40 * 2e-6) / 90)
    assert result.sesr == pytest.approx(5 / 90)
    assert result.bber == pytest.approx(blocks / 85)
    assert result.bber_as_printed == pytest.approx(2000 * blocks / 90)


def test_a_simulated_link_and_one_that_is_never_available():
    victim, other = {"wanted_dbm": gaussian(-89, 2)}, {"received_dbm": -200}
    result = run(victim, other, link_performance=MODEM, events=200_000).link_performance
    assert result.unavailability == about(PHI((6.790 - 10) / 2), 200_000)
    expected = stats.norm(10, 2).expect(
        lambda db: PHI(-((2 * 10 ** (db / 10)) ** 0.5)), lb=-5, ub=25
    )
    assert result.mean_ber == pytest.approx(expected, rel=0.05)
    result = run({"wanted_dbm": -99}, link_performance=MODEM).link_performance
    assert (result.unavailability, result.esr, result.bber) == (1, None, None)


def test_with_a_constant_wanted_signal_the_margin_goes_to_the_rare_high_noise():
    victim = {"wanted_dbm": None, "criterion": "I/N", "sensitivity_dbm": None}
    other, objectives = {"received_dbm": gaussian(-105, 5)}, {"time_pct": 100 * PHI(-2)}
    result = run(victim, other, margin_loss=objectives, events=400_000).margin_loss
    assert result.loss_db == pytest.approx(10 * math.log10(1 + 10**0.4), abs=0.05)
