"""Section 2.1, in closed form."""

import itertools
import math
from typing import get_args

import pytest

from emcdesk.gkrch.coverage import RECEIVERS, minimum_field_dbuvm, required_cn_db, sensitivity_dbw
from emcdesk.model.stations import CodeRate, Modulation, PilotPattern
from tests.invented import tv

FIXED = RECEIVERS["fixed"]
PORTABLE = RECEIVERS["portable"]
NOISE_DBW = 6 + 10 * math.log10(1.38e-23 * 290 * 7.77e6)
DIPOLE_AT_800_DBM2 = 10 * math.log10(1.64 * 0.37474**2 / (4 * math.pi))


def test_cn_of_the_reference_mode_adds_tables_2_1_to_2_4():
    rice_db = 16.1 + 0.5 + 0.1 + 0.5 + 1.5
    assert required_cn_db(tv(), FIXED) == pytest.approx(rice_db + 0.14 + 0.7 * 0.04)
    assert sensitivity_dbw(tv(), FIXED) == pytest.approx(18.868 + NOISE_DBW)


def test_fixed_reception_at_channel_60():
    flux_dbwm2 = 18.868 + NOISE_DBW - (DIPOLE_AT_800_DBM2 + 12) + 5
    expected_dbuvm = flux_dbwm2 + 1.64 * 5.5 + 145.8 + 20 * math.log10(786 / 800)
    assert minimum_field_dbuvm(tv(), FIXED) == pytest.approx(expected_dbuvm, abs=1e-3)


@pytest.mark.parametrize(
    ("reception", "sigma_db"), [("portable", 5.5), ("mobile", 5.5), ("indoor", 7.8)]
)
def test_reception_without_a_roof_aerial(reception, sigma_db):
    station = tv(modulation="QPSK", code_rate="1/2", pilot_pattern="PP1")
    flux_dbwm2 = (1.0 + 1.0 + 2.5) + NOISE_DBW - DIPOLE_AT_800_DBM2
    expected_dbuvm = flux_dbwm2 + 1.64 * sigma_db + 145.8 + 30 * math.log10(786 / 800)
    found_dbuvm = minimum_field_dbuvm(station, RECEIVERS[reception])
    assert found_dbuvm == pytest.approx(expected_dbuvm, abs=1e-3)


def test_analogue_needs_64_db_at_channel_21_by_2_1():
    assert minimum_field_dbuvm(tv(system="analogue", channel=21), FIXED) == 64
    assert minimum_field_dbuvm(tv(system="analogue"), FIXED) == pytest.approx(68.393, abs=1e-3)


def test_normal_carriers_let_in_less_noise():
    saved_db = minimum_field_dbuvm(tv(), FIXED) - minimum_field_dbuvm(tv(carriers="normal"), FIXED)
    assert saved_db == pytest.approx(10 * math.log10(7.77 / 7.61))


def test_in_every_mode_a_higher_code_rate_and_a_rayleigh_channel_need_more():
    for modulation, pilots in itertools.product(get_args(Modulation), get_args(PilotPattern)):
        modes = [
            tv(modulation=modulation, code_rate=rate, pilot_pattern=pilots)
            for rate in get_args(CodeRate)
        ]
        rice_db = [required_cn_db(mode, FIXED) for mode in modes]
        assert rice_db == sorted(set(rice_db))
        assert all(required_cn_db(m, PORTABLE) > cn for m, cn in zip(modes, rice_db, strict=True))


@pytest.mark.parametrize(
    ("channel", "reference_mhz", "aerial_db"), [(34, 500, 10 - 3), (35, 800, 12 - 5)]
)
def test_each_band_has_its_aerial_of_tables_2_5_and_2_6(channel, reference_mhz, aerial_db):
    dipole_dbm2 = 10 * math.log10(1.64 * (299.792 / reference_mhz) ** 2 / (4 * math.pi))
    expected_dbuvm = 18.868 + NOISE_DBW - dipole_dbm2 - aerial_db + 1.64 * 5.5 + 145.8
    expected_dbuvm += 20 * math.log10((306 + 8 * channel) / reference_mhz)
    assert minimum_field_dbuvm(tv(channel=channel), FIXED) == pytest.approx(
        expected_dbuvm, abs=1e-3
    )


@pytest.mark.parametrize(("channel", "reference_mhz"), [(34, 500), (35, 800)])
def test_without_a_roof_aerial_the_band_shows_in_2_17(channel, reference_mhz):
    """The aperture goes with 20 lg of the reference frequency, and (2.17) takes 30 lg of it."""
    lower_db = minimum_field_dbuvm(tv(), PORTABLE) - minimum_field_dbuvm(
        tv(channel=channel), PORTABLE
    )
    expected_db = 30 * math.log10(786 / (306 + 8 * channel)) - 10 * math.log10(800 / reference_mhz)
    assert lower_db == pytest.approx(expected_db)
