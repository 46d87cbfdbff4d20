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

from emcdesk.model.arrays import Flags, Floats
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.distributions import RandomStream

_NODES = 512
_VARIED_MASTS = 12  # so many of the strongest masts vary; the others enter with their mean
_WIDENING = (1.8, 1.4)  # the nodes of the two strongest masts reach further into the tails
_PIXELS_PER_BATCH = 256
_ROUNDING = 1e-12  # a smaller loss is a rounding error


class Sources(NamedTuple):
    """The median levels of interfering sources, with their deviations over locations.

    The arrays are indexed by source and, for masts, also by pixel.
    ``nuisance`` is a multiple of the least usable field, ``overload`` of the overload threshold.
    """

    nuisance: Floats
    overload: Floats
    sigma_db: Floats


class Pixels(NamedTuple):
    """The wanted field and the interfering masts in one or more pixels."""

    wanted_db: Floats  # the median, above the least usable field
    sigma_db: float
    masts: Sources


class SectorTerminals(NamedTuple):
    """The active terminals of one sector.

    Each terminal stands at one of ``places``, with a probability in proportion to ``shares``.
    """

    active: int
    places: Sources
    shares: Floats


def count_events(
    pixel: Pixels, crowds: Sequence[SectorTerminals], random: RandomStream
) -> Counter[str]:
    """Count the events in one pixel that fail the criterion of BT.2136 (2).

    "counted" is the number of events whose wanted field is above the least usable one.
    "base_stations", "terminals" and "both" say how many of those fail with these interferers.
    """
    wanted = ratio(pixel.wanted_db + pixel.sigma_db * random.of(0).normal())
    mast_nuisance, masts_overload = _draw_masts(pixel.masts, random.of(1))
    terminal_nuisance, terminals_overload = _draw_terminals(crowds, random.of(2))
    any_overload = masts_overload | terminals_overload
    events = {
        "counted": np.ones(1, dtype=bool),
        "base_stations": masts_overload | (wanted < 1.0 + mast_nuisance),
        "terminals": terminals_overload | (wanted < 1.0 + terminal_nuisance),
        "both": any_overload | (wanted < 1.0 + mast_nuisance + terminal_nuisance),
    }
    return Counter({name: int(np.sum(flags & (wanted > 1.0))) for name, flags in events.items()})


def _draw_masts(masts: Sources, random: RandomStream) -> tuple[Floats, Flags]:
    """Return the total nuisance of the masts in each event, and whether their sum overloads."""
    total_nuisance = np.zeros(random.size)
    total_overload = np.zeros(random.size)
    for nuisance, overload, sigma_db in zip(*masts, strict=True):
        shadowing = ratio(sigma_db * random.normal())
        total_nuisance += nuisance * shadowing
        total_overload += overload * shadowing
    return total_nuisance, total_overload >= 1.0


def _draw_terminals(
    crowds: Sequence[SectorTerminals], random: RandomStream
) -> tuple[Floats, Flags]:
    """Return the total nuisance of all terminals in each event, and whether any crowd overloads."""
    total_nuisance = np.zeros(random.size)
    is_overloaded = np.zeros(random.size, dtype=bool)
    for number, crowd in enumerate(crowds):
        crowd_random = random.of(number)
        crowd_overload = np.zeros(random.size)
        cumulative = np.cumsum(crowd.shares)
        for _ in range(crowd.active):
            place = np.searchsorted(cumulative[:-1], cumulative[-1] * crowd_random.uniform())
            shadowing = ratio(crowd.places.sigma_db[place] * crowd_random.normal())
            total_nuisance += crowd.places.nuisance[place] * shadowing
            crowd_overload += crowd.places.overload[place] * shadowing
        is_overloaded |= crowd_overload >= 1.0
    return total_nuisance, is_overloaded


@cache
def _integration_nodes() -> tuple[Floats, Floats]:
    """Return normal deviates by node and mast, from a Sobol sequence, and each node's weight.

    The weights make up for the widening of the deviates (importance sampling).
    """
    from scipy.stats import qmc

    shares = qmc.Sobol(_VARIED_MASTS, scramble=False).random(_NODES) + 0.5 / _NODES
    scales = np.array([*_WIDENING, *[1.0] * (_VARIED_MASTS - len(_WIDENING))])
    deviates = ndtri(shares) * scales
    weights = np.exp(-0.5 * np.sum(deviates**2 * (1.0 - scales**-2.0), axis=1))
    return deviates, weights / weights.sum()


def location_loss(pixels: Pixels) -> Floats:
    """Return the loss of location probability to base stations in each pixel, BT.2136 (5).

    This is the value that ``count_events`` tends to, computed as an integral.
    The wanted field is integrated exactly, and the masts' fields over fixed nodes.
    """
    deviates, weights = _integration_nodes()
    masts = _strongest_first(pixels)
    varied = slice(_VARIED_MASTS)
    weak = slice(_VARIED_MASTS, None)
    mean_over_median = ratio(np.log(10.0) / 20.0 * masts.sigma_db[weak] ** 2)  # of a log-normal
    losses = np.empty(len(pixels.wanted_db))
    for start in range(0, len(losses), _PIXELS_PER_BATCH):
        batch = slice(start, start + _PIXELS_PER_BATCH)
        nuisance = np.sum(masts.nuisance[weak, batch] * mean_over_median[:, batch], axis=0)
        overload = np.sum(masts.overload[weak, batch] * mean_over_median[:, batch], axis=0)
        # The masts that share a deviation are summed at all nodes by one matrix product.
        sigmas_db = masts.sigma_db[varied, batch]
        for sigma_db in np.unique(sigmas_db):
            shadowing = ratio(sigma_db * deviates[:, : len(sigmas_db)])
            matches = sigmas_db == sigma_db
            nuisance = nuisance + shadowing @ (masts.nuisance[varied, batch] * matches)
            overload = overload + shadowing @ (masts.overload[varied, batch] * matches)
        wanted_db = pixels.wanted_db[batch]
        served = ndtr((wanted_db - 10.0 * np.log10(1.0 + nuisance)) / pixels.sigma_db)
        served *= overload < 1.0
        served_with_noise_alone = ndtr(wanted_db / pixels.sigma_db)
        losses[batch] = 1.0 - weights @ served / served_with_noise_alone
    return np.where(losses < _ROUNDING, 0.0, losses)


def _strongest_first(pixels: Pixels) -> Sources:
    """Sort the masts of each pixel by the harm that they do two deviations above their median."""
    masts = pixels.masts
    median_harm = np.maximum(masts.nuisance / ratio(pixels.wanted_db), masts.overload)
    order = np.argsort(-(median_harm * ratio(2.0 * masts.sigma_db)), axis=0, kind="stable")
    return Sources._make(np.take_along_axis(array, order, axis=0) for array in masts)
