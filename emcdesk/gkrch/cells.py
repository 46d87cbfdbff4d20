"""The first algorithm of section 10 for the cells of a map: their margins, without the terms."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.expertise import Demands, Expertise
from emcdesk.gkrch.network import AZIMUTH, DISTANCE, SEA_SHARE, Network, Shelf, digest
from emcdesk.gkrch.sums import Margins
from emcdesk.gkrch.sweep import Sweep
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.outcome import Status
from emcdesk.terrain.geodesy import Places

Shelves = Callable[[Places], Shelf]


class Contact(NamedTuple):
    """How the sources stand to the control points of one service, by sector and kind."""

    selected: Flags  # at any point
    distance_km: Floats  # to the nearest point
    reach_km: Floats  # there

    @classmethod
    def none(cls, sectors: int) -> "Contact":
        return cls(np.zeros((sectors, 2), dtype=bool), *np.full((2, sectors, 2), math.inf))

    def plus(self, other: "Contact") -> "Contact":
        nearer = other.distance_km < self.distance_km
        return Contact(
            self.selected | other.selected,
            np.where(nearer, other.distance_km, self.distance_km),
            np.where(nearer, other.reach_km, self.reach_km),
        )


class Judged(NamedTuple):
    """One service at some of the places. The terminals' overload margin is true only where it is
    the lesser of the two, or fails.
    """

    service: int
    points: Indices
    margins: Margins
    near_mast: Flags  # nearer than L_min, and so not a control point
    status_without: NDArray[np.uint8]  # the sectors applied for
    contact: Contact


def kept_wanted(expertise: Expertise, service: int, places: Places, shelves: Shelves) -> Wanted:
    """``Expertise.wanted``, from the cache if it is there."""
    protected, shelf = expertise.services[service], shelves(places)
    at_receivers = {"rx_filter_db", "rx_filter_loss_db", "turn_antenna"}
    members = [member.model_dump_json(exclude=at_receivers) for member in protected.members]
    name = digest(members, protected.reception, protected.model)
    block = np.empty((len(Wanted._fields), len(members), places.shape[1]))
    if not shelf.fetch(name, Wanted._fields, block):
        block[:] = expertise.wanted(service, places)
        shelf.keep(name, Wanted._fields, block)
    return Wanted._make(block)


def judge_cells(
    expertise: Expertise, places: Places, demands: Demands, shelves: Shelves, *, skipping: bool
) -> Iterator[Judged]:
    """Each round may find terminals whose bound matters. Those are traced for the next."""
    for services, needed in expertise.by_receiver(demands):
        layout, own = expertise.layout_for(services[0]), places.take(needed, axis=1)
        network = Network(layout, expertise.tracer, own, shelves(own), skipping=skipping)
        checks = [_Check(expertise, network, s, needed, *demands[s]) for s in services]
        while True:
            judged = [check.judge() for check in checks if len(check.points)]
            if not network.trace_needed():
                break
        network.keep()
        yield from judged


class _Check:
    def __init__(
        self,
        expertise: Expertise,
        network: Network,
        service: int,
        needed: Indices,
        points: Indices,
        members: Wanted,
    ) -> None:
        self._network, self._service, self.points, self._members = network, service, points, members
        self._check, self._cells = expertise.tv_checks[service], needed.searchsorted(points)
        self._sweep, self._l_min_m = Sweep(self._check, network, self._cells), expertise.l_min_m
        self._every, self._others = np.arange(len(expertise.sectors)), expertise.not_applied
        self._near, self._near_others = self._near_mast(self._every), self._near_mast(self._others)

    @cached_property
    def _contact(self) -> Contact:
        network, rows = self._network, self._network.layout.mast_rows
        if not (cells := self._cells[~self._near]).size:
            return Contact.none(len(rows))
        firsts, mast_of = np.unique(rows, return_inverse=True)
        nearest = cells[[network.values[row + DISTANCE].take(cells).argmin() for row in firsts]][
            mast_of
        ]
        distance_m, azimuth_deg, sea_share = (
            network.values[rows + row, nearest].astype(float)[:, np.newaxis]
            for row in (DISTANCE, AZIMUTH, SEA_SHARE)
        )
        selected = self._sweep.selected
        return Contact(
            np.asarray(selected[..., cells].any(axis=2))
            if selected.size
            else np.ones((len(rows), 2), dtype=bool),
            np.repeat(distance_m / 1000.0, 2, axis=1),
            self._check.reach_km(azimuth_deg, sea_share)[..., 0],
        )

    def _near_mast(self, sectors: Indices) -> Flags:
        network, near = self._network, np.zeros(len(self._cells), dtype=bool)
        for sector in sectors[network.nearest_m[sectors] < self._l_min_m[sectors]]:
            distance_m = network.values[network.layout.mast_rows[sector] + DISTANCE]
            near |= distance_m[self._cells] < self._l_min_m[sector]
        return near

    def _margins(self, points: Indices, sectors: Indices) -> Margins:
        def margins(wanted: Wanted, some: Indices) -> Margins:
            return self._sweep.margins(wanted, points[some], sectors)

        return self._check.aim(self._members.at(points), margins)[1]

    def judge(self) -> Judged:
        """A cell that passes with the application does so without it."""
        found = self._margins(np.arange(len(self.points)), self._every)
        without = found.status.copy()
        doubtful = np.flatnonzero(without != Status.PASS)
        without[doubtful] = self._margins(doubtful, self._others).status
        without[self._near_others] = Status.NEAR_MAST
        return Judged(self._service, self.points, found, self._near, without, self._contact)
