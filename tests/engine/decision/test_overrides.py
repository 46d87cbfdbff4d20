"""The expert's changes to a decision, on flat ground."""

import pytest

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.decision.overrides import Change, override
from emcdesk.engine.decision.review import decision_is_current
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.model.measures import Measure
from tests.engine.decision.flat import (
    MAST,
    at,
    cut_db,
    decided,
    namesakes,
    overloading,
    receiver,
    strong_tv,
    terms,
    tv_exceeding,
)
from tests.engine.decision.plain_check import harms
from tests.invented import moved

POWER = ("power_limit_w",)


def changed(result, *changes):
    return override(result.project, changes, " An invented reason ", "An invented name", Work(1))


@pytest.fixture(scope="module")
def partly(plain):
    """S needs a cut of 3 dB. R exceeds by 10 dB, and is refused."""
    sectors = [overloading(2.5), overloading(10, id="R", **at(moved(MAST, 0, 900)))]
    return decided(plain, [strong_tv(plain)], sectors, remedies=POWER)


def test_permitting_a_refused_station_states_its_harm_and_records_the_reason(partly):
    result = changed(partly, Change("R", "permit"))
    station = result.decision.station("R")
    assert (result.decision.decision, station.overridden) == ("conditions", True)
    assert station.shortfall_db == pytest.approx(10, abs=0.2)  # its viewers look a little aside
    assert (
        "the station does harm" in station.reason and "do harm: R." in result.decision.warnings[0]
    )
    (record,) = result.decision.overrides
    assert (record.decision_before, record.decision_after) == ("refuse", "conditions")
    assert (record.reason, record.author) == ("An invented reason", "An invented name")
    assert (result.project.sectors[1].status, result.project.sectors[1].refusal_reason) == (
        "applied",
        None,
    )
    assert decision_is_current(result.project) and result.result.is_current(result.project)


def test_a_permit_with_remedies_leaves_the_shortfall_of_the_refusal(partly):
    """The policy allows a cut of 6 dB, so 4 dB of the excess of 10 dB are left."""
    station = changed(partly, Change("R", "permit", with_remedies=True)).decision.station("R")
    assert cut_db(station) == pytest.approx(6, abs=0.03)
    assert station.harm.shortfall_db == pytest.approx(4, abs=0.2)


def test_a_permit_with_remedies_brings_filter_zones(plain):
    """The gain adds 19 dB to the excess, which is then more than a filter of 40 dB can mend."""
    remedies = ("tv_filter_db",)
    refused = decided(plain, [strong_tv(plain)], [overloading(25, gain_dbi=35)], remedies=remedies)
    assert refused.decision.decision == "refuse"
    result = changed(refused, Change("S", "permit", with_remedies=True))
    assert [(z.stations, z.rejection_db) for z in result.decision.filter_zones] == [(["S"], 40)]
    left_db = refused.decision.station("S").shortfall_db
    assert result.decision.station("S").shortfall_db == pytest.approx(left_db, abs=0.01)


def test_remedies_go_only_with_permitting_a_refused_sector(partly):
    with pytest.raises(InputError, match="S: remedies go only with"):
        changed(partly, Change("S", "permit", with_remedies=True))


def test_a_permit_with_a_deep_enough_cut_leaves_no_harm(partly):
    limit = Measure(kind="power_limit_w", target="R", value=overloading(-0.5).power_w)
    result = changed(partly, Change("R", "permit", added=(limit,)))
    assert result.decision.station("R").harm is None
    assert not harms(result.project)


def test_a_station_that_is_refused_and_permitted_again_has_its_conditions(partly):
    refused = changed(partly, Change("S", "refuse"))
    assert (refused.decision.decision, refused.decision.station("S").conditions) == ("refuse", [])
    assert refused.decision.station("R") == partly.decision.station("R")
    again = changed(refused, Change("S", "permit"))
    assert cut_db(again.decision.station("S")) == 3
    assert [record.ruling for record in again.decision.overrides] == ["refuse", "permit"]


