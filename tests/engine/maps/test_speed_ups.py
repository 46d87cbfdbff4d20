"""The cache, skipping, the file behind large maps and a cluster change no bit of a result."""

import os
import socket
import subprocess
import sys

import numpy as np
import pytest
import rasterio

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project import cache
from emcdesk.files.project.document import save_project
from emcdesk.files.project.result import load_result, save_result
from emcdesk.gkrch.coverage import RECEIVERS
from emcdesk.gkrch.sources import terminal_bound_dbuvm, terminal_field
from emcdesk.gkrch.zones import Zone
from emcdesk.model.errors import CancelledError, InputError
from emcdesk.terrain import raster
from emcdesk.terrain.geometry.geodesy import bearings, displaced
from emcdesk.terrain.profiles.tracer import Tracer
from tests.engine.maps.test_run import numbers
from tests.invented import hills_m, mixed_study, project, sector, tracer_between, tv, write_dem


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("EMCDESK_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def traced(monkeypatch):
    """Runs a study. Gives its numbers, and how many paths it traced from masts and terminals."""
    trace = Tracer.trace
    heights_m = []

    def counting(self, tx, rx, antennas, *signals):
        heights_m.extend([antennas.tx_height_m] * rx.shape[1])
        return trace(self, tx, rx, antennas, *signals)

    def run(study, work=None):
        heights_m.clear()
        return numbers(run_study(study, work)), heights_m.count(30), heights_m.count(1.5)

    monkeypatch.setattr(Tracer, "trace", counting)
    return run


def edited(study, index, **changes):
    sectors = list(study.sectors)
    sectors[index] = sectors[index].revised(**changes)
    return study.revised(sectors=sectors)


def test_a_second_run_traces_no_path_of_the_network(hills, traced):
    outcome, masts, terminals = traced(mixed_study(hills))
    assert min(masts, terminals) > 10_000
    assert traced(mixed_study(hills)) == (outcome, 0, 0)


@pytest.mark.parametrize(
    ("changes", "mast_share", "most_terminal_share"),
    [
        ({"power_w": 200}, 0, 0),
        ({"power_w": 0.01}, 0, 0.3),  # terminals that it drowned may now count
        ({"tilt_deg": 9}, 0, 0.1),
        ({"tx_filter_db": 20}, 0, 0.3),
        ({"ue_rx_filter_db": 20, "bs_rx_filter_db": 30}, 0, 0),
        ({"ue_power_dbm": 20}, 0, 0.4),
        ({"azimuth_deg": 10, "antenna": "panel"}, 0, 0.4),
        ({"tx_mhz": 806}, 0.5, 0.1),
        ({"lat": 54.995}, 0.5, 0.4),
    ],
)
def test_an_edit_traces_only_what_it_touches(
    hills, traced, changes, mast_share, most_terminal_share
):
    _, masts, terminals = traced(study := mixed_study(hills))
    outcome, new_masts, new_terminals = traced(after := edited(study, 3, **changes))
    assert new_masts == mast_share * masts
    assert new_terminals <= most_terminal_share * terminals
    cache.clear()
    assert outcome == traced(after)[0]


@pytest.mark.parametrize("changes", [{"erp_kw": 1}, {"height_m": 40}, {"rx_filter_db": 30}])
def test_an_edit_of_a_tv_station_gives_what_a_fresh_run_does(hills, traced, changes):
    traced(project(hills))
    outcome = traced(after := project(hills, [tv(**changes)]))[0]
    cache.clear()
    assert outcome == traced(after)[0]


@pytest.mark.parametrize("settings", [{"delta_n": 60}, {"profile_step_m": 70}, {"n0": 400}])
def test_other_air_or_profiles_use_no_old_path(hills, traced, settings):
    _, masts, _ = traced(project(hills, [tv(erp_kw=1000)]))
    assert traced(project(hills, [tv(erp_kw=1000)], **settings))[1] == masts


def test_other_terrain_under_the_same_name_uses_no_old_path(tmp_path, traced):
    first = traced(project(write_dem(tmp_path / "dem.tif", hills_m), [tv(erp_kw=1000)]))
    dem = write_dem(tmp_path / "dem.tif", lambda lat, lon: hills_m(lat, lon) + 1)
    assert traced(project(dem, [tv(erp_kw=1000)]))[1] == first[1]


def test_a_damaged_cache_is_a_miss(hills, traced):
    first = traced(mixed_study(hills))
    for number, path in enumerate(sorted(cache.paths_folder().glob("*/*"))):
        raw = path.read_bytes()
        half = len(raw) // 2
        path.write_bytes([raw[:half], raw[:half] + bytes(len(raw) - half), b"[1, 2]\n"][number % 3])
    assert traced(mixed_study(hills)) == first


def test_an_interrupted_run_resumes(hills, traced):
    study = mixed_study(hills)
    # With nothing applied for, the tiles are all the work: no mast has points of its own.
    study = study.revised(sectors=[sector.revised(status="existing") for sector in study.sectors])
    outcome, masts, _ = traced(study, Work(1, 32))
    cache.clear()
    work = Work(1, 32, lambda _, done, total: done > total / 2 and work.stop.set())
    with pytest.raises(CancelledError):
        run_study(study, work)
    resumed, rest, _ = traced(study, Work(1, 32))
    assert (resumed, 0 < rest < 0.6 * masts) == (outcome, True)


def test_the_cache_keeps_to_its_limit_and_drops_what_is_oldest(hills, traced, emcdesk, monkeypatch):
    old, new = (project(hills, delta_n=gradient) for gradient in (40, 50))
    masts = traced(old)[1]
    monkeypatch.setenv("EMCDESK_CACHE_GB", str(1.5 * cache.size_bytes() / 1e9))
    traced(new)
    assert traced(new)[1] == 0
    assert 0 < traced(old)[1] <= masts
    status = emcdesk("cache", "status", "--json").json
    assert 0 < status["bytes"] <= status["limit_bytes"]
    assert emcdesk("cache", "clear", "--json").json["bytes"] == 0


def test_a_cache_that_cannot_be_written_costs_only_time(hills, traced, tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    assert traced(project(hills)) == traced(project(hills))


@pytest.mark.parametrize("terrain", ["hills", "plain"])
@pytest.mark.parametrize("reception", ["fixed", "portable"])
def test_no_terminal_is_stronger_than_its_bound(request, terrain, reception):
    tracer, centre, _ = tracer_between(
        request.getfixturevalue(terrain), (54.85, 39.7), (55.15, 40.3)
    )
    one = sector(lat=54.85, lon=39.7, azimuth_deg=50)
    zone = Zone.of(one)
    away_m = np.geomspace(1, 49_000, 5000)
    places = displaced(centre, 0.7525 * away_m, 0.6586 * away_m)
    found_dbuvm, _ = terminal_field(tracer, one, zone, places, RECEIVERS[reception])
    assert (found_dbuvm <= terminal_bound_dbuvm(zone, bearings(centre, places)[0])).all()


@pytest.mark.parametrize("tv_columns", [{}, {"turn_antenna": True}, {"rx_filter_db": 30}])
def test_skipping_sources_changes_nothing(hills, traced, tv_columns):
    members = [
        tv(id=n, sfn="N", lon=lon, erp_kw=1, **tv_columns) for n, lon in (("W", 39.8), ("E", 40.3))
    ]
    random = np.random.default_rng(7)
    network = [
        sector(
            id=f"S{n}", lat=lat, lon=lon, ue_power_dbm=dbm, status=("applied", "existing")[n % 2]
        )
        for n, (lat, lon, dbm) in enumerate(
            random.uniform((54.9, 39.8, -30), (55.1, 40.3, 26), (12, 3))
        )
    ]
    skipped, every = (
        traced(project(hills, [*members, tv(channel=46)], network, step_m=200, skip_sources=skip))
        for skip in (True, False)
    )
    assert skipped[0][:2] == every[0][:2]
    assert every[2] > 0.2 * skipped[2]  # the second run traced only what the first had skipped


def test_maps_beyond_the_memory_go_to_disk_and_get_overviews(hills, tmp_path, monkeypatch):
    study = project(hills, area="39.95,55.0,40.12,55.003", step_m=8)
    in_memory = numbers(run_study(study))
    monkeypatch.setattr(raster, "MEMORY_BYTES", 0)
    result = run_study(study)
    assert not any(layer.held_bytes for layer in result.tv_maps[0].values())
    summary = save_result(result, tmp_path / "a.emcproj")
    assert numbers(result) == in_memory
    assert numbers(load_result(tmp_path / "a.emcproj"))[0] == in_memory[0]
    with rasterio.open(summary.tv[0].rasters["margin"]) as file:
        assert file.overviews(1) == [2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@pytest.fixture
def cluster(tmp_path):
    """The address of a real scheduler on loopback, and its two workers' processes."""
    port = free_port()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host", "127.0.0.1", "--no-dashboard"]
    local += ["--dashboard-address", "127.0.0.1:0"]

    def start(name, *options):
        environment = os.environ | {
            "EMCDESK_CACHE": str(tmp_path / "theirs"),
            "EMCDESK_CACHE_GB": "0",
        }
        command = [sys.executable, "-m", f"distributed.cli.dask_{name}", *options, *local]
        return subprocess.Popen(command, cwd=tmp_path, env=environment, **quiet)

    processes = [start("scheduler", "--port", str(port))]
    processes += [start("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
    yield address, processes[1:]
    for process in processes:
        process.kill()
        process.wait()


def test_a_cluster_gives_the_same_rasters_also_when_a_worker_is_killed(
    hills, cluster, emcdesk, tmp_path
):
    from distributed import Client

    (address, workers) = cluster
    study = mixed_study(hills)
    on_threads = numbers(run_study(study))
    with Client(address, timeout=120, set_as_default=False) as client:
        client.wait_for_workers(2)
        save_project(study, tmp_path / "a.emcproj")
        assert emcdesk("run", tmp_path / "a.emcproj", "--scheduler", address).status == 0
        assert numbers(load_result(tmp_path / "a.emcproj"))[0] == on_threads[0]
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())

    def kill_one(stage, done, total):
        if done == 3:
            workers[0].kill()

    assert numbers(run_study(study, Work(None, 16, kill_one, scheduler=address))) == on_threads
    assert workers[0].poll() is not None


def test_a_scheduler_that_does_not_answer_is_named(hills, monkeypatch):
    monkeypatch.setattr("emcdesk.engine.maps.cluster._CONNECTION_TIMEOUT_S", 0.3)
    with pytest.raises(InputError, match=r"No scheduler answers at tcp://127\.0\.0\.1"):
        run_study(project(hills), Work(scheduler=f"tcp://127.0.0.1:{free_port()}"))
