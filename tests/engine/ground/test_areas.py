"""An area that cannot be used is refused for its true fault."""

import pytest

from emcdesk.engine.ground.areas import service_areas, study_grid
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from tests.invented import project


def box(west, south, east, north):
    return [[(west, south), (east, south), (east, north), (west, north), (west, south)]]


def checked_area(hills, polygons):
    study = project(hills, area=polygons)
    return service_areas(study, [None], study_grid(study), Work())[0]


@pytest.mark.parametrize(
    ("polygons", "words"),
    [
        ([box(-180, -80, 180, 80)], "more than 90 degrees"),
        ([box(0, -60, 360, 60)], "more than 90 degrees"),
        ([box(179, 55, -179, 56)], "more than 90 degrees"),
        ([box(-85, 0, -84, 1), box(84, 0, 85, 1)], "more than 90 degrees"),
        ([box(40, 55, 40.00001, 55.00001)], "smaller than one cell"),
    ],
)
def test_an_area_is_refused_for_its_true_fault(hills, polygons, words):
    with pytest.raises(InputError, match=words):
        checked_area(hills, polygons)


def test_an_area_that_is_split_at_the_180th_meridian_is_whole(hills):
    area = checked_area(hills, [box(179.5, 0, 180, 1), box(-180, 0, -179.5, 1)])
    assert area.area == pytest.approx(111_320 * 110_574, rel=1e-3)  # a degree square at the equator
