"""Section 7.1: the wanted field of a protected TV service (readings P3 and T2)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import tv_erp_dbkw
from emcdesk.gkrch.coverage import TvReceiver, minimum_field_dbuvm, receiver_for
from emcdesk.gkrch.fields import aerial_height_m, place_of, trace_from_mast
from emcdesk.gkrch.formulas.section_7 import wanted_field_dbuvm
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception, TvStation
from emcdesk.propagation.p1546 import path as p1546
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Antennas, Tracer

# The polarisations of TV stations and sectors as numbers, which arrays and kernels can hold.
POLARISATION_CODES = {"H": 0.0, "V": 1.0, "cross": 2.0}


@dataclass(frozen=True, eq=False)
class Service:
    """One protected object, a station or a whole SFN, with one type of reception."""

    id: str
    reception: Reception
    members: tuple[TvStation, ...]  # in the order of their ids
    model: str  # the model of the wanted field: p1812, p1546 or combined
    receiver: TvReceiver

    @property
    def station(self) -> TvStation:
        """The first member, which stands for the channel and mode that all share."""
        return self.members[0]

    def with_filter(self, rejection_db: float, loss_db: float) -> "Service":
        """Return the service as it is for viewers who have this filter in place of its own."""
        changes = {"rx_filter_db": rejection_db, "rx_filter_loss_db": loss_db}
        return replace(self, members=tuple(member.revised(**changes) for member in self.members))

    @property
    def entry_loss_db(self) -> float:
        """The building entry loss of the wanted signal; 0 outdoors."""
        return self.receiver.entry_loss_db(tv_channel(self.station.channel).centre_mhz)

    @cached_property
    def minimum_dbuvm(self) -> float:
        """The field at the edge of coverage, by section 2.1."""
        return minimum_field_dbuvm(self.station, self.receiver)


class StationTerms(NamedTuple):
    """The terms of (7.1) for one TV station, with a value for each place."""

    field_1kw_dbuvm: Floats  # E(50,50)
    erp_dbkw: Floats  # ΔP of (7.2)
    bearing_deg: Floats  # at the place, towards the station
    by_p1546: Flags  # whether that model gave the field


class Wanted(NamedTuple):
    """The wanted field and the bearing to its station, by point, or by member and point."""

    field_dbuvm: Floats
    bearing_deg: Floats
    by_p1546: Floats  # 1 where that model gave the field, else 0
    polarisation: Floats  # of the station, and so of the aerial; see ``POLARISATION_CODES``

    def at(self, points: Indices) -> "Wanted":
        """Return the values at some of the points."""
        return Wanted._make(values.take(points, axis=-1) for values in self)

    def of(self, members: Indices) -> "Wanted":
        """Return the values of one given member at each point."""
        return Wanted._make(values[members, np.arange(len(members))] for values in self)

    @property
    def strongest_dbuvm(self) -> Floats:
        """The field of the strongest member, which is that of an SFN (section 7.5).

        It is NaN where any member's field is.
        """
        return np.asarray(self.field_dbuvm.max(axis=0))


def protected_services(project: Project) -> list[Service]:
    """Return a service for each station or SFN and each of its receptions (section 7.5)."""
    services = []
    for name, stations in project.services().items():
        members = tuple(sorted(stations, key=lambda station: station.id))
        receptions = [reception for station in stations for reception in station.reception]
        services += [
            Service(
                id=name,
                reception=reception,
                members=members,
                model=project.wanted_model,
                receiver=receiver_for(reception, project.settings),
            )
            for reception in dict.fromkeys(receptions)
        ]
    return services


def tv_signal(station: TvStation, time_pct: float, **locations: float) -> Signal:
    """Return a TV station's signal for P.1812: its channel's centre and its polarisation."""
    f_mhz = tv_channel(station.channel).centre_mhz
    return describe_signal(f_mhz, time_pct, vertical=station.polarisation == "V", **locations)


def station_terms(
    tracer: Tracer,
    station: TvStation,
    places: Places,
    height_m: float | Floats,
    model: str = "p1812",
    time_pct: float = 50.0,
) -> StationTerms:
    """Return the two terms of (7.1) for one TV station, outdoors.

    The model "combined" takes the lower of the fields of P.1812 and P.1546.
    P.1812 stands in wherever P.1546 has no curves for the sea.
    """
    antennas = Antennas(station.height_m, height_m)
    signal = tv_signal(station, time_pct)
    f_mhz = tv_channel(station.channel).centre_mhz
    p1546_signal = None if model == "p1812" else p1546.describe_signal(f_mhz, time_pct)
    paths = trace_from_mast(tracer, place_of(station), places, antennas, [signal], p1546_signal)
    p1812_dbuvm = paths.fields_1kw_dbuvm[0]
    p1546_dbuvm = paths.p1546_1kw_dbuvm  # NaN where that model was not used
    by_p1546 = ~np.isnan(p1546_dbuvm) if model == "p1546" else p1546_dbuvm < p1812_dbuvm
    return StationTerms(
        field_1kw_dbuvm=np.where(by_p1546, p1546_dbuvm, p1812_dbuvm),
        erp_dbkw=tv_erp_dbkw(station, paths.azimuth_deg, paths.tx_elevation_deg),
        bearing_deg=paths.back_azimuth_deg,
        by_p1546=by_p1546,
    )


def station_field(
    tracer: Tracer,
    station: TvStation,
    places: Places,
    height_m: float | Floats,
    model: str = "p1812",
    time_pct: float = 50.0,
) -> Wanted:
    """Return the wanted field (7.1) of one TV station, outdoors."""
    terms = station_terms(tracer, station, places, height_m, model, time_pct)
    field_dbuvm = wanted_field_dbuvm(terms.field_1kw_dbuvm, terms.erp_dbkw)
    return Wanted(
        field_dbuvm=field_dbuvm,
        bearing_deg=terms.bearing_deg,
        by_p1546=terms.by_p1546.astype(float),
        polarisation=np.full_like(field_dbuvm, POLARISATION_CODES[station.polarisation]),
    )


def member_fields(tracer: Tracer, service: Service, places: Places) -> Wanted:
    """Return the field of each member of a service at its receiver, less any entry loss."""
    height_m = aerial_height_m(tracer, service.receiver, places)
    rows = [
        station_field(tracer, member, places, height_m, service.model) for member in service.members
    ]
    outdoors = Wanted._make(np.stack(rows, axis=1))
    return outdoors._replace(field_dbuvm=outdoors.field_dbuvm - service.entry_loss_db)
