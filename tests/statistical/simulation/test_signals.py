"""The levels of one event: the SEAMCAT Handbook's examples, and sums in closed form."""

import math

import numpy as np
import pytest

from emcdesk.statistical.scenario.antennas import Antenna
from emcdesk.statistical.simulation.events import power_control_db
from tests.scenarios import FREE_SPACE, ON_AIR, at, free_space_db, level, run, transmitter

HANDBOOK = FREE_SPACE | {"extra_loss_db": 0.06}  # it rounds 32.44 to 32.5


def gain(dbi):
    return {"antenna": {"gain_dbi": dbi}}


def linked(power_dbm=30, mast=None, **link):
    """Return a victim whose wanted signal comes over a path."""
    mast = {"power_dbm": power_dbm, "height_m": 10} | (mast or {})
    link = {"propagation": FREE_SPACE} | link
    return ON_AIR | {"wanted_dbm": None, "transmitter": mast, "link": link}


def test_the_handbooks_wanted_and_interfering_signals():
    victim = linked(30, gain(9), distance_km=8**0.5, propagation=HANDBOOK) | gain(9)
    assert level("wanted_dbm", victim) == pytest.approx(-53.5, abs=0.05)
    for d_km, expected_dbm in ((1, -39.5), (10, -59.5)):
        other = transmitter(power_dbm=33, placement=at(d_km), propagation=HANDBOOK, **gain(11))
        assert level("interference_dbm", victim, other) == pytest.approx(expected_dbm)


@pytest.mark.parametrize(
    ("mode", "expected_db"), [("user-defined", 40), ("protection-ratio", 59), ("sensitivity", 150)]
)
def test_the_three_modes_of_blocking(mode, expected_db):
    victim = {
        "sensitivity_dbm": -94,
        "threshold_db": 16,
        "blocking": {"mode": mode, "response": 40},
    }
    assert level("blocking_dbm", victim, {"received_dbm": -54.5}) == pytest.approx(
        -54.5 - expected_db
    )


def test_a_blocking_mask_is_read_at_the_interferers_offset():
    blocking = {"mode": "user-defined", "response": [[-20, 70], [0, 0], [20, 50]]}
    for f_mhz, expected_dbm in ((1010, -75), (990, -85), (1100, -100)):
        other = {"received_dbm": -50, "frequency_mhz": f_mhz}
        level_dbm = level(
            "interference_dbm", ON_AIR | {"blocking": blocking}, other, mechanisms="blocking"
        )
        assert level_dbm == pytest.approx(expected_dbm)


def test_the_mask_integral_gives_the_sheets_leakage_ratios():
    points = (2.5, 0), (2.5, -23.77), (3.5, -34), (7.5, -37), (8.5, -43), (12.5, -57), (162.5, -57)
    other = {"received_dbm": 0, "emission_mask": [[x, db, 5] for x, db in points]}
    level_dbm = [
        level("interference_dbm", ON_AIR, other | {"frequency_mhz": 1000 + 5 * n}) for n in range(5)
    ]
    assert level_dbm == pytest.approx([0, -32.5761, -44.7403, -57, -57], abs=1e-4)


def test_a_mask_is_read_on_the_victims_side_and_a_flat_spectrum_by_its_overlap():
    mask = [[-20, -30, 1], [0, -30, 1], [0, -60, 1], [20, -60, 1]]
    above = {"received_dbm": 0, "frequency_mhz": 1010}
    level_dbm = level("interference_dbm", ON_AIR, above | {"emission_mask": mask})
    assert level_dbm == pytest.approx(-30 + 10 * math.log10(5))
    level_dbm = level("interference_dbm", ON_AIR, above | {"bandwidth_mhz": 20})
    assert level_dbm == pytest.approx(10 * math.log10(2.5 / 20))
    (warning,) = run(ON_AIR, {"received_dbm": -109}, above | {"bandwidth_mhz": 15}).warnings
    assert warning.startswith("interferer.2: its flat spectrum lies outside")


def test_power_control_has_steps_and_a_range():
    received_dbm = np.array([-110, -100, -96.5, -91, -90, -20.0])
    assert list(power_control_db(received_dbm, -100, 10, 3)) == [0, 0, -3, -9, -10, -10]


def test_power_control_lowers_the_mask_but_not_the_floor():
    link = {"receiver": {"height_m": 10}, "link": {"distance_km": 1, "propagation": FREE_SPACE}}
    control = {"threshold_dbm": -83, "range_db": 60, "step_db": 2}  # 20.56 dB too much
    mask = [[0, -40, 5], [9, -40, 5]]
    other = transmitter(power_control=control, emission_mask=mask, **link)
    assert level("interference_dbm", ON_AIR, other) == pytest.approx(-30 - free_space_db(1))
    other["emission_floor"] = [[0, -25, 5], [9, -25, 5]]
    assert level("interference_dbm", ON_AIR, other) == pytest.approx(-25 - free_space_db(1))


def test_the_victims_power_control_and_the_minimum_coupling_loss_are_limits():
    assert level("wanted_dbm", {"max_excess_db": 10}) == pytest.approx(-69)
    assert level(
        "interference_dbm", ON_AIR, transmitter(minimum_coupling_loss_db=100)
    ) == pytest.approx(-70)


