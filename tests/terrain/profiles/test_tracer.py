"""The tracer of the maps agrees with the model for a single path, on the same profiles."""

import numpy as np
import pytest
from affine import Affine

from emcdesk.propagation.p1812 import Link, Profile, predict
from emcdesk.propagation.p1812.signal import describe_signal
from emcdesk.terrain.geometry.geodesy import centre_latitude_deg, places_at
from emcdesk.terrain.profiles.tracer import Antennas
from tests.invented import GEOD, hills_m, tracer_between, write_dem, write_raster
from tests.shared_data import needs_shared, uhf_cases


@pytest.mark.parametrize(
    ("time_pct", "heights_m"), [(50, (150, 10)), (1, (30, 1.5)), (10, (1.5, 1.5))]
)
def test_a_batch_over_sea_hills_and_clutter_equals_each_path_alone(tmp_path, time_pct, heights_m):
    dem = write_dem(tmp_path / "dem.tif", lambda lat, lon: hills_m(lat, lon) * (lon > 39.9) / 2)
    water = write_dem(tmp_path / "water.tif", lambda _, lon: lon < 39.9, dtype=np.uint8)
    cover = write_dem(
        tmp_path / "cover.tif", lambda *p: 30 + 20 * (hills_m(*p) > 220), dtype=np.uint8
    )
    start = 55.0, 39.65
    tracer, tx, _ = tracer_between(dem, start, (55.0, 40.39), clutter=[cover], water=water)
    lons = np.random.default_rng(4).uniform(39.66, 40.39, 61)
    signal = describe_signal(700, time_pct, vertical=True)
    traced = tracer.trace(tx, places_at(55 + 0 * lons, lons), Antennas(*heights_m), [signal])
    for lon, field_dbuvm in zip(lons, traced.fields_1kw_dbuvm[0], strict=True):
        profile = Profile(*tracer.profile(tx, places_at(55, lon)))
        link = Link(
            f_mhz=700,
            time_pct=time_pct,
            tx_height_m=heights_m[0],
            rx_height_m=heights_m[1],
            latitude_deg=centre_latitude_deg(start, (55, lon), profile.length_km),
            vertical=True,
        )
        assert field_dbuvm == pytest.approx(predict(profile, link).field_1kw_dbuvm, abs=1e-6)


@needs_shared
def test_inland_uhf_cases_laid_out_as_terrain_files(tmp_path):
    """Each equally spaced profile becomes a DEM and a land cover, a pixel for each point."""
    count = 0
    for case in uhf_cases():
        given = case["inputs"]
        steps_km = np.diff(given["d_km"])
        if set(given["zone"]) != {4} or np.ptp(steps_km) > 1e-9 or len(steps_km) < 4:
            continue
        step_m = 1000 * given["d_km"][-1] / len(steps_km)
        lat = given["lat_centre_deg"]
        start, end = (GEOD.fwd(20, lat, a, 500 * given["d_km"][-1])[1::-1] for a in (0, 180))
        crs = f"+proj=aeqd +lat_0={start[0]} +lon_0=20 +datum=WGS84"
        transform = Affine(step_m, 0, -1.5 * step_m, 0, -step_m, 0.5 * step_m)
        heights_m, classes = np.unique(given["clutter_m"], return_inverse=True)
        dem, cover = (
            write_raster(tmp_path / f"{n}.tif", np.tile(values, (3, 1)).T.copy(), transform, crs)
            for n, values in enumerate([np.float32(given["h_m"]), np.uint8(classes + 1)])
        )
        settings = {
            "delta_n": given["delta_n"],
            "n0": given["n0"],
            "profile_step_m": step_m * 1.00001,
        }
        settings["clutter_heights_m"] = dict(enumerate(heights_m.tolist(), start=1))
        tracer, tx, rx = tracer_between(dem, start, end, clutter=[cover], **settings)
        signal = describe_signal(given["f_mhz"], given["p"], vertical=given["vertical"])
        traced = tracer.trace(tx, rx, Antennas(given["htg"], given["hrg"]), [signal])
        assert traced.fields_1kw_dbuvm[0, 0] == pytest.approx(case["field_1kw"], abs=0.01), case[
            "id"
        ]
        count += 1
    assert count == 4
