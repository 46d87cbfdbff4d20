"""The loss from one antenna to another in each event. SM.2028, Annex 2, a and b."""

from collections import Counter
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError
from emcdesk.propagation import indoor
from emcdesk.radio import f1336
from emcdesk.statistical.distributions import ANY_DIRECTION, MEDIANS, RandomStream
from emcdesk.statistical.geometry import ZERO_VECTOR, PlaneVector
from emcdesk.statistical.scenario.link_ends import LinkEnd, ReceiverEnd, SystemLink, TransmitterEnd
from emcdesk.statistical.scenario.models import P1812
from emcdesk.statistical.scenario.paths import PathModel, Paths, World

SHORTEST_KM = 0.001
_MAX_RADIUS_KM = 2000.0


class RangeViolation(NamedTuple):
    """A use of a model outside its valid range, which is ``low`` to ``high`` for ``quantity``.

    ``key`` names the model's table in the scenario.
    """

    key: str
    model: str
    quantity: str
    low: float
    high: float


class DrawnEnd:
    """One end of a link with its height, gain and aim as drawn for each event.

    ``offset`` leads to it from the victim's receiver, which stands at ``victim_position``.
    """

    def __init__(
        self, end: LinkEnd, random: RandomStream, offset: PlaneVector, victim_position: PlaneVector
    ) -> None:
        assert end.height_m
        self.end = end
        self.offset = offset
        self._victim_position = victim_position
        self.height_m = end.height_m.draw(random)
        antenna = end.antenna
        self.peak_db = antenna.gain_dbi.draw(random) - antenna.feeder_loss_db.draw(random)
        self.is_directional = end.has_the_projects_pattern or antenna.pattern != "isotropic"

    @property
    def position(self) -> PlaneVector:
        """The position of this end in the scenario's plane."""
        return self._victim_position + self.offset

    def aim(
        self, random: RandomStream, world: World, partner: "tuple[DrawnEnd, PlaneVector] | None"
    ) -> None:
        """Draw the azimuth and the tilts of a directional antenna. Call it before ``gain_db``.

        ``partner`` is the other end of the same link and the path to it, if there is a link.
        """
        if not self.is_directional:
            return
        antenna = self.end.antenna
        if partner and not antenna.azimuth_deg:
            boresight_deg = partner[1].azimuth_deg
        else:
            boresight_deg = (antenna.azimuth_deg or ANY_DIRECTION).draw(random)
        self._boresight_deg = boresight_deg + antenna.azimuth_error_deg.draw(random)
        self._electrical_tilt_deg = antenna.tilt_deg.draw(random)
        self._mechanical_tilt_deg = antenna.mechanical_tilt_deg.draw(random)
        if partner and antenna.follow_elevation:
            elevation_deg = self._elevation_deg(*partner, world)
            self._mechanical_tilt_deg = self._mechanical_tilt_deg - elevation_deg

    def gain_db(self, other: "DrawnEnd", path: PlaneVector, world: World) -> Floats:
        """Return the gain, less the feeder loss, towards the end to which ``path`` leads."""
        if not self.is_directional:
            return self.peak_db
        azimuth_deg, elevation_deg = np.broadcast_arrays(
            path.azimuth_deg, self._elevation_deg(other, path, world)
        )
        if self.end.station and self.end.has_the_projects_pattern:
            transmits = isinstance(self.end, TransmitterEnd)
            return self.peak_db + world.station_pattern_db(
                self.end.station, azimuth_deg, elevation_deg, transmits=transmits
            )
        phi_deg = f1336.off_boresight_deg(azimuth_deg, self._boresight_deg)
        phi_deg, theta_deg = f1336.mechanically_tilted(
            phi_deg, elevation_deg, self._mechanical_tilt_deg
        )
        theta_deg = f1336.electrically_tilted(theta_deg, self._electrical_tilt_deg)
        return self.peak_db + self.end.antenna.pattern_db(phi_deg, theta_deg)

    def _elevation_deg(self, other: "DrawnEnd", path: PlaneVector, world: World) -> Floats:
        rise_m = other._altitude_m(world) - self._altitude_m(world)
        return np.degrees(np.arctan2(rise_m, 1000.0 * path.length_km))

    def _altitude_m(self, world: World) -> Floats:
        return self.height_m + world.ground_m(lambda: self.position.points)


class Hop(NamedTuple):
    """A path from a transmitter to a receiver, with the model and the frequency for its loss.

    ``key`` names the model's table in the scenario.
    """

    key: str
    model: PathModel
    tx: DrawnEnd
    rx: DrawnEnd
    path: PlaneVector
    f_mhz: Floats


