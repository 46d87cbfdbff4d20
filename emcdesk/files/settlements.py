"""Reads settlements from a table, or from the points and polygons of a GIS file."""

from pathlib import Path
from typing import Any

import shapely

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.cells import reader
from emcdesk.files.tables.headings import GUESSED, meanings_of
from emcdesk.files.tables.layout import open_table
from emcdesk.files.tables.mapping import TableMapping
from emcdesk.files.tables.reading import read_table
from emcdesk.files.tables.vocabulary import BLANKS
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, message_of
from emcdesk.model.settlements import Settlement
from emcdesk.terrain.io.shapes import is_vector_file, read_layers, shift_remarks

_ATTRIBUTES = ("name", "population", "radius_km")


def read_settlements(path: Path, warn: Warn) -> list[Settlement]:
    """Return the settlements in a file, and warn if some have no population."""
    settlements = _from_features(path, warn) if is_vector_file(path) else _from_table(path, warn)
    if not settlements:
        raise InputError(tr("{path}: the file holds no settlement.", path=path))
    if count := sum(settlement.population is None for settlement in settlements):
        warn(tr("{path}: settlements with no population: {count}.", path=path, count=count))
    return settlements


def _from_table(path: Path, warn: Warn) -> list[Settlement]:
    reading = read_table(open_table(path, "settlement"), "settlement", TableMapping())
    for warning in reading.warnings():
        warn(warning)
    return reading.stations


def _from_features(path: Path, warn: Warn) -> list[Settlement]:
    features = [row for layer in read_layers(path) for row in layer.to_geo_dict()["features"]]
    for remark in shift_remarks(path):
        warn(remark)
    settlements = []
    for number, feature in enumerate(features, start=1):
        try:
            given = _attributes(feature["properties"])
            settlements.append(Settlement.build(given | _place(feature["geometry"])))
        except ValueError as error:
            parts = [str(path), tr("feature {n}", n=number), message_of(error)]
            raise InputError(joined(", ", parts)) from None
    return settlements


def _attributes(properties: dict[str, Any]) -> dict[str, Any]:
    """Return a settlement's fields, each from the attribute whose name means it most surely."""
    candidates = [
        (meaning, str(value).strip())
        for key, value in properties.items()
        for meaning in meanings_of(key, "settlement")
        if meaning.target in _ATTRIBUTES and meaning.certainty < GUESSED and value is not None
    ]
    return {
        meaning.target: reader(meaning.target, meaning.unit)(text)
        for meaning, text in sorted(
            candidates, key=lambda candidate: candidate[0][:2], reverse=True
        )
        if text not in BLANKS
    }


def _place(geometry: dict[str, Any] | None) -> dict[str, Any]:
    """Return a point inside a geometry, and its outline if it has polygons."""
    shape = shapely.geometry.shape(geometry) if geometry else shapely.Point()
    if shape.is_empty:
        return {}
    parts = [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
    outline = [part.__geo_interface__["coordinates"] for part in parts]
    inside = shape.representative_point()
    return {"lat": inside.y, "lon": inside.x} | ({"outline": outline} if outline else {})
