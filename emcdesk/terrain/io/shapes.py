"""Reads the shapes in a GIS file, after checking that the file leads GDAL nowhere else."""

import json
import os
import re
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of, placed
from emcdesk.terrain.io.local import OFFLINE, leads_elsewhere, require_file
from emcdesk.terrain.io.shapefiles import (
    AS_BYTES,
    attribute_encoding,
    attribute_names,
    decoded_attribute,
    is_vector_archive,
    unpack,
    with_folder,
)

if TYPE_CHECKING:
    from emcdesk.terrain.io.datum_shifts import Shifted

# GDAL goes by a file's content, not its name, so the content must be what the name says.
_JSON = rb"(\xef\xbb\xbf)?\s*\{"
_FIRST_BYTES_BY_SUFFIX = {
    ".geojson": _JSON,
    ".json": _JSON,
    ".gpkg": rb"(?s)SQLite format 3\0.{52}GP",
    ".shp": rb"\0\0\x27\x0a",
    ".fgb": rb"fgb",
    ".kml": rb"(?s)(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--[^>]*-->\s*)*<(\w+:)?kml\b",
    ".mif": rb"(?i)\s*version\s",
    ".tab": rb"(?is)\s*!table(?!.*(create view|seamless|raster))",
}
_OTHER_DRIVERS = rb"(?i)OGRVRTDataSource|OGRWFSDataSource|WFS_Capabilities|gdal_streamed_alg"
_START_BYTES = 65536


def is_vector_file(path: Path) -> bool:
    """Return whether a file has the name of a supported GIS format, or is an archive of such."""
    return path.suffix.lower() in _FIRST_BYTES_BY_SUFFIX or is_vector_archive(path)


def raw_layers(
    path: Path, columns: list[str] | None = None, max_features: int | None = None
) -> list[Any]:
    """Read each layer that has shapes as a GeoDataFrame, in the file's own coordinates.

    A layer may have no coordinate system.
    """
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    if is_vector_archive(path):
        return _zipped_layers(path, columns, max_features)
    address = checked_address(path)
    layers = []
    try:
        encoding = attribute_encoding(path)
        asked = AS_BYTES if encoding else None
        for name, geometry_type in pyogrio.list_layers(address):
            if geometry_type is not None:
                count = pyogrio.read_info(address, layer=name, encoding=asked)["features"]
                limits.require_count(path, count, limits.GIS_FEATURES)
                layer = pyogrio.read_dataframe(
                    address,
                    layer=name,
                    encoding=asked,
                    columns=columns,
                    max_features=max_features,
                    on_invalid="fix",
                )
                layers.append(_decoded(layer, encoding) if encoding else layer)
    except (DataSourceError, DataLayerError, UnicodeError, OSError) as error:
        raise _unreadable(path, error) from None
    return layers


def _zipped_layers(path: Path, columns: list[str] | None, max_features: int | None) -> list[Any]:
    """Read the layers of every GIS file in an archive. An error names the archive's member."""
    with TemporaryDirectory() as folder:
        files = unpack(path, Path(folder))
        try:
            return [layer for file in files for layer in raw_layers(file, columns, max_features)]
        except InputError as error:
            raise InputError(with_folder(message_of(error), folder, str(path))) from None


def _decoded(layer: Any, encoding: str) -> Any:
    """Decode the names and the texts of a shapefile's layer that was read as bytes."""
    names = [name for name in layer.columns if name != layer.geometry.name]
    for name in names:
        if layer[name].dtype.kind == "O":
            layer[name] = layer[name].map(partial(decoded_attribute, encoding=encoding))
    return layer.rename(columns=dict(zip(names, attribute_names(names, encoding), strict=True)))


def read_layers(path: Path, columns: list[str] | None = None, crs: str | None = None) -> list[Any]:
    """Read each layer that has shapes as a GeoDataFrame in WGS 84.

    A system that states no datum shift is given one, and ``shift_remarks`` says which.
    ``crs`` replaces the file's own system.
    """
    layers = []
    for layer in raw_layers(path, columns):
        if crs:
            layer.set_crs(crs, allow_override=True, inplace=True)
        elif shifted := _supplied_shift(path, layer):
            layer.set_crs(shifted.definition, allow_override=True, inplace=True)
        layers.append(layer.set_geometry(layer.make_valid().force_2d()).to_crs(4326))
        if (np.abs(layers[-1].total_bounds[1::2]) > 90.0).any():
            raise InputError(tr("{path}: the file has no coordinate system.", path=path))
    return layers


def shift_remarks(path: Path) -> list[str]:
    """Return a warning for each datum shift that a GIS file lacks and ``read_layers`` supplies."""
    shifts = (_supplied_shift(path, layer) for layer in raw_layers(path, [], max_features=1))
    return list(dict.fromkeys(placed(path, shifted.remark) for shifted in shifts if shifted))


