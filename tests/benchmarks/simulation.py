"""Time and memory of a simulation: python -m tests.benchmarks.simulation

Each is the command ``emcdesk simulate`` from start to exit, with ten interferers on Hata paths.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SCENARIO = """
[victim]
frequency_mhz = 786
bandwidth_mhz = 8
height_m = 10
noise_floor_dbm = -99
sensitivity_dbm = -79
criterion = "C/(N+I)"
threshold_db = 20
transmitter = { power_dbm = 72, height_m = 150 }
link = { radius_km = 20, propagation = { model = "hata", environment = "suburban" } }

[[interferer]]
count = 10
power_dbm = 58
frequency_mhz = 796
height_m = 30
emission_mask = [[0, 0, 10], [5, 0, 10], [5, -45, 10], [6, -59, 10], [40, -65, 10]]
placement = { mode = "uniform", density_per_km2 = 0.1, protection_distance_km = 0.02 }
propagation = { model = "hata", environment = "suburban" }
"""


def run(path, events):
    command = [sys.executable, "-m", "emcdesk", "simulate", path, "--json", f"--events={events}"]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        probability = json.load(process.stdout)["interference_probability"]
        usage = os.wait4(process.pid, 0)[2]
    seconds, megabytes = time.perf_counter() - started, usage.ru_maxrss / 1e3
    return (
        f"{events:>11,} events: {seconds:.2f} s, {megabytes:.0f} MB, probability {probability:.5f}"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (scenario := Path(scratch, "hata.toml")).write_text(SCENARIO)
        for count in (1000, 1_000_000, 10_000_000):
            print(run(scenario, count), flush=True)
