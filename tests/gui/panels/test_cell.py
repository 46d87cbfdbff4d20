import threading

import numba
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from emcdesk.engine.points.inspector import Inspector
from emcdesk.model.outcome import FAILING
from tests.gui.user import cell_with, click, settle, wait_until
from tests.invented import project, sector, tv


def terms(window, last):
    """Return the selected source's terms above the row that begins with ``last``, and its value."""
    rows = window.bench.cell.terms.table.rows
    end = next(n for n, row in enumerate(rows) if row[0].startswith(last))
    return [row[2] for row in rows[:end]], rows[end][2]


def test_a_click_shows_the_numbers_of_that_cell(computed):
    bench = computed.bench
    bench.bar.victim.setCurrentIndex(2)
    bench.layers.set_visible("sectors", False)
    cell, pixel = cell_with(computed, FAILING)
    click(bench.map.now, pixel)
    settle(computed)
    shown = {row[0]: row[2] for row in bench.cell.totals.table.rows}
    on_map_db = computed.study.result.tv_maps[2]["margin"].at(*cell)
    assert shown["Margin, dB"] == pytest.approx(on_map_db, abs=0.001)
    assert bench.cell.totals.table.title == "P (portable): Fails"


def test_the_terms_of_each_source_add_up(open_study, hills):
    window = open_study(project(hills, [tv(reception="indoor")]), run=False)
    window.bench.inspect(55.02, 40.08)
    for row in range(2):
        settle(window)
        window.bench.cell.sources.select(row)
        parts, total = terms(window, "Nuisance field")
        assert sum(parts) == pytest.approx(total)


def test_a_sorted_row_still_leads_to_its_worst_point(computed):
    view = computed.bench.verdict.tv.view
    findings = computed.study.result.summary.tv
    view.sortByColumn(2, Qt.SortOrder.AscendingOrder)
    view.activated.emit(view.model().index(0, 0))
    settle(computed)
    worst = min(findings, key=lambda finding: finding.worst.margin_db)
    assert computed.bench.bar.victim.currentIndex() == findings.index(worst)
    assert computed.bench.cell.budget.lat == worst.worst.lat


def test_a_sector_that_fails_at_its_mast_leads_to_that_budget(open_study, plain):
    network = [sector(id="A"), sector(azimuth_deg=270, ue_rx_filter_db=30, bs_rx_filter_db=1)]
    window = open_study(project(plain, sectors=network, step_m=200))
    window.bench.verdict.sectors.activated.emit(1)
    settle(window)
    parts, total = terms(window, "Interfering field")
    assert window.bench.cell.sources.table.title.startswith("Sources for S, BS")
    assert sum(parts) == pytest.approx(total)
    assert total == pytest.approx(window.study.result.summary.sectors[1].bs.total_dbuvm)
    assert window.bench.cell.profile.path.ray_m[[0, -1]].tolist() == [250, 130]


def test_the_profile_has_the_bulge_and_fresnel_zone_of_the_textbook(open_study, plain):
    window = open_study(project(plain), run=False)
    window.bench.inspect(55.0, 40.1)
    settle(window)
    assert window.bench.cell.profile.path.ray_m[0] == 130
    window.bench.cell.totals.select(0)
    settle(window)
    path = window.bench.cell.profile.path
    d_km = path.d_km[-1]
    assert (path.ray_m[0], path.ray_m[-1]) == (250, 110)
    assert path.ground_m.max() - 100 == pytest.approx(1000 * d_km**2 / (8 * 8930.8), rel=1e-3)
    assert path.fresnel_m.max() == pytest.approx(8.657 * (d_km / 0.786) ** 0.5, rel=1e-3)


def test_the_cell_follows_an_edit_and_is_copied_with_no_formula(open_study, hills):
    window = open_study(project(hills, sectors=[sector(id="=1+1")]), run=False)
    cell = window.bench.cell
    model = window.bench.sectors.model
    window.bench.inspect(55.02, 40.08)
    settle(window)
    before_dbkw = cell.budget.tv[0].sources[0].erp_dbkw
    model.edit({(0, model.columns.index("power_w")): "2"})
    settle(window)
    assert cell.budget.tv[0].sources[0].erp_dbkw == pytest.approx(before_dbkw - 10)
    cell.copy.click()
    text = QGuiApplication.clipboard().text()
    assert f"Margin, dB\t(7.9)\t{cell.budget.tv[0].margin_db:.2f}\n" in text
    assert ("\n'=1+1, BS\t" in text, "\n=" in text, "\t=" in text) == (True, False, False)


def test_the_rows_shown_add_up_to_the_margin(computed):
    computed.bench.inspect(55.02, 40.08)
    settle(computed)
    rows = {row[0].partition(",")[0]: row[2] for row in computed.bench.cell.totals.table.rows}
    rest_db = rows["Wanted field"] - rows["Total nuisance field"] - rows["Other services K"]
    assert rows["Margin"] == pytest.approx(rest_db)


def test_a_result_that_arrives_leaves_the_cell_as_it_is(opened):
    opened.bench.inspect(55.02, 40.08)
    settle(opened)
    budget = opened.bench.cell.budget
    opened.commands["run"].trigger()
    settle(opened)
    assert opened.study.result and budget and opened.bench.cell.budget is budget


def test_a_click_that_must_compile_a_kernel_says_so(opened, monkeypatch):
    seen = threading.Event()
    at = Inspector.at
    cell = opened.bench.cell

    def compiling_first(*arguments):
        numba.njit(lambda: 1)()
        seen.wait()
        return at(*arguments)

    monkeypatch.setattr(Inspector, "at", compiling_first)
    opened.bench.inspect(55.02, 40.08)
    try:
        wait_until(lambda: cell.heading.text() != "Computing…")
    finally:
        seen.set()
    assert cell.heading.text().startswith("Compiling the kernels")
    settle(opened)
    assert cell.heading.text().startswith("Latitude 55.02")