def completed_system(path: Path) -> str | None:
    """Return the system with a supplied shift in which every layer of a file is read, or None."""
    shifts = [_supplied_shift(path, layer) for layer in raw_layers(path, [], max_features=1)]
    definitions = {shifted.definition if shifted else None for shifted in shifts}
    return definitions.pop() if len(definitions) == 1 else None


def _supplied_shift(path: Path, layer: Any) -> "Shifted | None":
    from emcdesk.terrain.io.datum_shifts import supplied_shift

    if layer.crs is None or not (layer.crs.is_geographic or layer.crs.is_projected):
        raise InputError(tr("{path}: the file has no coordinate system.", path=path))
    try:
        return supplied_shift(layer.crs.to_2d())
    except InputError as error:
        raise InputError(placed(path, error)) from None


def read_polygons(
    path: Path, near_lon_deg: float | None = None, crs: str | None = None
) -> list[shapely.Polygon]:
    """Read the polygons of every layer, in longitude and latitude.

    Each is moved by a multiple of 360 degrees to lie near ``near_lon_deg``, or else near the first.
    """
    shapes = [shape for layer in read_layers(path, [], crs) for shape in layer.geometry.dropna()]
    polygons, _ = polygons_among(shapes, path)
    return list(
        shifted_near_longitude(
            polygons, polygons[0].centroid.x if near_lon_deg is None else near_lon_deg
        )
    )


def polygons_among(shapes: Any, path: Path) -> tuple[Any, Any]:
    """Return the polygons in some shapes, and for each the index of its shape."""
    parts, outer = shapely.get_parts(np.array(shapes, dtype=object), return_index=True)
    parts, inner = shapely.get_parts(parts, return_index=True)
    is_polygon = (shapely.get_type_id(parts) == shapely.GeometryType.POLYGON) & ~shapely.is_empty(
        parts
    )
    if not is_polygon.any():
        raise InputError(tr("{path}: the file holds no polygon.", path=path))
    return parts[is_polygon], outer[inner][is_polygon]


def shifted_near_longitude(polygons: Any, near_lon_deg: float) -> Any:
    """Return polygons that are each moved by a multiple of 360 degrees to lie near a longitude."""
    turns = np.round((near_lon_deg - shapely.bounds(polygons)[:, ::2].mean(axis=1)) / 360.0)
    if not turns.any():
        return polygons
    xy, polygon_index = shapely.get_coordinates(polygons, return_index=True)
    xy[:, 0] += 360.0 * turns[polygon_index]
    return shapely.set_coordinates(polygons.copy(), xy)


def _unreadable(path: Path, cause: object) -> InputError:
    return InputError(tr("{path}: cannot be read as a GIS file ({cause}).", path=path, cause=cause))


def checked_address(path: Path) -> str:
    """Check that a GIS file leads GDAL nowhere else, and return the address to give pyogrio."""
    import pyogrio

    pyogrio.set_gdal_config_options(OFFLINE)
    require_file(path)
    if path.suffix.lower() not in _FIRST_BYTES_BY_SUFFIX:
        suffixes = ", ".join(_FIRST_BYTES_BY_SUFFIX)
        raise InputError(tr("{path}: a GIS file must be one of {ends}.", path=path, ends=suffixes))
    limits.require_size(path, path.stat().st_size, limits.GIS_FILE_BYTES)
    expected = _FIRST_BYTES_BY_SUFFIX[path.suffix.lower()]
    address = os.path.abspath(path)
    try:
        with path.open("rb") as stream:
            start = stream.read(_START_BYTES)
            if match := re.search(_OTHER_DRIVERS, start + os.fsencode(address)):
                raise leads_elsewhere(path, match[0].decode())
            if not re.match(expected, start):
                raise _unreadable(path, tr("its content is not what its name says"))
            if expected == _JSON:
                _refuse_links(path, start + stream.read())
    except (OSError, json.JSONDecodeError, RecursionError) as error:
        raise _unreadable(path, error) from None
    return f"/vsisubfile/0,{address}" if "!" in address else address  # pyogrio would split it there


def _refuse_links(path: Path, raw: bytes) -> None:
    """Refuse the old GeoJSON that names its coordinate system by a link, which GDAL would fetch."""

    def check_object(pairs: list[tuple[str, Any]]) -> Any:
        """Check the members of one JSON object, and reduce the object to its type."""
        for key, value in pairs:
            if key.lower().startswith("crs") and re.match(r"(?i).*\b(link|url)", str(value)):
                raise leads_elsewhere(path, key)
        return [value for key, value in pairs if key.lower().startswith("type")]

    text = raw.removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    json.loads(text, object_pairs_hook=check_object, parse_float=len, strict=False)
