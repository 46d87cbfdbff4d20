"""P.1546 for one path. The inputs are checked, and the result of each step is returned."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError, require_within
from emcdesk.model.language import tr
from emcdesk.model.messages import Command
from emcdesk.propagation.p1546.curves import Curves
from emcdesk.propagation.p1546.field import Steps, basic_loss_db, predict_field
from emcdesk.propagation.p1546.path import (
    BUILT_UP,
    BY_THE_SEA,
    RURAL,
    Ends,
    Path,
    Signal,
    describe_signal,
    path_over,
    sea_length_km,
)
from emcdesk.propagation.p1812.single import Prediction, location_sigma_db
from emcdesk.propagation.profile import Profile, in_every_lane
from emcdesk.simd.compiler import kernel
from emcdesk.simd.lanes import LANES, spread, store

Area = Literal["rural", "suburban", "urban", "sea"]

_AREAS = {"rural": RURAL, "suburban": BUILT_UP, "urban": BUILT_UP, "sea": BY_THE_SEA}
_SIGMA_WITHOUT_TERRAIN_DB = {"rural": 12.0, "suburban": 10.0, "urban": 8.0, "sea": 0.0}


@dataclass(frozen=True, kw_only=True)
class Link:
    """The inputs of P.1546 other than the profile.

    Heights are above the ground. ``area`` is the kind of surroundings of the receiver.
    """

    f_mhz: float
    time_pct: float
    tx_height_m: float
    rx_height_m: float
    area: Area = "rural"
    tx_clutter_m: float = 0.0
    rx_clutter_m: float = 10.0
    warm_sea: bool = False
    location_pct: float = 50.0
    square_side_m: float = 500.0

    def __post_init__(self) -> None:
        require_within("f_mhz", self.f_mhz, 30, 4000)
        require_within("time_pct", self.time_pct, 1, 50)
        require_within("location_pct", self.location_pct, 1, 99)
        require_within("tx_height_m", self.tx_height_m, 1, 3000)
        require_within("rx_height_m", self.rx_height_m, 3 if self.area == "sea" else 1, 3000)

    @property
    def ends(self) -> Ends:
        """The heights and the receiver's surroundings, as the formulas take them."""
        return Ends(
            ha_m=spread(self.tx_height_m),
            h2_m=spread(self.rx_height_m),
            r1_m=spread(self.tx_clutter_m),
            r2_m=spread(self.rx_clutter_m),
            area=spread(_AREAS[self.area]),
        )


def predict(profile: Profile, link: Link, curves: Curves) -> Prediction:
    """Predict the field and the loss over a terrain profile.

    The profile's clutter is not used: the link holds the clutter of both ends.
    """
    profiles = in_every_lane(_with_interior(profile))
    points = len(profiles.ground_m)
    path = path_over(profiles, points, sea_length_km(profiles, points), link.ends)
    return _prediction(path, link, location_sigma_db(link.f_mhz, link.square_side_m), curves)


def predict_without_terrain(
    lengths_km: tuple[float, float], effective_height_m: float, link: Link, curves: Curves
) -> Prediction:
    """Predict the field and the loss from the lengths of land and of sea on a path.

    The height h1 follows from (4), (5) and (7).
    """
    land_km, sea_km = lengths_km
    d_km = land_km + sea_km
    h1_m = effective_height_m
    if land_km:
        h1_m = float(np.interp(d_km, (3.0, 15.0), (link.tx_height_m, effective_height_m)))
    drop_m = link.tx_height_m - link.rx_height_m
    path = Path(
        d_km=spread(d_km),
        sea_km=spread(sea_km),
        h1_m=spread(h1_m),
        drop_m=spread(drop_m),
        tca_deg=spread(math.nan),
        teff1_deg=spread(math.nan),
    )
    return _prediction(path, link, _SIGMA_WITHOUT_TERRAIN_DB[link.area], curves)


def _with_interior(profile: Profile) -> Profile:
    """Turn a profile of two points into one of ten, so that it has an average height."""
    if len(profile.d_km) > 2:
        return profile
    d_km = np.linspace(0.0, profile.length_km, 10)
    ground_m = np.interp(d_km, profile.d_km, profile.ground_m)
    return Profile(d_km, ground_m, zone=np.repeat(profile.zone, 5))


def _prediction(path: Path, link: Link, sigma_db: float, curves: Curves) -> Prediction:
    """Check a path, run the kernel on it, and name the values that are finite."""
    require_within("d_km", path.d_km[0], 0.001, 1000)
    if path.sea_km[0] > 0.0 and len(curves.field_dbuvm) == 1:
        raise InputError(
            tr(
                "P.1546 needs ITU's tables for a path with sea. See {command}.",
                command=Command("emcdesk data install"),
            )
        )
    signal = describe_signal(
        link.f_mhz,
        link.time_pct,
        warm_sea=link.warm_sea,
        location_pct=link.location_pct,
        location_sigma_db=sigma_db,
    )
    inputs = np.array([*path, *link.ends])[:, 0].copy()
    values = np.empty((len(Steps._fields), LANES))
    _predict(curves, inputs, signal, values)
    named = dict(
        zip(Path._fields + Steps._fields, [*inputs[: len(path)], *values[:, 0]], strict=True)
    )
    finite = {name: float(value) for name, value in named.items() if math.isfinite(value)}
    field_dbuvm = finite.pop("field_1kw_dbuvm")
    return Prediction(float(basic_loss_db(field_dbuvm, link.f_mhz)), field_dbuvm, finite)  # (40)


@kernel
def _predict(curves: Curves, inputs: Floats, signal: Signal, values: Floats) -> None:
    """Write the ``Steps`` to ``values``. ``inputs`` holds a ``Path``, then the ``Ends``."""
    path = Path(
        d_km=spread(inputs[0]),
        sea_km=spread(inputs[1]),
        h1_m=spread(inputs[2]),
        drop_m=spread(inputs[3]),
        tca_deg=spread(inputs[4]),
        teff1_deg=spread(inputs[5]),
    )
    ends = Ends(
        ha_m=spread(inputs[6]),
        h2_m=spread(inputs[7]),
        r1_m=spread(inputs[8]),
        r2_m=spread(inputs[9]),
        area=spread(inputs[10]),
    )
    steps = predict_field(curves, path, ends, signal)
    for row in range(len(steps)):
        store(values, row, steps[row])
