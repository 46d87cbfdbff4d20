"""Probabilities with a closed form, and what a seed promises."""

import math

import numpy as np
import pytest
from scipy import stats

from emcdesk.statistical.distributions import RandomStream, read_distribution
from emcdesk.statistical.geometry import simulation_radius_km
from emcdesk.statistical.outcome import Probability
from emcdesk.statistical.simulation.histogram import Histogram
from emcdesk.statistical.simulation.stability import stability_of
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

EVENTS = 200_000


def drawn(given):
    return read_distribution(given, -1e6, 1e6).draw(RandomStream(1, (), 50_000))


@pytest.mark.parametrize(
    ("given", "law"),
    [
        (uniform(2, 5), stats.uniform(2, 3)),
        (gaussian(3, 2), stats.norm(3, 2)),
        (gaussian(3, 2, min=1, max=9), stats.truncnorm(-1, 3, 3, 2)),
        ({"distribution": "rayleigh", "sigma": 2, "min": 1}, stats.rayleigh(1, 2)),
        (
            {"distribution": "user-defined", "cdf": [[0, 0], [1, 0.75], [2, 1]]},
            stats.rv_histogram(([3, 1], [0, 1, 2])),
        ),
    ],
)
def test_a_distribution_follows_its_law(given, law):
    assert stats.kstest(drawn(given), law.cdf).pvalue > 0.001


def test_discrete_values_have_their_weights_and_steps_their_centres():
    values = drawn({"distribution": "discrete", "values": [7, 1, 4], "weights": [3, 1, 0]})
    assert set(values) == {1, 7} and np.mean(values == 7) == about(0.75, 50_000)
    assert set(drawn({"distribution": "discrete", "min": 791, "max": 821, "step": 10})) == {
        796,
        806,
        816,
    }
    assert set(drawn({"distribution": "constant", "value": 3})) == {3}


def test_log_normal_c_over_i():
    victim = {"criterion": "C/I", "wanted_dbm": gaussian(-60, 6), "sensitivity_dbm": -200}
    outcome = run(
        victim | {"noise_floor_dbm": None}, {"received_dbm": gaussian(-90, 8)}, events=EVENTS
    )
    assert outcome.interference_probability == about(PHI(-1), EVENTS)


@pytest.mark.parametrize(
    ("criterion", "threshold_db", "limit_dbm"),
    [
        ("I/N", -6, -105),
        ("(N+I)/N", 1, -99 + 10 * math.log10(10**0.1 - 1)),
        ("C/(N+I)", 36, 10 * math.log10(10**-9.6 - 10**-9.9)),
        ("C/I", 36, -96),
    ],
)
def test_each_criterion_fails_above_its_own_level(criterion, threshold_db, limit_dbm):
    victim = {"criterion": criterion, "threshold_db": threshold_db}
    for excess_db, expected in ((0, 0), (0.001, 1)):
        assert (
            run(victim, {"received_dbm": limit_dbm + excess_db}).interference_probability
            == expected
        )


def nearer_than(d_km, placement, **more):
    """Return the probability that the interferer is nearer, by a criterion that fails there."""
    victim = ON_AIR | {"criterion": "I/N", "threshold_db": 30 - free_space_db(d_km) + 99}
    outcome = run(victim, transmitter(placement=placement, **more), events=EVENTS)
    return outcome.interference_probability


@pytest.mark.parametrize("protection_km", [0, 0.1])
def test_the_distance_to_the_nearest_interferer(protection_km):
    crowd = {"density_per_km2": 40, "transmit_probability": 0.5, "activity": 0.5}
    placement = crowd | {"mode": "closest", "protection_distance_km": protection_km}
    expected = 1 - math.exp(-math.pi * 10 * (0.15**2 - protection_km**2))
    assert nearer_than(0.15, placement) == about(expected, EVENTS)


def test_uniform_interferers_fill_the_ring_of_the_simulation_radius():
    radii_km = [simulation_radius_km(active, 10, 0) for active in (1, 10)]
    assert radii_km == pytest.approx([0.178, 0.564], abs=5e-4)
    placement = {"mode": "uniform", "density_per_km2": 10, "protection_distance_km": 0.1}
    assert nearer_than(0.15, placement) == about(math.pi * 10 * (0.15**2 - 0.01), EVENTS)
    assert nearer_than(0.0999, placement) == 0
    assert nearer_than(1, {"mode": "uniform", "radius_km": 2}) == about(0.25, EVENTS)


