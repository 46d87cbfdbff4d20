"""The terms that a report prints are computed in their own right, so their sum can be checked."""

import math

import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points import evidence
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.propagation.p2109 import building_entry_loss_db
from tests.invented import GEOD, project, tv

# The invented pattern loses 1 dB for every 10 degrees from north, on either side.
PATTERN_DB = [min(step, 36 - step) for step in range(36)]
STATION = tv(
    erp_kw=None,
    power_kw=50,
    gain_dbd=13,
    feeder_loss_db=1.5,
    pattern=PATTERN_DB,
    reception="fixed indoor",
)


@pytest.fixture(scope="module")
def study_and_result(plain):
    study = project(plain, [STATION], step_m=500)
    return study, run_study(study)


def test_the_printed_erp_of_7_2_is_power_and_gain_less_feeder_and_pattern(study_and_result):
    points = evidence.gather_evidence(*study_and_result, 2, Work()).points
    assert {point.budget.reception for point in points} == {"fixed", "indoor"}
    for point in points:
        azimuth_deg, _, _ = GEOD.inv(STATION.lon, STATION.lat, point.place.lon, point.place.lat)
        erp_dbkw = 10 * math.log10(50) + 13 - 1.5 - abs(azimuth_deg) / 10
        entry_loss_db = building_entry_loss_db(786) if point.budget.reception == "indoor" else 0
        assert point.wanted.erp_dbkw == pytest.approx(erp_dbkw, abs=1e-3)
        assert point.wanted.entry_loss_db == entry_loss_db
        wanted_dbuvm = point.wanted.field_1kw_dbuvm + erp_dbkw - entry_loss_db
        assert point.budget.wanted_dbuvm == pytest.approx(wanted_dbuvm, abs=1e-3)


def test_terms_that_do_not_add_up_to_7_1_are_refused(study_and_result, monkeypatch):
    station_terms = evidence.station_terms

    def one_db_too_strong(*arguments):
        terms = station_terms(*arguments)
        return terms._replace(field_1kw_dbuvm=terms.field_1kw_dbuvm + 1)

    monkeypatch.setattr(evidence, "station_terms", one_db_too_strong)
    with pytest.raises(InputError):
        evidence.gather_evidence(*study_and_result, 1, Work())