class CouplingCalculator:
    """Computes the coupling losses of one block of events.

    ``paths`` counts the paths by the key of their model.
    ``violations`` counts those on which a model is used outside its range.
    """

    def __init__(self, world: World, events: int) -> None:
        self.world = world
        self._events = events
        self.paths = Counter[str]()
        self.violations = Counter[RangeViolation]()

    def coupling_loss_db(self, hop: Hop, random: RandomStream, shadowing: RandomStream) -> Floats:
        """Return the path loss, with its variation, less the gains of both antennas.

        The variation is drawn from ``shadowing``, since between fixed stations it belongs to the
        location and not to the moment.
        """
        model = hop.model
        tx, rx = hop.tx, hop.rx
        paths = Paths(
            d_km=np.maximum(hop.path.length_km, SHORTEST_KM),
            f_mhz=hop.f_mhz,
            tx_height_m=tx.height_m,
            rx_height_m=rx.height_m,
            dice=random,
            world=self.world,
            ends=lambda: (tx.position, rx.position),
        )
        self._count_violations(hop, paths)
        loss_db, sigma_db = _loss_and_deviation_db(hop, paths, shadowing)
        if model.variation and sigma_db.any():
            loss_db = loss_db + sigma_db * shadowing.normal()
        tx_gain_db = tx.gain_db(rx, hop.path, self.world)
        # Reversing the path takes time, so it is done only for an antenna that needs it.
        rx_gain_db = rx.gain_db(tx, -hop.path, self.world) if rx.is_directional else rx.peak_db
        gains_db = tx_gain_db + rx_gain_db
        loss_db = loss_db - gains_db
        if not np.isfinite(loss_db).all():
            cause = tr("the model gives no loss on some paths.")
            if isinstance(model, P1812) or np.isnan(gains_db).any():
                cause = tr("some paths leave the terrain, or cross a gap in it.")
            raise FieldError(hop.key, cause)
        return loss_db

    def _count_violations(self, hop: Hop, paths: Paths) -> None:
        self.paths[hop.key] += self._events
        for quantity, (low, high) in hop.model.ranges.items():
            values = getattr(paths, quantity)
            if outside := np.count_nonzero((values < low) | (values > high)):
                violation = RangeViolation(
                    key=hop.key, model=hop.model.model, quantity=quantity, low=low, high=high
                )
                events_per_value = self._events // len(values)
                self.violations[violation] += int(outside) * events_per_value


def _loss_and_deviation_db(
    hop: Hop, paths: Paths, shadowing: RandomStream
) -> tuple[Floats, Floats]:
    """Return the median loss and its deviation, with the walls of the ends that are indoors.

    See SM.2028, Annex 2, Attachment 1, section 8.
    """
    model = hop.model
    random = paths.dice
    try:
        loss_db = model.median_db(paths)
    except InputError as error:
        raise FieldError(hop.key, message_of(error)) from None
    sigma_db = model.sigma_db.draw(random) if model.sigma_db else model.deviation_db(paths)
    indoor_ends = [each.end for each in (hop.tx, hop.rx) if each.end.indoor]
    for end in indoor_ends:
        loss_db = loss_db + end.wall_loss_db.draw(random)
        sigma_db = np.hypot(sigma_db, end.wall_sigma_db.draw(random))
    if len(indoor_ends) == 2:
        building = model.building
        rooms = indoor.Rooms(
            wall_loss_db=building.wall_loss_db.draw(random),
            floor_loss_db=building.floor_loss_db.draw(random),
            floor_exponent=building.floor_exponent.draw(random),
            room_size_m=building.room_size_m.draw(random),
            floor_height_m=building.floor_height_m.draw(random),
        )
        in_same_building = shadowing.uniform() < indoor.same_building_probability(paths.d_km)
        indoor_loss_db = indoor.loss_db(paths.d_km, paths.f_mhz, paths.rise_m, rooms)
        loss_db = np.where(in_same_building, indoor_loss_db, loss_db)
        sigma_db = np.where(in_same_building, building.sigma_db.draw(random), sigma_db)
    return loss_db + model.extra_loss_db.draw(random), np.asarray(sigma_db)


def noise_limited_radius_km(
    link: SystemLink, ends: tuple[TransmitterEnd, ReceiverEnd], f_mhz: Floats, world: World
) -> float:
    """Return the coverage radius of a noise-limited link. SM.2028, Annex 2, Attachment 11.

    It is the greatest distance at which the link's budget holds with the wanted availability.
    The antennas have their peak gains, and each distribution has its median.
    """
    transmitter, receiver = ends
    assert link.propagation and transmitter.power_dbm and receiver.sensitivity_dbm
    if isinstance(link.propagation, P1812):
        raise FieldError("coverage", tr("on real terrain the coverage has no radius."))
    tx, rx = (DrawnEnd(end, MEDIANS, ZERO_VECTOR, ZERO_VECTOR) for end in ends)
    model = link.propagation
    hop = Hop(key="propagation", model=model, tx=tx, rx=rx, path=ZERO_VECTOR, f_mhz=f_mhz)
    budget_db = transmitter.power_dbm.draw(MEDIANS) - receiver.sensitivity_dbm.draw(MEDIANS)
    budget_db += tx.peak_db + rx.peak_db
    sigmas = NormalDist().inv_cdf(link.availability_pct / 100.0) if model.variation else 0.0
    near_km, far_km = SHORTEST_KM, _MAX_RADIUS_KM
    for _ in range(3):  # each pass searches between two neighbouring distances of the last
        distances_km = np.geomspace(near_km, far_km, 2000)
        paths = Paths(
            d_km=distances_km,
            f_mhz=f_mhz,
            tx_height_m=tx.height_m,
            rx_height_m=rx.height_m,
            dice=MEDIANS,
            world=world,
        )
        loss_db, sigma_db = _loss_and_deviation_db(hop, paths, MEDIANS)
        served = np.flatnonzero(loss_db + sigmas * sigma_db <= budget_db)
        if not served.size or served[-1] == len(distances_km) - 1:
            cause = tr("the link's budget gives no radius from 1 m to 2000 km.")
            raise FieldError("coverage", cause)
        near_km, far_km = distances_km[served[-1] : served[-1] + 2]
    return float(near_km)
