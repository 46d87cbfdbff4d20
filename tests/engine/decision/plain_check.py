"""Rule D1, checked without the decision engine: by plain runs, and by the budgets of `point`."""

import math

import numpy as np

from emcdesk.engine.ground.areas import study_grid
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import Inspector
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.geometry.geodesy import coordinates_deg, places_at
from tests.invented import GEOD

RING_RADII_M = [*range(0, 50, 5), *range(50, 300, 10), *range(300, 501, 20)]  # reading T9
LADDERS = {  # the filters and limits of section 9, from none to the strongest
    "tx_filter_db": (None, 10, 20),
    "ue_emission_limit_dbm": (None, -25, -36, -42, -52, -56),
    "tv_filter_db": (None, 20, 30, 40),
    "bs_rx_filter_db": (None, 20, 30),
}


def applied(stations):
    return [station for station in stations if station.status == "applied"]


def switched_off(project, *tables):
    """Return a project in which the applied stations of some tables are off the air."""
    return project.revised(
        **{
            table: [
                each.revised(status="off-air") if each.status == "applied" else each
                for each in getattr(project, table)
            ]
            for table in tables
        }
    )


def round_mast(sector, azimuths_deg, distances_m):
    count = np.size(distances_m)
    start = np.full(count, sector.lon), np.full(count, sector.lat)
    lon, lat, _ = GEOD.fwd(*start, np.ravel(azimuths_deg), np.ravel(distances_m))
    return places_at(lat, lon)


def rings_of(sector):
    """The points of reading T9. Each lies a hair outwards and clockwise, as the manual says."""
    radii_m = np.union1d(RING_RADII_M, [sector.l_min_m]) + 0.01
    return round_mast(sector, *np.meshgrid(np.arange(0.001, 360, 5), radii_m))


def lattice_of(sector):
    """The centres of cells of 10 m, out to 500 m from a mast."""
    east_m, north_m = np.meshgrid(*[np.arange(-495.0, 500, 10)] * 2)
    near = np.hypot(east_m, north_m) <= 500
    azimuths_deg = np.degrees(np.arctan2(east_m, north_m))
    return round_mast(sector, azimuths_deg[near], np.hypot(east_m, north_m)[near])


def cells_over(project, shape):
    grid = study_grid(project)
    window = grid.window_over(shape)
    rows, cols = np.indices(window.shape).reshape(2, -1)
    return places_at(*grid.to_degrees(*grid.centres_m(cols + window.col, rows + window.row)))


def control_places(project, round_a_mast=rings_of):
    """The centres of the cells and the points round the applied masts, in a rectangular area."""
    area = project.settings.area
    parts = [cells_over(project, study_grid(project).area_of(area))]
    masts = {(each.lat, each.lon, each.l_min_m): each for each in applied(project.sectors)}
    places = np.hstack([*parts, *map(round_a_mast, masts.values())])
    lat, lon = coordinates_deg(places)
    (west, south), _, (east, north), *_ = area[0][0]
    return places.compress((west < lon) & (lon < east) & (south < lat) & (lat < north), axis=1)


def tv_margins_db(project, places):
    """The three margins of each service at some places; NaN where one is no control point."""
    expertise = Inspector(project, [places[:, ::50]]).expertise
    covered = {}
    for number, service in enumerate(expertise.services):
        members = expertise.wanted(number, places)
        points = np.flatnonzero(members.strongest_dbuvm >= service.minimum_dbuvm)
        covered[number] = points, members.at(points)
    found_db = np.full((len(covered), 3, places.shape[1]), np.nan)
    for budget in expertise.tv_budgets(places, covered):
        margins = budget.margins
        three_db = margins.margin_db, margins.overload_bs_margin_db, margins.overload_ue_margin_db
        found_db[budget.service][:, budget.points] = np.where(budget.near_mast, np.nan, three_db)
    return found_db


