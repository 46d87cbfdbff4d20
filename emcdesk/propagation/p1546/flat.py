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
    """Return the number of paths, and each array padded and cut into rows of LANES paths."""
    full_columns = np.broadcast_arrays(*columns)
    return len(full_columns[0]), [padded(column).reshape(-1, LANES) for column in full_columns]


def loss_db(
    curves: Curves,
    d_km: Floats,
    heights_m: tuple[Floats, Floats],
    clutter_m: Floats | None,
    signal: Signal,
) -> Floats:
    """Return the loss by P.1546 over flat land.

    The higher antenna is taken to transmit.
    ``clutter_m`` is the height of the clutter round the other one, or None in open country.
    """
    around_m = np.full(1, 10.0) if clutter_m is None else clutter_m
    count, rows = _in_rows(d_km, *hata.ordered_heights_m(heights_m), around_m)
    d_km, low_m, high_m, r2_m = rows
    zero = np.zeros_like(d_km)
    unknown = np.full_like(d_km, np.nan)
    area = np.full_like(d_km, RURAL if clutter_m is None else BUILT_UP)
    path = Path(
        d_km=d_km,
        sea_km=zero,
        h1_m=high_m,
        drop_m=high_m - low_m,
        tca_deg=unknown,
        teff1_deg=unknown,
    )
    ends = Ends(ha_m=high_m, h2_m=low_m, r1_m=zero, r2_m=r2_m, area=area)
    with np.errstate(all="ignore"):  # in the branches that are not taken
        field_dbuvm = predict_field(curves, path, ends, signal).field_1kw_dbuvm
    return basic_loss_db(field_dbuvm.ravel()[:count], signal.f_mhz)


def usual_clutter_m(environment: str) -> float:
    """Return the default height of the clutter in an environment."""
    return 20.0 if environment == "urban" else 10.0


def jtg_loss_db(
    curves: Curves,
    d_km: Floats,
    f_mhz: Floats,
    heights_m: tuple[Floats, Floats],
    conditions: tuple[str, float, Floats],
) -> Floats:
    """Return the loss by the model of JTG 5-6.

    It is that of free space up to a cut-off, of Hata at 100 m, and of P.1546 from 1 km.
    Between these it is interpolated in the logarithm of the distance.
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
    """Return the loss by the simplified P.1546 that JTG 5-6 uses from 1 km."""
    d_km, f_mhz, low_m, high_m = rows
    lg_d = np.log10(d_km)
    lg_f = np.log10(f_mhz)
    height = bracket(curves.lg_heights_m, np.log10(high_m))
    distance = bracket(curves.lg_km, lg_d)
    figures = curves.field_dbuvm[LAND, 1:, TIMES_PCT.index(time_pct)]
    at_600, at_2000 = (between_curves(figure, height, distance) for figure in figures)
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
        is_short_and_low = (d_km < 15.0) & (above_m > 0.0) & (above_m < 150.0)
        field_dbuvm -= np.where(is_short_and_low, short_db, 0.0)
    return basic_loss_db(np.minimum(field_dbuvm, free_space_dbuvm(lg_d)), f_mhz)
