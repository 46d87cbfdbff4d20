"""Spectrum masks, and the share of one signal that another receiver lets in (ITU-R SM.337)."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.radio.decibels import db, ratio


class Mask(NamedTuple):
    """Linear in dB between its points, and level beyond them. An offset given twice is a step."""

    offsets_mhz: tuple[float, ...]
    levels_db: tuple[float, ...]

    @classmethod
    def through(cls, points: Iterable[tuple[float, float]]) -> "Mask":
        """Points with no negative offset stand for both sides."""
        given = list(points)
        if given[0][0] >= 0.0:
            given = [(-offset, level) for offset, level in reversed(given)] + given
        return cls(*zip(*given, strict=True))

    def shifted(self, by_mhz: float) -> "Mask":
        return self._replace(offsets_mhz=tuple(f + by_mhz for f in self.offsets_mhz))

    def at(self, f_mhz: Floats) -> Floats:
        return np.interp(f_mhz, self.offsets_mhz, self.levels_db)

    def power_between(self, low_mhz: Floats, high_mhz: Floats) -> Floats:
        """The integral of a density over each of many bands, which lie within its points."""
        edges = np.clip(np.array(self.offsets_mhz)[:, np.newaxis], low_mhz, high_mhz)
        return np.asarray(_pieces([self], edges).sum(axis=0))


def _power(masks: list[Mask], band_mhz: tuple[float, float]) -> float:
    """The integral of their product."""
    corners = [f for mask in masks for f in mask.offsets_mhz]
    edges = np.unique(np.clip([*band_mhz, *corners], *band_mhz))
    return float(_pieces(masks, edges).sum())


def _pieces(masks: list[Mask], edges: Floats) -> Floats:
    """The power between edges with no corner inside. It is exact: each piece is an exponential."""
    widths = np.diff(edges, axis=0)
    first_db, second_db = (
        np.sum([mask.at(edges[:-1] + share * widths) for mask in masks], axis=0)
        for share in (0.25, 0.75)
    )
    half_rise = np.maximum(np.abs(second_db - first_db) * math.log(10.0) / 10.0, 1e-9)
    return np.asarray(widths * ratio((first_db + second_db) / 2.0) * np.sinh(half_rise) / half_rise)


def rejection_db(spectrum: Mask, responses: list[Mask], band_mhz: tuple[float, float]) -> float:
    """Of a power density by a receiver's stages, all at their real frequencies."""
    return db(_power([spectrum], band_mhz) / _power([spectrum, *responses], band_mhz))
