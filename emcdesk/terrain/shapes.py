"""Shapes from a GIS file, in longitude and latitude."""

from pathlib import Path
from typing import Any

import numpy as np
import shapely

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

_VECTOR_SUFFIXES = {".geojson", ".json", ".gpkg", ".shp", ".kml", ".gml", ".fgb", ".mif", ".tab"}


def is_vector_file(path: Path) -> bool:
    return path.suffix.lower() in _VECTOR_SUFFIXES


def read_layers(path: Path, columns: list[str] | None = None) -> list[Any]:
    """Each layer that has shapes, as a GeoDataFrame in WGS 84."""
    import geopandas
    from pyogrio.errors import DataLayerError, DataSourceError

    if not path.is_file():
        raise InputError(tr("{path}: there is no such file.", path=path))
    layers = []
    try:
        for name, kind in geopandas.list_layers(path).itertuples(index=False):
            if not isinstance(kind, str):
                continue
            layer = geopandas.read_file(path, layer=name, columns=columns)
            if layer.crs is None:
                raise InputError(tr("{path}: the file has no coordinate system.", path=path))
            layers.append(layer.set_geometry(layer.make_valid().force_2d()).to_crs(4326))
    except (DataSourceError, DataLayerError) as error:
        message = tr("{path}: cannot be read as a GIS file ({cause}).", path=path, cause=error)
        raise InputError(message) from None
    return layers


def read_polygons(path: Path, near_lon_deg: float | None = None) -> list[shapely.Polygon]:
    """Of every layer. Each is moved by whole turns to lie near a longitude, or near the first."""
    shapes = [shape for layer in read_layers(path, []) for shape in layer.geometry.dropna()]
    parts = shapely.get_parts(shapely.get_parts(np.array(shapes, dtype=object)))
    polygons = [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]
    if not polygons:
        raise InputError(tr("{path}: the file holds no polygon.", path=path))
    if np.abs(shapely.total_bounds(polygons)[1::2]).max() > 90.0:
        raise InputError(tr("{path}: the file has no coordinate system.", path=path))
    near = polygons[0].centroid.x if near_lon_deg is None else near_lon_deg
    return [_turned(polygon, round((near - polygon.centroid.x) / 360.0)) for polygon in polygons]


def _turned(polygon: shapely.Polygon, turns: int) -> shapely.Polygon:
    return shapely.transform(polygon, lambda xy: xy + np.array([360.0 * turns, 0.0]))
