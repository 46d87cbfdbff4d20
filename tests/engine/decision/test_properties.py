"""What every decision must satisfy, on invented regions. Only plain runs and budgets confirm it."""

import numpy as np
import pytest
import shapely

from emcdesk.engine.decision.decide import decide, reopened
from emcdesk.engine.ground.areas import study_grid
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from tests.engine.decision.plain_check import (
    PlainCheck,
    eased_by_a_step,
    harmed_cells,
    lattice_of,
)
from tests.engine.decision.regions import sectors_apply, tv_stations_apply

# Between them these have every remedy, and refusals both alone and together.
SECTOR_SEEDS = (2, 12, 16, 68)
TV_SEEDS = (7, 12, 14)
REGIONS = [(sectors_apply, seed) for seed in SECTOR_SEEDS]
REGIONS += [(tv_stations_apply, seed) for seed in TV_SEEDS]


@pytest.fixture(scope="module")
def decisions(hills):
    return {(draw, seed): decide(draw(hills, seed), Work(1)) for draw, seed in REGIONS}


def found(result):
    return result.decision.as_json(), set(result.project.measures)


@pytest.mark.parametrize(("draw", "seed"), REGIONS)
def test_the_decided_project_harms_nobody_and_easing_any_condition_does(decisions, draw, seed):
    project = decisions[draw, seed].project
    check = PlainCheck(project)
    assert check.shortfall_db(project) <= 0
    eased = list(eased_by_a_step(project))
    assert eased
    assert [measure for measure, weaker in eased if check.shortfall_db(weaker) <= 0] == []


@pytest.mark.parametrize("seed", SECTOR_SEEDS)
def test_the_maps_of_a_run_show_harm_only_without_the_conditions(decisions, seed):
    project = decisions[sectors_apply, seed].project
    assert harmed_cells(project) == 0
    assert harmed_cells(project.revised(measures=None)) > 0


@pytest.mark.parametrize("seed", SECTOR_SEEDS)
def test_the_decision_holds_at_10_m_round_each_mast_to_half_a_decibel(decisions, seed):
    """A point between the rings can be a little worse than any point on them."""
    project = decisions[sectors_apply, seed].project
    assert PlainCheck(project, lattice_of).shortfall_db(project) < 0.5


@pytest.mark.parametrize("seed", SECTOR_SEEDS)
def test_nothing_changes_outside_a_filter_zone(decisions, seed):
    project, result = decisions[sectors_apply, seed]
    zones = [measure for measure in project.measures if measure.is_filter_zone]
    bare = run_study(project.revised(measures=[m for m in project.measures if m not in zones]))
    grid = study_grid(project)
    shape = shapely.union_all([grid.area_of(zone.polygon) for zone in zones])
    changed_inside = 0
    for filtered, unfiltered in zip(result.tv_maps, bare.tv_maps, strict=True):
        window = grid.window_over(grid.area_of(project.settings.area))
        rows, cols = np.indices(window.shape)
        inside = shapely.contains_xy(shape, *grid.centres_m(cols + window.col, rows + window.row))
        for name, layer in filtered.items():
            after, before = layer.get(window), unfiltered[name].get(window)
            np.testing.assert_array_equal(after[~inside], before[~inside])
            changed_inside += np.count_nonzero(after[inside] > before[inside])
    assert changed_inside


@pytest.mark.parametrize("region", [(sectors_apply, 68), (tv_stations_apply, 14)])
def test_the_order_of_rows_the_workers_and_an_earlier_decision_change_nothing(decisions, region):
    first = decisions[region]
    project = reopened(first.project)
    backwards = project.revised(tv=project.tv[::-1], sectors=project.sectors[::-1])
    assert found(decide(backwards, Work(2, tile_cells=16))) == found(first)
