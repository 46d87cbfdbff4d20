"""What the application adds, against a run without it; and who is affected."""

import json

import numpy as np
import pytest
import shapely

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.setup.create import with_people
from emcdesk.model.errors import InputError
from emcdesk.model.outcome import FAILING
from tests.invented import GEOD, mixed_study, project, sector, tv, write_dem


def failing(result):
    return [layers["status"].get() & FAILING > 0 for layers in result.tv_maps]


def test_the_result_without_the_application_is_that_of_a_run_without_it(hills):
    study = mixed_study(hills)
    whole = run_study(study)
    alone = run_study(study.revised(sectors=study.sectors[3:]))
    for layers, layers_alone in zip(whole.tv_maps, alone.tv_maps, strict=True):
        np.testing.assert_array_equal(layers["without"].get(), layers_alone["status"].get())
    newly = [now & ~before for now, before in zip(failing(whole), failing(alone), strict=True)]
    application = whole.summary.application
    assert [f.newly_failing_km2 for f in whole.summary.tv] == pytest.approx(
        [0.01 * n.sum() for n in newly]
    )
    assert [f.failing_without_km2 for f in whole.summary.tv] == [
        f.failing_km2 for f in alone.summary.tv
    ]
    assert application.newly_failing_km2 == pytest.approx(0.01 * np.any(newly, axis=0).sum())
    assert application.newly_failing_km2 < application.failing_km2
    assert (application.sectors, application.verdict_without) == (
        ["S1", "S2", "S3"],
        alone.summary.verdict,
    )


def test_sectors_are_ranked_by_the_area_in_which_they_dominate(plain):
    small = sector(id="small", ue_power_dbm=20)
    large = sector(id="large", lon=40.08, status="existing")
    stations = [tv(erp_kw=0.3, channel=40)]
    ranking = run_study(project(plain, stations, [small, large])).summary.application.ranking
    own_km2 = [
        run_study(project(plain, stations, [s])).summary.tv[0].failing_km2 for s in (large, small)
    ]
    assert [share.sector for share in ranking] == ["large", "small"]
    assert [share.failing_km2 for share in ranking] == pytest.approx(own_km2)
    assert [share.newly_failing_km2 for share in ranking] == pytest.approx([0, own_km2[1]])
    assert sum(share.share for share in ranking) == pytest.approx(1)


@pytest.fixture(scope="module")
def spoilt(plain):
    """Two services that fail on the same cells: all of the area."""
    stations = [tv(erp_kw=0.1), tv(id="U", erp_kw=0.1)]
    return project(
        plain, stations, [sector(tx_mhz=786, antenna="omni", gain_dbi=9)], area="40,55,40.06,55.03"
    )


@pytest.mark.parametrize("pixel_deg", [1 / 120, 1 / 3600])
def test_people_from_a_raster_coarser_or_finer_than_the_cells(spoilt, tmp_path, pixel_deg):
    corners = (
        [40, 40 + pixel_deg, 40 + pixel_deg, 40],
        [55.015, 55.015, 55.015 + pixel_deg, 55.015 + pixel_deg],
    )
    pixel_km2 = GEOD.polygon_area_perimeter(*corners)[0] / 1e6
    bounds = (39.9, 54.9, 40.2, 55.1)
    raster = write_dem(
        tmp_path / "people.tif", lambda lat, _: 50 * pixel_km2 + 0 * lat, bounds, pixel_deg
    )
    application = run_study(with_people(spoilt, raster, None, print)).summary.application
    assert (
        application.people.failing
        == application.people.newly_failing
        == pytest.approx(50 * application.failing_km2, rel=0.002)
    )


def test_a_raster_that_stops_short_says_so(spoilt, tmp_path):
    raster = write_dem(
        tmp_path / "people.tif", lambda lat, _: 1 + 0 * lat, (39.9, 54.9, 40.03, 55.1)
    )
    summary = run_study(with_people(spoilt, raster, None, print)).summary
    assert summary.application.people.unmapped_km2 == pytest.approx(
        summary.application.failing_km2 / 2, rel=0.03
    )
    assert "does not reach" in summary.warnings[0]


def test_settlements_as_points_and_circles(spoilt, tmp_path):
    (tmp_path / "towns.csv").write_text(
        "name;lat;lon;population;radius_km\nInside;55,01;40,02;100;\n"
        "On the edge;55,015;40,06;1000;1\nElsewhere;55,1;40,3;7;\nFar;10;10;7;5\n"
    )
    application = run_study(
        with_people(spoilt, None, tmp_path / "towns.csv", print)
    ).summary.application
    assert [place.name for place in application.places] == ["On the edge", "Inside"]
    assert [place.people for place in application.places] == pytest.approx([500, 100], rel=0.07)
    assert application.people.failing == sum(place.people for place in application.places)


def test_settlements_as_polygons(spoilt, tmp_path):
    def write(**properties):
        outline = shapely.box(40.04, 55.01, 40.12, 55.02).__geo_interface__
        feature = {"type": "Feature", "geometry": outline, "properties": properties}
        (tmp_path / "towns.geojson").write_text(json.dumps(feature))
        return tmp_path / "towns.geojson"

    study = with_people(spoilt, None, write(NAME="Long", Population=400), print)
    assert run_study(study).summary.application.places[0].people == pytest.approx(100, rel=0.05)
    with pytest.raises(InputError, match=r"towns\.geojson, feature 1, name: a value is required"):
        with_people(spoilt, None, write(title="Long"), print)
