"""The levels of one base station or terminal at a TV receiver, by sections 7.2 and 7.5.

The budget at a point and the maps' kernel both call these functions, so they share every formula.
"""

import math
from typing import Generic, NamedTuple, TypeVar

from emcdesk.gkrch.formulas.section_4 import overload_excess_db
from emcdesk.gkrch.formulas.section_7 import (
    bs_field_dbuvm,
    nuisance_field_dbuvm,
    ue_field_dbuvm,
    ue_total_field_dbuvm,
)
from emcdesk.radio.f1336 import off_boresight_deg
from emcdesk.radio.tv_antennas import bt419_directivity_db
from emcdesk.simd.compiler import inlined
from emcdesk.simd.lanes import Lanes, Mask, Operand, where

CROSS_POLARISATION_DB = 3.0

Value_co = TypeVar("Value_co", bound=Operand, covariant=True)


class SourceConstants(NamedTuple, Generic[Value_co]):
    """The terms of a source that are the same at every point of one TV service.

    Each is a number for one source, or an array for many.
    """

    ratio_db: Value_co  # PR
    threshold_dbuvm: Value_co  # E_th; infinite where there is none
    filter_db: Value_co  # the rejection of the TV receiver's filter
    entry_loss_db: Value_co  # the loss in the walls, for indoor reception
    im_db: Value_co  # IM of (7.7); 0 for a base station
    erp_dbkw: Value_co  # ΔP of (7.5); NaN for a base station, whose ΔP depends on the direction
    polarisation: Value_co  # of the base station, as one of ``wanted.POLARISATION_CODES``


class LocationCorrections(NamedTuple):
    """The two values of OPK, (7.6), that a TV service can have."""

    open_path_db: float
    closed_path_db: float


class SourceLevels(NamedTuple):
    """What one source brings to a TV receiver."""

    field_dbuvm: Lanes  # (7.10) or (7.11)
    term_dbuvm: Lanes  # its term of (7.8): (7.3) for a base station, (7.3) + IM for a terminal
    overload_db: Lanes  # its excess over its threshold, (4.1); -inf if it has no threshold


@inlined
def aerial_db(bearing_deg: Lanes, aim_deg: Lanes, same_polarisation: Mask) -> Lanes:
    """Return ΔA of a roof aerial that points at ``aim_deg``, for a base station (reading A5).

    It rejects 3 dB more unless the base station has the aerial's own polarisation (reading A7).
    """
    directivity_db = bt419_directivity_db(off_boresight_deg(bearing_deg, aim_deg))
    return where(same_polarisation, 0.0, -CROSS_POLARISATION_DB) - directivity_db


@inlined
def opk_for_path_db(open_path: Mask, corrections: LocationCorrections) -> Lanes:
    """Return OPK for each path from a source, by whether the path is open (reading P5)."""
    return where(open_path, corrections.open_path_db, corrections.closed_path_db)


@inlined
def base_station_levels(
    field_1kw_dbuvm: Lanes,
    erp_dbkw: Lanes,
    antenna_db: Lanes,
    opk_db: Lanes,
    array_db: Lanes,
    source: SourceConstants[Operand],
) -> SourceLevels:
    """Return the levels of a base station. Indoors, the walls weaken its field (reading T1).

    ``array_db`` is what an active antenna's beam adds to the overload alone (reading A3).
    """
    behind_walls_dbuvm = field_1kw_dbuvm - source.entry_loss_db
    field_dbuvm = bs_field_dbuvm(behind_walls_dbuvm, erp_dbkw, antenna_db)
    nuisance_dbuvm = nuisance_field_dbuvm(
        behind_walls_dbuvm, erp_dbkw, source.ratio_db, antenna_db, opk_db
    )
    overload_db = overload_excess_db(
        field_dbuvm + array_db, source.threshold_dbuvm, source.filter_db
    )
    return SourceLevels(field_dbuvm, nuisance_dbuvm, overload_db)


@inlined
def terminal_levels(
    field_1kw_dbuvm: Lanes,
    erp_dbkw: Lanes,
    antenna_db: Lanes,
    opk_db: Lanes,
    source: SourceConstants[Operand],
) -> SourceLevels:
    """Return the levels of a sector's terminals. No wall stands in their way (reading T1)."""
    field_dbuvm = ue_field_dbuvm(field_1kw_dbuvm, erp_dbkw, antenna_db)
    nuisance_dbuvm = nuisance_field_dbuvm(
        field_1kw_dbuvm, erp_dbkw, source.ratio_db, antenna_db, opk_db
    )
    term_dbuvm = nuisance_dbuvm + source.im_db  # E_АСi + IM of (7.8)
    total_dbuvm = ue_total_field_dbuvm(field_dbuvm, source.im_db)
    overload_db = overload_excess_db(total_dbuvm, source.threshold_dbuvm, source.filter_db)
    return SourceLevels(field_dbuvm, term_dbuvm, overload_db)


@inlined
def counted_only_where(counts: Mask, levels: SourceLevels) -> SourceLevels:
    """Return the levels with -inf in both criteria wherever the source does not count.

    This is how a source that section 6 does not select drops out of every sum.
    """
    return SourceLevels(
        levels.field_dbuvm,
        where(counts, levels.term_dbuvm, -math.inf),
        where(counts, levels.overload_db, -math.inf),
    )
