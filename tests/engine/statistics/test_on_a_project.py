"""Statistical studies on a project's stations and terrain, against the expertise's own terms."""

import math

import numpy as np
import pytest
import shapely
from scipy import integrate, stats

from emcdesk.engine.points.inspector import inspector_for
from emcdesk.engine.statistics.cells import CellSimulationOptions, cell_probabilities
from emcdesk.engine.statistics.fields import spots_in
from emcdesk.engine.statistics.maps import map_layer
from emcdesk.engine.work import Work
from emcdesk.gkrch.zones import Zone
from emcdesk.model.errors import InputError
from emcdesk.terrain.geometry.geodesy import bearings, places_at
from tests.invented import hills_m, moved, project, sector, tv, write_dem
from tests.scenarios import FREE_SPACE, PHI, about, free_space_db, run

P1812 = {"model": "p1812", "variation": False}
SMALL = "40.02,55.0,40.06,55.02"


def power_dbm(field_dbuvm, f_mhz):
    """Return the power at an isotropic antenna, by P.1812's constant and the GKRCh dipole."""
    return field_dbuvm - 20 * math.log10(f_mhz) - (199.36 - 60 - 62.14)


def test_p1812_on_the_projects_stations_gives_the_fields_of_the_expertise(hills):
    study = project(hills, [tv(pattern=[0, 6, 12, 3])], [sector(tilt_deg=4, mimo=2)])
    lat, lon = moved(sector(), 70, 2500)
    victim = {"lat": lat, "lon": lon, "height_m": 10, "wanted_dbm": None}
    victim |= {
        "transmitter": {"station": "T"},
        "link": {"propagation": P1812 | {"polarisation": "H"}},
    }
    other = {"station": "S", "aclr_db": 0, "propagation": P1812 | {"time_pct": 1}}
    levels = run(victim, other, project=study).levels
    point = inspector_for(study, lat, lon).at(lat, lon).tv[0]
    assert levels["wanted_dbm"].median == pytest.approx(
        power_dbm(point.wanted_dbuvm, 786), abs=0.01
    )
    source = point.sources[0]
    expected_dbm = power_dbm(source.field_1kw_dbuvm + source.erp_dbkw, 796)
    assert levels["interference_dbm"].median == pytest.approx(expected_dbm, abs=0.1)


def test_a_sector_receives_with_its_own_antenna_and_noise(hills):
    study = project(hills)
    (lat, lon) = moved(sector(), 90, 2000)
    victim = dict.fromkeys(["wanted_dbm", "noise_floor_dbm", "sensitivity_dbm"])
    victim |= {"station": "S", "criterion": "I/N"}
    other = {"lat": lat, "lon": lon, "height_m": 30, "power_dbm": 23, "propagation": FREE_SPACE}
    levels = run(victim, other, project=study).levels
    expected_dbm = 23 + 16 - free_space_db(2, 837)
    assert levels["interference_dbm"].median == pytest.approx(expected_dbm, abs=0.01)
    assert levels["noise_rise_db"].median == pytest.approx(expected_dbm + 98.98, abs=0.01)
    with pytest.raises(InputError, match=r'victim.station: .* mean "S"'):
        run(victim | {"station": "S1"}, other, project=study)
    with pytest.raises(InputError, match=r"victim.antenna.tilt_deg: the project aims"):
        run(victim | {"antenna": {"tilt_deg": 3}}, other, project=study)


@pytest.mark.parametrize(("status", "count"), [("refused", 1), ("off-air", 1), ("planned", 0)])
def test_a_named_station_that_does_not_count_is_warned_of(hills, status, count):
    study = project(hills, sectors=[sector(status=status)])
    lat, lon = moved(sector(), 70, 2500)
    victim = {"lat": lat, "lon": lon, "height_m": 10, "frequency_mhz": 786, "bandwidth_mhz": 8}
    other = {"station": "S", "aclr_db": 0, "propagation": FREE_SPACE}
    warnings = run(victim, other, other, project=study).warnings
    assert sum('"S" is refused or off air' in warning for warning in warnings) == count


def test_terminals_move_over_the_terrain_but_never_beyond_it(hills):
    def simulated(radius_km):
        other = {"power_dbm": 23, "height_m": 1.5, "propagation": "p1812"}
        other |= {"receiver": {"station": "S"}, "link": {"radius_km": radius_km}}
        victim = {"station": "S", "criterion": "I/N", "threshold_db": 0}
        return run(victim, other, project=project(hills), events=3000).interference_probability

    assert simulated(1) > simulated(8) > 0
    with pytest.raises(InputError, match=r"interferer.1.propagation: some paths leave the terrain"):
        simulated(60)


def cell(study, lat, lon, **trials):
    inspector = inspector_for(study, lat, lon)
    outcome = cell_probabilities(
        inspector.expertise, lat, lon, CellSimulationOptions(**trials), Work()
    )
    return inspector.at(lat, lon).tv[0], outcome


def harm(point, source, weaker_db=0.0):
    """The probability that one source spoils a served location, as an integral over its field."""
    usable_dbuvm = point.minimum_dbuvm - 1.64 * 5.5
    wanted = stats.norm(point.wanted_dbuvm - usable_dbuvm, 5.5)
    field = stats.norm(source.field_dbuvm - weaker_db, 3.5 if source.open_path else 7.8)
    dbuvm = np.linspace(field.ppf(1e-12), min(source.threshold_dbuvm, field.isf(1e-12)), 2000)
    needed_db = 10 * np.log10(1 + 10 ** ((dbuvm + source.protection_ratio_db - usable_dbuvm) / 10))
    return 1 - integrate.trapezoid(field.pdf(dbuvm) * wanted.sf(needed_db), dbuvm) / wanted.sf(0)


