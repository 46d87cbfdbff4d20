"""Clutter heights from land-cover rasters and a table of their classes (reading P4)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.settings import Settings
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.formats import DEM_DRIVERS, Source
from emcdesk.terrain.io.legends import CORINE_BLANKS, Legend, class_heights_m, legend_of, values_in
from emcdesk.terrain.io.mosaic import Mosaic
from emcdesk.terrain.layers.stack import Stack, code_stack

_CLASSES = 65536
_BLANK = 255  # in a key, for a class that stands for no data


class _Key:
    """One file's way from classes to codes. It notes the classes that it meets."""

    def __init__(self, source: Source, settings: Settings) -> None:
        self.source = source
        self.legend: Legend = legend_of(source, settings.clutter_legend)
        self.heights_m = class_heights_m(self.legend, settings)
        self.blanks = {0, *(CORINE_BLANKS if self.legend == "corine" else ())} - {*self.heights_m}
        self.seen = np.zeros(_CLASSES, dtype=bool)

    def codes(self, code_of: dict[float, int]) -> NDArray[np.uint8]:
        codes = np.full(_CLASSES, code_of[0.0], dtype=np.uint8)
        codes[list(self.blanks)] = _BLANK
        codes[list(self.heights_m)] = [code_of[height_m] for height_m in self.heights_m.values()]
        return codes

    def remark(self, classes: set[int]) -> str | None:
        """On the classes without a height: a few count as open land, but most are an error."""
        if not (unlisted := sorted(classes - self.blanks - set(self.heights_m))):
            return None
        names = {
            "path": self.source.path.name,
            "classes": ", ".join(map(str, unlisted[:12])) + (", …" if len(unlisted) > 12 else ""),
        }
        if len(unlisted) > len(classes & set(self.heights_m)):
            raise InputError(
                tr(
                    "{path}: the classes {classes} have no clutter height. Give them in the setting"
                    " {clutter_heights_setting}, for example 1:20,2:10, or set "
                    "{clutter_legend_setting}.",
                    clutter_heights_setting=Setting("clutter_heights_m"),
                    clutter_legend_setting=Setting("clutter_legend"),
                    **names,
                )
            )
        return tr("{path}: the classes {classes} have no clutter height and count as 0 m.", **names)


def require_classes(source: Source) -> None:
    """Refuses a DEM."""
    values = () if (is_dem := source.driver in DEM_DRIVERS) else values_in(source)
    if is_dem or len(values) > 256 or any(value % 1 for value in values):
        raise _not_classes(source)


def require_class_heights(source: Source, settings: Settings) -> None:
    _Key(source, settings).remark({int(value) for value in values_in(source) if value > 0})


def _not_classes(source: Source) -> InputError:
    return InputError(tr("{path}: land cover must hold whole class numbers.", path=source.path))


def read_clutter(
    chart: LocalPlane, cover: list[Mosaic], settings: Settings
) -> tuple[Stack, Floats, list[str]]:
    """Codes, the height of each code, and warnings."""
    keys = {
        source: _Key(source, settings)
        for mosaic in cover
        if (window := mosaic.window_over(chart.outline))
        for source, place in mosaic.files
        if place.overlap(window)
    }
    heights_m = sorted({0.0, *(h for key in keys.values() for h in key.heights_m.values())})
    first = int(len(cover) > 1)  # 0 lets the layer beneath show; with none, it is open land too
    code_of = {height_m: code for code, height_m in enumerate(heights_m, start=first)}
    codes_of = {source: key.codes(code_of) for source, key in keys.items()}

    def to_codes(source: Source, _: Any, strip: Any) -> NDArray[np.uint8]:
        classes, blank = strip.data, np.ma.getmaskarray(strip)
        if classes.dtype != np.uint8:
            blank = blank | ~(classes >= 0)
            given = np.where(blank, 0, classes)
            if (given >= _CLASSES).any() or (given != (classes := given.astype(np.uint16))).any():
                raise _not_classes(source)
        keys[source].seen[classes[~blank]] = True
        codes = codes_of[source].take(classes)
        return np.ma.array(codes, mask=blank | (codes == _BLANK))

    stack, layers = code_stack(chart, cover, first + len(heights_m))
    for layer in layers:
        for block in layer.blocks():
            codes = np.zeros(block.shape, dtype=np.uint8)
            layer.mosaic.read(block, codes, to_codes)
            layer.put(block, codes)
    remarks = (key.remark(set(np.flatnonzero(key.seen).tolist())) for key in keys.values())
    return stack, np.array([0.0] * first + heights_m), list(filter(None, remarks))
