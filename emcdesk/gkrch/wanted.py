"""Section 7.1: the wanted field of a protected TV service (readings P3 and T2)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import tv_erp_dbkw
from emcdesk.gkrch.coverage import RECEIVERS, Receiver, minimum_field_dbuvm
from emcdesk.gkrch.fields import from_mast, place_of
from emcdesk.model.arrays import Floats
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception, TvStation
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geodesy import Places
from emcdesk.terrain.tracer import Antennas, Tracer


@dataclass(frozen=True, eq=False)
class Service:
    """One protected object, a station or a whole SFN, with one type of reception."""

    id: str
    reception: Reception
    members: tuple[TvStation, ...]  # by id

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
    """What a receiver gets from one transmitter, and where its aerial points."""

    field_dbuvm: Floats
    bearing_deg: Floats


def protected_services(project: Project) -> list[Service]:
    """Each declared type of reception is checked in turn (section 7.5)."""
    return [
        Service(name, reception, tuple(sorted(members, key=lambda station: station.id)))
        for name, members in project.services().items()
        for reception in dict.fromkeys(kind for station in members for kind in station.reception)
    ]


def tv_signal(station: TvStation, time_pct: float, **locations: float) -> Signal:
    f_mhz = tv_channel(station.channel).centre_mhz
    return describe_signal(f_mhz, time_pct, vertical=station.polarisation == "V", **locations)


def station_field(
    tracer: Tracer, station: TvStation, places: Places, height_m: float, time_pct: float = 50.0
) -> Wanted:
    """(7.1) outdoors."""
    antennas = Antennas(station.height_m, height_m)
    paths = from_mast(tracer, place_of(station), places, antennas, [tv_signal(station, time_pct)])
    field_dbuvm = paths.fields_1kw_dbuvm[0] + tv_erp_dbkw(station, paths.azimuth_deg)
    return Wanted(field_dbuvm, paths.back_azimuth_deg)


def member_fields(tracer: Tracer, service: Service, places: Places) -> Wanted:
    """A row for each member, at the service's receiver."""
    receiver = service.receiver
    fields = [station_field(tracer, m, places, receiver.height_m) for m in service.members]
    field_dbuvm, bearing_deg = np.stack(fields, axis=1)
    entry_db = receiver.entry_loss_db(tv_channel(service.station.channel).centre_mhz)
    return Wanted(field_dbuvm - entry_db, bearing_deg)


def strongest(members: Wanted) -> Wanted:
    """The rule for an SFN in section 7.5. It is unknown where any member's field is."""
    best = members.field_dbuvm.argmax(axis=0), np.arange(members.field_dbuvm.shape[1])
    return Wanted(members.field_dbuvm[best], members.bearing_deg[best])
