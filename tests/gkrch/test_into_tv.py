import math

import numpy as np
import pytest

from emcdesk.engine.points.inspector import inspect_point
from emcdesk.gkrch.formulas.section_7 import location_correction_db
from emcdesk.gkrch.into_tv import terminals_allowance_db
from emcdesk.gkrch.sums import margins_from_terms
from emcdesk.model.outcome import Status
from emcdesk.model.settings import Settings
from emcdesk.propagation.p2109 import building_entry_loss_db
from tests.invented import moved, project, sector, tv

NONE = -math.inf


def margins_at_a_point(wanted_dbuvm, nuisance_dbuvm, overload_db=None):
    """Return the margins of one point, from a pair (base station, terminal) for each sector."""
    nuisance = np.array(nuisance_dbuvm, dtype=float)[..., np.newaxis]
    overload = np.full_like(nuisance, NONE) if overload_db is None else np.array(overload_db)
    found = margins_from_terms(
        np.array([float(wanted_dbuvm)]), nuisance, overload.reshape(nuisance.shape)
    )
    return found._make(values[0] for values in found)


@pytest.mark.parametrize(
    ("sigmas_db", "printed_db"), [((5.5, 3.5), 10.7), ((5.5, 7.8), 15.6), ((7.8, 7.8), 18.1)]
)
def test_location_correction_gives_the_figures_of_section_7_3(sigmas_db, printed_db):
    assert location_correction_db(1.64, *sigmas_db) == pytest.approx(printed_db, abs=0.1)


def test_im_of_7_7_stands_for_six_terminals():
    assert terminals_allowance_db(Settings()) == pytest.approx(10 * math.log10(6), abs=0.1)
    assert terminals_allowance_db(Settings()) == 7.8  # as section 7.4 prints it


def test_7_8_sums_what_is_within_40_db_and_7_9_keeps_4_8_db():
    found = margins_at_a_point(70, [[60, 20], [19.9, NONE]])
    assert found.total_nuisance_dbuvm == pytest.approx(60 + 10 * math.log10(1.0001), abs=1e-9)
    assert found.margin_db == pytest.approx(70 - found.total_nuisance_dbuvm - 4.8)


@pytest.mark.parametrize(
    ("nuisance_dbuvm", "status", "dominant"),
    [
        ([[50, 40], [40, 40]], Status.PASS, 0),
        ([[40, 40], [60, 40]], Status.BS_INTERFERENCE, 2),
        ([[40, 60], [40, 60]], Status.UE_INTERFERENCE, 1),
        ([[58, 60], [40, 40]], Status.BS_INTERFERENCE | Status.UE_INTERFERENCE, 1),
        ([[54, 53], [NONE, NONE]], Status.BS_INTERFERENCE, 0),
        ([[NONE, NONE]], Status.PASS, -1),
        ([[math.nan, 10]], Status.NO_DATA, -1),
    ],
)
def test_a_point_records_why_it_fails_and_its_dominant_source(nuisance_dbuvm, status, dominant):
    found = margins_at_a_point(60, nuisance_dbuvm)
    assert (found.status, found.dominant) == (status, dominant)


def test_7_9_passes_at_a_margin_of_nothing():
    found = margins_at_a_point(4.8, [[0, NONE]])
    assert (found.margin_db, found.status) == (0, Status.PASS)


def test_overload_sums_base_stations_by_7_12_but_not_terminals():
    found = margins_at_a_point(90, [[10, 0], [0, 0]], [[-2.5, -1], [-2.0, -1]])
    assert found.overload_bs_margin_db == pytest.approx(-10 * math.log10(10**-0.25 + 10**-0.2))
    assert (found.overload_ue_margin_db, found.status, found.dominant) == (1, Status.BS_OVERLOAD, 2)
    assert margins_at_a_point(90, [[0, 0]], [[-9, 0]]).status == Status.UE_OVERLOAD


def test_a_budget_near_a_mast_worked_by_hand(plain):
    station = sector(antenna="omni", gain_dbi=2.14, beamwidth_v_deg=60, ue_power_dbm=23)
    point = inspect_point(project(plain, sectors=[station]), *moved(station, 0, 60)).tv[0]
    mast, terminal = point.sources
    pattern_db = -12 * (math.degrees(math.atan(20 / 60)) / 60) ** 2
    field_dbuvm = 106.9 - 20 * math.log10(math.hypot(0.06, 0.02)) - 16.99 + pattern_db - 16 - 3
    assert mast.field_dbuvm == pytest.approx(field_dbuvm, abs=0.002)  # (5.1), (7.10)
    assert mast.nuisance_dbuvm == pytest.approx(field_dbuvm - 26.6 + 10.69, abs=0.005)  # (7.3)
    at_20_m_dbuvm = 106.9 + 33.979 - 37 - 5.14
    assert terminal.field_dbuvm == pytest.approx(at_20_m_dbuvm, abs=0.001)  # (7.11)
    assert point.overload_ue_margin_db == pytest.approx(117 - at_20_m_dbuvm - 7.8, abs=0.001)


def test_each_declared_reception_is_checked_and_walls_stop_all_but_the_terminal(plain):
    study = project(plain, [tv(reception="portable indoor mobile")])
    outdoor, indoor, mobile = inspect_point(study, *moved(sector(), 90, 80)).tv
    assert (outdoor.reception, indoor.reception) == ("portable", "indoor")
    assert mobile.margin_db == outdoor.margin_db
    assert outdoor.wanted_dbuvm - indoor.wanted_dbuvm == pytest.approx(building_entry_loss_db(786))
    lost_db = [
        a.field_dbuvm - b.field_dbuvm for a, b in zip(outdoor.sources, indoor.sources, strict=True)
    ]
    assert lost_db == pytest.approx([building_entry_loss_db(796), 0])
    assert indoor.sources[1].field_1kw_dbuvm == pytest.approx(106.9 - 20 * math.log10(0.0015))
    assert indoor.sources[1].opk_db == pytest.approx(1.64 * math.hypot(7.8, 3.5))


def test_in_an_sfn_the_strongest_is_wanted_and_the_aerial_points_at_it(plain):
    west = tv(id="W", sfn="N", erp_kw=0.1)
    east = tv(id="E", sfn="N", lat=55.01, lon=40.2)
    place = 55.01, 40.0  # the sector lies to the east
    both, alone = (inspect_point(project(plain, s), *place).tv for s in ([west, east], [east]))
    assert len(both) == 1
    assert both[0].wanted_dbuvm == pytest.approx(alone[0].wanted_dbuvm)
    assert both[0].sources[0].antenna_db == -3
