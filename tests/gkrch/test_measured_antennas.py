import numpy as np
import pytest

from emcdesk.files.project.document import load_project, save_project
from emcdesk.gkrch.antennas import horizontal_cut_dbi, sector_gain_dbi, tv_erp_dbkw
from emcdesk.gkrch.zones import zone_radii_m
from emcdesk.model.columns import cell_text
from emcdesk.model.patterns import AntennaPattern
from tests.invented import project, sector, tv

# 0, 6, 25 and 12 dB clockwise from the boresight; half a dB for each degree from 4 degrees down.
VERTICAL = tuple(min(abs(down - 4) / 2, 30.0) for down in range(-90, 91))
PATTERN = AntennaPattern(name="Invented", horizontal_db=(0, 6, 25, 12), vertical_db=VERTICAL)


def measured(**changes):
    return sector(**{"antenna": PATTERN, "azimuth_deg": 100, "gain_dbi": 16} | changes)


def gain_dbi(station, azimuth_deg, elevation_deg):
    direction = np.array([float(azimuth_deg)]), np.array([float(elevation_deg)])
    return sector_gain_dbi(station, *direction, in_band=False)[0]


@pytest.mark.parametrize(
    ("changes", "azimuth_deg", "elevation_deg", "attenuation_db"),
    [
        ({}, 100, -4, 0),
        ({}, 145, 0, 3 + 2),
        ({}, 10, -4, 12),
        ({}, 280, 30, 30),  # the sum, 42, is held to the deepest value of the cuts
        ({"tilt_deg": 4}, 100, -4, 0),  # the pattern's own tilt is not added again
        ({"tilt_deg": 10}, 100, -10, 0),
        ({"mechanical_tilt_deg": 3}, 100, -7, 0),
    ],
)
def test_the_gain_is_the_peak_less_both_cuts(changes, azimuth_deg, elevation_deg, attenuation_db):
    found = gain_dbi(measured(**changes), azimuth_deg, elevation_deg)
    assert found == pytest.approx(16 - attenuation_db)


def test_a_pattern_with_no_vertical_cut_takes_that_of_the_reference_antenna():
    station = measured(antenna=PATTERN.revised(vertical_db=None), beamwidth_v_deg=10, tilt_deg=0)
    assert gain_dbi(station, 190, 5) == pytest.approx(16 - 6 - 3)  # half the beamwidth is 3 dB


def test_the_zone_is_that_of_an_omnidirectional_antenna_with_the_gain_of_each_direction():
    assert horizontal_cut_dbi(measured(), np.array([190.0]), in_band=True) == pytest.approx(10)
    radii_m = zone_radii_m(measured())
    for azimuth_deg, gain in ((100, 16), (190, 10), (10, 4)):
        assert radii_m[azimuth_deg] == zone_radii_m(sector(antenna="omni", gain_dbi=gain))[0]


def test_a_tv_station_s_vertical_pattern():
    station = tv(erp_kw=1, power_kw=None, gain_dbd=None, pattern="0 6", vertical_pattern=VERTICAL)
    assert tv_erp_dbkw(station, np.array([180.0]), np.array([0.0])) == pytest.approx(-8)


def test_an_edit_of_a_sector_keeps_its_pattern():
    station = measured()
    edited = station.revised(antenna=cell_text(station.antenna), height_m="45")
    assert (cell_text(edited.antenna), edited.antenna, edited.tilt_deg) == ("Invented", PATTERN, 4)
    assert station.revised(antenna="omni").tilt_deg == 0


def test_a_project_holds_the_pattern_itself(plain, tmp_path):
    save_project(project(plain, sectors=[measured()]), tmp_path / "a.emcproj")
    assert set(load_project(tmp_path / "a.emcproj", print).sectors) == {measured()}
