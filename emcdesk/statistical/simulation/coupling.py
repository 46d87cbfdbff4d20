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
from emcdesk.statistical.geometry import STAY, Vector
from emcdesk.statistical.scenario.link_ends import End, Link, Receiver, Transmitter
from emcdesk.statistical.scenario.models import P1812
from emcdesk.statistical.scenario.paths import PathModel, Paths, World

SHORTEST_KM = 0.001
_LONGEST_RADIUS_KM = 2000.0


class Excursion(NamedTuple):
    """A model is used outside its range."""

    key: str
    model: str
    quantity: str
    low: float
    high: float


class Aerial:
    """One end as drawn, at ``offset`` from the victim's receiver, which is at ``home``."""

    def __init__(self, end: End, dice: RandomStream, offset: Vector, home: Vector) -> None:
        assert end.height_m
        self.end, self.offset, self._home = end, offset, home
        self.height_m = end.height_m.draw(dice)
        antenna = end.antenna
        self.peak_db = antenna.gain_dbi.draw(dice) - antenna.feeder_loss_db.draw(dice)
        self.is_directional = end.has_the_projects_pattern or antenna.pattern != "isotropic"

    @property
    def position(self) -> Vector:
        return self._home + self.offset

    def aim(
        self, dice: RandomStream, world: World, partner: "tuple[Aerial, Vector] | None"
    ) -> None:
        """``partner`` is the other end of its own link, and the way there."""
        if not self.is_directional:
            return
        antenna = self.end.antenna
        if partner and not antenna.azimuth_deg:
            boresight_deg = partner[1].azimuth_deg
        else:
            boresight_deg = (antenna.azimuth_deg or ANY_DIRECTION).draw(dice)
        self._boresight_deg = boresight_deg + antenna.azimuth_error_deg.draw(dice)
        self._tilt_deg = antenna.tilt_deg.draw(dice)
        self._lean_deg = antenna.mechanical_tilt_deg.draw(dice)
        if partner and antenna.follow_elevation:
            self._lean_deg = self._lean_deg - self._elevation_deg(*partner, world)

    def gain_db(self, other: "Aerial", way: Vector, world: World) -> Floats:
        if not self.is_directional:
            return self.peak_db
        azimuth_deg, up_deg = np.broadcast_arrays(
            way.azimuth_deg, self._elevation_deg(other, way, world)
        )
        if self.end.station and self.end.has_the_projects_pattern:
            transmits = isinstance(self.end, Transmitter)
            return self.peak_db + world.station_pattern_db(
                self.end.station, azimuth_deg, up_deg, transmits=transmits
            )
        phi_deg = f1336.off_boresight_deg(azimuth_deg, self._boresight_deg)
        phi_deg, theta_deg = f1336.mechanically_tilted(phi_deg, up_deg, self._lean_deg)
        theta_deg = f1336.electrically_tilted(theta_deg, self._tilt_deg)
        return self.peak_db + self.end.antenna.pattern_db(phi_deg, theta_deg)

    def _elevation_deg(self, other: "Aerial", way: Vector, world: World) -> Floats:
        rise_m = other._altitude_m(world) - self._altitude_m(world)
        return np.degrees(np.arctan2(rise_m, 1000.0 * way.length_km))

    def _altitude_m(self, world: World) -> Floats:
        return self.height_m + world.ground_m(lambda: self.position.points)


class Hop(NamedTuple):
    """``key`` names the table of its model."""

    key: str
    model: PathModel
    tx: Aerial
    rx: Aerial
    way: Vector
    f_mhz: Floats


