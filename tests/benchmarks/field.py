"""The field of T46 over urals-city against a peer, in one run: python -m tests.benchmarks.field

The peer is crc-covlib's P.1812 if ``crc_covlib`` can be imported, else pycraf's P.452.
"""

import importlib.util
import statistics
import sys
import time
import warnings

import numpy as np

from emcdesk.engine.maps.field import map_field
from emcdesk.engine.work import Work, usable_cores
from tests.shared_data import reference_study

ROUNDS = 5


def timed(job):
    """Seconds of all cores together, and by the clock."""
    started = time.process_time(), time.perf_counter()
    job()
    return time.process_time() - started[0], time.perf_counter() - started[1]


def bounds_deg(project):
    corners = np.array(project.settings.area[0][0])
    return (*corners.min(axis=0), *corners.max(axis=0))


def crc_covlib(project, station, ours):
    """Its own area run, over the same bounds with as many cells and the same profile step."""
    from crc_covlib import simulation as peer

    west, south, east, north = bounds_deg(project)
    rows = ours.field_dbuvm.window.height
    columns = round(ours.cells / rows)
    run = peer.Simulation()
    run.SetTransmitterLocation(station.lat, station.lon)
    run.SetTransmitterHeight(station.height_m)
    run.SetTransmitterFrequency(306.0 + 8.0 * station.channel)
    erp_w = 1000.0 * station.power_kw * 10.0 ** (station.gain_dbd / 10.0)
    run.SetTransmitterPower(erp_w, peer.PowerType.ERP)
    run.SetTransmitterPolarization(peer.Polarization.HORIZONTAL_POL)
    run.SetReceiverHeightAboveGround(10.0)
    run.SetPropagationModel(peer.PropagationModel.ITU_R_P_1812)
    run.SetITURP1812TimePercentage(50.0)
    run.SetITURP1812LocationPercentage(50.0)
    run.SetITURP1812AverageRadioRefractivityLapseRate(45.0)
    run.SetITURP1812SeaLevelSurfaceRefractivity(325.0)
    srtm = peer.TerrainElevDataSource.TERR_ELEV_SRTM
    run.SetPrimaryTerrainElevDataSource(srtm)
    run.SetTerrainElevDataSourceDirectory(srtm, str(project.terrain.dem[0].path.parent))
    run.SetTerrainElevDataSourceSamplingMethod(srtm, peer.SamplingMethod.BILINEAR_INTERPOLATION)
    run.SetTerrainElevDataSamplingResolution(project.profile_step_m)
    run.SetResultType(peer.ResultType.FIELD_STRENGTH_DBUVM)
    run.SetReceptionAreaCorners(south, west, north, east)
    run.SetReceptionAreaNumHorizontalPoints(columns)
    run.SetReceptionAreaNumVerticalPoints(rows)
    seconds = timed(run.GenerateReceptionAreaResults)

    values, window = ours.field_dbuvm.get(), ours.field_dbuvm.window
    differences_db = []
    for row, col in np.argwhere(np.isfinite(values))[::997]:
        place = ours.grid.to_degrees(*ours.grid.centres_m(window.col + col, window.row + row))
        differences_db.append(abs(run.GenerateReceptionPointResult(*place) - values[row, col]))
    print(f"median difference from the peer: {statistics.median(differences_db):.3f} dB")
    return rows * columns, seconds


def pycraf(project, station, ours):
    """Its fast map, which shares radials between cells, over the same bounds."""
    from astropy import units
    from pycraf import pathprof

    west, south, east, north = np.array(bounds_deg(project)) * units.deg
    width = (east - west) * np.cos((south + north) / 2)
    pathprof.set_num_threads(1)
    maps = []

    def job():
        step = project.step_m / 111_200 * units.deg
        centre = (west + east) / 2, (south + north) / 2
        heights = pathprof.height_map_data(*centre, width, north - south, map_resolution=step)
        weather = 290 * units.K, 1013 * units.hPa
        antennas = station.height_m * units.m, 10 * units.m
        frequency = (306.0 + 8.0 * station.channel) * units.MHz
        found = pathprof.atten_map_fast(frequency, *weather, *antennas, 50 * units.percent, heights)
        maps.append(found["L_b"])

    warnings.filterwarnings("ignore", module="pycraf")  # it looks for tiles round the area too
    with pathprof.SrtmConf.set(srtm_dir=str(project.terrain.dem[0].path.parent), download="never"):
        seconds = timed(job)
    return maps[0].size, seconds


def main():
    peer = next((p for p in (crc_covlib, pycraf) if importlib.util.find_spec(p.__name__)), None)
    if peer is None:
        sys.exit("No peer: make crc_covlib importable, or run `pip install pycraf`.")
    project = reference_study("urals-city")
    station = next(station for station in project.tv if station.id == "T46")

    def seconds(workers):
        return [map_field(project, "T46", 50, 10, Work(workers)).seconds for _ in range(ROUNDS)]

    # Before the peer and after it, so that a machine's changing load falls on both.
    ours, before = map_field(project, "T46", 50, 10, Work()), (seconds(1), seconds(None))
    cells, (core_seconds, clock_seconds) = peer(project, station, ours)
    one_core, all_cores = (
        ours.cells / statistics.median(earlier + seconds(workers))
        for earlier, workers in zip(before, (1, None), strict=True)
    )
    print(f"{peer.__name__}: {cells:,} paths, {cells / core_seconds:,.0f} a second on one core")
    print(f"emcdesk: {ours.cells:,} paths, {one_core:,.0f} a second on one core")
    print(f"emcdesk on {usable_cores()} cores: {all_cores:,.0f} a second")
    print(f"gain from the other cores: {all_cores / one_core:.2f}")
    print(f"ratio per core: {one_core * core_seconds / cells:.1f}")
    print(f"ratio by the clock: {all_cores * clock_seconds / cells:.1f}")


if __name__ == "__main__":
    main()