def test_each_of_several_interferers_is_drawn_on_its_own():
    outcome = run({}, {"received_dbm": -50, "duty_cycle": 0.1, "count": 5}, events=EVENTS)
    assert outcome.interference_probability == about(1 - 0.9**5, EVENTS)


def test_a_receiver_is_anywhere_in_its_pixel():
    victim = linked(radius_km=5, area="edge", pixel_m=100, power_dbm=60)
    victim |= {"criterion": "I/N", "threshold_db": 30 - free_space_db(0.03) + 99}
    outcome = run(victim, transmitter(placement=at(0, origin="pixel")), events=EVENTS)
    assert outcome.interference_probability == about(math.pi * 30**2 / 100**2, EVENTS)


def test_any_number_may_be_a_distribution():
    victim = {
        "threshold_db": uniform(0, 40),
        "criterion": "C/I",
        "sensitivity_dbm": uniform(-61, -57),
    }
    outcome = run(victim, {"received_dbm": -90}, events=EVENTS)
    assert outcome.counted_events / EVENTS == about(0.25, EVENTS)
    assert outcome.interference_probability == about(0.25, EVENTS // 4)


def test_translation_gives_the_probability_at_each_value_on_the_same_events():
    translation = {
        "parameter": "interferer.1.received_dbm.mean",
        "min": -115,
        "max": -105,
        "points": 3,
    }
    victim, other = {"criterion": "I/N", "threshold_db": -6}, {"received_dbm": gaussian(-110, 5)}
    outcome = run(victim, other, translation=translation, events=EVENTS)
    curve = [point.interference_probability for point in outcome.translation.points]
    assert curve == [about(PHI(z), EVENTS) for z in (-2, -1, 0)]
    assert curve[1] == outcome.interference_probability


def test_a_seed_gives_the_same_result_for_any_number_of_workers():
    model = {"model": "hata", "environment": "urban"}
    other = transmitter(count=3, propagation=model, placement={"mode": "uniform", "radius_km": 9})
    keys = {"events": 70_001, "margin_loss": {"time_pct": 5, "locations": 8}}
    one, three = (run(linked(radius_km=5), other, workers=n, **keys) for n in (1, 3))
    assert one == three and 0 < one.interference_probability < 1
    assert (
        run(linked(radius_km=5), other, seed=2, **keys).interfered_events != one.interfered_events
    )


def test_the_interval_is_wilsons_and_holds_the_truth_19_times_in_20():
    for hits, trials in ((0, 50), (7, 200), (50, 50)):
        expected = stats.binomtest(hits, trials).proportion_ci(method="wilson")
        assert Probability.of(hits, trials).confidence_95 == pytest.approx(tuple(expected))
    other = {"received_dbm": -50, "duty_cycle": 0.1}
    bounds = [run({}, other, seed=seed, events=500).confidence_95 for seed in range(300)]
    assert np.mean([low <= 0.1 <= high for low, high in bounds]) == about(0.95, 300)


def test_no_wanted_signal_is_said_and_not_shown_as_zero():
    outcome = run({"wanted_dbm": -90}, broadcast={})
    assert (outcome.interference_probability, outcome.confidence_95, outcome.counted_events) == (
        None,
        None,
        0,
    )
    assert outcome.broadcast.judgement is None
    assert outcome.warnings[0].startswith("No event had enough wanted signal")


def test_events_that_noise_alone_spoils_are_named():
    outcome = run({"wanted_dbm": uniform(-84, -74), "sensitivity_dbm": -90}, events=EVENTS)
    assert outcome.without_interference.probability == about(0.5, EVENTS)
    assert "with no interference at all" in outcome.warnings[0]


def test_the_stability_tests_see_a_drift_and_the_fit_a_shape():
    random = np.random.default_rng(1)
    first = Histogram.of(random.normal(0, 5, 9000))
    steady, drifted = (first.plus(Histogram.of(random.normal(mean, 5, 1000))) for mean in (0, 5))
    stability = stability_of(first, steady)
    assert stability.stable and stability.gaussian
    stability = stability_of(first, drifted)
    assert (
        not stability.stable and max(stability.chi_square_p, stability.kolmogorov_smirnov_p) < 0.01
    )
    assert not run({"wanted_dbm": uniform(-70, -50)}).levels["wanted_dbm"].stability.gaussian
    assert "not yet stable" in run(events=20).warnings[0]
