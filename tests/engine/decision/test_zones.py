"""Rule D3 on flat ground: filter zones, their homes, and what they do for later applicants."""

from itertools import product
from math import cos, radians, sin

import numpy as np
import pytest
import shapely
from affine import Affine

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.decision.next_application import with_next_application
from emcdesk.engine.decision.station_harm import station_harm
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.work import Work
from emcdesk.files.project.document import terrain_file
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.measures import Measure
from emcdesk.model.settlements import Settlement
from emcdesk.terrain.grid import Grid
from tests.engine.decision.flat import (
    ALLOWANCES_DB,
    MAST,
    WORST_POINT,
    at,
    decided,
    overloading,
    sector_giving,
    strong_tv,
    study,
    terms,
    tv_giving,
)
from tests.engine.decision.plain_check import RING_RADII_M
from tests.invented import GEOD, moved, write_raster
from tests.plain_expertise import free_space_dbuvm, off_axis_deg, panel_dbi

GRID = Grid(40.0, 100.0)
EXCESS_DB = 7.5  # more than a cut and a tilt can mend, and gone at 237 m
NORTH = at(moved(MAST, 0, 900))


def centre_of(cell):
    return tuple(map(float, GRID.to_degrees(*GRID.centres_m(*cell))))


def cell_of(place):
    return GRID.cell_at(*GRID.to_plane(*place))


def with_neighbours(cells, reach=1):
    steps = list(product(range(-reach, reach + 1), repeat=2))
    return {(col + east, row + south) for col, row in cells for east, south in steps}


def is_overloaded(place):
    """(7.10) with the panel of section 2.2.2, and the aerial of reading A5 looking west."""
    azimuth_deg, _, distance_m = GEOD.inv(MAST.lon, MAST.lat, *place[::-1])
    turn = radians(azimuth_deg)
    aim_deg = np.degrees(np.arctan2(5000 + distance_m * sin(turn), distance_m * cos(turn)))
    aerial_db = np.interp(off_axis_deg(azimuth_deg, aim_deg), (20, 60), (0, 16))
    spreading_db = free_space_dbuvm(100) - free_space_dbuvm(distance_m)
    losses_db = spreading_db + 16 - panel_dbi(MAST, azimuth_deg, 0) + aerial_db
    return distance_m >= 100 and losses_db < EXCESS_DB


NEAR_CELLS = with_neighbours([cell_of((MAST.lat, MAST.lon))], reach=6)
HARMED_CENTRES = sorted(cell for cell in NEAR_CELLS if is_overloaded(centre_of(cell)))
RING_POINTS = [moved(MAST, a, r + 0.01) for a in range(0, 360, 5) for r in RING_RADII_M]
HARMED_CELLS = {*HARMED_CENTRES, *(cell_of(p) for p in RING_POINTS if is_overloaded(p))}
VILLAGE = Settlement(name="Near", population=25, **at(centre_of(HARMED_CENTRES[0])))


def cells_in(polygons):
    shape = shapely.geometry.shape({"type": "MultiPolygon", "coordinates": polygons})
    assert shape.is_valid
    return {cell for cell in NEAR_CELLS if shapely.contains_xy(shape, *centre_of(cell)[::-1])}


@pytest.fixture(scope="module")
def zoned(plain):
    """Two services on one mast, and a sector on the air that overloads them 900 m away."""
    services = [strong_tv(plain), strong_tv(plain, id="U", channel=56)]
    sectors = [overloading(EXCESS_DB), overloading(12, id="E", status="existing", **NORTH)]
    settlements = [VILLAGE, Settlement(name="Far", population=900, **NORTH)]
    return decided(plain, services, sectors, settlements=settlements)


def test_a_zone_is_the_harmed_points_widened_by_one_cell(zoned):
    (zone,) = zoned.decision.filter_zones
    assert cells_in(zone.geometry.coordinates) == with_neighbours(HARMED_CELLS)
    assert zone.area_km2 == pytest.approx(0.01 * len(with_neighbours(HARMED_CELLS)))
    assert (zone.stations, zone.rejection_db, zone.make_up_km2) == (["S"], 20, 0)
    harm = zoned.decision.station("S").harm_as_applied
    assert harm.area_km2 == pytest.approx(0.01 * len(HARMED_CENTRES))


def test_a_home_counts_once_for_all_services(zoned):
    (zone,) = zoned.decision.filter_zones
    assert (zone.services, zone.people, zone.households) == (["T", "U"], 25, 10)
    assert [(place.name, place.households) for place in zone.settlements] == [("Near", 10)]
    assert 0 < zone.expected_households < 10


def test_a_zone_erases_no_failure_of_another_operator(zoned):
    failing_km2 = [finding.failing_km2 for finding in zoned.result.summary.tv]
    assert failing_km2 == [failure.failing_km2 for failure in zoned.decision.existing_failures]
    assert min(failing_km2) > 0
    assert (zoned.decision.decision, zoned.decision.verdict) == ("conditions", "incompatible")


def test_the_map_of_a_sectors_harm_shows_it_as_applied_for(zoned):
    harm = station_harm(zoned.project, ("bs", "S"), Work(1))
    assert (cells_in(harm.outline), harm.base_stations) == (HARMED_CELLS, [])


def test_a_zone_helps_a_later_applicant_only_where_it_lies(zoned):
    later = [overloading(2.5, id="here"), overloading(2.5, id="there", **at(moved(MAST, 180, 900)))]
    second = decide(with_next_application(zoned.project, later, ApplicationDetails()), Work(1))
    assert {s.id: list(terms(s)) for s in second.decision.stations} == {
        "here": [],
        "there": ["eirp_limit_dbw"],
    }
    assert second.decision.filter_zones == []
    assert zoned.project.measures[0] in second.project.measures


