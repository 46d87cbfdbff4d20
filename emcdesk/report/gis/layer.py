"""Defines a layer of features for a GIS, and builds its columns."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from emcdesk.model.columns import cell_text
from emcdesk.report.paper.fonts import printable
from emcdesk.terrain.grid import Grid

Columns: TypeAlias = dict[str, NDArray[Any]]


class Features(NamedTuple):
    """One layer for a GIS: shapes, and columns with a value for each shape."""

    name: str
    geometry_type: str
    shapes: NDArray[Any]
    columns: Columns

    def shapes_in_degrees(self, grid: Grid) -> NDArray[Any]:
        """Return the shapes, which lie in the grid's plane, in longitude and latitude."""

        def in_degrees(points_m: NDArray[Any]) -> NDArray[Any]:
            return np.column_stack(grid.to_degrees(*points_m.T)[::-1])

        shapes = shapely.orient_polygons(shapely.segmentize(self.shapes, 1000.0))
        return np.asarray(shapely.transform(shapes, in_degrees))


def text_column(values: Sequence[str]) -> NDArray[Any]:
    """Return texts as a column, without the characters that cannot be printed."""
    return np.array([printable(value) for value in values], dtype=object)


def number_column(values: Sequence[float | None]) -> NDArray[Any]:
    """Return numbers as a column, with NaN for a blank."""
    return np.array(values, dtype=float)


def column_of(values: Sequence[Any]) -> NDArray[Any]:
    """Return any values as a column. Numbers stay numbers, and whole ones stay whole."""
    if all(type(value) is int for value in values):
        return np.array(values, dtype=np.int32)
    if all(value is None or type(value) in (int, float) for value in values):
        return number_column(values)
    return text_column([cell_text(value) for value in values])


def joined_features(
    name: str, geometry_type: str, parts: list[tuple[NDArray[Any], Columns]]
) -> Features:
    """Join parts, each of shapes and their columns, into one layer."""
    columns = {key: np.concatenate([part[key] for _, part in parts]) for key in parts[0][1]}
    return Features(
        name=name,
        geometry_type=geometry_type,
        shapes=np.concatenate([shapes for shapes, _ in parts]),
        columns=columns,
    )
