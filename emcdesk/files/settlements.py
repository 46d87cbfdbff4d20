"""Settlements from a table, or from the points and polygons of a GIS file."""

from pathlib import Path
from typing import Any

import shapely

from emcdesk.files.stations import read_stations
from emcdesk.files.text import Warn
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.settlements import Settlement
from emcdesk.model.values import FieldError
from emcdesk.terrain.shapes import is_vector_file, read_layers

_ATTRIBUTES = ("name", "population", "radius_km")


def read_settlements(path: Path, warn: Warn) -> list[Settlement]:
    found = _features(path) if is_vector_file(path) else read_stations(path, Settlement, warn)
    if not found:
        raise InputError(tr("{path}: the file holds no settlement.", path=path))
    if count := sum(settlement.population is None for settlement in found):
        warn(tr("{path}: settlements with no population: {count}.", path=path, count=count))
    return found


def _features(path: Path) -> list[Settlement]:
    features = [row for layer in read_layers(path) for row in layer.to_geo_dict()["features"]]
    settlements = []
    for number, feature in enumerate(features, start=1):
        attributes = {key.lower(): value for key, value in feature["properties"].items()}
        given = {
            key: attributes[key] for key in _ATTRIBUTES if attributes.get(key) not in (None, "")
        }
        try:
            settlements.append(Settlement.build(given | _place(feature["geometry"])))
        except FieldError as error:
            raise InputError(f"{path}, {tr('feature {n}', n=number)}, {error}") from None
    return settlements


def _place(geometry: dict[str, Any] | None) -> dict[str, Any]:
    shape = shapely.geometry.shape(geometry) if geometry else shapely.Point()
    if shape.is_empty:
        return {}
    parts = [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
    outline = [part.__geo_interface__["coordinates"] for part in parts]
    inside = shape.representative_point()
    return {"lat": inside.y, "lon": inside.x} | ({"outline": outline} if outline else {})
