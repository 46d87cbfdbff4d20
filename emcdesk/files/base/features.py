"""Reads the layers of a GIS file as sheets.

Each feature becomes a row, and the coordinates of its point become the last two cells.
"""

import json
import re
import warnings
import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from emcdesk.files.base.disk import read_bytes
from emcdesk.files.base.limits import require_shape, require_size, require_unpacked_size
from emcdesk.files.base.sheets import InputSheet, cell_as_text
from emcdesk.files.base.text import Warn, decoded
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.terrain.io.shapefiles import (
    AS_BYTES,
    attribute_encoding,
    attribute_names,
    decoded_attribute,
    unpack,
    with_folder,
)

_JSON = {".geojson", ".json"}
_SUFFIXES = {*_JSON, ".gpkg", ".shp", ".kml", ".fgb", ".mif", ".tab"}
_ARCHIVES = {".kmz", ".zip"}
_KML_STYLE = {"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility"}
_KML_STYLE |= {"drawOrder", "icon", "snippet"}


def is_gis_file(path: Path) -> bool:
    """Tell by its suffix whether a file is a GIS file, or an archive that may hold one."""
    return path.suffix.lower() in _SUFFIXES | _ARCHIVES


def feature_sheets(
    path: Path, warn: Warn, encoding: str | None = None, named: Collection[str] = ()
) -> list[InputSheet]:
    """Return a sheet for each layer of a GIS file. Row 0 holds the attributes' names.

    A name that a shapefile has cut short is completed, unless it is among the ``named``.
    """
    require_size(path)
    with TemporaryDirectory() as folder:
        try:
            is_archive = path.suffix.lower() in _ARCHIVES
            files = _extract(path, Path(folder)) if is_archive else [path]
            files = [_in_utf8(file, Path(folder), warn, encoding) for file in files]
            return [sheet for file in files for sheet in _read_layers(file, encoding, named)]
        except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError) as error:
            raise _unreadable(path, error) from None
        except InputError as error:
            shown = path if is_archive else path.parent
            raise InputError(with_folder(message_of(error), folder, str(shown))) from None


def _in_utf8(path: Path, folder: Path, warn: Warn, encoding: str | None) -> Path:
    """Return a UTF-8 copy of a GeoJSON file, since GDAL reads it in no other encoding.

    The path of any other file is returned as it is.
    """
    if path.suffix.lower() not in _JSON:
        return path
    (folder / path.name).write_text(decoded(path, read_bytes(path), warn, encoding), "utf-8")
    return folder / path.name


def _require_every_feature(path: Path, sheets: list[InputSheet]) -> None:
    """Refuse a file with damaged features, which GDAL skips without a word."""
    read_count = sum(max(len(sheet.rows) - 1, 0) for sheet in sheets)
    expected_count = read_count
    if path.suffix.lower() in _JSON:
        expected_count = len(json.loads(read_bytes(path), strict=False).get("features", [None]))
    elif path.suffix.lower() == ".kml":
        without_comments = re.sub(rb"(?s)<!--.*?-->", b"", read_bytes(path))
        expected_count = len(re.findall(rb"</(\w+:)?Placemark>", without_comments))
    if read_count < expected_count:
        cause = tr("features that are damaged: {count}", count=expected_count - read_count)
        raise _unreadable(path, cause)


def _extract(path: Path, folder: Path) -> list[Path]:
    """Extract an archive's GIS files with their sidecars, and return the main files."""
    with zipfile.ZipFile(path) as archive:
        require_unpacked_size(path, archive)
    return unpack(path, folder, _SUFFIXES)


def _unreadable(path: Path, error: Exception | str) -> InputError:
    return InputError(tr("{path}: cannot be read as a GIS file ({cause}).", path=path, cause=error))


