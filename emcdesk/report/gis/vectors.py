"""Writes features as a GeoPackage or as MapInfo MIF/MID, and as CSV."""

import csv
import errno
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pyogrio import raw, read_info
from pyogrio.errors import DataLayerError, DataSourceError

from emcdesk.engine.maps.control_points import cells_at, control_points, worst_control_points
from emcdesk.engine.work import Work
from emcdesk.files.base.disk import writing
from emcdesk.files.project.result import Result
from emcdesk.model.language import tr
from emcdesk.report.gis.features import point_columns
from emcdesk.report.gis.layer import Features
from emcdesk.terrain.grid import Grid

MAIN_LAYER = "failing_areas"
_FORMULA_STARTS = ("=", "+", "-", "@")
_MAPINFO_TEXT_BYTES = 254  # a longer text, such as a pattern or a mask, is cut
_MIF_300_NODES = 32_767
_MIF_450_NODES = 1_048_575  # each ring takes the room of three more
_MIF_450_RINGS = 32_767
_SQLITE_FULL = "database or disk is full"
_ROLLED_BACK_BYTES = 4 << 20  # the space that a failed write may have given back


@contextmanager
def _plain_name(path: Path, suffix: str) -> Iterator[Path]:
    """Yield a temporary path to write to, and afterwards copy what was written to ``path``.

    pyogrio reads a path as a URL, and would cut the user's path at an exclamation mark.
    """
    with ExitStack() as stack:
        with writing(Path(tempfile.gettempdir())):  # it may lie on another disk than ``path``
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            plain = folder / f"layer{suffix}"
            yield plain
        for file in folder.iterdir():
            shutil.copyfile(file, path if file == plain else path.with_suffix(file.suffix))


def _write(path: Path, features: Features, grid: Grid, **options: Any) -> None:
    """Write one layer, and make sure that all its features are there. A failure is an ``OSError``.

    On a full disk GDAL may say nothing, or name another cause. So the disk itself is asked.
    """
    try:
        raw.write(
            str(path),
            shapely.to_wkb(features.shapes),
            list(features.columns.values()),
            list(features.columns),
            geometry_type=features.geometry_type,
            crs=grid.crs.to_wkt(),
            promote_to_multi=False,
            **options,
        )
        _require_free_space(path.parent, 1)
        info = read_info(str(path), layer=options.get("layer"), force_feature_count=True)
    except (DataSourceError, DataLayerError) as error:
        if _SQLITE_FULL in str(error):
            raise OSError(errno.ENOSPC, str(error)) from None
        _require_free_space(path.parent, _ROLLED_BACK_BYTES)
        raise OSError(str(error)) from None
    if info["features"] != len(features.shapes):
        raise OSError(tr("only a part of it was written"))


def _require_free_space(folder: Path, size_bytes: int) -> None:
    """Raise the system's own error unless a file of this size can be written in a folder."""
    with tempfile.TemporaryFile(dir=folder) as probe:
        probe.write(bytes(size_bytes))
        probe.flush()


def write_geopackage(
    path: Path,
    layers: Sequence[Features],
    grid: Grid,
    stamp: dict[str, str],
    credits: Sequence[str] = (),
) -> None:
    """Write layers as a GeoPackage, with ``stamp`` and the ``credits`` as the metadata of each.

    It has version 1.2, which older programs open without a warning.
    """
    metadata = stamp | {"credits": ". ".join(credits)} if credits else stamp
    options = {"dataset_options": {"VERSION": "1.2"}, "layer_metadata": metadata}
    with _plain_name(path, ".gpkg") as plain:
        for features in layers:
            _write(plain, features, grid, driver="GPKG", layer=features.name, **options)


def _mif_version(shapes: NDArray[Any]) -> int:
    """Return the lowest version of MIF that can hold the largest of the shapes.

    The limits are MapInfo's for one region, as GDAL applies them to TAB files.
    """
    nodes = shapely.get_num_coordinates(shapes)
    parts, owners = shapely.get_parts(shapes, return_index=True)
    rings = np.bincount(owners, 1 + shapely.get_num_interior_rings(parts), len(shapes))
    if np.any(rings > _MIF_450_RINGS) or np.any(nodes + 3 * rings > _MIF_450_NODES):
        return 800
    return 450 if np.any(nodes > _MIF_300_NODES) else 300


