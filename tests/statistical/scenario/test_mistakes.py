import pytest

from emcdesk.model.errors import InputError
from tests.scenarios import ON_AIR, at, gaussian, run, transmitter, uniform
from tests.statistical.simulation.test_signals import linked

LEVEL = {"received_dbm": -100}
MASK = [[0, 0, 1], [5, -30, 1]]


def fault(*systems, **top):
    """Return the message with which a scenario is refused."""
    with pytest.raises(InputError) as raised:
        run(*systems, **top)
    return str(raised.value)


@pytest.mark.parametrize(
    ("victim", "key", "cause"),
    [
        ({"treshold_db": 1, "threshold_db": None}, "treshold_db", 'Did you mean "threshold_db"?'),
        ({"zzz": 1}, "zzz", "Keys here: "),
        ({"criterion": "C/(N+J)"}, "criterion", 'Did you mean "C/(N+I)"?'),
        ({"sensitivity_dbm": None}, "sensitivity_dbm", "required"),
        ({"noise_floor_dbm": None}, "noise_floor_dbm", 'required for criterion = "C/(N+I)"'),
        ({"wanted_dbm": None}, "wanted_dbm", "give one of wanted_dbm, transmitter"),
        ({"wanted_dbm": "loud"}, "wanted_dbm", '"loud" is not a number'),
        ({"wanted_dbm": True}, "wanted_dbm", "not a number"),
        ({"wanted_dbm": float("nan")}, "wanted_dbm", "not a number"),
        ({"wanted_dbm": gaussian(0, -1)}, "wanted_dbm.sigma", "-1 is outside"),
        ({"wanted_dbm": gaussian(0, None, sigm=1)}, "wanted_dbm.sigm", 'mean "sigma"'),
        ({"wanted_dbm": {"distribution": "gausian"}}, "wanted_dbm.distribution", 'mean "gaussian"'),
        (
            {"wanted_dbm": {"distrbution": "uniform"}},
            "wanted_dbm.distrbution",
            'mean "distribution"',
        ),
        ({"wanted_dbm": {"mean": 1, "sigma": 1}}, "wanted_dbm.distribution", "gaussian, rayleigh"),
        ({"wanted_dbm": uniform(5, 1)}, "wanted_dbm.max", "less than min"),
        (
            {"wanted_dbm": {"distribution": "user", "cdf": [[0, 0], [1, 0.9]]}},
            "wanted_dbm.cdf",
            "0 to 1",
        ),
        (
            {"wanted_dbm": {"distribution": "discrete", "values": [1, 2], "weights": [1]}},
            "wanted_dbm.weights",
            "2 weights",
        ),
        ({"height_m": gaussian(10, 5)}, "height_m", "-20 is outside 0 to 20000. The distribution"),
        ({"antenna": 5}, "antenna", "a table of keys"),
        ({"antenna": {"horizontal": [[0, 0], [180, 20]]}}, "antenna.horizontal.2", "20 is outside"),
        ({"antenna": {"beamwidth_h_deg": 30}}, "antenna.beamwidth_h_deg", "no meaning"),
        ({"station": "S"}, "station", "--project"),
        (linked(), "link.distance_km", "distance_km, radius_km, coverage"),
        (linked(distance_km=1, radius_km=2), "link.radius_km", "no meaning with distance_km"),
        (linked(-100, coverage="noise-limited"), "link.coverage", "no radius"),
        (linked(radius_km=1) | {"wanted_dbm": 0}, "transmitter", "no meaning with wanted_dbm"),
    ],
)
def test_a_fault_of_the_victim_is_named(victim, key, cause):
    message = fault(victim)
    assert message.startswith(f"victim.{key}: ") and cause in message


@pytest.mark.parametrize(
    ("other", "key", "cause"),
    [
        ({"recieved_dbm": 1}, "recieved_dbm", 'mean "received_dbm"'),
        ({"name": "x"}, "received_dbm", "received_dbm, power_dbm"),
        (LEVEL | {"placement": at(1)}, "placement", "no meaning with received_dbm"),
        (LEVEL | {"count": 2.5}, "count", "not a whole number"),
        (LEVEL | {"duty_cycle": 50}, "duty_cycle", "outside 0 to 1"),
        (LEVEL | {"frequency_mhz": 1010}, "emission_mask", "off the victim's frequency"),
        (LEVEL | {"frequency_mhz": 1010, "emission_mask": MASK}, "emission_mask", "-12.5 to -7.5"),
        (LEVEL | {"emission_mask": MASK[::-1]}, "emission_mask.2", "rising order"),
        (LEVEL | {"emission_mask": [[0, 0], [1, 1]]}, "emission_mask", "3 numbers"),
        (transmitter(propagation="hatta"), "propagation.model", 'mean "hata"'),
        (transmitter(propagation="hata"), "propagation.environment", "required"),
        (transmitter(placement=None), "placement", "required"),
        (transmitter(placement=at(-1)), "placement.distance_km", "-1 is outside"),
        (transmitter(placement={"mode": "closest"}), "placement.density_per_km2", "required"),
        (
            transmitter(power_control={"threshold_dbm": 0, "range_db": 9}),
            "receiver",
            "power_control",
        ),
    ],
)
def test_a_fault_of_an_interferer_is_named_with_its_number(other, key, cause):
    message = fault(ON_AIR, LEVEL, other)
    assert message.startswith(f"interferer.2.{key}: ") and cause in message


@pytest.mark.parametrize(
    ("top", "start", "cause"),
    [
        ({"event": 5}, "event", 'mean "events"'),
        ({"events": 0}, "events", "outside"),
        ({"seed": -1}, "seed", "whole number"),
        ({"interferer": []}, "interferer", "empty"),
        ({"interferer": None}, "interferer", "required"),
        ({"mechanisms": ["blocking"]}, "victim.blocking", "required for mechanisms"),
        (
            {"translation": {"parameter": "victim.treshold", "values": 1}},
            "translation.parameter",
            "threshold_db",
        ),
        (
            {"translation": {"parameter": "interferer.3.count", "values": 1}},
            "translation.parameter",
            "only 1",
        ),
        ({"broadcast": {"interferers": "moving"}}, "broadcast.terminals_in_window", "required"),
        ({"broadcast": {"limit_i_over_n_db": -12}}, "broadcast.limit_i_over_n_db", "-20, -10, -6"),
    ],
)
def test_a_fault_of_the_whole_is_named(top, start, cause):
    message = fault({}, **top)
    assert message.startswith(f"{start}: ") and cause in message


def test_a_path_asks_for_the_victims_height_and_p1812_for_a_project():
    assert fault({}, transmitter()).startswith("victim.height_m: ")
    placed = ON_AIR | {"lat": 55, "lon": 40}
    assert "needs the terrain of a project" in fault(placed, transmitter(propagation="p1812"))
