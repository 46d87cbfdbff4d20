"""Clutter heights from a land-cover raster and a table of its classes (reading P4)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.stack import Layer

_CLASSES = 65536
_UNLISTED = 1  # the code of a class that the table lacks; 0 is no data; heights follow


def read_clutter(layers: list[Layer], heights_m: Mapping[int, float]) -> tuple[Floats, list[str]]:
    """Fill the layers with one-byte codes. Returns the height of each code, and warnings."""
    palette_m = [0.0, 0.0, *sorted(set(heights_m.values()))]
    codes = np.full(_CLASSES, _UNLISTED, dtype=np.uint8)
    codes[0] = 0
    for number, height_m in heights_m.items():
        codes[number] = palette_m.index(height_m, _UNLISTED + 1)
    seen = np.zeros(_CLASSES, dtype=bool)

    def to_codes(raster: Any, strip: Any) -> NDArray[np.uint8]:
        given = strip.filled(0)
        with np.errstate(invalid="ignore"):
            classes = np.nan_to_num(given).astype(np.uint16)
        if given.dtype != np.uint8 and not np.array_equal(classes, np.nan_to_num(given)):
            message = tr("{path}: land cover must hold whole class numbers.", path=raster.name)
            raise InputError(message)
        seen[classes] = True
        return np.ma.array(codes[classes], mask=np.ma.getmaskarray(strip))

    for layer in layers:
        layer.mosaic.read(layer.window, layer.values, to_codes)
    unlisted = np.flatnonzero(seen & (codes == _UNLISTED))
    if not unlisted.size:
        return np.array(palette_m), []
    names = {
        "path": layers[0].mosaic.files[0][0].name,
        "classes": ", ".join(map(str, unlisted[:12])) + (", …" if unlisted.size > 12 else ""),
    }
    if unlisted.size > np.count_nonzero(seen & (codes > _UNLISTED)):
        raise InputError(
            tr(
                "{path}: the classes {classes} are not ESA WorldCover's. Give their heights in the "
                "setting clutter_heights_m, for example 111:20,112:10.",
                **names,
            )
        )
    warning = tr("{path}: the classes {classes} have no clutter height and count as 0 m.", **names)
    return np.array(palette_m), [warning]
