"""BT.2136 in one pixel of a map, from the median fields that a planning method gives there.

Each field is log-normal over the pixel's locations. A nuisance is a field with its protection
ratio, as a multiple of the least usable field, which stands for the noise with the C/N.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from emcdesk.model.arrays import Floats
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.distributions import RandomStream

_NODES = 512
_VARIED_MASTS = 12  # the weaker ones enter the integral with their mean
_WIDENED = (1.8, 1.4)  # the nodes of the two strongest reach further into the tails
_POINTS_AT_A_TIME = 256
_ROUNDING = 1e-12


class Sources(NamedTuple):
    """By source, and for masts also by point. ``overload`` is a multiple of the threshold."""

    nuisance: Floats
    overload: Floats
    sigma_db: Floats


class Pixels(NamedTuple):
    wanted_db: Floats  # the median, above the least usable field
    sigma_db: float
    masts: Sources


class Crowd(NamedTuple):
    """The terminals of one sector. Each stands at one of some places, with the given shares."""

    active: int
    places: Sources
    shares: Floats


def count_events(pixel: Pixels, crowds: Sequence[Crowd], dice: RandomStream) -> Counter[str]:
    """(2) in one pixel: for the base stations, for the terminals, and for both."""
    wanted = ratio(pixel.wanted_db + pixel.sigma_db * dice.of(0).normal())
    of_masts, overload, of_terminals = (np.zeros(dice.size) for _ in range(3))
    own = dice.of(1)
    for nuisance, share, sigma_db in zip(*pixel.masts, strict=True):
        shadow = ratio(sigma_db * own.normal())
        of_masts += nuisance * shadow
        overload += share * shadow
    by_masts, by_terminals = overload >= 1.0, np.zeros(dice.size, dtype=bool)
    for number, crowd in enumerate(crowds):
        own, overload, up_to = dice.of(2, number), np.zeros(dice.size), np.cumsum(crowd.shares)
        for _ in range(crowd.active):
            place = np.searchsorted(up_to[:-1], up_to[-1] * own.uniform())
            shadow = ratio(crowd.places.sigma_db[place] * own.normal())
            of_terminals += crowd.places.nuisance[place] * shadow
            overload += crowd.places.overload[place] * shadow
        by_terminals |= overload >= 1.0
    failing = {
        "counted": np.ones(1, dtype=bool),
        "base_stations": by_masts | (wanted < 1.0 + of_masts),
        "terminals": by_terminals | (wanted < 1.0 + of_terminals),
        "both": by_masts | by_terminals | (wanted < 1.0 + of_masts + of_terminals),
    }
    return Counter({name: int(np.sum(flags & (wanted > 1.0))) for name, flags in failing.items()})


@cache
def _nodes() -> tuple[Floats, Floats]:
    """Normal deviates by node and mast, from a Sobol sequence, and the weight of each node."""
    from scipy.stats import qmc

    shares = qmc.Sobol(_VARIED_MASTS, scramble=False).random(_NODES) + 0.5 / _NODES
    scales = np.array([*_WIDENED, *[1.0] * (_VARIED_MASTS - len(_WIDENED))])
    deviates = ndtri(shares) * scales
    weights = np.exp(-0.5 * np.sum(deviates**2 * (1.0 - scales**-2.0), axis=1))
    return deviates, weights / weights.sum()


def location_loss(pixels: Pixels) -> Floats:
    """(5) for the base stations in many pixels: what ``count_events`` tends to, as an integral.

    The wanted field is integrated exactly, the masts' fields over fixed nodes.
    """
    deviates, weights = _nodes()
    nuisance, overload, sigmas_db = pixels.masts
    threat = np.maximum(nuisance / ratio(pixels.wanted_db), overload) * ratio(2.0 * sigmas_db)
    order = np.argsort(-threat, axis=0, kind="stable")
    ranked = Sources._make(np.take_along_axis(each, order, axis=0) for each in pixels.masts)
    varied, rest = slice(_VARIED_MASTS), slice(_VARIED_MASTS, None)
    means = ratio(np.log(10.0) / 20.0 * ranked.sigma_db[rest] ** 2)
    losses = np.empty(len(pixels.wanted_db))
    for start in range(0, len(losses), _POINTS_AT_A_TIME):
        part = slice(start, start + _POINTS_AT_A_TIME)
        sums = [np.sum(each[rest, part] * means[:, part], axis=0) for each in ranked[:2]]
        for sigma_db in np.unique(own_db := ranked.sigma_db[varied, part]):
            shadows = ratio(sigma_db * deviates[:, : len(own_db)])
            sums = [
                total + shadows @ (each[varied, part] * (own_db == sigma_db))
                for total, each in zip(sums, ranked[:2], strict=True)
            ]
        wanted_db = pixels.wanted_db[part]
        left = ndtr((wanted_db - 10.0 * np.log10(1.0 + sums[0])) / pixels.sigma_db) * (
            sums[1] < 1.0
        )
        losses[part] = 1.0 - weights @ left / ndtr(wanted_db / pixels.sigma_db)
    return np.where(losses < _ROUNDING, 0.0, losses)
