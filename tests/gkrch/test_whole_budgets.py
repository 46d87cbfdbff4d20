"""Whole budgets over invented terrain, against the plain working of ``tests.plain_expertise``."""

import math

import pytest

from emcdesk.engine.points.inspector import Inspector
from emcdesk.terrain.geometry.geodesy import places_at
from tests.invented import moved, project, sector, tv
from tests.plain_expertise import PlainGround, opk_db, panel_dbi, place_of, power_sum_db

MAST = sector(tilt_deg=4, mimo=2, feeder_loss_db=1.5, environment="urban", ue_power_dbm=23)
# No distance is a whole number of steps, where rounding would decide the number of points.
PLACES = [
    moved(MAST, azimuth_deg, distance_m)
    for azimuth_deg, distance_m in [
        *((100, 30), (60, 240), (120, 260), (150, 930), (200, 2550)),
        *((45, 5020), (285, 9070), (80, 14_040), (130, 21_060)),
    ]
]
TOLERANCE_DB = 0.001


def inspector(dem, station, mast=MAST):
    return Inspector(project(dem, [station], [mast]), [places_at(*place) for place in PLACES])


@pytest.mark.parametrize("terrain", ["hills", "plain"])
@pytest.mark.parametrize(
    ("station", "height_m", "ratios_db", "thresholds_dbuvm"),  # of a base station and a terminal
    [
        (tv(pattern=[0, 6, 12, 3]), 10, (-26.6, -41.6), (110, 117)),
        (tv(channel=57, polarisation="V"), 10, (-41.6, -45.6), (113, 116)),
        (tv(reception="portable"), 1.5, (-26.6 + 2.8, -41.6 + 2.8), (110, 117)),
        (tv(system="analogue", channel=58), 10, (-27.6, 11.4), (115, 116)),
    ],
    ids=["fixed", "vertical", "portable", "analogue"],
)
def test_section_7(request, terrain, station, height_m, ratios_db, thresholds_dbuvm):
    dem = request.getfixturevalue(terrain)
    ground = PlainGround(dem)
    product = inspector(dem, station)
    for place in PLACES:
        wanted_dbuvm, aim_deg = ground.wanted(station, place, height_m)
        bs_dbuvm, bs_open = ground.from_mast(
            MAST, place, height_m, aim_deg if height_m == 10 else None
        )
        radii_m = product.expertise.zones[0].radii_m
        ue_dbuvm, ue_open = ground.from_terminal(MAST, radii_m, place, height_m)
        total_dbuvm = power_sum_db(
            bs_dbuvm + ratios_db[0] + opk_db(station, bs_open),
            ue_dbuvm + ratios_db[1] + opk_db(station, ue_open) + 7.8,
            within_db=40,
        )
        found = product.at(*place).tv[0]
        assert [source.open_path for source in found.sources] == [bs_open, ue_open]
        assert [
            found.wanted_dbuvm,
            found.margin_db,
            found.overload_bs_margin_db,
            found.overload_ue_margin_db,
        ] == pytest.approx(
            [
                wanted_dbuvm,
                wanted_dbuvm - total_dbuvm - 4.8,
                thresholds_dbuvm[0] - bs_dbuvm,
                thresholds_dbuvm[1] - ue_dbuvm - 7.8,
            ],
            abs=TOLERANCE_DB,
        )


@pytest.mark.parametrize(("azimuth_deg", "distance_m"), [(70, 210), (110, 3050), (265, 25_030)])
def test_section_8(hills, azimuth_deg, distance_m):
    lat, lon = moved(MAST, azimuth_deg, distance_m)
    station = tv(lat=lat, lon=lon, height_m=70, pattern=[0, 6, 12, 3])
    ground = PlainGround(hills)
    product = inspector(hills, station)
    at_786_db = 20 * math.log10(786)

    field_dbuvm, ray = ground.into_mobile(station, place_of(MAST), MAST.height_m)
    gain_dbi = panel_dbi(MAST, ray.azimuths_deg[1], ray.elevations_deg[1])
    found = product.at(*place_of(MAST)).bs[0]
    assert (found.total_dbuvm, found.limit_dbuvm) == pytest.approx(
        (field_dbuvm - 3 - 52.5, -34 + 5 - gain_dbi + 1.5 + at_786_db), abs=TOLERANCE_DB
    )

    field_dbuvm, _ = ground.into_mobile(station, PLACES[0], 1.5)
    found = product.at(*PLACES[0]).ue[0]
    assert (found.total_dbuvm, found.limit_dbuvm) == pytest.approx(
        (field_dbuvm - 33.2, -34 + 9 + 3 + at_786_db), abs=TOLERANCE_DB
    )
