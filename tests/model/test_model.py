import pytest

from emcdesk.files.project.assignments import with_assignments
from emcdesk.model.errors import InputError
from emcdesk.model.settings import Settings
from tests.invented import project, tv


@pytest.mark.parametrize(
    ("assignment", "words"),
    [
        ("stepm=10", 'no setting "stepm". Did you mean "step_m"'),
        ("step_m=0.001", 'Setting "step_m": 0.001 is outside'),
        ("step_m=nan", "not a number"),
        ("step_m", "KEY=VALUE"),
        ("area=41,55,40,56", "west must be less than east"),
        ("area=40,55,41", "west,south,east,north"),
        ("area=none.geojson", "no such file"),
        ("missing_terrain=zero", "not one of no-data, sea"),
    ],
)
def test_a_bad_setting_is_named(assignment, words):
    with pytest.raises(InputError, match=words):
        with_assignments(Settings(), [assignment])


def test_an_area_may_cross_180_degrees_or_come_from_a_file(tmp_path):
    assert with_assignments(Settings(), ["area=179,60,-179,61"]).area[0][0][1] == (181, 60)
    ring = [[40, 55], [41, 55], [40, 56], [40, 55]]
    (tmp_path / "a.geojson").write_text(f'{{"type": "Polygon", "coordinates": [{ring}]}}')
    area = with_assignments(Settings(), [f"area={tmp_path / 'a.geojson'}"]).area
    assert set(area[0][0]) == set(map(tuple, ring))


def test_the_step_is_10_m_with_clutter_and_100_m_without(plain):
    assert project(plain, step_m=None).step_m == 100
    assert project(plain, step_m=None, clutter=[plain]).step_m == 10


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: tv(erp_kw=None, power_kw=1), "gain_dbd: give power_kw and gain_dbd, or erp_kw"),
        (lambda: tv(power_kw=1, gain_dbd=3), "erp_kw: .* 1.995 kW instead"),
        (lambda: tv(channel=30.5), "whole number"),
        (lambda: tv(system="analogue", sfn="N"), "cannot belong to an SFN"),
    ],
)
def test_a_station_that_contradicts_itself_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_the_members_of_an_sfn_share_a_channel(plain):
    with pytest.raises(InputError, match='"A" and "B" of the SFN "N" differ in “Channel”'):
        project(plain).revised(tv=[tv(id="A", sfn="N"), tv(id="B", sfn="N", channel=59)])
