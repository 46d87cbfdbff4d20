import numpy as np
import pytest
import shapely

from emcdesk.engine.maps.run import run_study
from emcdesk.report.maps.outlines import coverage_outline, graticule
from emcdesk.terrain.grid import Grid
from tests import invented


def test_the_outline_of_the_coverage_has_its_area_and_holds_its_worst_point(hills):
    result = run_study(invented.project(hills, [invented.tv(erp_kw=0.1)]))
    finding = result.summary.tv[0]
    outline = coverage_outline(result, 0)
    assert outline.is_valid and len(outline.geoms) > 1
    assert outline.area / 1e6 == pytest.approx(finding.coverage_km2)
    assert outline.contains(
        shapely.Point(result.grid.to_plane(finding.worst.lat, finding.worst.lon))
    )
    coarse = coverage_outline(result, 0, factor=3)
    assert coarse.intersection(outline).area > 0.7 * outline.area


@pytest.mark.parametrize(
    ("lat", "lon", "labels"),
    [(55.0, 40.0, {"55°00′ N", "40°00′ E"}), (-0.5, -78.0, {"0°30′ S", "78°00′ W"})],
)
def test_the_lines_of_the_graticule_lie_where_their_labels_say(lat, lon, labels):
    grid = Grid(lon + 0.3, 100.0)
    box = shapely.Point(grid.to_plane(lat, lon)).buffer(20_000).envelope
    lines = [line for line in graticule(grid, box.bounds) if line.label in labels]
    assert [line.is_parallel for line in lines] == [True, False]
    assert grid.to_degrees(*lines[0].points_m.T)[0] == pytest.approx(lat, abs=1e-5)
    assert grid.to_degrees(*lines[1].points_m.T)[1] == pytest.approx(lon, abs=1e-5)
    assert np.ptp(lines[0].points_m[:, 0]) == pytest.approx(40_000)


def test_the_graticule_crosses_the_antimeridian_and_bears_any_zoom():
    grid = Grid(179.9, 100.0)
    labels = {line.label for line in graticule(grid, (-3e4, 7.2e6, 3e4, 7.26e6))}
    assert {"179°45′ E", "179°45′ W"} <= labels
    assert graticule(grid, (-1e9, -1e9, 1e9, 1e9))
    assert graticule(grid, (0.0, 0.0, 0.0, 0.0)) == []
