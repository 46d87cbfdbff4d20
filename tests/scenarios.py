"""Invented scenarios, as dictionaries of their TOML."""

import math
from statistics import NormalDist

import pytest

from emcdesk.engine.statistics.simulation import read_series, simulate
from emcdesk.engine.work import Work

PHI = NormalDist().cdf
FREE_SPACE = {"model": "free-space"}
VICTIM = {"noise_floor_dbm": -99, "sensitivity_dbm": -79, "wanted_dbm": -60}
VICTIM |= {"criterion": "C/(N+I)", "threshold_db": 20}
ON_AIR = {"frequency_mhz": 1000, "bandwidth_mhz": 5, "height_m": 10}


def gaussian(mean, sigma, **keys):
    """Return the table of a normal distribution."""
    return {"distribution": "gaussian", "mean": mean, "sigma": sigma, **keys}


def uniform(low, high, **keys):
    """Return the table of a uniform distribution."""
    return {"distribution": "uniform", "min": low, "max": high, **keys}


def at(distance_km, **keys):
    """Return the placement of an interferer at a given distance."""
    return {"mode": "correlated", "distance_km": distance_km, **keys}


def transmitter(**changes):
    """Return an interferer of 30 dBm, 1 km away in free space, with some keys changed."""
    defaults = {"power_dbm": 30, "height_m": 10, "propagation": FREE_SPACE, "placement": at(1)}
    return defaults | changes


def _without_none(value):
    if isinstance(value, dict):
        return {key: _without_none(each) for key, each in value.items() if each is not None}
    return [_without_none(each) for each in value] if isinstance(value, list) else value


def series(victim=None, *interferers, project=None, **top_keys):
    """Read a scenario of ``VICTIM`` with some keys changed. A value of None removes a key.

    With no interferer given, it has one that is 10 dB below the noise.
    """
    systems = {"victim": VICTIM | (victim or {}), "interferer": list(interferers)}
    systems["interferer"] = systems["interferer"] or [{"received_dbm": -109}]
    return read_series("", project, _without_none({"events": 1000} | systems | top_keys))


def run(*systems, workers=1, project=None, **top_keys):
    """Simulate the scenario that ``series`` makes of these arguments, and return its outcome."""
    return simulate(series(*systems, project=project, **top_keys), project, Work(workers=workers))


def level(name, *systems, **top_keys):
    """Simulate a scenario, and return the median of one of its levels."""
    return run(*systems, **top_keys).levels[name].median


def about(probability, events):
    """Match a probability within four standard errors, which chance exceeds once in 16,000."""
    return pytest.approx(probability, abs=4 * math.sqrt(probability * (1 - probability) / events))


def free_space_db(d_km, f_mhz=1000):
    """Return the free-space loss, from its textbook formula."""
    return 32.44 + 20 * math.log10(f_mhz * d_km)