class CouplingCalculator:
    """The world as one block of events meets it. It notes the models that leave their range."""

    def __init__(self, world: World, events: int) -> None:
        self.world, self._events = world, events
        self.paths = Counter[str]()
        self.excursions = Counter[Excursion]()

    def coupling_loss_db(self, hop: Hop, dice: RandomStream, shadows: RandomStream) -> Floats:
        """``shadows`` draws the variation, which between fixed stations belongs to the place."""
        model, tx, rx = hop.model, hop.tx, hop.rx
        d_km = np.maximum(hop.way.length_km, SHORTEST_KM)
        paths = Paths(d_km, hop.f_mhz, tx.height_m, rx.height_m, dice, self.world)
        paths = paths._replace(ends=lambda: (tx.position, rx.position))
        self._note_ranges(hop, paths)
        loss_db, sigma_db = _loss_and_deviation_db(hop, paths, shadows)
        if model.variation and sigma_db.any():
            loss_db = loss_db + sigma_db * shadows.normal()
        gains_db = tx.gain_db(rx, hop.way, self.world)
        gains_db = gains_db + (
            rx.gain_db(tx, -hop.way, self.world) if rx.is_directional else rx.peak_db
        )
        loss_db = loss_db - gains_db
        if not np.isfinite(loss_db).all():
            cause = tr("the model gives no loss on some paths.")
            if isinstance(model, P1812) or np.isnan(gains_db).any():
                cause = tr("some paths leave the terrain, or cross a gap in it.")
            raise FieldError(hop.key, cause)
        return loss_db

    def _note_ranges(self, hop: Hop, paths: Paths) -> None:
        self.paths[hop.key] += self._events
        for quantity, (low, high) in hop.model.ranges.items():
            values = getattr(paths, quantity)
            if outside := np.count_nonzero((values < low) | (values > high)):
                excursion = Excursion(hop.key, hop.model.model, quantity, low, high)
                self.excursions[excursion] += int(outside) * (self._events // len(values))


def _loss_and_deviation_db(hop: Hop, paths: Paths, shadows: RandomStream) -> tuple[Floats, Floats]:
    """With the walls of the ends that are indoors. Attachment 1, section 8."""
    model, dice = hop.model, paths.dice
    try:
        loss_db = model.median_db(paths)
    except InputError as error:
        raise FieldError(hop.key, message_of(error)) from None
    sigma_db = model.sigma_db.draw(dice) if model.sigma_db else model.deviation_db(paths)
    inside = [aerial.end for aerial in (hop.tx, hop.rx) if aerial.end.indoor]
    for end in inside:
        loss_db = loss_db + end.wall_loss_db.draw(dice)
        sigma_db = np.hypot(sigma_db, end.wall_sigma_db.draw(dice))
    if len(inside) == 2:
        building = model.building
        rooms = indoor.Rooms._make(getattr(building, k).draw(dice) for k in indoor.Rooms._fields)
        shared = shadows.uniform() < indoor.same_building_probability(paths.d_km)
        within_db = indoor.loss_db(paths.d_km, paths.f_mhz, paths.rise_m, rooms)
        loss_db = np.where(shared, within_db, loss_db)
        sigma_db = np.where(shared, building.sigma_db.draw(dice), sigma_db)
    return loss_db + model.extra_loss_db.draw(dice), np.asarray(sigma_db)


def noise_limited_radius_km(
    link: Link, ends: tuple[Transmitter, Receiver], f_mhz: Floats, world: World
) -> float:
    """The outermost root of Attachment 11, with peak gains and the median of each distribution."""
    transmitter, receiver = ends
    assert link.propagation and transmitter.power_dbm and receiver.sensitivity_dbm
    if isinstance(link.propagation, P1812):
        raise FieldError("coverage", tr("on real terrain the coverage has no radius."))
    tx, rx = (Aerial(end, MEDIANS, STAY, STAY) for end in ends)
    hop = Hop("propagation", link.propagation, tx, rx, STAY, f_mhz)
    budget_db = transmitter.power_dbm.draw(MEDIANS) - receiver.sensitivity_dbm.draw(MEDIANS)
    budget_db += tx.peak_db + rx.peak_db
    sigmas = NormalDist().inv_cdf(link.availability_pct / 100.0) * hop.model.variation
    near_km, far_km = SHORTEST_KM, _LONGEST_RADIUS_KM
    for _ in range(3):
        ladder_km = np.geomspace(near_km, far_km, 2000)
        paths = Paths(ladder_km, f_mhz, tx.height_m, rx.height_m, MEDIANS, world)
        loss_db, sigma_db = _loss_and_deviation_db(hop, paths, MEDIANS)
        served = np.flatnonzero(loss_db + sigmas * sigma_db <= budget_db)
        if not served.size or served[-1] == len(ladder_km) - 1:
            cause = tr("the link's budget gives no radius from 1 m to 2000 km.")
            raise FieldError("coverage", cause)
        near_km, far_km = ladder_km[served[-1] : served[-1] + 2]
    return float(near_km)