def test_a_cells_probability_is_the_integral_over_its_two_fields(hills):
    lat, lon = moved(sector(), 90, 1500)
    point, outcome = cell(project(hills, [tv(erp_kw=1)]), lat, lon, terminals=0, events=400_000)
    source = point.sources[0]
    usable_dbuvm = point.minimum_dbuvm - 1.64 * 5.5
    (finding,) = outcome.tv
    expected = harm(point, source)
    assert 0.001 < expected < 0.9 and finding.base_stations.probability == about(expected, 380_000)
    assert finding.location_probability == pytest.approx(
        PHI((point.wanted_dbuvm - usable_dbuvm) / 5.5)
    )
    i_over_n_db = source.field_dbuvm + source.protection_ratio_db - usable_dbuvm
    assert finding.margin_loss_db == pytest.approx(10 * math.log10(1 + 10 ** (i_over_n_db / 10)))
    assert finding.terminals.probability == 0


def test_a_tv_filter_lowers_the_chance_of_overload(plain):
    """The wanted field is so strong that nothing else does harm."""
    station = tv(lat=55.01, lon=40.0, erp_kw=1000, rx_filter_db=10)
    mast = sector(tilt_deg=25)
    study = project(plain, [station], [mast])
    place = moved(mast, 90, 40)
    point, outcome = cell(study, *place, terminals=0, events=100_000)
    expected = PHI((point.sources[0].field_dbuvm - 10 - 110) / 3.5)
    assert 0.01 < expected < 0.99
    assert outcome.tv[0].base_stations.probability == about(expected, 100_000)


@pytest.mark.parametrize(("azimuth_deg", "distance_m"), [(90, 600), (300, 300)])
def test_the_spots_of_terminals_stand_for_the_area_of_the_zone(azimuth_deg, distance_m):
    zone = Zone.of(sector())
    place = places_at(*moved(sector(), azimuth_deg, distance_m))
    spots, shares = spots_in(zone, place, 20.0)

    def on_plane(metres, degrees):
        return np.array(
            [metres * np.sin(np.radians(degrees)), metres * np.cos(np.radians(degrees))]
        ).T

    polygon = shapely.Polygon(on_plane(zone.radii_m, np.arange(360)))
    for radius_m in (20, 100, 500, 2000):
        disc = shapely.Point(on_plane(distance_m, azimuth_deg)).buffer(radius_m)
        share = shares[bearings(place, spots)[0] < radius_m].sum()
        assert share == pytest.approx(polygon.intersection(disc).area / polygon.area, rel=0.03)


def test_a_terminal_harms_as_often_as_its_zone_lets_it_come_near(plain):
    station = sector(tx_mhz=763, rx_mhz=708, antenna="omni", gain_dbi=9)
    study = project(plain, [tv(channel=48, erp_kw=30)], [station])
    place = moved(station, 90, 100)
    point, one = cell(study, *place, terminals=1, events=1_000_000)
    assert "ue_interference" in point.reasons
    r_m = np.arange(1.0, 500, 2)
    zone_m = Zone.of(station).radii_m[0]
    harms = [harm(point, point.sources[1], 20 * math.log10(max(r, 20) / 20)) for r in r_m]
    single = one.tv[0].terminals.probability
    assert zone_m > 600 and single == about(np.sum(2 * r_m * 2 * harms) / zone_m**2, 1_000_000)
    six = cell(study, *place, states=10)[1].tv[0]
    assert 5 * single < six.terminals.probability < 0.1
    assert six.disruption.probability == pytest.approx(1 - (1 - six.terminals.probability) ** 10)


def test_missing_terrain_leaves_a_probability_unknown(tmp_path):
    west = write_dem(tmp_path / "w.tif", hills_m, (39.7, 54.9, 39.85, 55.1))
    east = write_dem(tmp_path / "e.tif", hills_m, (39.95, 54.9, 40.2, 55.1))
    study = project([west, east], area=SMALL)
    _, outcome = cell(study, 55.01, 40.04)
    assert outcome.tv[0].both.probability is None and "Terrain is missing" in outcome.warnings[0]
    finding = map_layer(study, "location-loss", 0, Work()).finding
    assert finding.mean is None and finding.no_data_km2 > 5


def test_the_maps_hold_what_a_click_on_the_cell_gives(hills):
    sectors = [sector(), sector(id="E", lat=55.0, azimuth_deg=0, status="existing")]
    study = project(hills, [tv(erp_kw=1)], sectors, area=SMALL)
    losses, margins, added = (
        map_layer(study, layer, 0, Work(tile_cells=16))
        for layer in ("location-loss", "margin-loss", "added-margin-loss")
    )
    values = losses.layers["value"].get()
    window = losses.layers["value"].window
    row, col = np.unravel_index(np.nanargmin(np.abs(values - 0.05)), values.shape)
    place = losses.grid.to_degrees(*losses.grid.centres_m(window.col + col, window.row + row))
    finding = cell(study, *place, terminals=0)[1].tv[0]
    assert values[row, col] == pytest.approx(finding.base_stations.probability, rel=0.1)
    assert margins.layers["value"].get()[row, col] == pytest.approx(
        finding.margin_loss_db, abs=1e-4
    )
    before = cell(study.revised(sectors=sectors[1:]), *place, terminals=0)[1].tv[0]
    expected_db = finding.margin_loss_db - before.margin_loss_db
    assert added.layers["value"].get()[row, col] == pytest.approx(expected_db, abs=1e-4)
    assert losses.finding.above_limit_km2["-10"] == pytest.approx(0.01 * np.sum(values > 0.00869))
    assert margins.finding.percentile == pytest.approx(
        np.nanpercentile(margins.layers["value"].get(), 95)
    )
