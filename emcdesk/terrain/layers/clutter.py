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
from emcdesk.terrain.io.formats import DEM_DRIVERS, RasterSource
from emcdesk.terrain.io.legends import CORINE_BLANKS, Legend, class_heights_m, legend_of, values_in
from emcdesk.terrain.io.mosaic import Mosaic
from emcdesk.terrain.layers.stack import Stack, code_stack

_CLASSES = 65536
_BLANK = 255  # the code of a class that stands for no data


class _ClassTable:
    """The clutter heights of one file's classes. ``seen`` marks the classes that were read."""

    def __init__(self, source: RasterSource, settings: Settings) -> None:
        self.source = source
        self.legend: Legend = legend_of(source, settings.clutter_legend)
        self.heights_m = class_heights_m(self.legend, settings)
        self.blanks = {0, *(CORINE_BLANKS if self.legend == "corine" else ())} - {*self.heights_m}
        self.seen = np.zeros(_CLASSES, dtype=bool)

    def codes(self, code_of: dict[float, int]) -> NDArray[np.uint8]:
        """Return the code for every class number, given the code of each height."""
        codes = np.full(_CLASSES, code_of[0.0], dtype=np.uint8)
        codes[list(self.blanks)] = _BLANK
        codes[list(self.heights_m)] = [code_of[height_m] for height_m in self.heights_m.values()]
        return codes

    def remark(self, classes: set[int]) -> str | None:
        """Return a warning if some of these classes have no height, and otherwise None.

        Such classes count as open land. If they outnumber those with a height, it is an error.
        """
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


def require_classes(source: RasterSource) -> None:
    """Refuse a raster that does not hold class numbers, such as a DEM."""
    if source.driver in DEM_DRIVERS:
        raise _not_classes(source)
    values = values_in(source)
    if len(values) > 256 or any(value % 1 for value in values):
        raise _not_classes(source)


def require_class_heights(source: RasterSource, settings: Settings) -> None:
    """Refuse a land-cover raster if most of its classes have no clutter height."""
    _ClassTable(source, settings).remark({int(value) for value in values_in(source) if value > 0})


def _not_classes(source: RasterSource) -> InputError:
    return InputError(tr("{path}: land cover must hold whole class numbers.", path=source.path))


def read_clutter(
    plane: LocalPlane, cover: list[Mosaic], settings: Settings
) -> tuple[Stack, Floats, list[str]]:
    """Return the land cover as a stack of codes, the height of each code, and any warnings."""
    tables = {
        source: _ClassTable(source, settings)
        for mosaic in cover
        if (window := mosaic.window_over(plane.outline))
        for source, extent in mosaic.files
        if extent.overlap(window)
    }
    heights_m = sorted(
        {0.0, *(height_m for table in tables.values() for height_m in table.heights_m.values())}
    )
    # Code 0 lets the layer beneath show. With a single layer, it can stand for open land too.
    first_code = 1 if len(cover) > 1 else 0
    code_of = {height_m: code for code, height_m in enumerate(heights_m, start=first_code)}
    codes_of = {source: table.codes(code_of) for source, table in tables.items()}

    def to_codes(source: RasterSource, _: Any, strip: Any) -> NDArray[np.uint8]:
        classes = strip.data
        blank = np.ma.getmaskarray(strip)
        if classes.dtype != np.uint8:
            blank = blank | ~(classes >= 0)
            numbers = np.where(blank, 0, classes)
            if (numbers >= _CLASSES).any():
                raise _not_classes(source)
            classes = numbers.astype(np.uint16)
            if (numbers != classes).any():
                raise _not_classes(source)
        tables[source].seen[classes[~blank]] = True
        codes = codes_of[source].take(classes)
        return np.ma.array(codes, mask=blank | (codes == _BLANK))

    stack, layers = code_stack(plane, cover, first_code + len(heights_m))
    for layer in layers:
        for block in layer.blocks():
            codes = np.zeros(block.shape, dtype=np.uint8)
            layer.mosaic.read(block, codes, to_codes)
            layer.put(block, codes)
    remarks = (table.remark(set(np.flatnonzero(table.seen).tolist())) for table in tables.values())
    return stack, np.array([0.0] * first_code + heights_m), list(filter(None, remarks))