def shortfall_db(before_db, after_db, worsening_db):
    """The most by which one victim's margins fall short of rule D1. It is harmed above 0."""
    was_clean = not (before_db < 0).any()
    needed_db = 0.0 if was_clean else np.minimum(before_db - worsening_db, 0.0)
    return np.fmax.reduce(needed_db - after_db, axis=None, initial=-math.inf)


class PlainCheck:
    """Holds the baseline of a decided project, and checks that project under any measures."""

    def __init__(self, project, round_a_mast=rings_of):
        self._worsening_db = project.policy.worsening_db
        self._baseline = switched_off(project, "tv", "sectors")
        self._checks_viewers = applied(project.sectors) and self._baseline.in_force().tv
        self._checks_sectors = applied(project.tv) and self._baseline.in_force().sectors
        if self._checks_viewers:
            self._places = control_places(project, round_a_mast)
            self._viewers_db = tv_margins_db(self._baseline, self._places)
        if self._checks_sectors:
            self._sectors_db = sector_margins_db(self._baseline)

    def shortfall_db(self, project):
        """The worst shortfall of any victim. The project harms somebody if that is above 0."""
        pairs = []
        if self._checks_viewers:
            after_db = tv_margins_db(switched_off(project, "tv"), self._places)
            pairs += zip(self._viewers_db, after_db, strict=True)
        if self._checks_sectors:
            after_db = sector_margins_db(switched_off(project, "sectors"))
            pairs += zip(self._sectors_db, after_db, strict=True)
        return max((shortfall_db(*pair, self._worsening_db) for pair in pairs), default=-math.inf)


def sector_margins_db(project):
    """For each sector, the margins of its base station, and of its terminals by reading S4."""
    expertise = Inspector(project, []).expertise
    found_db = []
    for index, zone in enumerate(expertise.zones):
        cells = cells_over(project, study_grid(project).polygon_through(zone.vertices))
        places = np.hstack([zone.vertices, cells.compress(expertise.in_zone(index, cells), axis=1)])
        terminals = expertise.terminals(index, expertise.terminal_fields(places))
        found_db.append(np.append(expertise.base_station(index).margin_db, terminals.margin_db))
    return found_db


def harms(project):
    return PlainCheck(project).shortfall_db(project) > 0


def harmed_cells(project):
    """Count the cells that the rasters of two plain runs show as harmed by the applied sectors."""
    before = run_study(switched_off(project, "tv", "sectors"))
    after = run_study(switched_off(project, "tv"))
    count = 0
    for old, new in zip(before.tv_maps, after.tv_maps, strict=True):
        fails = new["status"].get() & FAILING > 0
        assert not (new["status"].get() == Status.NO_DATA).any()
        for layer in ("margin", "overload"):
            old_db = np.nan_to_num(old[layer].get(), nan=math.inf)
            new_db = new[layer].get()
            count += (fails & (new_db < np.minimum(old_db - project.policy.worsening_db, 0))).sum()
    return count


def eased_by_a_step(project):
    """Yield each condition that protects others, and the project with it one step weaker."""
    step_db = project.policy.step_db
    for index, measure in enumerate(project.measures):
        is_own_risk = measure.kind == "bs_rx_filter_db" and measure.owner_kind == "bs"
        if is_own_risk or measure.kind == "no_protection_claim" or not measure.owners:
            continue
        if measure.kind in LADDERS:
            ladder = LADDERS[measure.kind]
            value = ladder[ladder.index(measure.value) - 1]
        elif measure.kind == "power_limit_w":
            stations = project.tv if measure.owner_kind == "tv" else project.sectors
            full_w = next(each.power_w for each in stations if each.id == measure.target)
            steps = round(10 * math.log10(full_w / measure.value) / step_db)
            value = full_w * 10 ** (-(steps - 1) * step_db / 10)
        elif measure.kind == "tilt_deg":
            value = measure.value - 1
        else:
            value = None if measure.value is None else measure.value + step_db
        measures = list(project.measures)
        measures[index] = measure.revised(
            **{"enabled": False} if value is None else {"value": value}
        )
        yield measure, project.revised(measures=measures)
