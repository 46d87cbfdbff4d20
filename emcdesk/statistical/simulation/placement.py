"""Puts the stations of each event in their places, and finds the losses between them."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.statistical import geometry
from emcdesk.statistical.distributions import MEDIANS, RandomStream
from emcdesk.statistical.geometry import STAY, Vector
from emcdesk.statistical.scenario.link_ends import End, Link, Placement, Receiver, Transmitter
from emcdesk.statistical.scenario.paths import World
from emcdesk.statistical.scenario.scenario import Scenario
from emcdesk.statistical.scenario.systems import under
from emcdesk.statistical.simulation.coupling import (
    Aerial,
    CouplingCalculator,
    Hop,
    noise_limited_radius_km,
)


class Layout(NamedTuple):
    """A scenario with what is worked out once: the noise-limited radii, by the key of the link."""

    scenario: Scenario
    world: World
    radii_km: dict[str, float]

    @classmethod
    def of(cls, scenario: Scenario, world: World) -> "Layout":
        victim, radii_km = scenario.victim, {}
        links: list[tuple[str, Link | None, Transmitter | None, Receiver | None]]
        links = [("victim.link", victim.link, victim.transmitter, victim)]
        frequencies = [victim.frequency_mhz]
        for number, each in enumerate(scenario.interferer, start=1):
            links.append((f"interferer.{number}.link", each.link, each, each.receiver))
            frequencies.append(each.frequency_mhz or victim.frequency_mhz)
        for (key, link, tx, rx), frequency in zip(links, frequencies, strict=True):
            if link and tx and rx and frequency and link.coverage == "noise-limited":
                with under(key):
                    f_mhz = frequency.draw(MEDIANS)
                    radii_km[key] = noise_limited_radius_km(link, (tx, rx), f_mhz, world)
            elif link and link.coverage:
                radii_km[key] = float(_traffic_radius_km(link, MEDIANS)[0])
        return cls(scenario, world, radii_km)

    def point_of(self, end: End | None) -> Vector | None:
        return Vector(points=self.world.point_of(*end.place)) if end and end.place else None

    def way_along(
        self, key: str, link: Link, ends: tuple[End, End], dice: RandomStream
    ) -> tuple[Vector, Vector]:
        """From the transmitter to the centre of the receiver's pixel, and from there to it."""
        start, finish = map(self.point_of, ends)
        if start and finish:
            to_centre = finish - start
        else:
            to_centre = Vector((self._length_km(key, link, dice), link.azimuth_deg.draw(dice)))
        if not link.pixel_m:
            return to_centre, STAY
        in_square = dice.uniform() - 0.5 + 1j * (dice.uniform() - 0.5)
        return to_centre, Vector(points=np.asarray(in_square * (link.pixel_m / 1000.0)))

    def _length_km(self, key: str, link: Link, dice: RandomStream) -> Floats:
        if link.distance_km:
            return link.distance_km.draw(dice)
        if link.radius_km:
            radius_km = link.radius_km.draw(dice)
        elif link.coverage == "traffic-limited":
            radius_km = _traffic_radius_km(link, dice)
        else:
            radius_km = np.array([self.radii_km[key]])
        if link.area == "edge":
            return radius_km
        return geometry.in_ring_km(0.0, radius_km, dice.uniform())


def _traffic_radius_km(link: Link, dice: RandomStream) -> Floats:
    assert link.channels and link.users_per_channel and link.users_per_km2
    users = link.channels.draw(dice) * link.users_per_channel.draw(dice)
    return geometry.traffic_radius_km(
        users, link.users_per_km2.draw(dice), link.cluster_size.draw(dice)
    )


