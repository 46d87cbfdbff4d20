"""Shields the process from what other GIS programs leave in the environment."""

import os
from importlib.util import find_spec
from pathlib import Path

_GIS_VARIABLES = ("PROJ_LIB", "PROJ_DATA", "GDAL_DATA", "GDAL_DRIVER_PATH", "GDAL_SKIP")


def use_own_gis_data() -> None:
    """Make GDAL and PROJ use their own data. Call this before either is loaded.

    Wheels bring their own data, so the variables that point elsewhere are removed.
    Conda's builds need those variables, so there they stay.
    """
    spec = find_spec("rasterio")
    if spec and spec.origin and Path(spec.origin).with_name("proj_data").is_dir():
        for name in _GIS_VARIABLES:
            os.environ.pop(name, None)
    # Offline, PROJ sends no request and uses the same datum shifts on every computer.
    os.environ["PROJ_NETWORK"] = "OFF"
