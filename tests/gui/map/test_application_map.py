"""The map of an application: its zones, its harm, its labels, and a profile between two points."""

from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from emcdesk.engine.decision.station_harm import StationHarm
from emcdesk.engine.statistics.maps import map_layer
from emcdesk.engine.work import Work
from emcdesk.gui.map.view import ThemedMap
from emcdesk.gui.state import coordinates
from emcdesk.model.stations import Sector
from emcdesk.report.maps.statistical_themes import layer_theme
from tests import zoned
from tests.gui.user import click, colour_at, only_show, settle
from tests.invented import GEOD, project, sector


@pytest.fixture
def decided(open_study, hills):
    return open_study(zoned.decided(hills), run=False)


def test_the_map_opens_on_the_effect_only_if_something_is_applied_for(open_study, hills):
    window = open_study(project(hills, sectors=[sector(status="existing")], step_m=500), run=False)
    assert window.bench.bar.theme_choice.currentText() == "Pass or fail"
    window.study.path.rename(window.study.path.with_name("b.emcproj"))
    window.study.path = None  # or the next study, which has the same name, would get this view
    window = open_study(project(hills, step_m=500))
    shown = window.bench.map.now.shown
    failing = shown.theme.classify(shown.layers, shown.layers["status"].window) == 4
    assert shown.theme.keys[3][1] == "TV fails because of the application"
    assert failing.sum() / 4 == window.study.result.summary.application.newly_failing_km2 > 0


def test_own_zones_make_up_cells_and_earlier_zones_differ(decided):
    view = decided.bench.map.now
    only_show(decided, "filter_zones", "other_filter_zones")
    places = (55.007, 40.052), (55.0285, 40.0885), zoned.IN_EARLIER_ZONE, (55.04, 39.98)
    own, make_up, earlier, refused = (colour_at(view, view.pixel_of(*at)) for at in places)
    assert own.saturation() > 2 * earlier.saturation() > refused.saturation() == 0
    assert make_up.value() < own.value() / 2
    assert view.text_at(view.pixel_of(*zoned.IN_ZONE)).startswith("Zone 1, filter of 20 dB")
    assert {"Filter zone", "Other filter zones"} <= set(decided.bench.map.legend.labels)

    decided.bench.map.zoom_to_zone(1)
    assert all(view.rect().contains(view.pixel_of(*at).toPoint()) for at in places[:2])
    assert not view.rect().contains(view.pixel_of(*zoned.IN_EARLIER_ZONE).toPoint())


def test_labels_never_collide_and_each_axis_has_its_own(decided):
    view = decided.bench.map.now
    view.grab()
    assert {"1", "=Ольховка", "Elm", "New"} <= {text for text, _ in view.labels.written}
    for step in range(25):  # far from the meridian, so that meridians cross the left edge
        view.look_at(view.view.at(-300_000 + 5_000 * step, view.view.north_m, 400))
        view.grab()
        for text, box in view.labels.written:
            assert not text.endswith("′ E") or box.bottom() > view.height() - 5
            assert not text.endswith("′ N") or box.left() < 5
        assert not any(a.intersects(b) for (_, a), (_, b) in combinations(view.labels.written, 2))


def test_nothing_of_one_study_stays_on_the_map_of_the_next(decided, open_study, hills):
    panel = decided.bench.map
    view = panel.now
    panel.show_station_harm(StationHarm(decided.study.project.measures[0].polygon, ["Old"]))
    view.masts.chosen = {(Sector, "New")}
    decided.commands["ruler"].trigger()
    click(view, QPointF(20, 20))
    only_show(decided, "harm")
    harmed = colour_at(view, view.pixel_of(*zoned.IN_EARLIER_ZONE))
    assert harmed.red() > harmed.green() + 80 and view.harmed_sites == [(54.99, 39.99)]

    open_study(zoned.decided(hills), run=False)
    assert colour_at(view, view.pixel_of(*zoned.IN_EARLIER_ZONE)).saturation() == 0
    assert not (view.masts.chosen or view.harmed_sites or view.tool.corners)


def test_coordinates_are_in_degrees_minutes_and_seconds_by_choice(host):
    assert coordinates.place_text(55.51, -40.25) == "Latitude 55.51000°, longitude -40.25000°"
    coordinates.set_uses_dms(True)
    assert coordinates.place_text(55.51, -40.25) == "55°30′36.0″ N, 40°15′00.0″ W"


def test_a_profile_joins_any_two_points_and_follows_its_heights(open_study, plain):
    window = open_study(project(plain, sectors=[sector(height_m=45)]), run=False)
    view = window.bench.map.now
    window.commands["profile"].trigger()
    for place in ((55.01, 40.03), (54.98, 39.85)):
        click(view, view.pixel_of(*place))
    settle(window)
    dialog = window.bench.map.profile
    path = dialog.view.path
    length_m = GEOD.inv(40.03, 55.01, *view.tool.corners[1][::-1])[2]
    assert path.d_km[-1] == pytest.approx(length_m / 1000, rel=1e-3)
    assert (path.ray_m - path.ground_m)[[0, -1]] == pytest.approx([45, 10])
    assert path.fresnel_m.max() == pytest.approx(np.sqrt(299.8 / 796 * length_m) / 2, rel=1e-3)
    assert dialog.clearance.text().startswith("Line of sight.")
    for height in dialog.heights:
        height.setValue(1)  # the Earth bulges by 2 m on these 12 km
    assert dialog.clearance.text().startswith("No line of sight")

    view.look_at(view.view.at(view.view.east_m, view.view.north_m, 1000))
    for place in ((55.0, 40.2), (55.0, 41.0)):
        click(view, view.pixel_of(*place))
    settle(window)
    assert dialog.fault.text() == "An end of the profile is outside the terrain."
    assert not dialog.view.isVisible()


def test_a_statistical_map_says_what_it_shows(decided):
    finding, layers, grid = map_layer(decided.study.project, "location-loss", 0, Work())
    panel = decided.bench.map
    decided.bench.show_field(ThemedMap(layer_theme(finding), layers, grid))
    for words in ("T (fixed)", "location probability, %", "BT.2136", "0.869 % (I/N = -10 dB)"):
        assert words in panel.meaning.text()
    assert panel.meaning.isVisible()
    assert not panel.now.fills_zones
    assert "probability, %: " in panel.now.text_at(panel.now.pixel_of(55.0, 39.97))
    decided.bench.layers.set_visible("field", False)
    assert not panel.meaning.isVisible()