def test_the_filter_is_the_weakest_that_will_do_and_replaces_all_own_conditions(plain):
    station = decided(plain, [strong_tv(plain)], [overloading(22)]).decision.station("S")
    assert terms(station) == {"tv_filter_db": 30}


def test_a_transmitter_filter_stays_where_the_viewers_filters_cannot_replace_it(plain):
    """At a gap of 1 MHz, by (9.2), no filter at the viewers gains more than 16 dB.

    With a transmitter filter of 10 dB, theirs gains 18.3 dB if it has 20 dB, and 24.3 dB with 30.
    """
    service = tv_giving(plain, 100 - 26.6 + ALLOWANCES_DB - 20)
    decision = decided(plain, [service], [sector_giving(100, tx_mhz=796, rx_mhz=837)]).decision
    assert terms(decision.station("S")) == {"tx_filter_db": 10, "tv_filter_db": 30}


def test_a_filter_without_a_polygon_acts_at_every_viewer_and_is_nobodys_condition(plain):
    old = Measure(kind="tv_filter_db", target="T", value=20)
    decision = decided(plain, [strong_tv(plain)], [overloading(19.5)], [old]).decision
    assert (terms(decision.station("S")), decision.filter_zones) == ({}, [])


def at_the_fringe(plain, spare_db, shortfall_db=EXCESS_DB, **policy):
    """The wanted field is so much above E_med, and (7.9) falls short. PR is -37.6 dB."""
    any_study = study(plain, [strong_tv(plain).revised(modulation=None, code_rate=None)], [MAST])
    field_dbuvm = inspect_point(any_study, *WORST_POINT).tv[0].minimum_dbuvm + spare_db
    service = tv_giving(plain, field_dbuvm, distance_m=12_000)
    applicant = sector_giving(field_dbuvm + 37.6 - ALLOWANCES_DB + shortfall_db)
    return decided(
        plain, [service], [applicant], None, [VILLAGE], remedies=["tv_filter_db"], **policy
    )


def test_the_applicant_makes_up_the_loss_of_a_filter_that_would_end_reception(plain):
    result = at_the_fringe(plain, 0.6)
    (zone,) = result.decision.filter_zones
    assert (zone.make_up_km2, zone.make_up_households) == (zone.area_km2, 10)
    assert cells_in(zone.make_up_geometry.coordinates) == cells_in(zone.geometry.coordinates)
    assert "shall be made up" in result.decision.station("S").conditions[-1].text
    assert result.result.summary.tv[0].filter_loss_km2 == zone.area_km2


def test_a_policy_without_making_up_counts_such_cells_as_harmed(plain):
    (station,) = at_the_fringe(plain, 0.6, make_up_filter_loss=False).decision.stations
    assert (station.decision, station.harm.households) == ("refuse", 10)
    assert station.shortfall_db == pytest.approx(EXCESS_DB, abs=0.02)
    result = at_the_fringe(plain, 2, make_up_filter_loss=False)
    assert [zone.make_up_km2 for zone in result.decision.filter_zones] == [0]
    assert run_study(result.project).summary.tv[0].filter_loss_km2 == 0


def test_a_point_round_a_mast_takes_no_filter_if_its_cell_would_need_making_up(plain):
    """The one harmed cell has its centre 26 m farther from the TV station than the worst point.

    The wanted field is 0.02 dB weaker there.
    """
    options = {"shortfall_db": 0.02, "make_up_filter_loss": False}
    assert GEOD.inv(MAST.lon, MAST.lat, *centre_of(cell_of(WORST_POINT))[::-1])[2] > 120
    assert at_the_fringe(plain, 1.005, **options).decision.decision == "refuse"


def test_a_zone_whose_people_are_known_only_in_part_gets_a_warning(plain):
    unknown = VILLAGE.revised(name="Unknown", population=None)
    sectors = [overloading(EXCESS_DB)]
    decision = decided(plain, [strong_tv(plain)], sectors, None, [VILLAGE, unknown]).decision
    assert [(zone.households, zone.misses_people) for zone in decision.filter_zones] == [(10, True)]
    assert any("more households than are counted: 1." in text for text in decision.warnings)


def home_by_home(plain, allowed, settlements):
    policy = {"remedies": [], "individual_households": allowed}
    return study(plain, [strong_tv(plain)], [overloading(EXCESS_DB)], None, settlements, **policy)


def test_so_many_homes_as_the_policy_allows_may_be_mended_one_by_one(plain):
    result = decide(home_by_home(plain, 10, [VILLAGE]), Work(1))
    assert terms(result.decision.station("S")) == {"individual_remedies": 10}
    assert cells_in(result.project.measures[0].polygon) == HARMED_CELLS
    assert decide(home_by_home(plain, 9, [VILLAGE]), Work(1)).decision.decision == "refuse"


@pytest.mark.parametrize("unknown", ["everywhere", "in one settlement", "beyond the raster"])
def test_homes_that_cannot_be_counted_are_not_left_to_be_mended(plain, tmp_path, unknown):
    far = Settlement(name="Far", population=900, **NORTH)
    settlements = [VILLAGE.revised(population=None), far] if "settlement" in unknown else None
    project = home_by_home(plain, 1000, settlements)
    if "raster" in unknown:
        corner = Affine(0.001, 0, 40.005, 0, -0.001, 55.024)
        people = write_raster(tmp_path / "people.tif", np.ones((4, 4), np.float32), corner)
        project = project.revised(population=terrain_file(people))
    (station,) = decide(project, Work(1)).decision.stations
    assert (station.decision, station.harm.households) == ("refuse", None)
