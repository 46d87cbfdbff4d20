"""Formulas (7.1) to (7.13): interference from a mobile network into TV reception.

BS is a base station (БС) and UE is a terminal (АС).
ΔP is an e.r.p. in dB over 1 kW. ΔA is zero or negative (reading M6).
``Lanes`` is an array: NumPy's for a point, and a vector register in the maps' kernel.
An ``Operand`` is such an array or one number, and ``@inlined`` lets a function serve both.
"""

import math

from emcdesk.model.arrays import Floats
from emcdesk.radio.decibels import db, level_db
from emcdesk.simd.compiler import inlined
from emcdesk.simd.elementary import LN_10, inlined_exp
from emcdesk.simd.lanes import Lanes, Operand


def wanted_field_dbuvm(field_1kw_dbuvm: Floats, erp_dbkw: Floats) -> Floats:
    """Return the wanted field of a TV station.

    (7.1): E_пол = E(50,50) + ΔP
    """
    return field_1kw_dbuvm + erp_dbkw


def wanted_erp_dbkw(power_kw: float, gain_dbd: Floats) -> Floats:
    """Return the e.r.p. of a TV station, from its gain towards the point.

    (7.2): ΔP = 10 lg P + G
    """
    return db(power_kw) + gain_dbd


@inlined
def nuisance_field_dbuvm(
    field_1kw_dbuvm: Lanes,
    erp_dbkw: Lanes,
    protection_ratio_db: Operand,
    antenna_db: Lanes,
    opk_db: Lanes,
) -> Lanes:
    """Return the nuisance field of one base station or terminal.

    (7.3): E_меш = E(50,1) + ΔP + PR + ΔA + ОПК

    Indoors, a base station's E(50,1) is taken behind the walls (reading T1).
    A terminal's IM is no part of (7.3): ``source_levels.terminal_levels`` adds it for (7.8).
    """
    return field_1kw_dbuvm + erp_dbkw + protection_ratio_db + antenna_db + opk_db


def bs_erp_dbkw(
    transmitters: int, power_w: float, gain_dbd: Floats, feeder_loss_db: float
) -> Floats:
    """Return the e.r.p. of a base station with M transmitters for MIMO.

    (7.4): ΔP_БС = 10 lg(M P) + G − F − 30
    """
    return db(transmitters * power_w) + gain_dbd - feeder_loss_db - 30.0


def ue_erp_dbkw(power_w: float, gain_dbd: float, feeder_loss_db: float) -> float:
    """Return the e.r.p. of a terminal.

    (7.5): ΔP_АС = 10 lg P + G − F − 30
    """
    return db(power_w) + gain_dbd - feeder_loss_db - 30.0


def location_correction_db(mu: float, sigma_wanted_db: float, sigma_nuisance_db: float) -> float:
    """Return the combined location correction, OPK. μ is 1.64 for 95 % of locations.

    (7.6): ОПК = μ √(σ_w² + σ_n²)
    """
    return mu * math.hypot(sigma_wanted_db, sigma_nuisance_db)


def multiple_terminals_db(terminals: int) -> float:
    """Return the allowance for N terminals that transmit at once in one sector.

    (7.7): IM = 10 lg N
    """
    return db(terminals)


@inlined
def power_ratio(level_db: Lanes) -> Lanes:
    """Return 10^(E/10), one summand of (7.8) or (7.12)."""
    return inlined_exp(level_db * (LN_10 / 10.0))


def total_nuisance_dbuvm(strongest_dbuvm: Floats, bs_sum: Floats, ue_sum: Floats) -> Floats:
    """Return the total nuisance field of the network.

    (7.8): E_пом_сумм = 10 lg(Σ 10^(E_БСi / 10) + Σ 10^((E_АСi + IM) / 10))

    Only terms within 40 dB of the strongest one, E_max, are summed, so E_max is found first.
    It is then taken out of both sums, which leaves the value as it is:

        E_пом_сумм = E_max + 10 lg(bs_sum + ue_sum)
        bs_sum = Σ 10^((E_БСi − E_max) / 10)
        ue_sum = Σ 10^((E_АСi + IM − E_max) / 10)

    ``sums.track_strongest_and_overload`` finds E_max; ``sums.add_nuisance_power`` makes the sums.
    """
    return strongest_dbuvm + level_db(bs_sum + ue_sum)


def protection_margin_db(
    wanted_dbuvm: Floats, total_nuisance_dbuvm: Floats, other_services_db: float
) -> Floats:
    """Return the left side of the criterion less its right side. A point passes at 0 or more.

    (7.9): E_пол ≥ E_пом_сумм + K_сум
    """
    return wanted_dbuvm - (total_nuisance_dbuvm + other_services_db)


@inlined
def bs_field_dbuvm(field_1kw_dbuvm: Lanes, erp_dbkw: Lanes, antenna_db: Lanes) -> Lanes:
    """Return the field of one base station at the input of a TV receiver.

    (7.10): E_меш_БС = E_БС(50,1) + ΔP_БС + ΔA_БС
    """
    return field_1kw_dbuvm + erp_dbkw + antenna_db


@inlined
def ue_field_dbuvm(field_1kw_dbuvm: Lanes, erp_dbkw: Lanes, antenna_db: Lanes) -> Lanes:
    """Return the field of one terminal at the input of a TV receiver.

    (7.11): E_меш_АС = E_АС(50,1) + ΔP_АС + ΔA_АС
    """
    return field_1kw_dbuvm + erp_dbkw + antenna_db


def bs_total_excess_db(bs_overload_power: Floats) -> Floats:
    """Return the total field of the base stations, in dB over the overload threshold.

    (7.12): E_меш_БСсум = 10 lg Σ 10^(E_меш_БСi / 10)

    Base stations on different frequencies have different thresholds.
    So each field is taken relative to its own one (reading T7):

        bs_overload_power = Σ 10^((E_меш_БСi − L_filter_i − E_th_i) / 10)

    L_filter is the rejection of the TV receiver's filter, if it has one.
    With one threshold for all and no filter, the result is exactly E_меш_БСсум − E_th.
    ``sums.add_overload_power`` makes the sum.
    """
    return level_db(bs_overload_power)


@inlined
def ue_total_field_dbuvm(field_dbuvm: Lanes, im_db: Operand) -> Lanes:
    """Return the total field of one sector's terminals, from the field of one of them.

    (7.13): E_меш_АСсум = E_меш_АС + IM
    """
    return field_dbuvm + im_db
