"""Formulas (8.1) to (8.5): interference from TV stations into a mobile network."""

from collections.abc import Sequence

from emcdesk.gkrch.formulas.section_7 import wanted_erp_dbkw
from emcdesk.model.arrays import Floats
from emcdesk.radio.decibels import db, power_sum_db
from emcdesk.radio.masks import Mask, integral_of_product

_TV_BAND_MHZ = (470.0, 862.0)


def interfering_field_dbuvm(
    field_1kw_dbuvm: Floats,
    erp_dbkw: Floats,
    polarisation_db: Floats,
    rejection_db: Floats,
    filter_db: Floats,
) -> Floats:
    """Return the field of one TV station at a mobile receiver. D_пол is zero or negative.

    (8.1): E_меш_СПС = E(90,10) + ΔP_ТВ + D_пол − L(ΔF) − ΔZ

    ``into_mobile.tv_fields`` says for which share of places E(90,10) is taken.
    """
    return field_1kw_dbuvm + erp_dbkw + polarisation_db - rejection_db - filter_db


def interfering_erp_dbkw(power_kw: float, gain_dbd: Floats) -> Floats:
    """Return the e.r.p. of a TV station towards a mobile receiver. The formula repeats (7.2).

    (8.2): ΔP = 10 lg P + G
    """
    return wanted_erp_dbkw(power_kw, gain_dbd)


def frequency_rejection_db(spectrum: Mask, responses: Sequence[Mask]) -> float:
    """Return how much of a TV signal a mobile receiver rejects because of the frequency offset.

    (8.3): L(ΔF) = −10 lg(∫ P(f) |H(f + ΔF)|² df / ∫ P(f) df), from 470 to 862 MHz

    ``spectrum`` is P, and the product of the ``responses`` of the receiver's stages is |H|².
    All of them stand at their real frequencies, which accounts for ΔF.
    """
    received = integral_of_product([spectrum, *responses], _TV_BAND_MHZ)
    emitted = integral_of_product([spectrum], _TV_BAND_MHZ)
    return -db(received / emitted)


def total_at_bs_dbuvm(fields_dbuvm: Floats, within_db: float) -> Floats:
    """Return the total TV field at a base station, from a row of (8.1) for each TV station.

    (8.4): E_БСсум = 10 lg Σ 10^(E_БСi / 10)

    Only fields no more than ``within_db`` below the strongest one are summed.
    """
    return power_sum_db(fields_dbuvm, within_db)


def total_at_ue_dbuvm(fields_dbuvm: Floats, within_db: float) -> Floats:
    """Return the total TV field at a terminal, from a row of (8.1) for each TV station.

    (8.5): E_АСсум = 10 lg Σ 10^(E_АСi / 10)

    Only fields no more than ``within_db`` below the strongest one are summed.
    """
    return power_sum_db(fields_dbuvm, within_db)
