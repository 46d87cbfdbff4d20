"""A decision is the same when it is saved and opened, in either language, and on a cluster."""

import re
from pathlib import Path

import pytest

from emcdesk.engine.decision.decide import decide, reopened
from emcdesk.engine.decision.overrides import Change, override
from emcdesk.engine.decision.review import decision_is_current
from emcdesk.engine.work import Work
from emcdesk.files.project.document import load_project, save_project
from emcdesk.model.language import use_language
from tests.engine.decision.regions import sectors_apply

STORED = Path(__file__).parents[2] / "files/format-2/decided.emcproj"


def texts_of(decision):
    conditions = [each.text for station in decision.stations for each in station.conditions]
    reasons = [station.reason for station in decision.stations]
    return [decision.text, *reasons, *conditions, *decision.warnings]


@pytest.fixture(scope="module")
def first(hills):
    return decide(sectors_apply(hills, 16), Work(1))


def test_a_decision_made_in_russian_opens_whole_and_reads_in_both_languages(first, tmp_path):
    with use_language("ru"):
        in_russian = decide(reopened(first.project), Work(1))
        save_project(in_russian.project, tmp_path / "a.emcproj")
    project = load_project(tmp_path / "a.emcproj", pytest.fail)
    assert decision_is_current(project) and in_russian.result.is_current(project)
    assert project.measures == first.project.measures
    assert project.decision.as_json() == first.decision.as_json()
    with use_language("ru"):
        assert all(re.search("[а-я]", text) for text in texts_of(project.decision))
    again = override(project, [Change("B0", "refuse")], "Why", None, Work(1)).project
    save_project(again, tmp_path / "a.emcproj")
    reloaded = load_project(tmp_path / "a.emcproj", pytest.fail)
    assert decision_is_current(reloaded) and reloaded.decision.overrides == again.decision.overrides


def test_a_decided_project_of_format_2_opens_with_its_decision():
    project = load_project(STORED, pytest.fail)
    decision = project.decision
    assert [(each.id, each.decision) for each in decision.stations] == [
        ("БС-1", "conditions"),
        ("БС-2", "refuse"),
        ("БС-3", "conditions"),
    ]
    (zone,) = decision.filter_zones
    assert (zone.stations, zone.settlements[0].name) == (["БС-1"], "Вымышленное")
    assert zone.geometry.coordinates in [measure.polygon for measure in project.measures]
    assert decision.station("БС-2").harm.shared_channel and decision.station("БС-2").alternatives
    assert [(each.station, each.reason) for each in decision.overrides] == [
        ("БС-3", "Вымышленная причина")
    ]
    assert not re.search("[а-я]", decision.text + decision.station("БС-1").reason)


def test_a_cluster_gives_the_same_decision(hills, first):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **options) as cluster:
        there = decide(sectors_apply(hills, 16), Work(scheduler=cluster.scheduler_address))
    assert there.decision.as_json() == first.decision.as_json()
