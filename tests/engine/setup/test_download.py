"""Tests the download of terrain, always against a server on this computer."""

from itertools import product

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.setup.download import (
    GLO_30,
    GLO_90,
    WORLDCOVER,
    download_terrain,
    find_missing_tiles,
)
from emcdesk.engine.work import Work
from emcdesk.model.errors import CancelledError, InputError
from emcdesk.terrain.io.tiles import DegreeTile, tile_at
from tests.invented import project, sector, tv
from tests.loopback import publish_cover, publish_dem, serving


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    with serving(monkeypatch) as server:
        server.tile = publish_dem(server, tmp_path, 55, 40)
        yield server


def study(**settings):
    stations = [tv(lat=55.5, lon=40.4, erp_kw=1)], [sector(lat=55.5, lon=40.5)]
    return project([], *stations, **({"area": "40.4,55.4,40.6,55.6", "step_m": 1000} | settings))


@pytest.fixture
def download(server, tmp_path):
    def run(project=None, work=None, warn=pytest.fail, with_cover=False):
        options = {"with_cover": with_cover, "base_url": server.url}
        folder = tmp_path / "карты высот"
        return download_terrain(project or study(), folder, work or Work(), warn, **options)

    return run


def test_a_study_gets_the_tiles_that_it_lacks_and_no_more(server, download, tmp_path):
    publish_dem(server, tmp_path, 55, 41, seconds=30)
    publish_dem(server, tmp_path, 56, 40)
    publish_cover(server, tmp_path, 54, 39)
    steps = []
    wide = study(area="40.4,55.4,41.2,55.6")
    assert [[tile.name for tile in tiles] for tiles in find_missing_tiles(wide)] == [
        ["N55E040", "N55E041"],
        ["N54E039"],
    ]
    got = download(wide, Work(progress=lambda *step: steps.append(step)), with_cover=True)
    assert [path.name for path in got.files] == [
        "Copernicus_DSM_COG_10_N55_00_E040_00_DEM.tif",
        "Copernicus_DSM_COG_30_N55_00_E041_00_DEM.tif",
        "ESA_WorldCover_10m_2021_v200_N54E039_Map.tif",
    ]
    size_kb = len(server.files[server.tile]) // 1024
    assert ("Downloading N55E040, 1 of 2", size_kb, size_kb) in steps
    assert sorted(got.files) == sorted(got.files[0].parent.iterdir())
    assert (
        find_missing_tiles(got.project) == ([], [])
        and not run_study(got.project).summary.tv[0].no_data_km2
    )
    server.requests.clear()
    assert download(got.project, with_cover=True).project == got.project and not server.requests


def test_without_an_area_it_follows_the_coverage_beyond_its_first_estimate(
    server, download, tmp_path
):
    def peak_m(lat, lon):
        return 700 * np.exp(-((lat - 55.5) ** 2 + (lon - 40.4) ** 2) / 1e-4)

    for lat in (54, 55, 56):
        for lon in (38, 39, 40, 41, 42):
            publish_dem(server, tmp_path, lat, lon, height_m=peak_m)
    high = study(area=None, step_m=3000).revised(tv=[tv(lat=55.5, lon=40.4, height_m=10, erp_kw=3)])
    got = download(high)
    assert len(got.files) > len(find_missing_tiles(high).dem)
    estimated = got.project.terrain.revised(
        dem=got.project.terrain.dem[: len(find_missing_tiles(high).dem)]
    )
    assert (
        find_missing_tiles(high.revised(terrain=estimated)).dem
        and not find_missing_tiles(got.project).dem
    )
    assert not run_study(got.project).summary.tv[0].no_data_km2


@pytest.mark.parametrize(
    ("faults", "starts"),
    [
        ([503, 429], [None, None, None]),
        (["cut"] * 4, [None, 1000, 2000, 3000, 4000]),
        (["cut", "whole"], [None, 1000]),
        (["cut", 416], [None, 1000, None]),
        (["page"], [None, None]),
    ],
)
def test_it_retries_and_resumes(server, download, faults, starts):
    server.faults += faults
    assert download().files[0].read_bytes() == server.files[server.tile]
    assert [asked for _, asked in server.requests] == [s and f"bytes={s}-" for s in starts]


@pytest.mark.parametrize("republished", [False, True])
def test_a_failed_download_goes_on_later_unless_the_tile_changed(
    server, download, tmp_path, republished
):
    server.faults += ["cut", 500, 500]
    with pytest.raises(InputError, match=r"N55_00_E040.* \(HTTP 500\)"):
        download()
    assert not list(tmp_path.glob("*/*.tif"))
    if republished:
        publish_dem(server, tmp_path, 55, 40, height_m=lambda lat, _: lat)
    assert download().files[0].read_bytes() == server.files[server.tile]
    assert server.requests[-1][1] == "bytes=1000-"


def test_a_cancelled_download_keeps_its_part(server, download):
    work = Work(progress=lambda stage, done, total: done and work.stop.set())
    with pytest.raises(CancelledError):
        download(work=work)
    assert download().files[0].read_bytes() == server.files[server.tile]
    assert server.requests[-1][1]


def test_a_tile_that_the_server_lacks_is_named_and_not_taken_for_sea(download):
    warnings = []
    got = download(study(area="40.4,55.4,41.2,55.6"), warn=warnings.append)
    assert "no DEM for the tiles N55E041" in warnings[0]
    assert run_study(got.project).summary.tv[0].no_data_km2


def test_a_refusal_is_not_retried_and_the_wrong_tile_is_not_kept(server, download, tmp_path):
    server.faults += [403]
    with pytest.raises(InputError, match="HTTP 403"):
        download()
    assert len(server.requests) == 1
    server.files[server.tile] = server.files[publish_dem(server, tmp_path, 10, 10)]
    with pytest.raises(InputError, match="not the tile"):
        download()


def test_the_addresses_are_those_that_the_publishers_give():
    dem = "Copernicus_DSM_COG_10_S14_00_W172_00_DEM"
    assert GLO_30.url(DegreeTile(-14, -172)) == (
        f"https://copernicus-dem-30m.s3.amazonaws.com/{dem}/{dem}.tif"
    )
    dem = "Copernicus_DSM_COG_30_N60_00_E009_00_DEM"
    assert (
        GLO_90.url(DegreeTile(60, 9))
        == f"https://copernicus-dem-90m.s3.amazonaws.com/{dem}/{dem}.tif"
    )
    assert WORLDCOVER.url(tile_at(54.5, -3.2, WORLDCOVER.side_deg)) == (
        "https://esa-worldcover.s3.eu-central-1.amazonaws.com"
        "/v200/2021/map/ESA_WorldCover_10m_2021_v200_N54W006_Map.tif"
    )


@pytest.mark.parametrize(
    ("lat", "only_coarse"),
    [(60, None), (56, (56, 39)), (56, (55, 40))],
    ids=["the posts thin out at 60 degrees", "GLO-90 to the north-west", "and to the south-east"],
)
def test_no_strip_is_missing_where_unlike_tiles_meet(server, download, tmp_path, lat, only_coarse):
    server.files.clear()
    for tile in product((lat - 1, lat), (39, 40)):
        for seconds in (30,) if tile == only_coarse else (10, 30):
            publish_dem(server, tmp_path, *tile, seconds)
    stations = [tv(lat=lat + 0.05, lon=39.9)], [sector(lat=lat - 0.05, lon=40.1)]
    area = f"39.9,{lat - 0.05},40.1,{lat + 0.05}"
    got = download(project([], *stations, area=area, step_m=500, profile_step_m=30))
    assert not run_study(got.project).summary.tv[0].no_data_km2
