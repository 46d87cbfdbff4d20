"""Deciding from the command line and from Python, on invented stations and flat ground.

The sector "Near" is next to the TV channel. "On" transmits in that channel, so nothing mends it.
"""

import csv
import datetime
import json
import runpy
import signal
import sys

import pytest

import emcdesk as api
from emcdesk.engine.decision import alternatives
from emcdesk.files.project.document import read_project
from emcdesk.model.resources import manual
from tests.invented import sector, tv, write_table

SETTINGS = {"area": "39.9,54.92,40.2,55.1", "step_m": 1000, "wanted_model": "p1812"}
SET_OPTIONS = [word for key, value in SETTINGS.items() for word in ("--set", f"{key}={value}")]
SMALL = {"height_m": 15, "environment": "urban", "ue_power_dbm": 10}


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    applied = [
        sector(id="Near", tx_mhz=773, rx_mhz=718, **SMALL),
        sector(id="On", tx_mhz=763, rx_mhz=708, lon=40.08, **SMALL),
    ]
    write_table(folder / "tv.csv", [tv(channel=57)])
    write_table(folder / "bs.csv", [sector(id="Old", lat=54.96, power_w=0.5, **SMALL)])
    rows = write_table(folder / "application.csv", applied).read_text()
    title = "Application No 17 of 12.05.2030\nApplicant: Invented Mobile\n"
    (folder / "application.csv").write_text(title + rows)
    return folder


@pytest.fixture(scope="module")
def study(tables, plain):
    files = {name: tables / f"{name}.csv" for name in ("tv", "bs", "application")}
    return api.new(dem=plain, **files).with_settings(**SETTINGS)


@pytest.fixture(scope="module")
def decision(study):
    return study.decide()


@pytest.fixture
def path(study, tmp_path):
    study.save(tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


@pytest.fixture
def decided(decision, tmp_path):
    decision.result.save(tmp_path / "decided.emcproj")
    return tmp_path / "decided.emcproj"


@pytest.fixture
def new(emcdesk, tables, plain, tmp_path):
    """Give a function that runs ``new`` for n.emcproj on the existing stations."""
    network = "--tv", tables / "tv.csv", "--bs", tables / "bs.csv", "--dem", plain
    return lambda *more: emcdesk("new", tmp_path / "n.emcproj", *network, *SET_OPTIONS, *more)


def rulings(answer):
    return {station["id"]: station["decision"] for station in answer["stations"]}


def test_new_takes_the_application_from_a_file_of_its_own(new, tables, tmp_path):
    made = new("--application", tables / "application.csv", "--number", "18/a", "--json")
    assert made.json["application"] == {
        "applicant": "Invented Mobile",
        "number": "18/a",
        "date": "2030-05-12",
        "subject": None,
        "sectors": ["Near", "On"],
        "tv": [],
    }
    assert read_project(tmp_path / "n.emcproj").sectors[0].status == "existing"


def test_a_tv_application_is_recognised_and_tables_may_be_repeated(new, tmp_path):
    more = write_table(tmp_path / "more.csv", [sector(id="Other")])
    applicant = write_table(tmp_path / "t.csv", [tv(id="New", channel=30)])
    answer = new("--bs", more, "--application", applicant, "--json").json["application"]
    assert (answer["sectors"], answer["tv"]) == ([], ["New"])
    assert len(read_project(tmp_path / "n.emcproj").sectors) == 2


@pytest.mark.parametrize(
    ("station", "words"),
    [
        (sector(id="Old"), "x.csv: these ids are taken already by stations in bs.csv: Old."),
        (sector(status="planned"), "x.csv: no row has the status “applied”"),
    ],
)
def test_new_refuses_a_table_that_cannot_be_the_application(new, tmp_path, station, words):
    refused = new("--application", write_table(tmp_path / "x.csv", [station]))
    assert refused.status == 2
    assert words in refused.err


def test_decide_prints_the_contract_and_writes_nothing(emcdesk, path, decision):
    before = path.read_bytes()
    ran = emcdesk("decide", path, "--json", "--check")
    assert (ran.status, ran.json["decision"], ran.json["project"]) == (1, "partial", None)
    assert rulings(ran.json) == {"Near": "conditions", "On": "refuse"}
    assert ran.json["stations"] == decision.as_json()["stations"]
    assert ran.json["stations"][1]["permitted_power_w"] is None
    assert ran.json.keys() >= {"filter_zones", "existing_failures", "verdict", "policy", "warnings"}
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], before)


