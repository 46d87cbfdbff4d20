"""Shields the process from what other GIS programs leave in the environment."""

import os
from importlib.util import find_spec
from pathlib import Path

_OF_OTHER_INSTALLATIONS = ("PROJ_LIB", "PROJ_DATA", "GDAL_DATA", "GDAL_DRIVER_PATH", "GDAL_SKIP")


def use_own_gis_data() -> None:
    """Before GDAL or PROJ is loaded. Wheels bring their own data; conda's builds need the names."""
    spec = find_spec("rasterio")
    if spec and spec.origin and Path(spec.origin).with_name("proj_data").is_dir():
        for name in _OF_OTHER_INSTALLATIONS:
            os.environ.pop(name, None)
    os.environ["PROJ_NETWORK"] = "OFF"  # no request, and the same datum shifts everywhere
