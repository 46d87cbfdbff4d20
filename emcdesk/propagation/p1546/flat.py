"""P.1546 over flat land for many paths at once, and the JTG 5-6 model that is built on it.

ITU-R SM.2028, sections 5 and 9. The formulas over ``Lanes`` run here on NumPy, a row at a time.
"""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space, hata
from emcdesk.propagation.p1546.curves import (
    LAND,
    TIMES_PCT,
    Curves,
    between_curves,
    bracket,
    free_space_dbuvm,
)
from emcdesk.propagation.p1546.field import basic_loss_db, clutter_edge_db, predict_field
from emcdesk.propagation.p1546.path import BUILT_UP, RURAL, Ends, Path, Signal
from emcdesk.simd.lanes import LANES, padded


def _in_rows(*columns: Floats) -> tuple[int, list[Floats]]:
    whole = np.broadcast_arrays(*columns)
    return len(whole[0]), [padded(column).reshape(-1, LANES) for column in whole]


def loss_db(
    curves: Curves,
    d_km: Floats,
    heights_m: tuple[Floats, Floats],
    clutter_m: Floats | None,
    signal: Signal,
) -> Floats:
    """The higher antenna is taken to transmit. The other has clutter, unless it is in the open."""
    around_m = np.full(1, 10.0) if clutter_m is None else clutter_m
    count, (d, low_m, high_m, r2_m) = _in_rows(d_km, *hata.ordered_heights_m(heights_m), around_m)
    none, unknown = np.zeros_like(d), np.full_like(d, np.nan)
    path = Path(d, none, high_m, high_m - low_m, unknown, unknown)
    ends = Ends(high_m, low_m, none, r2_m, none + (RURAL if clutter_m is None else BUILT_UP))
    with np.errstate(all="ignore"):  # in the branches that are not taken
        field_dbuvm = predict_field(curves, path, ends, signal).field_1kw_dbuvm
    return basic_loss_db(field_dbuvm.ravel()[:count], signal.f_mhz)


def usual_clutter_m(environment: str) -> float:
    return 20.0 if environment == "urban" else 10.0


def jtg_loss_db(
    curves: Curves,
    d_km: Floats,
    f_mhz: Floats,
    heights_m: tuple[Floats, Floats],
    conditions: tuple[str, float, Floats],
) -> Floats:
    """Free space to the cut-off, Hata at 100 m, P.1546 from 1 km, and straight lines between.

    ``conditions`` are the environment, the percentage of time and the cut-off in km.
    """
    environment, time_pct, cut_km = conditions
    low_m, high_m = hata.ordered_heights_m(heights_m)
    rise_m = high_m - low_m
    urban_db = 69.6 + 26.2 * np.log10(f_mhz)  # whatever the frequency
    slant_km = np.hypot(hata.HATA_FROM_KM, rise_m / 1000.0)
    urban_db = urban_db + hata.geometry_term_db(slant_km, f_mhz, low_m, high_m)
    at_cut_db = free_space.loss_db(cut_km, f_mhz, rise_m)
    near_db = at_cut_db + free_space.log_share(d_km, cut_km, 0.1) * (urban_db - at_cut_db)
    near_db = near_db - hata.openness_db(f_mhz, environment)
    count, rows = _in_rows(np.maximum(d_km, 1.0), f_mhz, low_m, high_m)
    far_db = _reduced_p1546_db(curves, rows, environment, time_pct).ravel()[:count]
    joined_db = near_db + free_space.log_share(d_km, 0.1, 1.0) * (far_db - near_db)
    least_db = free_space.loss_db(d_km, f_mhz, rise_m)
    return np.where(d_km <= cut_km, least_db, np.maximum(joined_db, least_db))


def _reduced_p1546_db(
    curves: Curves, rows: list[Floats], environment: str, time_pct: float
) -> Floats:
    d_km, f_mhz, low_m, high_m = rows
    lg_d, lg_f = np.log10(d_km), np.log10(f_mhz)
    point = bracket(curves.lg_heights_m, np.log10(high_m)), bracket(curves.lg_km, lg_d)
    figures = curves.field_dbuvm[LAND, 1:, TIMES_PCT.index(time_pct)]
    at_600, at_2000 = (between_curves(figure, *point) for figure in figures)
    field_dbuvm = at_600 + (at_2000 - at_600) * np.log(f_mhz / 600.0) / np.log(2000.0 / 600.0)
    k_db = 3.2 + 6.2 * lg_f
    if environment == "rural":
        field_dbuvm += k_db * np.log10(low_m / 10.0)
    else:
        clutter_m = usual_clutter_m(environment)
        r_m, h_m = (
            (1000.0 * d_km * height_m - 15.0 * high_m) / (1000.0 * d_km - 15.0)
            for height_m in (clutter_m, low_m)
        )
        r_m = np.maximum(r_m, 1.0)
        among_db = 6.03 - clutter_edge_db(r_m - h_m, f_mhz)
        field_dbuvm += np.where(h_m < r_m, among_db, k_db * np.log10(np.maximum(h_m / r_m, 1.0)))
        if environment == "urban":
            field_dbuvm += k_db * np.minimum(np.log10(r_m / 10.0), 0.0)
        above_m = np.maximum(high_m - clutter_m, 0.0)
        short_db = 3.3 * lg_f * (1.0 - 0.85 * lg_d) * (1.0 - 0.46 * np.log10(1.0 + above_m))
        field_dbuvm -= short_db * ((d_km < 15.0) & (above_m > 0.0) & (above_m < 150.0))
    return basic_loss_db(np.minimum(field_dbuvm, free_space_dbuvm(lg_d)), f_mhz)
