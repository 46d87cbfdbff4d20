import math

import pytest

from emcdesk.propagation.p2109 import building_entry_loss_db
from tests.shared_data import needs_shared, sheet_table


def test_the_median_at_1_ghz_is_the_sum_of_the_three_terms():
    # 10 lg(10^1.264 + 10^0.91 + 10^-0.3), since lg f = 0
    assert building_entry_loss_db(1000) == pytest.approx(14.3128, abs=1e-3)


@needs_shared
def test_the_check_values_of_the_equation_sheet():
    rows = sheet_table("antennas-and-buildings.md", "| MHz | P, % |")
    assert len(rows) == 12
    for f_mhz, percent, elevation_deg, *expected_db in rows:
        found_db = [
            building_entry_loss_db(f_mhz, percent / 100, elevation_deg, building)
            for building in ("traditional", "efficient")
        ]
        assert found_db == pytest.approx(expected_db, abs=1e-4)


def test_a_steep_path_and_a_rare_loss_worked_by_hand():
    a_db = 12.64 + 3.72 + 0.96 + 0.212 * 30 + 1.28155 * (9.6 + 2.0)  # at 10 GHz lg f = 1
    b_db = 9.1 - 3.0 + 1.28155 * (4.5 - 2.0)
    expected_db = 10 * math.log10(10 ** (a_db / 10) + 10 ** (b_db / 10) + 10**-0.3)
    assert building_entry_loss_db(10_000, 0.9, -30) == pytest.approx(expected_db, abs=1e-3)