def test_removing_or_raising_a_limit_states_the_harm_that_follows(partly):
    removed = changed(partly, Change("S", removed=POWER)).decision
    assert removed.station("S").shortfall_db == pytest.approx(2.5, abs=0.01)
    assert [measure.kind for measure in removed.overrides[0].removed] == list(POWER)
    limit = Measure(kind="power_limit_w", target="S", value=overloading(1).power_w)
    raised = changed(partly, Change("S", added=(limit,))).decision.station("S")
    assert terms(raised) == {"power_limit_w": limit.value}
    assert raised.shortfall_db == pytest.approx(1, abs=0.01)


def test_a_shared_zone_stays_while_one_sector_must_see_to_it(plain):
    both = decided(plain, [strong_tv(plain)], [overloading(8, id=name) for name in "AB"])
    assert [zone.stations for zone in both.decision.filter_zones] == [["A", "B"]]
    stronger = Change("A", added=(Measure(kind="tv_filter_db", target="T", value=30),))
    zones = changed(both, stronger).decision.filter_zones
    assert [(zone.stations, zone.rejection_db) for zone in zones] == [(["A", "B"], 30)]
    relieved = changed(both, Change("A", removed=("tv_filter_db",)))
    assert [zone.stations for zone in relieved.decision.filter_zones] == [["B"]]
    assert relieved.decision.station("A").harm is None
    alone = changed(relieved, Change("B", "refuse")).decision
    assert alone.filter_zones == []
    assert alone.station("A").shortfall_db == pytest.approx(8, abs=0.01)


def test_a_tv_stations_filter_at_a_victim_can_be_weakened(plain):
    result = decided(plain, [tv_exceeding(23)], [receiver()])
    weaker = Measure(kind="bs_rx_filter_db", target="S", value=20)
    station = changed(result, Change("X", added=(weaker,))).decision.station("X")
    assert [(each.at, each.value) for each in station.conditions] == [("S", 20)]
    assert station.shortfall_db == pytest.approx(3, abs=0.01)


def test_a_sector_that_loses_its_receiver_filter_is_said_to_suffer(plain):
    result = decided(plain, [tv_exceeding(3, status=None)], [receiver(status="applied")])
    decision = changed(result, Change("S", removed=("bs_rx_filter_db",))).decision
    assert "yet may claim protection: S." in decision.warnings[0]


def test_a_sector_and_a_tv_station_with_one_id_must_be_told_apart(plain):
    result = decide(namesakes(plain), Work(1))
    with pytest.raises(InputError, match="Write bs:S or tv:S"):
        changed(result, Change("S", "refuse"))
    for change in Change("S", removed=POWER, kind="tv"), Change("tv:S", removed=POWER):
        assert list(map(cut_db, changed(result, change).decision.stations)) == [4, 0]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (Change("Q", "permit"), "no such station"),
        (Change("S"), "changes nothing"),
        (Change("S", removed=("tilt_deg",)), "has no condition “Electrical tilt, °”"),
        (Change("R", removed=POWER), "a refused station has no conditions"),
        (
            Change("S", added=(Measure(kind="tv_filter_db", target="T", value=20),)),
            "no filter zone",
        ),
        (Change("S", added=(Measure(kind="no_protection_claim", target="T"),)), "cannot be its"),
        (Change("S", added=(Measure(kind="critical_mask", target="S"),)), "cannot be its"),
    ],
)
def test_a_change_that_makes_no_sense_gets_a_clear_message(partly, change, cause):
    with pytest.raises(InputError, match=cause):
        changed(partly, change)


def test_an_override_needs_a_reason(partly):
    with pytest.raises(InputError, match="needs a reason"):
        override(partly.project, [Change("R", "permit")], " ", None, Work())


def test_a_decision_is_stale_once_a_station_or_the_policy_has_changed(partly):
    project = partly.project
    permitted, refused = project.sectors
    for edit in (
        {"sectors": [permitted.revised(height_m=11), refused]},
        {"sectors": [permitted, refused.revised(power_w=1)]},
        {"sectors": [permitted]},
        {"policy": project.policy.revised(step_db=2)},
    ):
        with pytest.raises(InputError, match="has changed since it was decided"):
            override(project.revised(**edit), [Change("S", "refuse")], "Why", None, Work())
    assert decision_is_current(project.revised(sectors=[refused.revised(address="A"), permitted]))
