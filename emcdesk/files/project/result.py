"""Holds the result of a run, and stores it in a folder beside the project."""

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
from emcdesk.terrain.raster import BlockRaster

Layers: TypeAlias = dict[Layer, BlockRaster]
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


class _StoredSummary(Summary):
    """Extends the summary to what its file holds.

    ``warning_parts`` gives the parts of each warning in each language.
    """

    format_version: int = FORMAT_VERSION
    warning_parts: list[dict[str, list[Part]]] = Field(default_factory=list)

    @classmethod
    def of(cls, summary: Summary) -> "_StoredSummary":
        """Return a summary in the form that is written to its file."""
        parts = [
            {language: list(parts_of(warning, language)) for language in LANGUAGES}
            for warning in summary.warnings
        ]
        return cls(**dict(summary), warning_parts=parts)

    def summary(self) -> Summary:
        """Return the summary, with warnings that can be worded again."""
        warnings = [restored(text, self._parts(n)) for n, text in enumerate(self.warnings)]
        return Summary.model_validate(dict(self) | {"warnings": warnings})

    def _parts(self, number: int) -> Mapping[str, Sequence[Part]]:
        """Return the parts of one warning. A result of version 0.1 has only whole sentences."""
        if number < len(self.warning_parts):
            return self.warning_parts[number]
        return {
            language: texts[number : number + 1]
            for language, texts in self.warnings_by_language.items()
        }


@dataclass(frozen=True)
class Result:
    """Holds the summary and the maps of a run. ``tv_maps`` is in the order of ``summary.tv``."""

    summary: Summary
    tv_maps: list[Layers]
    terminal_maps: Layers

    @property
    def grid(self) -> Grid:
        """The grid of the maps."""
        return Grid(self.summary.grid.meridian_deg, self.summary.grid.step_m)

    def is_current(self, project: Project) -> bool:
        """Tell whether this version of the program made the result from these very inputs."""
        return _is_current(self.summary, inputs_sha256(project))


def _is_current(summary: Summary, sha256: str) -> bool:
    """Tell whether this version made a summary from the inputs with this hash.

    This is the one test of freshness. The version counts, since an older one may have had a
    mistake.
    """
    return summary.inputs_sha256 == sha256 and summary.program_version == __version__


def current_among(results: Iterable[Result], project: Project) -> Result | None:
    """Return the first of the results that is current for the project, if there is one."""
    sha256 = inputs_sha256(project)
    return next((result for result in results if _is_current(result.summary, sha256)), None)


def blank_layers(kinds: LayerKinds, window: Window) -> Layers:
    """Return empty rasters over a window. ``kinds`` gives each one's type and blank value."""
    return {name: BlockRaster(window, dtype, blank) for name, (dtype, blank) in kinds.items()}


def results_folder(project_path: Path) -> Path:
    """Return the folder beside a project that holds its last result."""
    return project_path.resolve().with_name(project_path.name.removesuffix(SUFFIX) + ".results")


def file_stem(number: int, *names: str) -> str:
    """Return a numbered name that is safe on every file system, whatever ``names`` hold."""
    return "-".join([f"{number:02d}", *(re.sub(r"\W+", "_", name)[:40] for name in names)])


def _with_rasters(summary: Summary, tv: list[dict[str, str]], terminals: dict[str, str]) -> Summary:
    """Return a summary that names these raster files."""
    findings = [
        finding.model_copy(update={"rasters": rasters})
        for finding, rasters in zip(summary.tv, tv, strict=True)
    ]
    return summary.model_copy(update={"tv": findings, "terminal_rasters": terminals})


def save_result(result: Result, project_path: Path) -> Summary:
    """Replace a project's results folder, and return the summary with absolute raster paths."""
    folder = results_folder(project_path)
    summary = result.summary
    stems = [
        file_stem(number, finding.id, finding.reception)
        for number, finding in enumerate(summary.tv, start=1)
    ]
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
        stored = _StoredSummary.of(_with_rasters(summary, names[:-1], names[-1]))
        (draft / _SUMMARY).write_text(stored.model_dump_json(indent=1), encoding="utf-8")
    paths = [{name: str(folder / file) for name, file in files.items()} for files in names]
    return _with_rasters(summary, paths[:-1], paths[-1])


def _read_summary(folder: Path) -> _StoredSummary:
    try:
        stored = _StoredSummary.model_validate_json(read_bytes(folder / _SUMMARY, PROJECT_BYTES))
    except ValidationError:
        raise unreadable_result(folder) from None
    if stored.format_version > FORMAT_VERSION or not 1.0 <= stored.grid.step_m <= 10_000.0:
        raise unreadable_result(folder)
    return stored


def current_result_files(project_path: Path, sha256: str, restamp: str) -> dict[str, Path | bytes]:
    """Return the files of the stored result by name, for a copy of the project.

    There are none unless the result is complete, and current for the inputs' hash ``sha256``.
    The copy's summary gets the hash ``restamp``, since the copy's inputs may have another one.
    """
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
    """Return a project's last result, or None. It may be stale: see ``Result.is_current``."""
    folder = results_folder(project_path)
    if not (folder / _SUMMARY).exists():
        return None
    summary = _read_summary(folder).summary()
    grid = Grid(summary.grid.meridian_deg, summary.grid.step_m)

    def layers(files: dict[str, str]) -> Layers:
        known = [layer for layer in Layer if layer in files]
        return {layer: read_geotiff(folder / Path(files[layer]).name, grid) for layer in known}

    return Result(
        summary,
        [layers(finding.rasters) for finding in summary.tv],
        layers(summary.terminal_rasters),
    )
