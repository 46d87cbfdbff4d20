import math

import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from tests.invented import moved, project, sector, tv

SMALL_AREA = "40.0,55.0,40.01,55.01"


def test_a_base_station_beside_a_tv_mast_worked_by_hand(plain):
    station = sector(azimuth_deg=0, feeder_loss_db=1)
    lat, lon = moved(station, 0, 200)
    mast = {"lat": lat, "lon": lon, "height_m": 30}
    stations = [tv(**mast), tv(id="U", channel=21, **mast), tv(id="weak", erp_kw=0.09, **mast)]
    found = run_study(project(plain, stations, [station], area=SMALL_AREA)).summary.sectors[0].bs
    each_dbuvm = 106.9 - 20 * math.log10(0.2) + 10 - 3 - 52.5  # (8.1)
    assert found.total_dbuvm == pytest.approx(each_dbuvm + 10 * math.log10(2))  # (8.4), 20 dB rule
    assert found.limit_dbuvm == pytest.approx(-34 + 5 - 16 + 1 + 20 * math.log10(474))
    assert found.margin_db == pytest.approx(found.limit_dbuvm - found.total_dbuvm)
    assert found.verdict == "incompatible"


def terminal(dem, **settings):
    return inspect_point(project(dem, **settings), *moved(sector(), 90, 60)).ue[0]


def test_a_terminal_receives_on_the_downlink_with_no_polarisation_loss(hills):
    found = terminal(hills)
    assert found.total_dbuvm == pytest.approx(found.sources[0].field_1kw_dbuvm + 10 - 33.2)  # (8.5)
    assert found.limit_dbuvm == pytest.approx(-34 + 9 + 3 + 20 * math.log10(786))
    assert found.i_over_n_db == pytest.approx(-6 - found.margin_db)


def test_the_protective_reading_moves_from_90_to_10_percent_of_locations(hills):
    raised_db = (
        terminal(hills, location_reading="protective").total_dbuvm - terminal(hills).total_dbuvm
    )
    assert raised_db == pytest.approx(2 * 1.2816 * 0.85 * 5.5, abs=0.01)


def test_assumed_buildings_shield_a_terminal(plain):
    assert terminal(plain, assume_buildings=True).total_dbuvm < terminal(plain).total_dbuvm - 5


def test_a_zone_smaller_than_a_cell_is_checked_on_its_boundary(plain):
    study = project(plain, sectors=[sector(ue_power_dbm=-30)], step_m=1000)
    found = run_study(study).summary.sectors[0]
    assert (found.ue.zone_km2, found.ue.verdict) == (0, "incompatible")
