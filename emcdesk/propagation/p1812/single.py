"""P.1812 for one profile. The inputs are checked, and every intermediate value is returned."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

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

# The names of the rows that ``_predict`` writes, in their order.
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
    """The inputs of P.1812 Table 1 other than the profile.

    Heights are above the ground. The latitude is that of the centre of the path.
    A distance to the coast that is left out is measured on the profile.
    An ``entry_loss_db`` above 0 puts the receiver indoors.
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
    """The loss and the field of 1 kW for one path. In P.1812 they are Lb of (69) and Ep of (70).

    ``intermediate`` holds the intermediate values under the Recommendation's symbols.
    """

    loss_db: float
    field_1kw_dbuvm: float
    intermediate: Mapping[str, float]


class _PathInputs(NamedTuple):
    """The part of a ``Link`` that is not in its ``Signal``, in a form that a kernel can take."""

    tx_height_m: float
    rx_height_m: float
    tx_coast_km: float  # negative if it is not given
    rx_coast_km: float
    latitude_deg: float
    delta_n: float
    n0: float


def location_sigma_db(f_mhz: float, square_side_m: float) -> float:
    """Return the location variability of (64) over the square that a prediction stands for."""
    return float((0.52 + 0.024 * f_mhz / 1000.0) * square_side_m**0.28)


def predict(profile: Profile, link: Link) -> Prediction:
    """Predict the loss that is not exceeded for the link's percentages of time and locations."""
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
    inputs = _PathInputs(
        tx_height_m=float(link.tx_height_m),
        rx_height_m=float(link.rx_height_m),
        tx_coast_km=-1.0 if link.tx_coast_km is None else float(link.tx_coast_km),
        rx_coast_km=-1.0 if link.rx_coast_km is None else float(link.rx_coast_km),
        latitude_deg=float(link.latitude_deg),
        delta_n=float(link.delta_n),
        n0=float(link.n0),
    )
    values = np.empty((len(_NAMES), LANES))
    _predict(in_every_lane(profile), inputs, signal, values)
    named = dict(zip(_NAMES, values[:, 0].tolist(), strict=True))
    named["beyond_horizon"] = float(named["obstruction"] > 0.0)
    return Prediction(
        named.pop("loss_db"),
        named.pop("field_1kw_dbuvm"),
        {name: x for name, x in named.items() if not name.startswith(("edge_", "obstruction"))},
    )


@inlined
def _coast_km(measured_km: Lanes, given_km: float) -> Lanes:
    """Return a terminal's distance to the coast: as given or, if that is negative, as measured.

    A terminal at sea is 0 km from the coast whatever was given.
    """
    return measured_km if given_km < 0.0 else where(measured_km > 0.0, given_km, 0.0)


@inlined
def _store_record(values: NDArray[np.float64], first: int, record: tuple[Lanes, ...]) -> int:
    """Write a record's fields to the rows from ``first`` on, and return the next free row."""
    for offset in range(len(record)):
        store(values, first + offset, record[offset])
    return first + len(record)


@kernel
def _predict(
    profiles: Profiles,
    inputs: _PathInputs,
    signal: Signal,
    values: NDArray[np.float64],
) -> None:
    """Compute one path, and write the values that ``_NAMES`` lists to the rows of ``values``."""
    points = len(profiles.ground_m)
    measured = measure_zones(profiles, points)
    zones = Zones(
        omega=measured.omega,
        dtm_km=measured.dtm_km,
        dlm_km=measured.dlm_km,
        dct_km=_coast_km(measured.dct_km, inputs.tx_coast_km),
        dcr_km=_coast_km(measured.dcr_km, inputs.rx_coast_km),
    )
    climate = path_climate(
        zones, spread(inputs.latitude_deg), spread(inputs.delta_n), spread(inputs.n0)
    )
    path = analyse(
        profiles, points, inputs.tx_height_m, inputs.rx_height_m, climate.ae_km, True, True
    )
    above_clutter_m = inputs.rx_height_m - load(profiles.clutter_m, points - 1)
    row = _store_record(values, 0, zones)
    row = _store_record(values, row, climate)
    row = _store_record(values, row, path)
    row = _store_record(values, row, median_diffraction(path, zones, climate.ae_km, signal))
    row = _store_record(values, row, ducting_diffraction(path, zones, signal))
    _store_record(values, row, basic_loss(path, zones, climate, signal, above_clutter_m))
