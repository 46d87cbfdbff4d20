import pytest

from tests.engine.maps.test_statuses import CASES, with_statuses
from tests.gui.user import settle
from tests.report.test_mast_points import failing_only_at_the_mast


def test_a_failure_without_an_area_is_explained_and_can_be_visited(open_study, plain):
    window = open_study(failing_only_at_the_mast(plain))
    bench = window.bench
    assert bench.verdict.banner.text() == "Verdict: incompatible"
    assert "points round the masts" in bench.verdict.facts.text()
    bench.verdict.tv.activated.emit(0)
    settle(window)
    assert bench.cell.budget.tv[0].verdict == "incompatible"


@pytest.mark.parametrize(("tv_status", "sector_status", "verdict"), CASES)
def test_a_study_with_an_empty_table_is_shown(open_study, plain, tv_status, sector_status, verdict):
    window = open_study(with_statuses(plain, tv_status, sector_status))
    bench = window.bench
    assert bench.verdict.banner.text() == f"Verdict: {verdict}"
    assert ("No TV control point" in bench.verdict.facts.text()) == (verdict == "incomplete")
    bench.inspect(55.01, 40.03)
    settle(window)
    assert len(bench.cell.budget.tv) == (tv_status == "existing")
    assert not window.grab().isNull()
