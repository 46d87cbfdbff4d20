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
from emcdesk.statistical.keys import ScenarioSection, one_of, read_curve

BlockingMode = Literal["user-defined", "protection-ratio", "sensitivity"]


def _read_response(given: Any) -> Distribution | Mask:
    if isinstance(given, list):
        return read_curve(given, 350_000, (-400, 400))
    return read_distribution(given, -400, 400)


Response = Annotated[Distribution | Mask, PlainValidator(_read_response)]
"""One level, or levels against the interferer's offset from the victim in MHz."""

ByOffset = Floats | Mask
"""A response as drawn: a level for each event, or a mask."""


def drawn_response(response: Distribution | Mask, random: RandomStream) -> ByOffset:
    """Draw a response that is a distribution. A mask is returned as it is."""
    return response if isinstance(response, Mask) else response.draw(random)


def at_offset(response: ByOffset, offset_mhz: Floats) -> Floats:
    """Return the level of a drawn response at an interferer's frequency offset."""
    return response.at(offset_mhz) if isinstance(response, Mask) else response


class Arrival(NamedTuple):
    """The whole power of one interferer at the receiver's input."""

    offset_mhz: Floats
    power_mw: Floats


class Blocking(ScenarioSection):
    """The blocking response of the victim's receiver. SM.2028, Annex 2, Attachment 7.

    ``mode`` says what ``response`` is: an attenuation, a protection ratio or a level in dBm.
    """

    mode: Annotated[BlockingMode, one_of(BlockingMode, {"attenuation": "user-defined"})]
    response: Response
    protection_ratio_db: Level | None = None  # C/(N+I); by default the victim's threshold
    noise_rise_db: Level = constant(3.0)  # (N+I)/N
    i_over_n_db: Level = ZERO

    def excess_db(
        self, threshold_db: Floats, sensitivity_dbm: Floats, random: RandomStream
    ) -> Floats:
        """Return what must be added to ``response`` to make it the receiver's attenuation."""
        if self.mode == "user-defined":
            return np.zeros(1)
        ratio_db = (
            self.protection_ratio_db.draw(random) if self.protection_ratio_db else threshold_db
        )
        ratio_db = ratio_db - self.i_over_n_db.draw(random)
        if self.mode == "protection-ratio":
            return ratio_db + self.noise_rise_db.draw(random)
        return ratio_db - sensitivity_dbm


class Intermodulation(ScenarioSection):
    """The victim's rejection of third-order intermodulation. SM.2028, Annex 2, Attachment 9."""

    rejection_db: Response


class Overload(ScenarioSection):
    """The level that overloads the victim's receiver, and the attenuation of its input filter."""

    threshold_dbm: Response
    filter_db: Response = ZERO


def intermodulation_over_noise(
    arrivals: Sequence[Arrival], bandwidth_mhz: Floats, sensitivity_dbm: Floats, rejection: ByOffset
) -> Floats:
    """Return the third-order products that fall in the band, as a multiple of the noise.

    Each ordered pair of interferers i, j gives a product at the frequency 2 f_i - f_j.
    In dB it is 2 I_i + I_j - 3 rejection - 3 sensitivity - 9. SM.2028, Annex 2, Attachment 9.
    """
    factors = [  # all of a product but I_j
        power_mw**2 * ratio(-3.0 * (at_offset(rejection, offset_mhz) + sensitivity_dbm) - 9.0)
        for offset_mhz, power_mw in arrivals
    ]
    total = np.zeros(1)
    for i, j in permutations(range(len(arrivals)), 2):
        product_offset_mhz = 2.0 * arrivals[i].offset_mhz - arrivals[j].offset_mhz
        in_band = np.abs(product_offset_mhz) < bandwidth_mhz / 2.0
        if in_band.any():
            total = total + in_band * factors[i] * arrivals[j].power_mw
    return total


def is_overloaded(
    arrivals: Sequence[Arrival], threshold: ByOffset, input_filter: ByOffset
) -> Flags:
    """Return whether the receiver is overloaded in each event.

    The powers of interferers add up only where they share a frequency.
    """
    overloaded = np.zeros(1, dtype=bool)
    offsets = {arrival.offset_mhz.tobytes(): arrival.offset_mhz for arrival in arrivals}
    for offset_mhz in offsets.values():
        total_mw = sum((each.offset_mhz == offset_mhz) * each.power_mw for each in arrivals)
        limit_dbm = at_offset(threshold, offset_mhz) + at_offset(input_filter, offset_mhz)
        overloaded = overloaded | (total_mw >= ratio(limit_dbm - 1e-9))
    return overloaded
