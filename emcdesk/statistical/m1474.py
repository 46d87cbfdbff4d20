"""Recommendation ITU-R M.1474: from a distribution of C/(N+I) to a digital link's performance."""

import math
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator
from scipy.special import erfc

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.model.values import WHOLE, FieldError, within
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.keys import Count, Rows, ScenarioSection, rows_within
from emcdesk.statistical.outcome import Performance

UNAVAILABLE_ABOVE_BER = 1e-3
_SEVERE_SHARE_OF_BLOCKS = 0.3


class Modem(ScenarioSection):
    """A digital link's modulation and blocks, as the section ``[link_performance]`` gives them.

    The modulation is either PSK with ``psk_states`` states, or a curve of BER against C/(N+I).
    """

    bit_rate_mbit_s: Annotated[float, within(1e-6, 1e6)]
    bits_per_block: Count
    psk_states: Annotated[int, WHOLE, within(2, 1024)] | None = None
    noise_bandwidth_mhz: Annotated[float, within(1e-6, 1e5)] | None = None
    ber_curve: Annotated[Rows, rows_within((-100, 200), (1e-300, 0.5))] | None = None
    blocks_per_second: Annotated[float, within(1e-3, 1e12)] | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        self.require_one("psk_states", "ber_curve")
        if self.ber_curve:
            self.refuse("noise_bandwidth_mhz", beside="ber_curve")
            if any(b[0] == a[0] or b[1] >= a[1] for a, b in pairwise(self.ber_curve)):
                raise FieldError("ber_curve", tr("the BER must fall as C/(N+I) rises."))
        else:
            self.require("noise_bandwidth_mhz", reason="psk_states")
        if self.psk_states and self.psk_states.bit_count() != 1:
            raise FieldError("psk_states", tr("give a power of two."))
        return self

    def ber(self, c_over_n_plus_i_db: Floats) -> Floats:
        """Return the bit error ratio at each C/(N+I), by M.1474 (1) or from the curve.

        The curve is straight in log BER between its points, and its end pieces are extended.
        """
        if self.ber_curve:
            levels_db, bers = np.array(self.ber_curve).T
            piece = np.searchsorted(levels_db[1:-1], c_over_n_plus_i_db)
            slopes = np.diff(np.log(bers)) / np.diff(levels_db)
            ln_ber = np.log(bers[piece]) + slopes[piece] * (c_over_n_plus_i_db - levels_db[piece])
            return np.asarray(np.exp(np.minimum(ln_ber, math.log(0.5))))
        assert self.psk_states and self.noise_bandwidth_mhz
        energy_per_bit_over_noise = (
            ratio(c_over_n_plus_i_db) * self.noise_bandwidth_mhz / self.bit_rate_mbit_s
        )
        return psk_symbol_error_ratio(self.psk_states, energy_per_bit_over_noise) / math.log2(
            self.psk_states
        )


def psk_symbol_error_ratio(states: int, energy_per_bit_over_noise: Floats) -> Floats:
    """Return the symbol error ratio of PSK, M.1474 (1): SER = erfc(√(log2(M) γ_b) sin(π/M)).

    The formula counts a symbol's two neighbours. With two states they are one, so it is halved.
    """
    root = np.sqrt(math.log2(states) * energy_per_bit_over_noise)
    return np.asarray(erfc(root * math.sin(math.pi / states)) * (0.5 if states == 2 else 1.0))


def performance(modem: Modem, levels_db: Floats, weights: Floats) -> Performance:
    """Return the unavailability and the error ratios of a link, M.1474 (2) to (10).

    ``weights`` are in proportion to the time that C/(N+I) spends at each of ``levels_db``.
    """
    pdf = weights / weights.sum()
    ber = modem.ber(levels_db)
    blocks_per_second = (
        modem.blocks_per_second or 1e6 * modem.bit_rate_mbit_s / modem.bits_per_block
    )
    errored_share = np.minimum(ber * modem.bits_per_block, 1.0)  # of the blocks, (5) and (6)
    is_available = ber <= UNAVAILABLE_ABOVE_BER
    is_severe = errored_share > _SEVERE_SHARE_OF_BLOCKS

    # Each is a share of all the time, at each level.
    available = np.where(is_available, pdf, 0.0)
    errored = available * np.minimum(blocks_per_second * errored_share, 1.0)  # (4)
    severely_errored = np.where(is_severe, available, 0.0)  # (8)
    background = np.where(is_severe, 0.0, available)
    background_errors = blocks_per_second * background * errored_share  # (10)

    return Performance(
        mean_ber=float(np.sum(pdf * ber)),
        unavailability=min(float(pdf[~is_available].sum()), 1.0),  # (2)
        esr=_ratio_of_sums(errored, available),  # (3)
        sesr=_ratio_of_sums(severely_errored, available),  # (7)
        bber=_ratio_of_sums(background * errored_share, background),
        bber_as_printed=_ratio_of_sums(background_errors, available),  # (9)
    )


def _ratio_of_sums(amount: Floats, time: Floats) -> float | None:
    """Return the total amount over the total time, or None if there is no such time."""
    return float(amount.sum() / time.sum()) if time.any() else None
