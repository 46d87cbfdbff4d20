"""How a receiver suffers from signals outside its band. SM.2028, Attachments 7 to 9."""

from collections.abc import Sequence
from itertools import permutations
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from pydantic import PlainValidator

from emcdesk.model.arrays import Flags, Floats
from emcdesk.radio.decibels import ratio
from emcdesk.radio.masks import Mask
from emcdesk.statistical.distributions import (
    ZERO,
    Distribution,
    Level,
    RandomStream,
    constant,
    read_distribution,
)
from emcdesk.statistical.keys import ScenarioSection, read_curve, word

BlockingMode = Literal["user-defined", "protection-ratio", "sensitivity"]


def _read_response(given: Any) -> Distribution | Mask:
    if isinstance(given, list):
        return read_curve(given, 350_000, (-400, 400))
    return read_distribution(given, -400, 400)


Response = Annotated[Distribution | Mask, PlainValidator(_read_response)]
"""One level, or levels against the interferer's offset from the victim in MHz."""

ByOffset = Floats | Mask


def drawn_response(response: Distribution | Mask, dice: RandomStream) -> ByOffset:
    return response if isinstance(response, Mask) else response.draw(dice)


def at_offset(response: ByOffset, offset_mhz: Floats) -> Floats:
    return response.at(offset_mhz) if isinstance(response, Mask) else response


class Arrival(NamedTuple):
    """The whole power of one interferer at the receiver's input."""

    offset_mhz: Floats
    power_mw: Floats


class Blocking(ScenarioSection):
    mode: Annotated[BlockingMode, word(BlockingMode, {"attenuation": "user-defined"})]
    response: Response
    protection_ratio_db: Level | None = None  # C/(N+I); by default the victim's threshold
    noise_rise_db: Level = constant(3.0)  # (N+I)/N
    i_over_n_db: Level = ZERO

    def excess_db(
        self, threshold_db: Floats, sensitivity_dbm: Floats, dice: RandomStream
    ) -> Floats:
        """What makes an attenuation of the ``response``."""
        if self.mode == "user-defined":
            return np.zeros(1)
        ratio_db = self.protection_ratio_db.draw(dice) if self.protection_ratio_db else threshold_db
        ratio_db = ratio_db - self.i_over_n_db.draw(dice)
        if self.mode == "protection-ratio":
            return ratio_db + self.noise_rise_db.draw(dice)
        return ratio_db - sensitivity_dbm


class Intermodulation(ScenarioSection):
    rejection_db: Response


class Overload(ScenarioSection):
    threshold_dbm: Response
    filter_db: Response = ZERO


def intermodulation_over_noise(
    arrivals: Sequence[Arrival], bandwidth_mhz: Floats, sensitivity_dbm: Floats, rejection: ByOffset
) -> Floats:
    """The third-order products that fall in the band, as a multiple of the noise."""
    squares = [
        power_mw**2 * ratio(-3.0 * (at_offset(rejection, offset_mhz) + sensitivity_dbm) - 9.0)
        for offset_mhz, power_mw in arrivals
    ]
    total = np.zeros(1)
    for (square, first), (_, second) in permutations(zip(squares, arrivals, strict=True), 2):
        in_band = np.abs(2.0 * first.offset_mhz - second.offset_mhz) < bandwidth_mhz / 2.0
        if in_band.any():
            total = total + in_band * square * second.power_mw
    return total


def is_overloaded(arrivals: Sequence[Arrival], threshold: ByOffset, filter_: ByOffset) -> Flags:
    """Interferers add up only where they share a frequency."""
    overloaded = np.zeros(1, dtype=bool)
    offsets = {arrival.offset_mhz.tobytes(): arrival.offset_mhz for arrival in arrivals}
    for offset_mhz in offsets.values():
        total_mw = sum((a.offset_mhz == offset_mhz) * a.power_mw for a in arrivals)
        limit_dbm = at_offset(threshold, offset_mhz) + at_offset(filter_, offset_mhz)
        overloaded = overloaded | (total_mw >= ratio(limit_dbm - 1e-9))
    return overloaded
