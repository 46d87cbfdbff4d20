"""Clutter heights from land-cover rasters and a table of their classes (reading P4)."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.settings import Settings
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.formats import DEM_DRIVERS, RasterSource
from emcdesk.terrain.io.legends import (
    CORINE_BLANKS,
    class_heights_m,
    classes_of_kind,
    guessed_legend_warning,
    legend_of,
    values_in,
)
from emcdesk.terrain.io.mosaic import Mosaic
from emcdesk.terrain.layers.stack import Stack, StackLayer, code_stack

_CLASSES = 65536
_BLANK = 255  # the code of a class that stands for no data


class _Clutter(NamedTuple):
    """What stands on the ground. Each different one has a code in the stack."""

    height_m: float
    is_built_up: bool


_OPEN_LAND = _Clutter(0.0, is_built_up=False)


class Cover(NamedTuple):
    """The land cover as a stack of codes, with the meaning of each code."""

    stack: Stack
    layers: list[StackLayer]
    heights_m: Floats
    built_up: Floats  # 1 for a town, 0 for anything else
    warnings: list[str]


class _ClassTable:
    """The clutter heights of one file's classes. ``seen`` marks the classes that were read."""

    def __init__(self, source: RasterSource, settings: Settings) -> None:
        self.source = source
        self.legend = legend_of(source, settings)
        self.heights_m = class_heights_m(self.legend, settings)
        self.blanks = {0, *(CORINE_BLANKS if self.legend == "corine" else ())} - {*self.heights_m}
        towns = classes_of_kind(self.legend, "built-up")
        self.clutter = {
            number: _Clutter(height_m, is_built_up=number in towns)
            for number, height_m in self.heights_m.items()
        }
        self.seen = np.zeros(_CLASSES, dtype=bool)

    def codes(self, code_of: dict[_Clutter, int]) -> NDArray[np.uint8]:
        """Return the code for every class number, given the code of each kind of clutter."""
        codes = np.full(_CLASSES, code_of[_OPEN_LAND], dtype=np.uint8)
        codes[list(self.blanks)] = _BLANK
        codes[list(self.clutter)] = [code_of[clutter] for clutter in self.clutter.values()]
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


def read_clutter(plane: LocalPlane, cover: list[Mosaic], settings: Settings) -> Cover:
    """Read the land cover under a plane."""
    tables = {
        source: _ClassTable(source, settings)
        for mosaic in cover
        if (window := mosaic.window_over(plane.outline))
        for source, extent in mosaic.files
        if extent.overlap(window)
    }
    kinds = sorted(
        {_OPEN_LAND, *(clutter for table in tables.values() for clutter in table.clutter.values())}
    )
    # Code 0 lets the layer beneath show. With a single layer, it can stand for open land too.
    first_code = 1 if len(cover) > 1 else 0
    code_of = {clutter: code for code, clutter in enumerate(kinds, start=first_code)}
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

    stack, layers = code_stack(plane, cover, first_code + len(kinds))
    for layer in layers:
        for block in layer.blocks():
            codes = np.zeros(block.shape, dtype=np.uint8)
            layer.mosaic.read(block, codes, to_codes)
            layer.put(block, codes)
    remarks = [table.remark(set(np.flatnonzero(table.seen).tolist())) for table in tables.values()]
    remarks += [guessed_legend_warning(source, settings) for source in tables]
    heights_m, built_up = np.array([_OPEN_LAND] * first_code + kinds, dtype=float).T.copy()
    return Cover(
        stack=stack,
        layers=layers,
        heights_m=heights_m,
        built_up=built_up,
        warnings=list(filter(None, remarks)),
    )
