import math

import numpy as np
import pytest

from emcdesk.gkrch.antennas import (
    base_station_erp_dbkw,
    sector_gain_dbi,
    terminal_erp_dbkw,
    tv_erp_dbkw,
)
from tests.invented import sector, tv
from tests.shared_data import needs_shared, sheet_table


def gain_dbi(azimuth_deg, elevation_deg, /, in_band=False, **changes):
    direction = np.array([[azimuth_deg], [elevation_deg]], dtype=float)
    return sector_gain_dbi(sector(**{"azimuth_deg": 0} | changes), *direction, in_band=in_band)[0]


@needs_shared
def test_the_panel_gives_the_check_values_of_f1336():
    rows = sheet_table("antennas-and-buildings.md", "| phi_h | theta_h |")
    assert len(rows) == 13
    for phi_deg, theta_deg, *expected_dbi in rows:
        found_dbi = [
            gain_dbi(phi_deg, theta_deg, gain_dbi=17, mechanical_tilt_deg=m, tilt_deg=e)
            for m, e in ((0, 0), (6, 0), (0, 6), (3, 3))
        ]
        assert found_dbi == pytest.approx(expected_dbi, abs=1e-4)


@pytest.mark.parametrize("width_deg", [33, 65, 90])
def test_a_panel_is_3_db_down_at_half_its_beamwidths(width_deg):
    beams = {"beamwidth_h_deg": width_deg, "beamwidth_v_deg": width_deg / 5, "azimuth_deg": 350}
    assert gain_dbi((350 + width_deg / 2) % 360, 0, **beams) == pytest.approx(13)
    assert gain_dbi(350, width_deg / 10, **beams) == pytest.approx(13)


def test_an_omni_follows_2_20_to_2_22():
    omni = {"antenna": "omni", "gain_dbi": 10}
    theta3_deg = 10.76
    assert gain_dbi(123, theta3_deg / 2, **omni) == pytest.approx(7)
    assert gain_dbi(9, -1.01 * theta3_deg, **omni) == pytest.approx(-5 + 10 * math.log10(1.7))
    assert gain_dbi(0, 4 * theta3_deg, **omni) == pytest.approx(-5 + 10 * math.log10(0.825))
    assert gain_dbi(200, -5, tilt_deg=5, **omni) == pytest.approx(10)


def test_tv_erp_of_7_2_takes_off_the_feeder_and_the_pattern():
    station = tv(erp_kw=None, power_kw=10, gain_dbd=9, feeder_loss_db=2, pattern="0 6")
    assert tv_erp_dbkw(station, np.array([0.0, 90.0])) == pytest.approx([17, 14])


def test_mobile_erp_of_7_4_and_7_5_is_over_a_dipole_and_1_kw():
    station = sector(power_w=50, mimo=2, feeder_loss_db=1, ue_power_dbm=30, ue_gain_dbi=2.14)
    assert base_station_erp_dbkw(station, np.array([12.14]), np.zeros(1)) == pytest.approx(-1)
    assert terminal_erp_dbkw(station) == pytest.approx(-30)
