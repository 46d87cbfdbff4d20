"""Runs every command that has --json on invented studies, and describes what it prints."""

import csv
import io
import json
import shlex
import shutil
from contextlib import chdir, redirect_stderr, redirect_stdout

import numpy as np
import pytest

from emcdesk.cli.main import main
from tests.release.describe import WHOLE, key_types

# B1 shares the TV channel, so it is blocked. B2 needs conditions, and E fails in any case.
# W covers nothing of the area, so its pairs are left out.
INPUTS = {
    "tv.csv": """\
id,lat,lon,height_m,channel,erp_kw
T,55,39.8,150,50,10
U,55,39.8,150,60,10
W,55.2,39.6,20,40,0.001
""",
    "bs.csv": """\
id,status,lat,lon,height_m,azimuth_deg,gain_dbi,power_w,tx_mhz,rx_mhz,bandwidth_mhz,environment
B1,applied,55.01,40.03,30,90,16,20,783,728,10,suburban
B2,applied,55.0,40.01,30,200,16,20,796,837,10,suburban
E,existing,54.99,40.05,30,0,16,20,763,708,10,suburban
""",
    "ratios.csv": "5\n12\n15\n20\n",
    "profile.csv": """\
Tx LAT:,55
Tx LON:,40
Rx LAT:,55.1
Rx LON:,40
Average annual values dN (N-units/km):,45
Average annual sea-level surface refractivity No (N-units):,325
{Begin of Profile}
Number of Points:,4
0,210,2,0,4
4,260,4,15,4
9,190,4,15,4
12,180,2,0,4
{End of Profile}
{Begin of Measurements}
674,150,,10,1,,,,,,,,30,,10
{End of Measurements}
""",
}
SECTIONS = "summary inputs tv mobile application conditions statistics method stations selection"

# They run in this order, in one folder. The snapshot holds each line as it stands here.
LINES = [
    "new blocked.emcproj --tv tv.csv --bs bs.csv --dem terrain/dem.tif --set step_m=1000"
    " --set area=40,54.98,40.06,55.02 --set wanted_model=p1812",
    "run invented.emcproj --json",
    "run blocked.emcproj --json",
    "mitigate blocked.emcproj --out permitted.emcproj --json",
    "point invented.emcproj --lat 55.01 --lon 40.031 --json",
    "field invented.emcproj --station A --out field.tif --json",
    "path profile.csv --json",
    "path profile.csv --model p1546 --json",
    "stations invented.emcproj --kind tv --json",
    "stations invented.emcproj --kind bs --json",
    "template blank-tv.csv --kind tv",
    "template blank-bs.csv --kind bs",
    "report invented.emcproj --out report.xlsx --json --section budgets"
    + "".join(f" --section {name}" for name in SECTIONS.split()),
    "export invented.emcproj --out gis --json"
    " --format cog --format gpkg --format kmz --format mif --format csv",
    "export invented.emcproj --out points.csv --json",
    "export invented.emcproj --out map.svg --service MUX:fixed --layer nuisance --paper a3 --json",
    "compare blocked.emcproj permitted.emcproj --out difference --json"
    " --format xlsx --format cog --format gpkg --format mif",
    "simulate invented.emcproj --name levels --json",
    "simulate scenarios/moving.toml --json",
    "simulate scenarios/models.toml --json",
    "simulate scenarios/stations.toml --project invented.emcproj --json",
    "probability invented.emcproj --lat 55.01 --lon 40.04 --states 10 --events 500 --json",
    "statistical-map invented.emcproj --out loss.tif --json",
    "statistical-map invented.emcproj --layer margin-loss --json",
    "link-performance ratios.csv --psk-states 4 --bit-rate-mbit-s 2 --noise-bandwidth-mhz 1.5"
    " --bits-per-block 2000 --json",
    "pack invented.emcproj --out packed.zip --json",
    "measure list invented.emcproj --json",
    "measure add permitted.emcproj eirp_limit_dbw=25 --azimuths 30-90 --to B2 --json",
    "measure off permitted.emcproj 1 --json",
    "measure on permitted.emcproj 1 --json",
    "measure remove permitted.emcproj 1 --json",
    "terrain list invented.emcproj --json",
    "terrain add permitted.emcproj --water terrain/lake.geojson --json",
    "terrain remove permitted.emcproj terrain/lake.geojson --json",
    "terrain relink permitted.emcproj terrain --json",
    "terrain download permitted.emcproj --no-clutter --json",  # It lacks no tile.
    "cache status --json",
    "cache clear --json",
    "data install DN50.TXT N050.TXT --json",
    "data status --json",
    "data remove n0 --json",
]
TABLES = ["blank-tv.csv", "blank-bs.csv", "points.csv"]


def _run(line):
    out = io.StringIO()
    err = io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        status = main(["--lang", "en", *shlex.split(line)])
    if status:
        return {"failure": f"Exit status {status}: {err.getvalue()}"}
    return key_types(json.loads(out.getvalue())) if "--json" in line else {}


def run_all(folder, lines=LINES):
    """Return the key paths and types that each line prints.

    The studies are left in the folder.
    """
    shutil.copytree(WHOLE, folder, dirs_exist_ok=True)
    for name, text in INPUTS.items():
        (folder / name).write_text(text, "utf-8")
    for name, value in (("DN50.TXT", 50), ("N050.TXT", 330)):
        np.savetxt(folder / name, np.full((121, 241), value), fmt="%d")
    with pytest.MonkeyPatch.context() as patch, chdir(folder):
        patch.setenv("EMCDESK_DATA", str(folder / "data"))
        patch.setenv("EMCDESK_CACHE", str(folder / "cache"))
        patch.setenv("EMCDESK_TERRAIN_URL", "none")
        return {line: _run(line) for line in lines}


def headings(folder):
    """Return the columns of the tables that the commands wrote."""
    return {
        name: next(csv.reader((folder / name).read_text("utf-8-sig").splitlines()))
        for name in TABLES
    }
