"""Writes features as a GeoPackage or as MapInfo MIF/MID, and control points as CSV."""

import csv
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pyogrio import raw
from pyogrio.errors import DataLayerError, DataSourceError

from emcdesk.engine.maps.control_points import cells_at, control_points, worst_control_points
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.model.language import tr
from emcdesk.report.gis.features import Features, point_columns
from emcdesk.terrain.grid import Grid

MAIN_LAYER = "failing_areas"
_FORMULA_STARTS = ("=", "+", "-", "@")
_MAPINFO_TEXT_BYTES = 254  # a longer text, such as a pattern or a mask, is cut


@contextmanager
def _plain_name(path: Path, suffix: str) -> Iterator[Path]:
    """Yield a temporary path to write to, and afterwards copy what was written to ``path``.

    pyogrio reads a path as a URL, and would cut the user's path at an exclamation mark.
    """
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, f"layer{suffix}")
        yield plain
        for file in Path(folder).iterdir():
            shutil.copyfile(file, path if file == plain else path.with_suffix(file.suffix))


def _write(path: Path, features: Features, grid: Grid, **options: Any) -> None:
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
    except (DataSourceError, DataLayerError) as error:
        raise OSError(str(error)) from None


def write_geopackage(
    path: Path, layers: Sequence[Features], grid: Grid, stamp: dict[str, str]
) -> None:
    """Write layers as a GeoPackage, with ``stamp`` as the metadata of each.

    It has version 1.2, which older programs open without a warning.
    """
    options = {"dataset_options": {"VERSION": "1.2"}, "layer_metadata": stamp}
    with _plain_name(path, ".gpkg") as plain:
        for features in layers:
            _write(plain, features, grid, driver="GPKG", layer=features.name, **options)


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


def write_mapinfo(path: Path, layers: Sequence[Features], grid: Grid) -> None:
    """Write each layer as a pair of MIF and MID files.

    ``path`` gets the failing areas, or the only layer. The others get files beside it.
    Text is in Windows-1251, which every MapInfo reads, unless some letter needs UTF-8.
    """
    columns = (values for layer in layers for values in layer.columns.values())
    letters = "".join(text for values in columns if values.dtype == object for text in set(values))
    fits_cp1251 = letters.encode("cp1251", "ignore").decode("cp1251") == letters
    encoding = "CP1251" if fits_cp1251 else "UTF-8"
    for features in layers:
        is_main = features.name == MAIN_LAYER or len(layers) == 1
        layer_path = path if is_main else path.with_stem(f"{path.stem}-{features.name}")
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


def _csv_texts(values: NDArray[Any]) -> list[object]:
    """Return a column's cells for CSV. An apostrophe keeps a name from being run as a formula."""
    if values.dtype != object:
        return list(np.where(np.isnan(values), None, values))  # type: ignore[call-overload]
    safe = {
        text: f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
        for text in set(values)
    }
    return [safe[text] for text in values]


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
        no_cells = cells_at(result.tv_maps[0], [])
        writer.writerow(point_columns(result, 0, no_cells).keys())
        for index, cells in portions():
            work.check()
            columns = point_columns(result, index, cells).values()
            writer.writerows(zip(*map(_csv_texts, columns), strict=True))
