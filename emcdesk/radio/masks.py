"""Spectrum masks and their exact integrals, as the rejection of ITU-R SM.337 needs them."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.radio.decibels import ratio


class Mask(NamedTuple):
    """A level in dB against frequency: a transmitter's spectrum or a receiver's response.

    It is linear in dB between its points, and constant beyond them.
    An offset that is given twice makes a step.
    """

    offsets_mhz: tuple[float, ...]
    levels_db: tuple[float, ...]

    @classmethod
    def through(cls, points: Iterable[tuple[float, float]]) -> "Mask":
        """Return the mask through points (offset, level), mirrored if no offset is negative."""
        given = list(points)
        if given[0][0] >= 0.0:
            given = [(-offset, level) for offset, level in reversed(given)] + given
        return cls(*zip(*given, strict=True))

    def shifted(self, by_mhz: float) -> "Mask":
        """Return the mask moved up in frequency."""
        return self._replace(offsets_mhz=tuple(f + by_mhz for f in self.offsets_mhz))

    def at(self, f_mhz: Floats) -> Floats:
        """Return the level in dB at each frequency."""
        return np.interp(f_mhz, self.offsets_mhz, self.levels_db)

    def power_between(self, low_mhz: Floats, high_mhz: Floats) -> Floats:
        """Return the integral over each of many bands that lie within the mask's points."""
        edges_mhz = np.clip(np.array(self.offsets_mhz)[:, np.newaxis], low_mhz, high_mhz)
        return np.asarray(_piece_integrals([self], edges_mhz).sum(axis=0))


def integral_of_product(masks: Sequence[Mask], band_mhz: tuple[float, float]) -> float:
    """Return the integral over a band of the product of masks, each taken as a power ratio."""
    corners_mhz = [f for mask in masks for f in mask.offsets_mhz]
    edges_mhz = np.unique(np.clip([*band_mhz, *corners_mhz], *band_mhz))
    return float(_piece_integrals(masks, edges_mhz).sum())


def _piece_integrals(masks: Sequence[Mask], edges_mhz: Floats) -> Floats:
    """Return the integral of the masks' product between each two neighbouring edges.

    No mask may have a corner between two edges. Each piece is an exponential, so this is exact.
    It is sampled at a quarter and at three quarters of its width, clear of any step at its ends.
    """
    widths_mhz = np.diff(edges_mhz, axis=0)
    first_db, second_db = (
        np.sum([mask.at(edges_mhz[:-1] + share * widths_mhz) for mask in masks], axis=0)
        for share in (0.25, 0.75)
    )
    half_rise = np.maximum(np.abs(second_db - first_db) * math.log(10.0) / 10.0, 1e-9)
    at_middle = ratio((first_db + second_db) / 2.0)
    return np.asarray(widths_mhz * at_middle * np.sinh(half_rise) / half_rise)
