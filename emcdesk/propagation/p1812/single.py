"""P.1812 for one given profile, with its inputs checked and every intermediate value kept."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.errors import InputError, require_within
from emcdesk.model.language import tr
from emcdesk.propagation.bundle import Profiles
from emcdesk.propagation.p1812.climate import Climate, Zones, measure_zones, path_climate
from emcdesk.propagation.p1812.geometry import Geometry, analyse
from emcdesk.propagation.p1812.loss import (
    Losses,
    basic_loss,
    ducting_diffraction,
    median_diffraction,
)
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.propagation.profile import Profile, in_every_lane
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import LANES, Lanes, load, spread, store, where

_NAMES = (
    *Zones._fields,
    *Climate._fields,
    *Geometry._fields,
    *("lbulla_50_db", "lbulls_50_db", "ldsph_50_db", "ld50_db"),
    *("lbulla_beta_db", "lbulls_beta_db", "ldsph_beta_db", "ldb_db"),
    *Losses._fields,
)


@dataclass(frozen=True, kw_only=True)
class Link:
    """The inputs of Table 1. Heights are above the ground; the latitude is the path centre's.

    A coast distance left out is measured on the profile. ``entry_loss_db`` above 0 puts the
    receiver indoors.
    """

    f_mhz: float
    time_pct: float
    tx_height_m: float
    rx_height_m: float
    latitude_deg: float
    vertical: bool = False
    delta_n: float = 45.0
    n0: float = 325.0
    tx_coast_km: float | None = None
    rx_coast_km: float | None = None
    location_pct: float = 50.0
    location_sigma_db: float = 0.0
    entry_loss_db: float = 0.0
    entry_sigma_db: float = 0.0

    def __post_init__(self) -> None:
        for name, (low, high) in {
            "f_mhz": (30, 6000),
            "time_pct": (1, 50),
            "tx_height_m": (1, 3000),
            "rx_height_m": (1, 3000),
            "latitude_deg": (-80, 80),
            "delta_n": (0, 156),
            "n0": (200, 500),
            "tx_coast_km": (0, 20_000),
            "rx_coast_km": (0, 20_000),
            "location_pct": (1, 99),
            "location_sigma_db": (0, 50),
            "entry_loss_db": (0, 200),
            "entry_sigma_db": (0, 50),
        }.items():
            if getattr(self, name) is not None:
                require_within(name, getattr(self, name), low, high)


@dataclass(frozen=True)
class Prediction:
    """Lb of (69), Ep of (70), and the intermediate values under the Recommendation's symbols."""

    loss_db: float
    field_1kw_dbuvm: float
    intermediate: Mapping[str, float]


def location_sigma_db(f_mhz: float, square_side_m: float) -> float:
    """Location variability over the square that one prediction stands for, (64)."""
    return float((0.52 + 0.024 * f_mhz / 1000.0) * square_side_m**0.28)


def predict(profile: Profile, link: Link) -> Prediction:
    """The loss not exceeded for the link's percentages of time and locations."""
    require_within("d_km", profile.length_km, 0.25, 3000)
    if len(profile.d_km) < 3:
        raise InputError(tr("P.1812 needs a profile point between the two ends."))
    signal = describe_signal(
        link.f_mhz,
        link.time_pct,
        vertical=link.vertical,
        location_pct=link.location_pct,
        sigma_l_db=link.location_sigma_db,
        entry_loss_db=link.entry_loss_db,
        entry_sigma_db=link.entry_sigma_db,
    )
    coasts_km = [-1.0 if km is None else km for km in (link.tx_coast_km, link.rx_coast_km)]
    ends = np.array([link.tx_height_m, link.rx_height_m, *coasts_km], dtype=float)
    air = np.array([link.latitude_deg, link.delta_n, link.n0], dtype=float)
    values = np.empty((len(_NAMES), LANES))
    _predict(in_every_lane(profile), ends, air, signal, values)
    named = dict(zip(_NAMES, values[:, 0].tolist(), strict=True))
    named["beyond_horizon"] = float(named["obstruction"] > 0.0)
    return Prediction(
        named.pop("loss_db"),
        named.pop("field_1kw_dbuvm"),
        {name: x for name, x in named.items() if not name.startswith(("edge_", "obstruction"))},
    )


@inlined
def _coast_km(measured_km: Lanes, given_km: float) -> Lanes:
    """A terminal at sea is 0 km from the coast whatever was given; negative means not given."""
    return measured_km if given_km < 0.0 else where(measured_km > 0.0, given_km, 0.0)


@inlined
def _keep(values: NDArray[np.float64], first: int, group: tuple[Lanes, ...]) -> int:
    for offset in range(len(group)):
        store(values, first + offset, group[offset])
    return first + len(group)


@kernel
def _predict(
    profiles: Profiles,
    ends: NDArray[np.float64],
    air: NDArray[np.float64],
    signal: Signal,
    values: NDArray[np.float64],
) -> None:
    points = len(profiles.ground_m)
    omega, dtm_km, dlm_km, dct_km, dcr_km = measure_zones(profiles, points)
    zones = Zones(omega, dtm_km, dlm_km, _coast_km(dct_km, ends[2]), _coast_km(dcr_km, ends[3]))
    climate = path_climate(zones, spread(air[0]), spread(air[1]), spread(air[2]))
    path = analyse(profiles, points, ends[0], ends[1], climate.ae_km, True, True)
    above_clutter_m = ends[1] - load(profiles.clutter_m, points - 1)
    row = _keep(values, 0, zones)
    row = _keep(values, row, climate)
    row = _keep(values, row, path)
    row = _keep(values, row, median_diffraction(path, zones, climate.ae_km, signal))
    row = _keep(values, row, ducting_diffraction(path, zones, signal))
    _keep(values, row, basic_loss(path, zones, climate, signal, above_clutter_m))
