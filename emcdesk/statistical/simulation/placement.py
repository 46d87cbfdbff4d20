"""Puts the stations of each event in their places, and finds the losses between them."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.statistical import geometry
from emcdesk.statistical.distributions import MEDIANS, Distribution, RandomStream
from emcdesk.statistical.geometry import ZERO_VECTOR, PlaneVector
from emcdesk.statistical.scenario.link_ends import (
    LinkEnd,
    Placement,
    ReceiverEnd,
    SystemLink,
    TransmitterEnd,
)
from emcdesk.statistical.scenario.paths import World
from emcdesk.statistical.scenario.scenario import Scenario
from emcdesk.statistical.scenario.systems import Interferer, errors_under
from emcdesk.statistical.simulation.coupling import (
    CouplingCalculator,
    DrawnEnd,
    Hop,
    noise_limited_radius_km,
)


class PreparedScenario(NamedTuple):
    """A scenario with its world and its coverage radii, which are computed once for all events.

    ``radii_km`` holds the radius of each link that gives ``coverage``, by the key of the link.
    """

    scenario: Scenario
    world: World
    radii_km: dict[str, float]

    @classmethod
    def of(cls, scenario: Scenario, world: World) -> "PreparedScenario":
        """Compute the coverage radii of a scenario in a world."""
        victim = scenario.victim
        radii_km = {}

        def add_radius(
            key: str,
            link: SystemLink | None,
            tx: TransmitterEnd | None,
            rx: ReceiverEnd | None,
            frequency: Distribution | None,
        ) -> None:
            if link and tx and rx and frequency and link.coverage == "noise-limited":
                with errors_under(key):
                    f_mhz = frequency.draw(MEDIANS)
                    radii_km[key] = noise_limited_radius_km(link, (tx, rx), f_mhz, world)
            elif link and link.coverage:
                radii_km[key] = float(_traffic_radius_km(link, MEDIANS)[0])

        add_radius("victim.link", victim.link, victim.transmitter, victim, victim.frequency_mhz)
        for number, interferer in enumerate(scenario.interferer, start=1):
            key = f"interferer.{number}.link"
            frequency = interferer.frequency_mhz or victim.frequency_mhz
            add_radius(key, interferer.link, interferer, interferer.receiver, frequency)
        return cls(scenario, world, radii_km)

    def point_of(self, end: LinkEnd | None) -> PlaneVector | None:
        """Return where an end stands in the plane, or None if it has no latitude and longitude."""
        return PlaneVector(points=self.world.point_of(*end.place)) if end and end.place else None

    def draw_link(
        self, key: str, link: SystemLink, ends: tuple[LinkEnd, LinkEnd], random: RandomStream
    ) -> tuple[PlaneVector, PlaneVector]:
        """Draw where a link's receiver stands, as two vectors that add up to the link's path.

        The first leads from the transmitter to the centre of the receiver's pixel.
        The second leads from that centre to the receiver.
        """
        start, finish = map(self.point_of, ends)
        if start and finish:
            to_centre = finish - start
        else:
            to_centre = PlaneVector(
                (self._length_km(key, link, random), link.azimuth_deg.draw(random))
            )
        if not link.pixel_m:
            return to_centre, ZERO_VECTOR
        in_square = random.uniform() - 0.5 + 1j * (random.uniform() - 0.5)
        return to_centre, PlaneVector(points=np.asarray(in_square * (link.pixel_m / 1000.0)))

    def _length_km(self, key: str, link: SystemLink, random: RandomStream) -> Floats:
        if link.distance_km:
            return link.distance_km.draw(random)
        if link.radius_km:
            radius_km = link.radius_km.draw(random)
        elif link.coverage == "traffic-limited":
            radius_km = _traffic_radius_km(link, random)
        else:
            radius_km = np.array([self.radii_km[key]])
        if link.area == "edge":
            return radius_km
        return geometry.in_ring_km(0.0, radius_km, random.uniform())


def _traffic_radius_km(link: SystemLink, random: RandomStream) -> Floats:
    assert link.channels and link.users_per_channel and link.users_per_km2
    users = link.channels.draw(random) * link.users_per_channel.draw(random)
    return geometry.traffic_radius_km(
        users, link.users_per_km2.draw(random), link.cluster_size.draw(random)
    )


def _distance_km(placement: Placement, count: int, random: RandomStream) -> Floats:
    """Draw the distance of one of ``count`` interferers from the origin of their placement."""
    if placement.distance_km:
        return placement.distance_km.draw(random)
    protection_km = placement.protection_distance_km.draw(random)
    if placement.radius_km:
        return geometry.in_ring_km(
            protection_km, placement.radius_km.draw(random), random.uniform()
        )
    assert placement.density_per_km2
    active = placement.transmit_probability.draw(random) * placement.activity.draw(random)
    per_km2 = placement.density_per_km2.draw(random) * np.maximum(active, 1e-12)
    if placement.mode == "closest":
        return geometry.closest_km(per_km2, protection_km, random.uniform())
    radius_km = geometry.simulation_radius_km(count, per_km2, protection_km)
    return geometry.in_ring_km(protection_km, radius_km, random.uniform())


class Scene:
    """The victim's link as drawn for a block of events.

    The interferers are placed relative to its receiver.
    """

    def __init__(
        self, layout: PreparedScenario, couplings: CouplingCalculator, random: RandomStream
    ) -> None:
        self.scenario = layout.scenario
        self._layout = layout
        self._couplings = couplings
        victim = layout.scenario.victim
        location_random = random.local
        self._path = ZERO_VECTOR  # from the wanted transmitter to the victim's receiver
        in_pixel = ZERO_VECTOR
        if victim.link and victim.transmitter:
            ends = victim.transmitter, victim
            to_centre, in_pixel = layout.draw_link(
                "victim.link", victim.link, ends, location_random
            )
            self._path = to_centre + in_pixel
        # The points from which a placement may be measured, as offsets from the victim's receiver.
        self._origins = {"receiver": ZERO_VECTOR, "transmitter": -self._path, "pixel": -in_pixel}
        self._victim_position = ZERO_VECTOR
        if centre := layout.point_of(victim):
            self._victim_position = centre + in_pixel
        elif mast := layout.point_of(victim.transmitter):
            self._victim_position = mast + self._path
        if not victim.height_m:
            return
        self._receiver = DrawnEnd(victim, location_random, ZERO_VECTOR, self._victim_position)
        partner = None
        if victim.transmitter:
            self._transmitter = DrawnEnd(
                victim.transmitter, location_random, -self._path, self._victim_position
            )
            self._transmitter.aim(location_random, couplings.world, (self._receiver, self._path))
            partner = self._transmitter, -self._path
        self._receiver.aim(location_random, couplings.world, partner)

    def wanted_dbm(self, f_mhz: Floats, random: RandomStream) -> Floats:
        """Draw the wanted level at the victim's receiver, dRSS of SM.2028, Annex 2, a."""
        link = self.scenario.victim.link
        transmitter = self.scenario.victim.transmitter
        assert link and link.propagation and transmitter and transmitter.power_dbm
        hop = Hop(
            key="victim.link.propagation",
            model=link.propagation,
            tx=self._transmitter,
            rx=self._receiver,
            path=self._path,
            f_mhz=f_mhz,
        )
        power_dbm = transmitter.power_dbm.draw(random)
        return power_dbm - self._couplings.coupling_loss_db(hop, random, random.local)

    def interfering_losses_db(
        self, number: int, f_mhz: Floats, random: RandomStream
    ) -> tuple[Floats, Floats | None]:
        """Place one transmitter of an interferer, and return its two coupling losses.

        The first is the loss to the victim.
        The second is the loss to its own receiver, or None if it has no power control.
        """
        interferer = self.scenario.interferer[number]
        key = f"interferer.{number + 1}"
        link = interferer.link
        receiver = interferer.receiver
        world = self._couplings.world
        location_random = random.local if interferer.is_fixed else random
        offset, link_path = self._place(interferer, key, location_random)

        tx = DrawnEnd(interferer, location_random, offset, self._victim_position)
        link_loss_db = None
        if link and receiver:
            rx = DrawnEnd(receiver, location_random, offset + link_path, self._victim_position)
            tx.aim(location_random, world, (rx, link_path))
            rx.aim(location_random, world, (tx, -link_path))
            if interferer.power_control and link.propagation:
                link_hop = Hop(
                    key=f"{key}.link.propagation",
                    model=link.propagation,
                    tx=tx,
                    rx=rx,
                    path=link_path,
                    f_mhz=f_mhz,
                )
                link_loss_db = self._couplings.coupling_loss_db(link_hop, random, random)
        else:
            tx.aim(location_random, world, None)
        assert interferer.propagation
        hop = Hop(
            key=f"{key}.propagation",
            model=interferer.propagation,
            tx=tx,
            rx=self._receiver,
            path=-offset,
            f_mhz=f_mhz,
        )
        return self._couplings.coupling_loss_db(hop, random, location_random), link_loss_db

    def _place(
        self, interferer: Interferer, key: str, random: RandomStream
    ) -> tuple[PlaneVector, PlaneVector]:
        """Draw a transmitter's offset from the victim, and its path to its own receiver."""
        link_path = ZERO_VECTOR
        in_pixel = ZERO_VECTOR
        if interferer.link and interferer.receiver:
            to_centre, in_pixel = self._layout.draw_link(
                f"{key}.link", interferer.link, (interferer, interferer.receiver), random
            )
            link_path = to_centre + in_pixel
        if mast := self._layout.point_of(interferer):
            return mast - self._victim_position, link_path
        if centre := self._layout.point_of(interferer.receiver):
            return centre + in_pixel - link_path - self._victim_position, link_path
        placement = interferer.placement
        assert placement
        distance_km = _distance_km(placement, interferer.count, random)
        azimuth_deg = placement.azimuth_deg.draw(random)
        offset = self._origins[placement.origin] + PlaneVector((distance_km, azimuth_deg))
        if placement.placed == "receiver":
            offset = offset - link_path
        return offset, link_path
