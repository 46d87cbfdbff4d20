"""Section 7.1: the wanted field of a protected TV service (readings P3 and T2)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import tv_erp_dbkw
from emcdesk.gkrch.coverage import RECEIVERS, Receiver, minimum_field_dbuvm
from emcdesk.gkrch.fields import from_mast, place_of
from emcdesk.model.arrays import Floats, Indices
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception, TvStation
from emcdesk.propagation.p1546 import path as p1546
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Antennas, Tracer


@dataclass(frozen=True, eq=False)
class Service:
    """One protected object, a station or a whole SFN, with one type of reception."""

    id: str
    reception: Reception
    members: tuple[TvStation, ...]  # by id
    model: str  # of the wanted field: p1812, p1546 or combined

    @property
    def station(self) -> TvStation:
        """Any member, for the channel and mode that they share."""
        return self.members[0]

    @property
    def receiver(self) -> Receiver:
        return RECEIVERS[self.reception]

    @cached_property
    def minimum_dbuvm(self) -> float:
        return minimum_field_dbuvm(self.station, self.receiver)


class Wanted(NamedTuple):
    """What a receiver gets, and where its aerial points: by point, or by member and point."""

    field_dbuvm: Floats
    bearing_deg: Floats
    by_p1546: Floats  # 1 where that model gave the field, else 0

    def at(self, points: Indices) -> "Wanted":
        return Wanted._make(values.take(points, axis=-1) for values in self)

    def of(self, members: Indices) -> "Wanted":
        """One member for each point."""
        return Wanted._make(values[members, np.arange(len(members))] for values in self)

    @property
    def strongest_dbuvm(self) -> Floats:
        """The rule for an SFN in section 7.5. It is unknown where any member's field is."""
        return np.asarray(self.field_dbuvm.max(axis=0))


def protected_services(project: Project) -> list[Service]:
    """Each declared type of reception is checked in turn (section 7.5)."""
    return [
        Service(name, reception, tuple(sorted(members, key=lambda s: s.id)), project.wanted_model)
        for name, members in project.services().items()
        for reception in dict.fromkeys(kind for station in members for kind in station.reception)
    ]


def tv_signal(station: TvStation, time_pct: float, **locations: float) -> Signal:
    f_mhz = tv_channel(station.channel).centre_mhz
    return describe_signal(f_mhz, time_pct, vertical=station.polarisation == "V", **locations)


def station_field(
    tracer: Tracer,
    station: TvStation,
    places: Places,
    height_m: float,
    model: str = "p1812",
    time_pct: float = 50.0,
) -> Wanted:
    """(7.1) outdoors. P.1812 stands in where P.1546 lacks the curves of the sea."""
    antennas, signal = Antennas(station.height_m, height_m), tv_signal(station, time_pct)
    f_mhz = tv_channel(station.channel).centre_mhz
    empirical = None if model == "p1812" else p1546.describe_signal(f_mhz, time_pct)
    paths = from_mast(tracer, place_of(station), places, antennas, [signal], empirical)
    p1812_dbuvm, p1546_dbuvm = paths.fields_1kw_dbuvm[0], paths.p1546_1kw_dbuvm
    by_p1546 = ~np.isnan(p1546_dbuvm) if model == "p1546" else p1546_dbuvm < p1812_dbuvm
    field_1kw_dbuvm = np.where(by_p1546, p1546_dbuvm, p1812_dbuvm)
    field_dbuvm = field_1kw_dbuvm + tv_erp_dbkw(station, paths.azimuth_deg, paths.tx_elevation_deg)
    return Wanted(field_dbuvm, paths.back_azimuth_deg, by_p1546.astype(float))


def member_fields(tracer: Tracer, service: Service, places: Places) -> Wanted:
    """A row for each member, at the service's receiver."""
    receiver, model = service.receiver, service.model
    rows = [station_field(tracer, m, places, receiver.height_m, model) for m in service.members]
    found = Wanted._make(np.stack(rows, axis=1))
    entry_db = receiver.entry_loss_db(tv_channel(service.station.channel).centre_mhz)
    return found._replace(field_dbuvm=found.field_dbuvm - entry_db)
