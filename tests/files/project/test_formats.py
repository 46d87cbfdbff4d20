"""Tests that both formats of the project open whole, and that a malformed one is explained."""

import copy
import datetime
import json
import random
import shutil
from pathlib import Path

import pytest

from emcdesk import load
from emcdesk.files.project.document import (
    inputs_sha256,
    load_project,
    previous_version,
    project_bytes,
    save_project,
)
from emcdesk.model.errors import InputError
from tests.shared_data import SHARED, needs_shared

FILES = Path(__file__).parents[1]
ODD_VALUES = [
    *(None, True, 0, -1, 1e308, 10**400, float("nan"), "", " ", "x", "\ud800", "a\0b", "/" * 5000),
    *([], [None], [[None]], [[[[None]]]], [1, "x"], [[1, 2]], [{}], {}, {"x": None}, {"\ud800": 1}),
]


def copy_of(name, tmp_path):
    return shutil.copytree(FILES / name, tmp_path / name) / "invented.emcproj"


def edit_by_hand(path, change):
    document = json.loads(path.read_bytes())
    change(document)
    path.write_text(json.dumps(document))


def warnings_of(path):
    warnings = []
    load_project(path, warnings.append)
    return warnings


@pytest.mark.parametrize("name", ["format-1", "format-1-whole"])
def test_format_1_is_rewritten_only_by_a_save_which_keeps_it(name, tmp_path, emcdesk):
    path = copy_of(name, tmp_path)
    old = path.read_bytes()
    before = load_project(path, pytest.fail)
    assert emcdesk("measure", "list", path).status == 0
    assert path.read_bytes() == old
    load(path).save(path)
    assert json.loads(path.read_bytes())["format_version"] == 2
    assert previous_version(path).read_bytes() == old
    assert load_project(path, pytest.fail) == before


def test_a_tv_filter_of_format_1_still_acts_at_every_viewer_of_its_service(tmp_path):
    path = copy_of("format-1", tmp_path)
    measure = {"kind": "tv_filter_db", "target": "MUX", "value": 25, "loss_db": 2}
    edit_by_hand(path, lambda document: document["measures"].append(measure))
    for _ in ("as format 1", "as format 2"):
        project = load_project(path, pytest.fail)
        for state in (project.in_force(), project.baseline()):
            assert [(s.rx_filter_db, s.rx_filter_loss_db) for s in state.tv] == [(25, 2), (0, 0)]
            assert not state.measures
        save_project(project, path)


def test_the_keys_of_format_2_are_read():
    project = load_project(FILES / "format-2/invented.emcproj", pytest.fail)
    _, zone, limit, waiver = project.measures
    assert zone.is_filter_zone and (zone.services, zone.owners) == (("A",), ("БС-1",))
    assert project.in_force().tv[0].rx_filter_db == 0
    assert (limit.owner_kind, waiver.end, project.tv[1].status) == ("tv", "bs", "applied")
    assert project.sectors[0].permit_until == datetime.date(2036, 1, 14)
    assert project.sectors[0].other_columns == (("Примечание", "вымышленное"),)
    assert (project.application.number, project.policy.step_db) == ("1/26", 0.5)


@pytest.mark.parametrize(
    ("change", "parts"),
    [
        (lambda document: document["sectors"][0].update(power_w=21), "sectors.БС-1"),
        (lambda document: document["tv"].reverse(), "tv"),
        (lambda document: document["settings"].update(step_m=500), "settings"),
        (lambda document: document.pop("measures"), "measures"),
    ],
)
def test_a_project_edited_by_hand_opens_with_a_warning_until_it_is_saved(tmp_path, change, parts):
    path = copy_of("format-2", tmp_path)
    edit_by_hand(path, lambda _: None)
    assert warnings_of(path) == []
    edit_by_hand(path, change)
    (warning,) = warnings_of(path)
    assert f"changed outside emcdesk, or damaged. Check these parts: {parts}. " in warning
    save_project(load_project(path, print), path)
    assert warnings_of(path) == []


def places_in(value, place=()):
    """Yield the keys that lead to each value in some JSON. Of a list only two items count."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 2)):
            yield (*place, key)
            yield from places_in(value[key], (*place, key))


@pytest.mark.parametrize("name", ["format-1-whole", "format-2"])
def test_an_odd_value_anywhere_gives_a_project_that_can_be_saved_or_a_message(name, tmp_path):
    path = copy_of(name, tmp_path)
    whole = json.loads(path.read_bytes())
    chance = random.Random(name)
    outcomes = set()
    for *parents, key in places_in(whole):
        for odd in chance.sample(ODD_VALUES, 3):
            document = holder = copy.deepcopy(whole)
            for parent in parents:
                holder = holder[parent]
            holder[key] = odd
            path.write_text(json.dumps(document))
            try:
                project = load_project(path, lambda _: None)
            except InputError:
                outcomes.add("refused")
                continue
            outcomes.add("opened")
            assert inputs_sha256(project) and project_bytes(project, path)
    assert outcomes == {"refused", "opened"}


@needs_shared
@pytest.mark.parametrize(("name", "place"), [("area", "area"), ("surrogate", "sectors.1.lat")])
def test_a_malformed_project_gives_one_message_with_the_place(emcdesk, name, place):
    done = emcdesk("run", SHARED / f"faults/parser-tracebacks/{name}.emcproj", "--check")
    (message,) = done.err.splitlines()
    assert done.status == 2 and place in message


@pytest.mark.parametrize("error", [KeyError("x"), BrokenPipeError(32, "Broken pipe")])
def test_an_unforeseen_error_never_reads_as_not_compatible(emcdesk, monkeypatch, tmp_path, error):
    def fail(*_):
        raise error

    monkeypatch.delenv("EMCDESK_TRACEBACK")
    monkeypatch.setattr("emcdesk.cli.handlers.study.run_study", fail)
    done = emcdesk("run", copy_of("format-2", tmp_path), "--check")
    assert done.status == 2 and len(done.err.splitlines()) == 1
