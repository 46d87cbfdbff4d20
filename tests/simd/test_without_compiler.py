"""The formulas give the same results on NumPy, with NUMBA_DISABLE_JIT=1, as in machine code."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numba.extending import is_jitted

from emcdesk.api import Study
from emcdesk.propagation import p1812
from emcdesk.propagation.p1546 import single as p1546
from emcdesk.propagation.p1546.curves import closed_form_curves
from emcdesk.simd.compiler import kernel
from tests import invented

BOUNDS_DEG = (39.97, 54.98, 40.07, 55.03)
SHORE_LON = 40.0
LAYERS = ("wanted", "margin", "overload", "status", "dominant")


def write_coast(folder):
    """Write an invented coast: sea in the west, and hills with woods and houses in the east."""

    def ground_m(lat, lon):
        return np.maximum(lon - SHORE_LON, 0.0) * 10.0 * invented.hills_m(lat, lon)

    def cover(lat, _):
        return np.random.default_rng(3).choice([10, 30, 30, 50], lat.shape)

    invented.write_dem(folder / "dem.tif", ground_m, BOUNDS_DEG)
    invented.write_dem(folder / "cover.tif", cover, BOUNDS_DEG, dtype=np.uint8)
    invented.write_dem(folder / "sea.tif", lambda _, lon: lon < SHORE_LON, BOUNDS_DEG, dtype="u1")


def calculate(folder):
    """Return two single paths, a point and the maps of a study, and whether kernels compile."""
    d_km = np.linspace(0.0, 60.0, 61)
    ground_m = 150.0 + 120.0 * np.sin(d_km / 5.0)
    link = {"f_mhz": 786.0, "time_pct": 1.0, "tx_height_m": 40.0, "rx_height_m": 10.0}
    over_a_bay = p1812.Profile(d_km, ground_m, 10.0, np.where(abs(d_km - 24.0) < 5.0, 1, 4))
    by_p1812 = p1812.predict(over_a_bay, p1812.Link(**link, latitude_deg=55.0))
    over_land = p1812.Profile(d_km, ground_m)
    by_p1546 = p1546.predict(over_land, p1546.Link(**link, area="urban"), closed_form_curves())
    project = invented.project(
        folder / "dem.tif",
        [invented.tv(lon=39.98, erp_kw=0.01)],
        clutter=[folder / "cover.tif"],
        water=folder / "sea.tif",
        area="40.015,55.0,40.045,55.015",
        step_m=300,
    )
    study = Study(project, None)
    result = study.run(workers=1)
    return {
        "compiled": is_jitted(kernel(write_coast)),
        "p1812": {"loss_db": by_p1812.loss_db, **by_p1812.intermediate},
        "p1546": {"loss_db": by_p1546.loss_db, **by_p1546.intermediate},
        "point": dict(leaves(study.point(55.005, 40.035).model_dump())),
        "maps": {layer: result.raster(layer).values for layer in LAYERS},
    }


def leaves(value, path=""):
    """Yield each number or text in nested dictionaries and lists, with the path to it."""
    if isinstance(value, dict | list | tuple):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(inner, f"{path}/{key}")
    else:
        yield path, value


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """The results without the compiler and with it."""
    folder = tmp_path_factory.mktemp("coast")
    write_coast(folder)
    # With a cache in common, one run would read the path fields that the other has computed.
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1", "EMCDESK_CACHE": str(folder / "cache")}
    command = [sys.executable, "-W", "error::RuntimeWarning", "-m", __name__, str(folder)]
    subprocess.run(command, env=environment, cwd=Path(__file__).parents[2], check=True)
    uncompiled = pickle.loads((folder / "results.pickle").read_bytes())
    compiled = calculate(folder)
    assert compiled["compiled"] and not uncompiled["compiled"]
    return uncompiled, compiled


@pytest.mark.parametrize("calculation", ["p1812", "p1546", "point"])
def test_every_value_agrees_with_the_compiled_one(results, calculation):
    uncompiled, compiled = (each[calculation] for each in results)
    assert sum(isinstance(value, float) for value in compiled.values()) > 10
    assert uncompiled == pytest.approx(compiled, abs=1e-6)


@pytest.mark.parametrize("layer", LAYERS)
def test_the_maps_agree_but_for_the_rounding_to_float32(results, layer):
    uncompiled, compiled = (each["maps"][layer] for each in results)
    assert np.isfinite(compiled).sum() >= 24
    float32_step_db = np.spacing(np.float32(128.0))  # of the fields from which a map is made
    np.testing.assert_allclose(uncompiled, compiled, rtol=0.0, atol=2.0 * float32_step_db)


if __name__ == "__main__":
    Path(sys.argv[1], "results.pickle").write_bytes(pickle.dumps(calculate(Path(sys.argv[1]))))
