import math

import numpy as np
import pytest

from emcdesk.gkrch.coverage import RECEIVERS
from emcdesk.gkrch.formulas.section_4 import general_permitted_field_dbuvm, permitted_field_dbuvm
from emcdesk.gkrch.protection import protection
from tests.invented import sector, tv


def test_4_3_is_4_2_for_an_8_mhz_channel():
    by_4_2 = -37 + 5 - 6 - 15 + 2 + 10 * math.log10(8) + 20 * math.log10(700)
    assert permitted_field_dbuvm(5, np.array(15.0), 2, 700) == pytest.approx(by_4_2, abs=0.1)
    general_dbuvm = general_permitted_field_dbuvm(5, -6, np.array(15.0), 2, 8, 700)
    assert general_dbuvm == pytest.approx(by_4_2)


@pytest.mark.parametrize(
    ("tx_mhz", "expected"),
    [
        (790, (17.4, math.inf)),
        (795.9, (17.4, math.inf)),
        (796, (-26.6, 110)),
        (803.9, (-26.6, 110)),
        (804, (-34.6, 114)),
        (860, (-47.6, 116)),
        (768, (-34.6, 114)),
    ],
)
def test_table_4_2_is_read_at_the_largest_offset_not_above_the_gap(tx_mhz, expected):
    assert protection(tv(), RECEIVERS["fixed"], sector(tx_mhz=tx_mhz), "bs")[:2] == expected


def test_a_terminal_is_judged_on_the_uplink_block():
    assert protection(tv(), RECEIVERS["fixed"], sector(), "ue")[:2] == (-41.6, 117)


@pytest.mark.parametrize(("reception", "correction_db"), [("fixed", -7.6), ("portable", -5.9)])
def test_table_4_3_corrects_for_mode_and_channel(reception, correction_db):
    found = protection(
        tv(modulation="16-QAM", code_rate="2/3"), RECEIVERS[reception], sector(), "bs"
    )
    assert found.ratio_db == pytest.approx(-26.6 + correction_db)


def test_table_4_4_has_the_image_channel_of_analogue_tv():
    found = protection(tv(system="analogue", channel=53), RECEIVERS["fixed"], sector(), "bs")
    assert found.ratio_db == -7.6