def _read_layers(path: Path, encoding: str | None, named: Collection[str]) -> list[InputSheet]:
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    from emcdesk.terrain.io.shapes import checked_address

    address = checked_address(path)
    encoding = None if path.suffix.lower() in _JSON else encoding or attribute_encoding(path)
    # GDAL's cleaning of the names of KML attributes would spoil Cyrillic ones.
    pyogrio.set_gdal_config_options({"LIBKML_LAUNDER_FIELD_NAMES": "NO"})
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = [
                _read_layer(path, address, n, encoding, named)
                for n, _ in pyogrio.list_layers(address)
            ]
    except (DataSourceError, DataLayerError, UnicodeError, LookupError) as error:
        raise _unreadable(path, error) from None
    _require_every_feature(path, sheets)
    return _folders_joined(sheets) if path.suffix.lower() == ".kml" else sheets


def _read_layer(
    path: Path, address: str, name: str, encoding: str | None, named: Collection[str]
) -> InputSheet:
    import pyogrio

    is_shapefile = path.suffix.lower() == ".shp"
    asked = AS_BYTES if encoding and is_shapefile else encoding
    info = pyogrio.read_info(address, layer=name, encoding=asked)
    require_shape(path, info["features"], len(info["fields"]))
    meta, _, shapes, fields = pyogrio.raw.read(
        address, layer=name, encoding=asked, datetime_as_string=True
    )
    headings = list(map(str, meta["fields"]))
    attributes = [values.tolist() for values in fields]
    if encoding and is_shapefile:
        headings = attribute_names(headings, encoding, named)
        attributes = [[decoded_attribute(v, encoding) for v in values] for values in attributes]
    columns = [
        [heading, *map(_attribute_text, values)]
        for heading, values in zip(headings, attributes, strict=True)
        if not ("KML" in info["driver"] and heading in _KML_STYLE)
    ]
    if "KML" in info["driver"]:
        columns = _placemark_columns(columns, name)
    if shapes is not None:
        columns += _coordinate_columns(shapes)
    rows = dict(enumerate(map(list, zip(*columns, strict=True))))
    return InputSheet(name, rows, crs=(meta["crs"] or "") if shapes is not None else None)


def _placemark_columns(columns: list[list[str]], layer: str) -> list[list[str]]:
    """Drop the empty columns of a KML layer, and prefer the user's id to the placemark's.

    GDAL gives the placemark's id, which is often just its number, as id, and the user's as id2.
    """
    filled = {heading: cells for heading, *cells in columns if any(cells)}
    if "id2" in filled:
        filled["id"] = filled.pop("id2")
    elif all(cell.startswith(f"{layer}.") for cell in filled.get("id", [""])):
        del filled["id"]
    return [[heading, *cells] for heading, cells in filled.items()]


def _attribute_text(value: Any) -> str:
    """Return an attribute as the text of a cell. None and NaN are blank."""
    if isinstance(value, list) or hasattr(value, "tolist"):
        return " ".join(map(_attribute_text, list(value)))
    return "" if value is None or value != value else cell_as_text(value)


def _coordinate_columns(shapes: Any) -> list[list[str]]:
    """Return the columns X and Y. They are blank for a geometry that is not a single point."""
    import shapely

    geometries = shapely.from_wkb(shapes, on_invalid="ignore")
    is_single = shapely.get_num_geometries(geometries) == 1
    points = shapely.get_geometry(geometries, 0)
    points[~is_single] = None
    return [
        [heading, *map(_attribute_text, read(points).tolist())]
        for heading, read in (("geometry X", shapely.get_x), ("geometry Y", shapely.get_y))
    ]


def _folders_joined(sheets: list[InputSheet]) -> list[InputSheet]:
    """Join the layers of a KML file into one sheet, since each folder comes as a layer."""
    filled = [sheet for sheet in sheets if len(sheet.rows) > 1]
    if len(filled) < 2:
        return filled
    headings = list(dict.fromkeys(heading for sheet in filled for heading in sheet.rows[0][:-2]))
    headings += filled[0].rows[0][-2:]  # the coordinates stay last
    rows = [headings]
    for sheet in filled:
        layer_headings, *features = sheet.rows.values()
        records = (dict(zip(layer_headings, cells, strict=True)) for cells in features)
        rows += [[record.get(heading, "") for heading in headings] for record in records]
    return [InputSheet(None, dict(enumerate(rows)), crs=filled[0].crs)]
