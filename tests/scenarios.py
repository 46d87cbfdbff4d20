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


def gaussian(mean, sigma, **more):
    return {"distribution": "gaussian", "mean": mean, "sigma": sigma, **more}


def uniform(low, high, **more):
    return {"distribution": "uniform", "min": low, "max": high, **more}


def at(distance_km, **more):
    return {"mode": "correlated", "distance_km": distance_km, **more}


def transmitter(**changes):
    usual = {"power_dbm": 30, "height_m": 10, "propagation": FREE_SPACE, "placement": at(1)}
    return usual | changes


def _stated(value):
    if isinstance(value, dict):
        return {key: _stated(each) for key, each in value.items() if each is not None}
    return [_stated(each) for each in value] if isinstance(value, list) else value


def series(victim=None, *interferers, project=None, **top):
    """None takes a key away."""
    parties = {"victim": VICTIM | (victim or {}), "interferer": list(interferers)}
    parties["interferer"] = parties["interferer"] or [{"received_dbm": -109}]
    return read_series("", project, _stated({"events": 1000} | parties | top))


def run(*parties, workers=1, project=None, **top):
    return simulate(series(*parties, project=project, **top), project, Work(workers=workers))


def level(name, *parties, **top):
    return run(*parties, **top).levels[name].median


def about(probability, events):
    """Within four standard errors, which chance leaves once in 16,000 times."""
    return pytest.approx(probability, abs=4 * math.sqrt(probability * (1 - probability) / events))


def free_space_db(d_km, f_mhz=1000):
    return 32.44 + 20 * math.log10(f_mhz * d_km)