def test_intermodulation_reaches_the_noise_at_its_test_levels_and_only_in_the_band():
    victim = ON_AIR | {"intermodulation": {"rejection_db": 60}}

    def level_dbm(near_db, far_db, far_mhz):
        pairs = (near_db, 1010), (far_db, far_mhz)
        others = [{"received_dbm": -79 + 3 + 60 + db, "frequency_mhz": f} for db, f in pairs]
        return level("interference_dbm", victim, *others, mechanisms="intermodulation")

    assert (level_dbm(0, 0, 1020), level_dbm(2, 1, 1022)) == pytest.approx((-99, -94))
    assert level_dbm(0, 0, 1023) is None


@pytest.mark.parametrize(
    ("second_mhz", "filter_db", "expected"), [(1020, 0, 1), (1030, 0, 0), (1020, 2, 0)]
)
def test_overload_sums_only_the_interferers_of_one_frequency(second_mhz, filter_db, expected):
    victim = ON_AIR | {"overload": {"threshold_dbm": -10, "filter_db": filter_db}}
    others = [{"received_dbm": -12, "frequency_mhz": f} for f in (1020, second_mhz)]
    assert run(victim, *others, mechanisms="overload").interference_probability == expected


def test_the_cuts_of_a_pattern_combine_as_attachment_12_says():
    cuts = {"horizontal": [[0, 0], [180, -18]], "vertical": [[-90, -45], [0, 0], [90, -9]]}
    actual_db = Antenna.build(cuts).pattern_db(np.array([-40.0, 40]), np.array([20.0, -20]))
    assert actual_db == pytest.approx([10 * math.log10(((10**-0.8 + 10**-0.4) / 2) ** 0.5), -10])
    round_about = Antenna.build({"horizontal": [[0, 0], [180, -10], [270, -20], [360, 0]]})
    assert round_about.pattern_db(np.array([-90.0, 90]), np.zeros(1)) == pytest.approx([-20, -5])
    sphere = Antenna.build({"spherical": [[0, 0], [180, -18]]})
    assert sphere.pattern_db(np.array([45.0]), np.array([45.0])) == pytest.approx(-6)


@pytest.mark.parametrize(("azimuth_deg", "expected_db"), [(270, 0), (310, -8), (90, -16)])
def test_an_aerial_faces_its_own_transmitter(azimuth_deg, expected_db):
    victim = linked(distance_km=5, azimuth_deg=90) | {"antenna": {"pattern": "bt419"}}
    level_dbm = level(
        "interference_dbm", victim, transmitter(placement=at(1, azimuth_deg=azimuth_deg))
    )
    assert level_dbm == pytest.approx(30 - free_space_db(1) + expected_db)


@pytest.mark.parametrize(
    "aim", [{"mechanical_tilt_deg": 45}, {"tilt_deg": 45}, {"follow_elevation": True}]
)
def test_a_tilted_beam_meets_a_receiver_below_it(aim):
    antenna = {"vertical": [[-90, -90], [0, 0], [90, -30]]}

    def level_dbm(antenna):
        return level(
            "wanted_dbm", linked(30, {"height_m": 110, "antenna": antenna}, distance_km=0.1)
        )

    on_axis_dbm = 30 - free_space_db(0.1 * 2**0.5)
    assert (level_dbm(antenna), level_dbm(antenna | aim)) == pytest.approx(
        (on_axis_dbm - 45, on_axis_dbm)
    )


def test_correlated_stations_close_a_triangle():
    victim = linked(distance_km=3, azimuth_deg=0)
    beside = at(4, azimuth_deg=90, origin="transmitter")
    level_dbm = level("interference_dbm", victim, transmitter(placement=beside))
    assert level_dbm == pytest.approx(30 - free_space_db(5))
    link = {"receiver": {"height_m": 10}, "link": {"distance_km": 4, "azimuth_deg": 90}}
    other = transmitter(placement=beside | {"placed": "receiver"}, **link)
    assert level("interference_dbm", victim, other) == pytest.approx(30 - free_space_db(3))


def test_coverage_radii_by_noise_and_by_traffic():
    faded = FREE_SPACE | {"sigma_db": 5.5}
    outcome = run(linked(coverage="noise-limited", area="edge", propagation=faded), events=100_000)
    expected_km = 10 ** ((30 + 79 - 1.6448536 * 5.5 - free_space_db(1)) / 20)
    assert outcome.coverage_radius_km == {"victim.link": pytest.approx(expected_km)}
    assert outcome.counted_events == pytest.approx(95_000, abs=280)
    traffic = {"channels": 20, "users_per_channel": 5, "users_per_km2": 2, "cluster_size": 4}
    outcome = run(linked(coverage="traffic-limited", **traffic), events=100_000)
    radius_km = (100 / (8 * math.pi)) ** 0.5
    assert outcome.coverage_radius_km["victim.link"] == pytest.approx(radius_km)
    median_dbm = 30 - free_space_db(radius_km / 2**0.5)
    assert outcome.levels["wanted_dbm"].median == pytest.approx(median_dbm, abs=0.06)