def test_a_policy_file_acts_and_stays_in_the_decided_project(emcdesk, path, tmp_path):
    emcdesk("policy", path, "step_db=0,5")
    (tmp_path / "rules.toml").write_text("remedies = []")
    ran = emcdesk("decide", path, "--policy", tmp_path / "rules.toml", "--out", path)
    assert "Decision: refused." in ran.out
    assert "--alternatives" in ran.out
    policy = emcdesk("policy", path, "--json").json
    assert (policy["remedies"], policy["step_db"]) == ([], 0.5)
    assert "--reopen" in emcdesk("decide", path).err
    emcdesk("policy", path, "remedies=")
    again = emcdesk("decide", path, "--reopen", "--json").json
    assert rulings(again) == {"Near": "conditions", "On": "refuse"}


def test_deciding_again_says_that_refusals_are_left_out(emcdesk, decided):
    ran = emcdesk("decide", decided, "--json", "--check")
    assert (ran.status, rulings(ran.json)) == (0, {"Near": "conditions"})
    assert "--reopen): On." in ran.json["warnings"][0]


def test_ctrl_c_keeps_the_alternatives_that_were_found(emcdesk, decided, monkeypatch):
    passing = alternatives._passing

    def interrupt_after_a_find(*arguments):
        found = list(passing(*arguments))
        if found:
            signal.raise_signal(signal.SIGINT)
        return found

    monkeypatch.setattr(alternatives, "_passing", interrupt_after_a_find)
    ran = emcdesk("decide", decided, "--alternatives", "--out", decided)
    kept = read_project(decided).decision
    assert (ran.status, kept.alternatives_complete) == (0, False)
    (found,) = kept.station("On").alternatives
    assert found.text in ran.out
    assert "stopped before its end" in ran.out


def test_an_override_does_not_make_a_finished_search_look_stopped(decision, monkeypatch):
    monkeypatch.setattr(alternatives, "_passing", lambda *_: [])
    sought = decision.study.decide(alternatives=True)
    changed = sought.study.override("Near", add={"power_limit_w": 1}, reason="Invented")
    assert (changed.alternatives_complete, changed.station("On").alternatives) == (True, [])
    assert changed.station("Near").permitted_power_w == 1


def test_run_confirms_a_decision_until_a_condition_is_dropped(emcdesk, decided):
    assert emcdesk("run", decided, "--json").json["confirmation"]["confirmed"] is True
    api.load(decided).without_measures().save(decided)
    ran = emcdesk("run", decided)
    assert "not confirmed, since these stations do harm: Near." in ran.out
    assert "The decision is out of date" in ran.err


def test_an_override_is_checked_and_recorded(emcdesk, decided):
    change = "--station", "On", "--permit", "--add", "eirp_limit_dbw=20", "--azimuths", "30-90"
    why = "--reason", "An invented order", "--author", "Invented"
    answer = emcdesk("override", decided, *change, *why, "--json").json
    (record,) = answer["overrides"]
    assert (record["decision_before"], record["author"]) == ("refuse", "Invented")
    assert "20 dBW at azimuths 30° to 90°" in record["text"]
    study = api.load(decided)
    assert study.sectors["On"].status == "applied"
    assert "On" in [harm.station for harm in study.confirm().harm]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--station Near --permit --refuse", "not both"),
        ("--station Nea --refuse", 'Did you mean "Near"'),
        ("--station Near --add power=1", '"power" is not one of'),
        ("--station Near --add power_limit_w", "power_limit_w: value: a value is required"),
        ("--station Near --add tilt_deg=3 --azimuths 0-90", "(eirp_limit_dbw)"),
        ("--station Near", "changes nothing"),
    ],
)
def test_a_wrong_override_changes_nothing(emcdesk, decided, options, words):
    before = decided.read_bytes()
    ran = emcdesk("override", decided, *options.split(), "--reason", "Invented")
    assert (ran.status, decided.read_bytes()) == (2, before)
    assert words in ran.err


def test_the_next_application_stands_on_the_decided_one(emcdesk, decided, path, tables, tmp_path):
    out = tmp_path / "next.emcproj"
    again = write_table(tmp_path / "again.csv", [sector(id="On")])
    assert "holds no decision" in emcdesk("apply", path, again, "--out", out).err
    clash = emcdesk("apply", decided, tables / "application.csv", "--out", out)
    assert "taken already by stations in the project: Near." in clash.err
    assert not out.exists()
    assert emcdesk("apply", decided, again, "--out", out, "--applicant", "Second").status == 0
    study = api.load(out)
    statuses = {name: each.status for name, each in study.sectors.items()}
    assert statuses == {"Old": "existing", "Near": "planned", "On": "applied"}
    assert study.measures == api.load(decided).measures
    assert (study.decision, study.application.number) == (None, None)
    assert study.sectors == api.load(decided).with_application(again).sectors


