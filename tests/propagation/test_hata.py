"""The Hata model gives the values of GKRCh Table 5.1 for 800 MHz, 30 m and 1.5 m."""

import numpy as np
import pytest

from emcdesk.propagation.hata import median_loss_db

# 69.6 + 26.2 lg 800 - 13.82 lg 30 - a(1.5), where a = (1.1 lg 800 - 0.7) 1.5 - (1.56 lg 800 - 0.8)
AT_1_KM_DB = 69.6 + 76.061 - 20.414 - 0.011
PER_DECADE_DB = 35.225  # 44.9 - 6.55 lg 30
AT_40_M_DB = 32.4 + 58.062 - 26.176  # 10 lg(0.04² + 0.0285²)


def loss_db(d_km, environment="urban", heights_m=(30, 1.5)):
    return median_loss_db(np.array([d_km]), 800, heights_m, environment)[0]


@pytest.mark.parametrize(
    ("d_km", "expected_db"),
    [
        (0.04, AT_40_M_DB),
        (0.004**0.5, (AT_40_M_DB + AT_1_KM_DB - PER_DECADE_DB) / 2),
        (1, AT_1_KM_DB),
        (10, AT_1_KM_DB + PER_DECADE_DB),
        (100, AT_1_KM_DB + PER_DECADE_DB * 2 ** (1 + 0.3217 * 0.69897**0.8)),
    ],
)
def test_urban(d_km, expected_db):
    assert loss_db(d_km) == pytest.approx(expected_db, abs=0.005)


def test_suburban_follows_reading_m4_and_rural_the_table():
    assert loss_db(1, "suburban") == pytest.approx(AT_1_KM_DB - 2 * 1.45593**2 - 5.4, abs=0.005)
    assert loss_db(1, "rural") == pytest.approx(AT_1_KM_DB - 40.286 + 53.214 - 40.94, abs=0.005)


def test_a_mast_of_half_30_m_loses_6_db():
    assert loss_db(1, heights_m=(15, 1.5)) == pytest.approx(AT_1_KM_DB + 6.021, abs=0.005)
