"""Windows of several mosaics in one flat array, with the way from the chart into each."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.memory import require_memory
from emcdesk.terrain.chart import HIGHEST_DEGREE, Chart
from emcdesk.terrain.mosaic import Mosaic, Window


class Stack(NamedTuple):
    """Each layer has a blank border one pixel wide, on which every point outside it falls."""

    pixels: NDArray[Any]
    layout: NDArray[np.int64]  # for each layer: offset, width, height, degree of its polynomials
    polynomials: Floats  # layer, column or row, power of x, power of y


class Layer(NamedTuple):
    mosaic: Mosaic
    window: Window
    values: NDArray[Any]  # a view into the stack, for its maker to fill


def blank_stack(
    chart: Chart, mosaics: list[Mosaic], blank: float, dtype: DTypeLike
) -> tuple[Stack, list[Layer]]:
    """Room for the part of each mosaic that lies under the chart."""
    needed = [(m, window) for m in mosaics if (window := m.window_over(chart.outline))]
    ends = np.cumsum([0, *(window.grown(1).size for _, window in needed)]).tolist()
    require_memory(
        3 * ends[-1] * np.dtype(dtype).itemsize,  # reading and mending need working copies
        tr("The terrain under the study has {count:,} pixels", count=ends[-1]),
        tr("Use coarser terrain files or a smaller study."),
    )
    stack = Stack(
        np.full(ends[-1], blank, dtype),
        np.zeros((len(needed), 4), dtype=np.int64),
        np.zeros((len(needed), 2, HIGHEST_DEGREE + 1, HIGHEST_DEGREE + 1)),
    )
    layers = []
    for index, (mosaic, window) in enumerate(needed):
        framed = window.grown(1)
        fit = chart.fit(mosaic.to_pixels(framed))
        if fit is None:
            raise InputError(
                tr(
                    'The coordinate system "{crs}" of a terrain file is not valid over the whole '
                    "study. Reproject the file, for example to WGS 84.",
                    crs=mosaic.crs.name,
                )
            )
        stack.layout[index] = ends[index], framed.width, framed.height, fit[0]
        stack.polynomials[index] = fit[1]
        values = stack.pixels[ends[index] : ends[index + 1]].reshape(framed.shape)
        layers.append(Layer(mosaic, window, values[1:-1, 1:-1]))
    return stack, layers
