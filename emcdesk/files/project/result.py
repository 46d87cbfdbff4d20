"""The result of a run, and the folder beside the project that keeps it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import DTypeLike
from pydantic import Field, ValidationError

from emcdesk import __version__
from emcdesk.files.base.disk import read_bytes, replacing
from emcdesk.files.base.geotiff import read_geotiff, unreadable_result, write_geotiff
from emcdesk.files.project.document import SUFFIX, inputs_sha256
from emcdesk.model.errors import InputError
from emcdesk.model.language import LANGUAGES
from emcdesk.model.layers import Layer
from emcdesk.model.legend import status_colours
from emcdesk.model.limits import PROJECT_BYTES
from emcdesk.model.messages import Part, parts_of, restored
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import Raster

Layers: TypeAlias = dict[Layer, Raster]
LayerKinds: TypeAlias = Mapping[Layer, tuple[DTypeLike, float]]

FORMAT_VERSION = 1
TV_LAYERS: LayerKinds = {
    Layer.WANTED: (np.float32, np.nan),
    Layer.MARGIN: (np.float32, np.nan),
    Layer.OVERLOAD: (np.float32, np.nan),
    Layer.STATUS: (np.uint8, 0),
    Layer.WITHOUT: (np.uint8, 0),
    Layer.DOMINANT: (np.int32, 0),
}
TERMINAL_LAYERS: LayerKinds = {Layer.MARGIN: (np.float32, np.nan), Layer.STATUS: (np.uint8, 0)}

_SUMMARY = "summary.json"


class _Stored(Summary):
    """The summary as its file has it. ``warning_parts`` gives each warning in each language."""

    format_version: int = FORMAT_VERSION
    warning_parts: list[dict[str, list[Part]]] = Field(default_factory=list)

    @classmethod
    def of(cls, summary: Summary) -> "_Stored":
        """Return a summary with what its file needs besides."""
        parts = [{x: list(parts_of(warning, x)) for x in LANGUAGES} for warning in summary.warnings]
        return cls(**dict(summary), warning_parts=parts)

    def summary(self) -> Summary:
        """Return the summary, with warnings that can be worded again."""
        warnings = [restored(text, self._parts(n)) for n, text in enumerate(self.warnings)]
        return Summary.model_validate(dict(self) | {"warnings": warnings})

    def _parts(self, number: int) -> Mapping[str, Sequence[Part]]:
        """Return the parts of one warning. A result of version 0.1 has only whole sentences."""
        if number < len(self.warning_parts):
            return self.warning_parts[number]
        return {x: texts[number : number + 1] for x, texts in self.warnings_by_language.items()}


@dataclass(frozen=True)
class Result:
    """``tv_maps`` follows ``summary.tv``."""

    summary: Summary
    tv_maps: list[Layers]
    terminal_maps: Layers

    @property
    def grid(self) -> Grid:
        return Grid(self.summary.grid.meridian_deg, self.summary.grid.step_m)

    def is_current(self, project: Project) -> bool:
        """Tell whether this version of the program made the result from these very inputs."""
        return _is_current(self.summary, inputs_sha256(project))


def _is_current(summary: Summary, sha256: str) -> bool:
    """The one test of freshness. An older version's result may hold a mistake since corrected."""
    return summary.inputs_sha256 == sha256 and summary.program_version == __version__


def current_among(results: Iterable[Result], project: Project) -> Result | None:
    """Return the first of the results that is current for the project, if there is one."""
    sha256 = inputs_sha256(project)
    return next((result for result in results if _is_current(result.summary, sha256)), None)


def blank_layers(kinds: LayerKinds, window: Window) -> Layers:
    return {name: Raster(window, dtype, blank) for name, (dtype, blank) in kinds.items()}


def results_folder(project_path: Path) -> Path:
    return project_path.resolve().with_name(project_path.name.removesuffix(SUFFIX) + ".results")


def file_stem(number: int, *names: str) -> str:
    """A name that is safe on every file system, whatever the user called a station."""
    return "-".join([f"{number:02d}", *(re.sub(r"\W+", "_", name)[:40] for name in names)])


def _with_rasters(summary: Summary, tv: list[dict[str, str]], terminals: dict[str, str]) -> Summary:
    findings = [
        f.model_copy(update={"rasters": own}) for f, own in zip(summary.tv, tv, strict=True)
    ]
    return summary.model_copy(update={"tv": findings, "terminal_rasters": terminals})


def save_result(result: Result, project_path: Path) -> Summary:
    """Replace the folder. Returns the summary with the absolute paths of the rasters."""
    folder, summary = results_folder(project_path), result.summary
    stems = [file_stem(n, f.id, f.reception) for n, f in enumerate(summary.tv, start=1)]
    with replacing(folder) as draft:
        draft.mkdir()
        names = []
        for stem, layers in zip(
            [*stems, "terminals"], [*result.tv_maps, result.terminal_maps], strict=True
        ):
            names.append({layer.value: f"{stem}-{layer}.tif" for layer in layers})
            for name, raster in layers.items():
                colours = status_colours() if raster.dtype == np.uint8 else None
                write_geotiff(draft / names[-1][name], raster, result.grid, colours)
        stored = _Stored.of(_with_rasters(summary, names[:-1], names[-1]))
        (draft / _SUMMARY).write_text(stored.model_dump_json(indent=1), encoding="utf-8")
    paths = [{name: str(folder / file) for name, file in files.items()} for files in names]
    return _with_rasters(summary, paths[:-1], paths[-1])


def _read_summary(folder: Path) -> _Stored:
    try:
        stored = _Stored.model_validate_json(read_bytes(folder / _SUMMARY, PROJECT_BYTES))
    except ValidationError:
        raise unreadable_result(folder) from None
    if stored.format_version > FORMAT_VERSION or not 1.0 <= stored.grid.step_m <= 10_000.0:
        raise unreadable_result(folder)
    return stored


def current_result_files(project_path: Path, sha256: str, restamp: str) -> dict[str, Path | bytes]:
    """By name, for a copy of the result whose inputs have another hash. Nothing if it is stale."""
    folder = results_folder(project_path)
    try:
        stored = _read_summary(folder)
    except InputError:
        return {}
    tables = [*(finding.rasters for finding in stored.tv), stored.terminal_rasters]
    rasters = [folder / Path(name).name for table in tables for name in table.values()]
    if not _is_current(stored, sha256) or any(p.is_symlink() or not p.is_file() for p in rasters):
        return {}
    text = stored.model_copy(update={"inputs_sha256": restamp}).model_dump_json(indent=1)
    return {_SUMMARY: text.encode(), **{path.name: path for path in rasters}}


def load_result(project_path: Path) -> Result | None:
    """The last result, if there is one. It may be stale: see ``Result.is_current``."""
    folder = results_folder(project_path)
    if not (folder / _SUMMARY).exists():
        return None
    summary = _read_summary(folder).summary()
    grid = Grid(summary.grid.meridian_deg, summary.grid.step_m)

    def layers(files: dict[str, str]) -> Layers:
        known = [layer for layer in Layer if layer in files]
        return {layer: read_geotiff(folder / Path(files[layer]).name, grid) for layer in known}

    return Result(
        summary, [layers(f.rasters) for f in summary.tv], layers(summary.terminal_rasters)
    )