def _raise_mif_version(path: Path, version: int) -> None:
    """Raise the version in a MIF file's first line. GDAL chooses it by the columns alone."""
    with path.open("rb+") as file:
        if int(file.readline().split()[1]) < version:
            file.seek(0)
            file.write(b"Version %d" % version)  # as long as the line that it replaces


def _for_mapinfo(features: Features, encoding: str) -> Features:
    """Return features with long texts cut, and with -9999 for each blank number.

    MapInfo has no blank number, and would read one as 0.
    """

    def fitting(text: str) -> str:
        if len(encoded := text.encode(encoding)) <= _MAPINFO_TEXT_BYTES:
            return text
        return encoded[: _MAPINFO_TEXT_BYTES - 3].decode(encoding, "ignore") + "..."

    def column(values: NDArray[Any]) -> NDArray[Any]:
        if values.dtype == object:
            return np.array([fitting(text) for text in values], dtype=object)
        return np.where(np.isnan(values), -9999, values).astype(values.dtype)

    return features._replace(
        columns={name: column(values) for name, values in features.columns.items()}
    )


def path_beside(path: Path, name: str) -> Path:
    """Return the path of a further file of an export, such as study-zones.mif by study.mif."""
    return path.with_stem(f"{path.stem}-{name}")


def write_credits(path: Path, credits: Sequence[str]) -> None:
    """Write any credits into a text file beside an export whose format has no place for them."""
    if credits:
        text = "".join(f"{credit}\n" for credit in credits)
        path_beside(path, "credits").with_suffix(".txt").write_text(text, encoding="utf-8-sig")


def write_mapinfo(path: Path, layers: Sequence[Features], grid: Grid) -> None:
    """Write each layer as a pair of MIF and MID files.

    ``path`` gets the failing areas, or else the first layer. The others get files beside it.
    Text is in Windows-1251, which every MapInfo reads, unless some letter needs UTF-8.
    """
    columns = (values for layer in layers for values in layer.columns.values())
    letters = "".join(text for values in columns if values.dtype == object for text in set(values))
    fits_cp1251 = letters.encode("cp1251", "ignore").decode("cp1251") == letters
    encoding = "CP1251" if fits_cp1251 else "UTF-8"
    main = next((layer for layer in layers if layer.name == MAIN_LAYER), layers[0])
    for features in layers:
        layer_path = path if features is main else path_beside(path, features.name)
        with _plain_name(layer_path, ".mif") as plain:
            _write(
                plain,
                _for_mapinfo(features, encoding),
                grid,
                driver="MapInfo File",
                encoding="UTF-8",
                dataset_options={"FORMAT": "MIF"},
                layer_options={"ENCODING": encoding},
            )
            _raise_mif_version(plain, _mif_version(features.shapes))


def _csv_texts(values: NDArray[Any]) -> list[object]:
    """Return a column's cells for CSV. An apostrophe keeps a name from being run as a formula."""
    if values.dtype != object:
        return list(np.where(np.isnan(values), None, values))  # type: ignore[call-overload]
    safe = {
        text: f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
        for text in set(values)
    }
    return [safe[text] for text in values]


def write_layer_csv(path: Path, features: Features, grid: Grid) -> None:
    """Write a layer as CSV. Its last column, WKT, holds each shape in WGS 84, as a GIS reads it."""
    shapes = shapely.to_wkt(features.shapes_in_degrees(grid), rounding_precision=7)
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow([*features.columns, "WKT"])
        writer.writerows(zip(*map(_csv_texts, features.columns.values()), shapes, strict=True))


def write_points_csv(path: Path, result: Result, most_points: int | None, work: Work) -> None:
    """Write all control points as CSV, or only the ``most_points`` worst of each service."""

    def portions() -> Iterator[tuple[int, Any]]:
        for index, layers in enumerate(result.tv_maps):
            work.progress(tr("Writing {name}", name=path.name), index, len(result.tv_maps))
            if most_points:
                yield index, worst_control_points(layers, most_points)
            else:
                yield from ((index, cells) for cells in control_points(layers))

    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream)
        if not result.tv_maps:
            return
        no_cells = cells_at(result.tv_maps[0], [])
        writer.writerow(point_columns(result, 0, no_cells).keys())
        for index, cells in portions():
            work.check()
            columns = point_columns(result, index, cells).values()
            writer.writerows(zip(*map(_csv_texts, columns), strict=True))