def test_the_details_change_without_making_the_decision_stale(emcdesk, decided):
    changed = emcdesk("application", decided, "--date", "31.01.2031", "--number", "", "--json").json
    assert (changed["date"], changed["number"]) == ("2031-01-31", None)
    assert "Applicant: Invented Mobile" in emcdesk("application", decided).out
    assert "is not a date" in emcdesk("application", decided, "--date", "soon").err
    assert emcdesk("policy", decided, "step_db=1").err == ""
    assert "out of date" in emcdesk("policy", decided, "step_db=2").err


def test_an_exported_table_shows_what_is_permitted_while_that_holds(emcdesk, decided, decision):
    def exported():
        out = decided.with_name("out.csv")
        assert emcdesk("stations", decided, "--out", out).status == 0
        return list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))

    rows = exported()
    assert [row["info: Decision"] for row in rows] == ["", "permitted with conditions", "refused"]
    assert float(rows[1]["info: Permitted power, W"]) == decision.stations[0].permitted_power_w
    assert float(rows[1]["power_w"]) == 20
    emcdesk("stations", decided, "--out", decided.with_name("ru.csv"), "--lang", "ru")
    assert rows[2]["refusal_reason"].startswith("No allowed remedy")
    assert "remedy" not in decided.with_name("ru.csv").read_text("utf-8")
    emcdesk("measure", "add", decided, "power_limit_w=1", "--to", "Near", "--lang", "en")
    assert "info: Decision" not in exported()[0]


def test_a_filter_zone_comes_from_a_file_and_is_never_printed(emcdesk, path, tmp_path):
    corners = [[40.0123, 55.0], [40.1, 55.0], [40.1, 55.05], [40.0123, 55.0]]
    (tmp_path / "z.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [corners]}))
    zone = "tv_filter_db=30", "--to", "T", "--polygon", tmp_path / "z.geojson"
    listed = emcdesk("measure", "add", path, *zone).out
    assert "only inside its zone" in listed
    assert "40.01" not in listed
    (measure,) = emcdesk("measure", "list", path, "--json").json
    assert corners[0] in measure["polygon"][0][0]
    waiver = "no_protection_claim", "--to", "Near", "--end", "ue"
    assert "The terminals operate with no claim" in emcdesk("measure", "add", path, *waiver).out


def test_a_decision_in_python_has_its_study_and_its_result(study, decision):
    assert isinstance(decision, api.Decision)
    assert (decision.decision, repr(decision)) == ("partial", "<Decision: partial>")
    assert decision.result.study is decision.study
    assert decision.study.decision.stations == decision.stations
    assert (study.sectors["On"].status, study.decision) == ("applied", None)
    with pytest.warns(api.InputWarning, match="out of date") as caught:
        assert decision.study.with_policy(reserve_db=3).decision
    assert caught[0].filename == __file__


def test_python_overrides_and_changes_the_details(decision):
    refused = decision.study.override("Near", "refuse", reason="Invented")
    assert (refused.decision, refused.study.sectors["Near"].status) == ("refuse", "refused")
    dated = refused.study.with_application(date=datetime.date(2031, 1, 2)).application
    assert (dated.date, dated.number) == (datetime.date(2031, 1, 2), "17")
    with pytest.raises(api.InputError, match='Did you mean "reserve_db"'):
        decision.study.with_policy(reserve=1)


def test_the_code_in_the_manual_runs(study, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study.save("first.emcproj")
    page = manual("decisions.md").read_text(encoding="utf-8")
    exec(page.partition("```python\n")[2].partition("```")[0], {})
    assert api.load("first-decided.emcproj").decision.policy.reserve_db == 1
    (tmp_path / "rules.toml").write_text(page.partition("```toml\n")[2].partition("```")[0])
    assert study.with_policy("rules.toml").policy.own_risk == "refuse"
    assert all(f"| `{key}` |" in page for key in dict(study.policy))


def test_in_the_example_a_reserve_never_refuses_fewer(path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["reserve.py", str(path)])
    runpy.run_path(str(manual("examples", "reserve.py")))
    without, with_reserve = (line.split() for line in capsys.readouterr().out.splitlines()[1:])
    assert int(with_reserve[1]) >= int(without[1]) == 1
