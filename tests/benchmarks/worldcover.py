"""Peak memory of a run over the 36000 x 36000 WorldCover tile of São Tomé. Linux only.

python -m tests.benchmarks.worldcover
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import rasterio
from affine import Affine

from emcdesk.files.project.document import save_project
from tests.invented import project, sector, tv
from tests.shared_data import SHARED

FOLDER = SHARED / "data/landcover/saotome"
COVER = FOLDER / "ESA_WorldCover_10m_2021_v200_N00E006_Map.tif"
DEM = FOLDER / "n00_e006_3arc_v2.dt1"
STATIONS = [tv(lat=0.29, lon=6.61, height_m=80, erp_kw=1)], [sector(lat=0.33, lon=6.72)]
WHOLE_TILE = {"area": "6.01,0.01,8.99,2.99", "step_m": 2000, "missing_terrain": "sea"}


def measure(title, study, folder):
    save_project(study, folder / "a.emcproj")
    command = [sys.executable, "-m", "emcdesk", "run", folder / "a.emcproj", "--json"]
    started = time.perf_counter()
    run = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(run.pid, 0)
    assert status == 0
    print(f"{title}: {usage.ru_maxrss * 1024 / 1e6:.0f} MB, {time.perf_counter() - started:.1f} s")


def write_forest(path):
    layout = {"width": 36000, "height": 36000, "count": 1, "dtype": "uint8", "crs": 4326}
    layout |= {"transform": Affine(1 / 12000, 0, 6, 0, -1 / 12000, 3), "compress": "deflate"}
    with (
        rasterio.Env(GDAL_CACHEMAX=1 << 24),
        rasterio.open(path, "w", tiled=True, **layout) as file,
    ):
        for _, block in file.block_windows(1):
            file.write(np.full((block.height, block.width), 10, np.uint8), 1, window=block)
    return path


def main(folder):
    town = project(DEM, *STATIONS, [COVER], COVER, area="6.68,0.30,6.74,0.36", step_m=10)
    measure("a town at 10 m, compiling the kernels if need be", town, folder)
    measure("a town at 10 m", town, folder)
    measure(
        "the whole coverage", project(DEM, *STATIONS, [COVER], COVER, area=None, step_m=300), folder
    )
    measure("the whole tile", project(DEM, *STATIONS, [COVER], **WHOLE_TILE), folder)
    study = project(DEM, *STATIONS, [write_forest(folder / "forest.tif")], **WHOLE_TILE)
    measure("an invented tile of that size, all forest", study, folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
