"""The inputs of P.1812 other than the path: frequency, time, polarisation and locations."""

import math
from typing import NamedTuple

from emcdesk.propagation.normal import inverse_complementary_normal
from emcdesk.simd.compiler import inlined
from emcdesk.simd.lanes import Lanes, spread


class Signal(NamedTuple):
    """The inputs that do not depend on the path, and the terms computed from them once."""

    f_ghz: float
    time_pct: float
    vertical: float  # 1 or 0
    sigma_l_db: float  # location variability before u(h), (64)
    entry_loss_db: float  # median building entry loss; 0 outdoors
    entry_sigma_db: float
    location_quantile: float  # I(pL/100)
    time_quantile: float  # I(p/100)
    lg_f: float
    cbrt_f: float
    lg_time: float
    scatter_db: float  # the part of (44) that depends on frequency and time


@inlined
def quantile(x: Lanes) -> Lanes:
    """Return I(x) of Attachment 2, the inverse complementary normal distribution."""
    return inverse_complementary_normal(x, 2.515516698)


def describe_signal(
    f_mhz: float,
    time_pct: float,
    *,
    vertical: bool,
    location_pct: float = 50.0,
    sigma_l_db: float = 0.0,
    entry_loss_db: float = 0.0,
    entry_sigma_db: float = 0.0,
) -> Signal:
    """Compute the terms that follow from the frequency and the percentages alone."""
    f_ghz = f_mhz / 1000.0
    lf_db = 25.0 * math.log10(f_ghz) - 2.5 * math.log10(f_ghz / 2.0) ** 2  # (45)
    return Signal(
        f_ghz=f_ghz,
        time_pct=float(time_pct),
        vertical=float(vertical),
        sigma_l_db=float(sigma_l_db),
        entry_loss_db=float(entry_loss_db),
        entry_sigma_db=float(entry_sigma_db),
        location_quantile=float(quantile(spread(location_pct / 100.0))[0]),
        time_quantile=float(quantile(spread(time_pct / 100.0))[0]),
        lg_f=math.log10(f_ghz),
        cbrt_f=math.cbrt(f_ghz),
        lg_time=math.log10(time_pct),
        scatter_db=190.1 + lf_db - 10.125 * math.log10(50.0 / time_pct) ** 0.7,
    )