def _distance_km(placement: Placement, count: int, dice: RandomStream) -> Floats:
    if placement.distance_km:
        return placement.distance_km.draw(dice)
    protection_km = placement.protection_distance_km.draw(dice)
    if placement.radius_km:
        return geometry.in_ring_km(protection_km, placement.radius_km.draw(dice), dice.uniform())
    assert placement.density_per_km2
    active = placement.transmit_probability.draw(dice) * placement.activity.draw(dice)
    per_km2 = placement.density_per_km2.draw(dice) * np.maximum(active, 1e-12)
    if placement.mode == "closest":
        return geometry.closest_km(per_km2, protection_km, dice.uniform())
    radius_km = geometry.simulation_radius_km(count, per_km2, protection_km)
    return geometry.in_ring_km(protection_km, radius_km, dice.uniform())


class Scene:
    """The victim's link in a block of events. All else is placed from its receiver."""

    def __init__(self, layout: Layout, air: CouplingCalculator, dice: RandomStream) -> None:
        self.scenario, self._layout, self._air = layout.scenario, layout, air
        victim, here = layout.scenario.victim, dice.local
        self._way = in_pixel = STAY
        if victim.link and victim.transmitter:
            ends = victim.transmitter, victim
            to_centre, in_pixel = layout.way_along("victim.link", victim.link, ends, here)
            self._way = to_centre + in_pixel
        self._origins = {"receiver": STAY, "transmitter": -self._way, "pixel": -in_pixel}
        self._home = STAY
        if centre := layout.point_of(victim):
            self._home = centre + in_pixel
        elif mast := layout.point_of(victim.transmitter):
            self._home = mast + self._way
        if not victim.height_m:
            return
        self._receiver, partner = Aerial(victim, here, STAY, self._home), None
        if victim.transmitter:
            self._transmitter = Aerial(victim.transmitter, here, -self._way, self._home)
            self._transmitter.aim(here, air.world, (self._receiver, self._way))
            partner = self._transmitter, -self._way
        self._receiver.aim(here, air.world, partner)

    def wanted_dbm(self, f_mhz: Floats, dice: RandomStream) -> Floats:
        link, transmitter = self.scenario.victim.link, self.scenario.victim.transmitter
        assert link and link.propagation and transmitter and transmitter.power_dbm
        ends = self._transmitter, self._receiver
        hop = Hop("victim.link.propagation", link.propagation, *ends, self._way, f_mhz)
        return transmitter.power_dbm.draw(dice) - self._air.coupling_loss_db(hop, dice, dice.local)

    def interfering_losses_db(
        self, number: int, f_mhz: Floats, dice: RandomStream
    ) -> tuple[Floats, Floats | None]:
        """Of one transmitter: to the victim and, under power control, to its own receiver."""
        interferer, key = self.scenario.interferer[number], f"interferer.{number + 1}"
        here, air = dice.local if interferer.is_fixed else dice, self._air
        link, receiver, way, in_pixel = interferer.link, interferer.receiver, STAY, STAY
        if link and receiver:
            way, in_pixel = self._layout.way_along(
                f"{key}.link", link, (interferer, receiver), here
            )
            way = way + in_pixel
        if mast := self._layout.point_of(interferer):
            offset = mast - self._home
        elif centre := self._layout.point_of(receiver):
            offset = centre + in_pixel - way - self._home
        else:
            placement = interferer.placement
            assert placement
            polar = (
                _distance_km(placement, interferer.count, here),
                placement.azimuth_deg.draw(here),
            )
            offset = self._origins[placement.origin] + Vector(polar)
            offset = offset - way if placement.placed == "receiver" else offset

        tx, own_loss_db = Aerial(interferer, here, offset, self._home), None
        if link and receiver:
            rx = Aerial(receiver, here, offset + way, self._home)
            tx.aim(here, air.world, (rx, way))
            rx.aim(here, air.world, (tx, -way))
            if interferer.power_control and link.propagation:
                hop = Hop(f"{key}.link.propagation", link.propagation, tx, rx, way, f_mhz)
                own_loss_db = air.coupling_loss_db(hop, dice, dice)
        else:
            tx.aim(here, air.world, None)
        assert interferer.propagation
        hop = Hop(f"{key}.propagation", interferer.propagation, tx, self._receiver, -offset, f_mhz)
        return air.coupling_loss_db(hop, dice, here), own_loss_db
