"""The other blocks and channels on which a refused station would pass."""

import threading

import pytest

from emcdesk.engine.decision.alternatives import seek_alternatives
from emcdesk.engine.decision.decide import decide, reopened
from emcdesk.engine.decision.next_application import with_next_application
from emcdesk.engine.decision.overrides import Change, override
from emcdesk.engine.work import Work
from emcdesk.model.application import ApplicationDetails
from tests.engine.decision.flat import (
    MAST,
    at,
    decided,
    overloading,
    receiver,
    strong_tv,
    terms,
    tv_exceeding,
)
from tests.engine.decision.plain_check import harms
from tests.invented import moved

POWER = ["power_limit_w"]


def alternatives_of(project, count=None):
    """Seek them, and cancel once so many are found."""
    stop = threading.Event()

    def watch(so_far):
        if count and len(so_far.decision.stations[0].alternatives) >= count:
            stop.set()

    return seek_alternatives(project, Work(1, stop=stop), watch).decision


@pytest.fixture(scope="module")
def clash(plain):
    """A block of 20 MHz that overlaps channel 60. Another holder is on 811 to 821 MHz."""
    tuning = {"tx_mhz": 778, "rx_mhz": 723, "bandwidth_mhz": 20, "operator": "Ours"}
    others = [
        receiver(id=name, operator=name, **at(moved(MAST, 0, 900))) for name in ("Ours", "Theirs")
    ]
    return decided(plain, [strong_tv(plain)], [overloading(1.5, **tuning), *others], remedies=POWER)


def test_each_block_on_the_list_passes_with_its_conditions(clash):
    """The applicant gives 116.5 dBµV/m. Table 4.2 allows 110 at a gap under 9 MHz, and else 114."""
    stages = []
    work = Work(1, progress=lambda *step: stages.append(step[1:]))
    decision = seek_alternatives(clash.project, work).decision
    found = decision.stations[0].alternatives
    assert decision.alternatives_complete
    assert [(each.tx_mhz, each.used_by) for each in found] == [(811, ["Theirs"])]
    assert stages == sorted(stages) and len({total for _, total in stages}) == 1
    applicant, *others = reopened(clash.project).sectors
    retuned = clash.project.revised(sectors=[applicant.revised(tx_mhz=811, rx_mhz=852), *others])
    assert harms(retuned)
    assert not harms(retuned.revised(measures=found[0].measures))


def test_a_refused_station_may_apply_again_on_another_block(clash):
    again = overloading(1.5, tx_mhz=811, rx_mhz=852, bandwidth_mhz=20)
    project = with_next_application(clash.project, [again], ApplicationDetails(number="2"))
    assert (project.decision, project.application.number, len(project.sectors)) == (None, "2", 3)
    assert list(terms(decide(project, Work(1)).decision.station("S"))) == POWER


def test_cancelling_keeps_the_channels_that_were_found(plain):
    """A lower channel has a lower limit by (4.3): 4.4 dB lower on channel 21 than on 60."""
    applicant = tv_exceeding(52.5 - 57, sfn="N", turn_antenna=True)
    victim = receiver(tx_mhz=786, rx_mhz=731)
    result = decided(plain, [applicant], [victim], remedies=[])
    decision = alternatives_of(result.project, count=2)
    assert not decision.alternatives_complete
    assert [(each.channel, each.measures) for each in decision.stations[0].alternatives] == [
        (21, []),
        (22, []),
    ]


def test_a_station_that_the_expert_refused_brings_no_old_condition_along(plain):
    """On 791 to 801 MHz it exceeds by 2.5 dB, and on 758 to 768 MHz it has 1.5 dB to spare."""
    applicant = overloading(-2.5, tx_mhz=796, rx_mhz=837)
    result = decided(plain, [strong_tv(plain)], [applicant], remedies=POWER)
    refused = override(result.project, [Change("S", "refuse")], "Why", None, Work(1))
    (first,) = alternatives_of(refused.project, count=1).stations[0].alternatives
    assert (first.tx_mhz, first.measures, first.gaps) == (763, [], [])


def test_a_block_is_not_called_permitted_if_the_area_leaves_out_reception(plain):
    applicant = overloading(-5, tx_mhz=786, rx_mhz=731)
    result = decided(plain, [strong_tv(plain)], [applicant], area="40.005,54.996,40.035,55.024")
    (first,) = alternatives_of(result.project, count=1).stations[0].alternatives
    assert first.gaps == ["area"] and "permitted" not in first.text
