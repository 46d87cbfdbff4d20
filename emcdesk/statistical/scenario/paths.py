"""What a propagation model is given, and the base from which every model derives."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, ClassVar, NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.statistical.distributions import (
    ZERO,
    Distribution,
    Level,
    Loss,
    Positive,
    RandomStream,
    Sigma,
    constant,
    drawn,
)
from emcdesk.statistical.geometry import STAY, Points, Vector
from emcdesk.statistical.keys import ScenarioSection

if TYPE_CHECKING:
    from emcdesk.propagation.p1546.curves import Curves

_MOST_EXACT_CASES = 64
_CASE_STEP = 0.02


class World:
    """What lies outside the scenario's text. This one is flat, with no map and no stations."""

    def curves(self) -> "Curves":
        from emcdesk.propagation.p1546.curves import closed_form_curves

        return closed_form_curves()

    def point_of(self, lat: float, lon: float) -> Points:
        """Where a place lies in the scenario's plane."""
        raise NotImplementedError

    def ground_m(self, place: Callable[[], Points]) -> Floats:
        return np.zeros(1)

    def terrain_loss_db(self, paths: "Paths", time_pct: Floats, *, vertical: bool) -> Floats:
        raise InputError(tr("P.1812 needs the terrain of a project. Give --project."))

    def station_pattern_db(
        self, station: str, azimuth_deg: Floats, up_deg: Floats, *, transmits: bool
    ) -> Floats:
        """Relative to the ``gain_dbi`` with which the project filled in that station."""
        raise NotImplementedError


class Paths(NamedTuple):
    """Each array has a value for every event, or one for all."""

    d_km: Floats
    f_mhz: Floats
    tx_height_m: Floats
    rx_height_m: Floats
    dice: RandomStream
    world: World
    ends: Callable[[], tuple[Vector, Vector]] = lambda: (STAY, STAY)

    @property
    def heights_m(self) -> tuple[Floats, Floats]:
        return self.tx_height_m, self.rx_height_m

    @property
    def rise_m(self) -> Floats:
        return self.rx_height_m - self.tx_height_m

    @property
    def higher_antenna_m(self) -> Floats:
        return np.maximum(*self.heights_m)

    @property
    def lower_antenna_m(self) -> Floats:
        return np.minimum(*self.heights_m)


class Building(ScenarioSection):
    """For a path whose two ends are in the same one. SM.2028, Attachment 1, section 8."""

    wall_loss_db: Loss = constant(5.0)
    floor_loss_db: Loss = constant(18.3)
    floor_exponent: Annotated[Distribution, drawn(0, 1)] = constant(0.46)
    room_size_m: Positive = constant(4.0)
    floor_height_m: Positive = constant(3.0)
    sigma_db: Sigma = constant(10.0)


class PathModel(ScenarioSection):
    """A model's own keys are further fields. ``ranges`` bound the attributes of ``Paths``."""

    ranges: ClassVar[dict[str, tuple[float, float]]] = {}

    model: str = ""
    variation: bool = True
    sigma_db: Sigma | None = None
    extra_loss_db: Level = ZERO
    building: Building = Building()

    def median_db(self, paths: Paths) -> Floats:
        raise NotImplementedError

    def deviation_db(self, paths: Paths) -> Floats:
        """Of the log-normal variation, where ``sigma_db`` does not replace it."""
        return np.zeros(1)


def by_cases(
    compute: Callable[[tuple[float, ...], list[np.ndarray]], Floats],
    scalars: list[Floats],
    arrays: list[np.ndarray],
) -> Floats:
    """For a model that takes some inputs only as single numbers: a call for each case of those.

    An input with many values is first rounded to steps of 2 %.
    """
    if all(len(values) == 1 for values in scalars):
        return compute(tuple(float(values[0]) for values in scalars), arrays)
    whole = np.broadcast_arrays(*map(_coarse, scalars), *arrays)
    cases, case_of = np.unique(np.array(whole[: len(scalars)]), axis=1, return_inverse=True)
    found, order = np.empty(len(whole[0])), np.argsort(case_of.ravel(), kind="stable")
    groups = np.split(order, np.cumsum(np.bincount(case_of.ravel()))[:-1])
    for case, own in zip(cases.T, groups, strict=True):
        found[own] = compute(tuple(map(float, case)), [a[own] for a in whole[len(scalars) :]])
    return found


def _coarse(values: Floats) -> Floats:
    if len(np.unique(values)) <= _MOST_EXACT_CASES:
        return values
    steps = np.rint(np.log(np.maximum(values, 1e-3)) / _CASE_STEP)
    return np.asarray(np.exp(steps * _CASE_STEP))
