"""Formulas (4.1) to (4.3): the fields that overload a TV receiver and disturb a mobile one."""

import math

import numpy as np

from emcdesk.model.arrays import Flags, Floats
from emcdesk.simd.compiler import inlined
from emcdesk.simd.lanes import Lanes, Operand

REQUIRED_I_OVER_N_DB = -6.0
TV_BANDWIDTH_MHZ = 8.0


@inlined
def overload_excess_db(field_dbuvm: Lanes, threshold_dbuvm: Operand, filter_db: Operand) -> Lanes:
    """Return E − E_th, the difference between the two sides of the overload criterion (4.1).

    A filter before the TV receiver lowers E, which is the same as raising E_th (reading T7).
    """
    return field_dbuvm - (threshold_dbuvm + filter_db)


def is_overloaded(excess_db: Floats) -> Flags:
    """Return where a TV receiver breaks (4.1): E_меш_сум < E_th. Equality breaks it."""
    return excess_db >= 0.0


def general_permitted_field_dbuvm(
    noise_figure_db: float,
    i_over_n_db: float,
    gain_dbi: Floats,
    feeder_loss_db: float,
    bandwidth_mhz: float,
    f_mhz: float,
) -> Floats:
    """Return the TV field at which a mobile receiver reaches a given I/N.

    (4.2): E_доп = −37 + NF + (I/N)_треб − G_ант + F + 10 lg B_w + 20 lg f
    """
    return (
        -37.0
        + noise_figure_db
        + i_over_n_db
        - gain_dbi
        + feeder_loss_db
        + 10.0 * math.log10(bandwidth_mhz)
        + 20.0 * math.log10(f_mhz)
    )


# The −34 of (4.3) is the constant part of (4.2), −33.97, rounded as the methodology rounds it.
_ROUNDED_CONSTANT_DB = float(
    general_permitted_field_dbuvm(
        noise_figure_db=0.0,
        i_over_n_db=REQUIRED_I_OVER_N_DB,
        gain_dbi=np.zeros(()),
        feeder_loss_db=0.0,
        bandwidth_mhz=TV_BANDWIDTH_MHZ,
        f_mhz=1.0,
    ).round()
)


def permitted_field_dbuvm(
    noise_figure_db: float, gain_dbi: Floats, feeder_loss_db: float, f_mhz: float
) -> Floats:
    """Return the field of an 8 MHz TV channel at which a mobile receiver reaches I/N = −6 dB.

    (4.3): E_доп = −34 + NF − G_ант + F + 20 lg f
    """
    return (
        _ROUNDED_CONSTANT_DB
        + noise_figure_db
        - gain_dbi
        + feeder_loss_db
        + 20.0 * math.log10(f_mhz)
    )
