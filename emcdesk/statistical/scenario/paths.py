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
    distribution_within,
)
from emcdesk.statistical.geometry import ZERO_VECTOR, PlaneVector, Points
from emcdesk.statistical.keys import ScenarioSection

if TYPE_CHECKING:
    from emcdesk.propagation.p1546.curves import Curves

_MAX_EXACT_CASES = 64
_CASE_STEP = 0.02


class World:
    """What a scenario needs from outside its own text: curves, a map, terrain and stations.

    This base is flat, with no map and no stations.
    """

    def curves(self) -> "Curves":
        """Return the field-strength curves of P.1546. Here they are the closed-form ones."""
        from emcdesk.propagation.p1546.curves import closed_form_curves

        return closed_form_curves()

    def point_of(self, lat: float, lon: float) -> Points:
        """Return where a place lies in the scenario's plane."""
        raise NotImplementedError

    def ground_m(self, place: Callable[[], Points]) -> Floats:
        """Return the height of the ground at some points. Here it is zero.

        ``place`` is a function, so that a flat world does not have the points computed.
        """
        return np.zeros(1)

    def terrain_loss_db(self, paths: "Paths", time_pct: Floats, *, vertical: bool) -> Floats:
        """Return the loss of P.1812 on each path. A world without terrain raises an error."""
        raise InputError(tr("P.1812 needs the terrain of a project. Give --project."))

    def station_pattern_db(
        self, station: str, azimuth_deg: Floats, up_deg: Floats, *, transmits: bool
    ) -> Floats:
        """Return the gain of a project's station in a direction.

        It is relative to the ``gain_dbi`` with which the project filled in that station.
        """
        raise NotImplementedError


class Paths(NamedTuple):
    """The paths for which a propagation model is asked, one for each event of a block.

    Each array has a value for every event, or one value for all.
    ``dice`` is the stream of random numbers from which a model draws its own distributions.
    ``ends()`` computes the positions of the transmitter and of the receiver.
    """

    d_km: Floats
    f_mhz: Floats
    tx_height_m: Floats
    rx_height_m: Floats
    dice: RandomStream
    world: World
    ends: Callable[[], tuple[PlaneVector, PlaneVector]] = lambda: (ZERO_VECTOR, ZERO_VECTOR)

    @property
    def heights_m(self) -> tuple[Floats, Floats]:
        """The heights of the transmitting and of the receiving antenna above the ground."""
        return self.tx_height_m, self.rx_height_m

    @property
    def rise_m(self) -> Floats:
        """The height of the receiving antenna less that of the transmitting one."""
        return self.rx_height_m - self.tx_height_m

    @property
    def higher_antenna_m(self) -> Floats:
        """The height of whichever antenna is higher above the ground."""
        return np.maximum(*self.heights_m)

    @property
    def lower_antenna_m(self) -> Floats:
        """The height of whichever antenna is lower above the ground."""
        return np.minimum(*self.heights_m)


class Building(ScenarioSection):
    """The rooms and floors of a building that holds both ends of a path.

    See SM.2028, Annex 2, Attachment 1, section 8.
    """

    wall_loss_db: Loss = constant(5.0)
    floor_loss_db: Loss = constant(18.3)
    floor_exponent: Annotated[Distribution, distribution_within(0, 1)] = constant(0.46)
    room_size_m: Positive = constant(4.0)
    floor_height_m: Positive = constant(3.0)
    sigma_db: Sigma = constant(10.0)


class PathModel(ScenarioSection):
    """The base of every propagation model, built in or added by a plug-in.

    The fields that a subclass adds become keys of the scenario.
    ``ranges`` gives the valid range of attributes of ``Paths``; a path outside causes a warning.
    """

    ranges: ClassVar[dict[str, tuple[float, float]]] = {}

    model: str = ""
    variation: bool = True
    sigma_db: Sigma | None = None
    extra_loss_db: Level = ZERO
    building: Building = Building()

    def median_db(self, paths: Paths) -> Floats:
        """Return the median loss of each path. Every model defines this."""
        raise NotImplementedError

    def deviation_db(self, paths: Paths) -> Floats:
        """Return the standard deviation of the log-normal variation. By default it is zero.

        It is not used where the scenario gives ``sigma_db``.
        """
        return np.zeros(1)


def compute_by_case(
    compute: Callable[[tuple[float, ...], list[np.ndarray]], Floats],
    scalars: list[Floats],
    arrays: list[np.ndarray],
) -> Floats:
    """Run on all events a model that takes some of its inputs only as single numbers.

    A case is one combination of the values in ``scalars``. ``compute`` is called once for each
    case, with the parts of ``arrays`` that belong to its events.
    An input with many different values is first rounded to steps of 2 %.
    """
    if all(len(values) == 1 for values in scalars):
        return compute(tuple(float(values[0]) for values in scalars), arrays)
    inputs = np.broadcast_arrays(*map(_rounded_if_many, scalars), *arrays)
    event_scalars = np.array(inputs[: len(scalars)])
    event_arrays = inputs[len(scalars) :]
    cases, case_of_event = np.unique(event_scalars, axis=1, return_inverse=True)
    order = np.argsort(case_of_event.ravel(), kind="stable")
    events_by_case = np.split(order, np.cumsum(np.bincount(case_of_event.ravel()))[:-1])
    results = np.empty(len(order))
    for case, events in zip(cases.T, events_by_case, strict=True):
        results[events] = compute(tuple(map(float, case)), [each[events] for each in event_arrays])
    return results


def _rounded_if_many(values: Floats) -> Floats:
    if len(np.unique(values)) <= _MAX_EXACT_CASES:
        return values
    steps = np.rint(np.log(np.maximum(values, 1e-3)) / _CASE_STEP)
    return np.asarray(np.exp(steps * _CASE_STEP))
