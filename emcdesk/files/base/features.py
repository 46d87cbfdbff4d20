"""The layers of a GIS file as sheets: a row for each feature, with its point as two more cells."""

import json
import re
import warnings
import zipfile
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from emcdesk.files.base.disk import read_bytes
from emcdesk.files.base.limits import require_shape, require_size, require_unpacked_size
from emcdesk.files.base.sheets import Sheet, cell_as_text
from emcdesk.files.base.text import Warn, code_page, decoded
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

_JSON = {".geojson", ".json"}
_SUFFIXES = {*_JSON, ".gpkg", ".shp", ".kml", ".fgb", ".mif", ".tab"}
_SIDECARS = {".shx", ".dbf", ".prj", ".cpg", ".mid", ".dat", ".map", ".id"}
_ARCHIVES = {".kmz", ".zip"}
_KML_STYLE = {"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility"}
_KML_STYLE |= {"drawOrder", "icon", "snippet"}


def is_gis_file(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES | _ARCHIVES


def feature_sheets(path: Path, warn: Warn, encoding: str | None = None) -> list[Sheet]:
    """Row 0 holds the names of the attributes."""
    require_size(path)
    with TemporaryDirectory() as folder:
        try:
            is_archive = path.suffix.lower() in _ARCHIVES
            files = _unpacked(path, Path(folder)) if is_archive else [path]
            files = [_in_utf8(file, Path(folder), warn, encoding) for file in files]
            return [sheet for file in files for sheet in _sheets(file, encoding)]
        except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError) as error:
            raise _unreadable(path, error) from None
        except InputError as error:
            shown = path if is_archive else path.parent
            raise InputError(str(error).replace(folder, str(shown))) from None


def _in_utf8(path: Path, folder: Path, warn: Warn, encoding: str | None) -> Path:
    """GDAL reads GeoJSON in no other encoding."""
    if path.suffix.lower() not in _JSON:
        return path
    (folder / path.name).write_text(decoded(path, read_bytes(path), warn, encoding), "utf-8")
    return folder / path.name


def _require_every_feature(path: Path, sheets: list[Sheet]) -> None:
    """GDAL passes over a feature that it cannot make out."""
    held = found = sum(max(len(sheet.rows) - 1, 0) for sheet in sheets)
    if path.suffix.lower() in _JSON:
        held = len(json.loads(read_bytes(path), strict=False).get("features", [None]))
    elif path.suffix.lower() == ".kml":
        held = len(
            re.findall(rb"</(\w+:)?Placemark>", re.sub(rb"(?s)<!--.*?-->", b"", read_bytes(path)))
        )
    if found < held:
        cause = tr("features that are damaged: {count}", count=held - found)
        raise _unreadable(path, cause)


def _unpacked(path: Path, folder: Path) -> list[Path]:
    with zipfile.ZipFile(path) as archive:
        require_unpacked_size(path, archive)
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        wanted = [name for name in names if Path(name).suffix.lower() in _SUFFIXES | _SIDECARS]
        files = [Path(archive.extract(name, folder)) for name in wanted]
    return [file for file in files if file.suffix.lower() in _SUFFIXES]


def _unreadable(path: Path, error: Exception | str) -> InputError:
    return InputError(tr("{path}: cannot be read as a GIS file ({cause}).", path=path, cause=error))


def _sheets(path: Path, encoding: str | None) -> list[Sheet]:
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    from emcdesk.terrain.io.shapes import checked_address

    address = checked_address(path)
    encoding = None if path.suffix.lower() in _JSON else encoding or _unstated_encoding(path)
    pyogrio.set_gdal_config_options({"LIBKML_LAUNDER_FIELD_NAMES": "NO"})  # it spoils Cyrillic
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = [_layer(path, address, n, encoding) for n, _ in pyogrio.list_layers(address)]
    except (DataSourceError, DataLayerError, UnicodeError, LookupError) as error:
        raise _unreadable(path, error) from None
    _require_every_feature(path, sheets)
    return _folders_joined(sheets) if path.suffix.lower() == ".kml" else sheets


def _unstated_encoding(path: Path) -> str | None:
    """Of a shapefile that has no .cpg."""
    table = path.with_suffix(".dbf")
    if path.suffix.lower() != ".shp" or path.with_suffix(".cpg").exists() or not table.is_file():
        return None
    require_size(table)
    raw = table.read_bytes()
    records = raw[int.from_bytes(raw[8:10], "little") :]
    return code_page(records) if "\ufffd" in records.decode(errors="replace") else "utf-8"


def _layer(path: Path, address: str, name: str, encoding: str | None) -> Sheet:
    import pyogrio

    about = pyogrio.read_info(address, layer=name, encoding=encoding)
    require_shape(path, about["features"], len(about["fields"]))
    meta, _, shapes, fields = pyogrio.raw.read(
        address, layer=name, encoding=encoding, datetime_as_string=True
    )
    columns = [
        [str(heading), *map(_attribute, values.tolist())]
        for heading, values in zip(meta["fields"], fields, strict=True)
        if not ("KML" in about["driver"] and heading in _KML_STYLE)
    ]
    if "KML" in about["driver"]:
        columns = _placemark_columns(columns, name)
    if shapes is not None:
        columns += _coordinates(shapes)
    rows = dict(enumerate(map(list, zip(*columns, strict=True))))
    return Sheet(name, rows, crs=(meta["crs"] or "") if shapes is not None else None)


def _placemark_columns(columns: list[list[str]], layer: str) -> list[list[str]]:
    """GDAL gives a placemark's own id, which is often just its number, and the user's as id2."""
    filled = {heading: cells for heading, *cells in columns if any(cells)}
    if "id2" in filled:
        filled["id"] = filled.pop("id2")
    elif all(cell.startswith(f"{layer}.") for cell in filled.get("id", [""])):
        del filled["id"]
    return [[heading, *cells] for heading, cells in filled.items()]


def _attribute(value: Any) -> str:
    if isinstance(value, list) or hasattr(value, "tolist"):
        return " ".join(map(_attribute, list(value)))
    return "" if value is None or value != value else cell_as_text(value)


def _coordinates(shapes: Any) -> list[list[str]]:
    """Blank for what is not one point."""
    import shapely

    found = shapely.from_wkb(shapes, on_invalid="ignore")
    single = shapely.get_num_geometries(found) == 1
    points = shapely.get_geometry(found, 0)
    points[~single] = None
    return [
        [heading, *map(_attribute, read(points).tolist())]
        for heading, read in (("geometry X", shapely.get_x), ("geometry Y", shapely.get_y))
    ]


def _folders_joined(sheets: list[Sheet]) -> list[Sheet]:
    """KML makes a layer of each folder."""
    filled = [sheet for sheet in sheets if len(sheet.rows) > 1]
    if len(filled) < 2:
        return filled
    headings = list(dict.fromkeys(h for sheet in filled for h in sheet.rows[0][:-2]))
    rows = [headings := headings + filled[0].rows[0][-2:]]
    for sheet in filled:
        own, *features = sheet.rows.values()
        records = (dict(zip(own, cells, strict=True)) for cells in features)
        rows += [[record.get(heading, "") for heading in headings] for record in records]
    return [Sheet(None, dict(enumerate(rows)), crs=filled[0].crs)]
