"""Places a scenario in a project, so that it can use the stations and P.1812 on the terrain."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.statistics.world import FlatWorld
from emcdesk.engine.work import Work
from emcdesk.gkrch.antennas import base_station_erp_dbkw, sector_gain_dbi, tv_erp_dbkw
from emcdesk.gkrch.coverage import BOLTZMANN_J_K, TEMPERATURE_K
from emcdesk.gkrch.fields import trace_from_mast
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import suggestion
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.stations import INACTIVE_STATUSES, Sector, TvStation
from emcdesk.model.values import FieldError
from emcdesk.propagation.p1812.signal import describe_signal
from emcdesk.radio.channels import tv_channel
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI, db
from emcdesk.statistical.geometry import Points
from emcdesk.statistical.scenario.paths import Paths, compute_by_case
from emcdesk.statistical.scenario.scenario import Scenario
from emcdesk.statistical.simulation.placement import PreparedScenario
from emcdesk.statistical.simulation.tally import tally_block
from emcdesk.terrain.geometry.geodesy import Places, displaced, places_at
from emcdesk.terrain.profiles.tracer import Antennas, Tracer

_EIRP_DBM_OF_1_KW = 60.0 + DIPOLE_GAIN_DBI
_TRIAL_EVENTS = 8192
# Terrain is read this far beyond the stations of the trial, for the rarer events.
_SLACK_SHARE = 0.5
_SLACK_KM = 1.0


def _station(project: Project, name: str) -> TvStation | Sector:
    """Return the station with an id. A TV station goes before a sector with the same id."""
    stations = {station.id: station for station in reversed(project.stations)}
    if name not in stations:
        cause = tr('The project has no station "{id}".', id=name)
        raise FieldError("", cause + suggestion(name, stations))
    return stations[name]


def _status_warnings(project: Project, scenarios: Sequence[Scenario]) -> list[str]:
    """Return a warning for each station that the scenarios name although it does not count."""
    ends = [end for scenario in scenarios for end in scenario.link_ends]
    names = dict.fromkeys(end.station for end in ends if end.station)
    return [
        tr(
            'The station "{id}" is refused or off air, but the scenario takes it as working.',
            id=name,
        )
        for name in names
        if _station(project, name).status in INACTIVE_STATUSES
    ]


def _peak_erp_dbkw(station: TvStation) -> float:
    return float(tv_erp_dbkw(station, np.arange(0.0, 360.0, 0.25)).max())


def station_keys(project: Project, name: str, transmits: bool) -> dict[str, Any]:
    """Return the keys of a scenario that one of the project's stations supplies.

    A TV station's power is its e.i.r.p., so that its gain is 0 dBi.
    """
    station = _station(project, name)
    keys: dict[str, Any] = {"lat": station.lat, "lon": station.lon, "height_m": station.height_m}
    if isinstance(station, TvStation):
        if not transmits:
            raise FieldError("", tr('"{id}" is a TV station, and does not receive.', id=name))
        centre_mhz, width_mhz = tv_channel(station.channel)
        keys |= {"frequency_mhz": centre_mhz, "bandwidth_mhz": width_mhz}
        return keys | {"power_dbm": _peak_erp_dbkw(station) + _EIRP_DBM_OF_1_KW}
    keys["antenna"] = {"gain_dbi": station.gain_dbi, "feeder_loss_db": station.feeder_loss_db}
    keys["bandwidth_mhz"] = station.bandwidth_mhz
    if transmits:
        power_dbm = db(station.mimo * station.power_w) + 30.0
        return keys | {"frequency_mhz": station.tx_mhz, "power_dbm": power_dbm}
    thermal_dbm = db(BOLTZMANN_J_K * TEMPERATURE_K * 1e6 * station.bandwidth_mhz) + 30.0
    keys |= {"frequency_mhz": station.rx_mhz, "sensitivity_dbm": station.sensitivity_dbm}
    return keys | {"noise_floor_dbm": thermal_dbm + station.noise_figure_db}


class ProjectWorld(FlatWorld):
    """The world of a scenario that uses a project's stations and terrain.

    The ground is flat unless some path uses P.1812.
    A short trial run then shows where the paths go, and so how much terrain to read.
    """

    def __init__(self, scenarios: Sequence[Scenario], project: Project, work: Work) -> None:
        super().__init__(scenarios[0])
        self._study = project
        self._status_warnings = _status_warnings(project, scenarios)
        self._terrain_warnings = list[str]()
        self._tracer: Tracer | None = None
        self._visited: list[Points] = []
        if scenarios[0].needs_terrain:
            for scenario in scenarios:
                work.check()
                trial = scenario.model_copy(update={"events": _TRIAL_EVENTS})
                tally_block(PreparedScenario.of(trial, self), 0, with_levels=False)
            self._tracer, terrain = open_ground(project, [self._outline()], work)
            self._terrain_warnings = list(terrain.warnings)

    def _outline(self) -> Places:
        """Return a lattice of places over the box that the trial visited, with some slack."""
        low, high = _corners(np.concatenate(self._visited))
        slack = _SLACK_SHARE * (high - low) + _SLACK_KM * (1 + 1j)
        shares = np.linspace(0.0, 1.0, 9)
        south_west = low - slack
        diagonal = (high + slack) - south_west
        north_km = south_west.real + shares * diagonal.real
        east_km = south_west.imag + shares * diagonal.imag
        return self._places(np.add.outer(north_km, 1j * east_km).ravel())

    def _places(self, points: Points) -> Places:
        """Return the places of points, whose real part is km north and imaginary part km east."""
        return displaced(places_at(*self._origin), 1000.0 * points.imag, 1000.0 * points.real)

    def ground_m(self, place: Callable[[], Points]) -> Floats:
        """Return the ground's height at the points that ``place`` gives, or 0 if it is flat."""
        return self._tracer.ground_m(self._places(place())) if self._tracer else np.zeros(1)

    def terrain_loss_db(self, paths: Paths, time_pct: Floats, *, vertical: bool) -> Floats:
        """Return the loss of P.1812, or of free space below 250 m as in the expertise.

        During the trial run this only records where the paths end, and returns 0.
        """
        ends = [end.points for end in paths.ends()]
        tracer = self._tracer
        if tracer is None:
            self._visited += map(_corners, ends)
            return np.zeros(1)

        def compute(case: tuple[float, ...], points: list[Points]) -> Floats:
            f_mhz, time, *heights_m = case
            signal = describe_signal(f_mhz, min(time, 50.0), vertical=vertical)
            tx, rx = map(self._places, points)
            fields = trace_from_mast(
                tracer, tx, rx, Antennas(*heights_m), [signal]
            ).fields_1kw_dbuvm
            return np.asarray(199.36 + 20.0 * signal.lg_f - fields[0])  # P.1812 (70)

        heights_m = (np.maximum(height_m, 1.0) for height_m in paths.heights_m)
        return compute_by_case(compute, [paths.f_mhz, time_pct, *heights_m], ends)

    def station_pattern_db(
        self, station: str, azimuth_deg: Floats, up_deg: Floats, *, transmits: bool
    ) -> Floats:
        """Return a station's gain in some directions, relative to its stated gain.

        An active antenna steers its beam to wherever it gives the most towards the other station.
        """
        named = _station(self._study, station)
        if isinstance(named, TvStation):
            return tv_erp_dbkw(named, azimuth_deg % 360.0, up_deg) - _peak_erp_dbkw(named)
        gain_dbi = sector_gain_dbi(named, azimuth_deg, up_deg, in_band=True)
        if transmits:  # the sector's limits on e.i.r.p. act as a lower gain
            fed_dbm = db(named.mimo * named.power_w) + 30.0 - named.feeder_loss_db
            erp_dbkw = base_station_erp_dbkw(named, gain_dbi, azimuth_deg)
            gain_dbi = erp_dbkw + _EIRP_DBM_OF_1_KW - fed_dbm
        return gain_dbi - named.gain_dbi

    def warnings(self) -> list[str]:
        """Return the warnings about the stations, the curves of P.1546 and the terrain."""
        return [*self._status_warnings, *super().warnings(), *self._terrain_warnings]


def _corners(points: Points) -> Points:
    """Return the south-west and the north-east corner of the box round some points."""
    return np.array([f(points.real) + 1j * f(points.imag) for f in (np.min, np.max)])
