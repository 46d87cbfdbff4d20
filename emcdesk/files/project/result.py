"""Holds the result of a run, and stores it in a folder beside the project."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import DTypeLike
from pydantic import Field

from emcdesk import __version__
from emcdesk.files.base.checksum import file_checksum
from emcdesk.files.base.disk import Replacement, read_bytes
from emcdesk.files.base.geotiff import read_geotiff, unreadable_result, write_geotiff
from emcdesk.files.base.lock import save_lock
from emcdesk.files.project.document import SUFFIX, inputs_sha256
from emcdesk.model.checked_json import checked_json, parse_checked_json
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
    ``raster_checksums`` gives the checksum of each raster's file by its name.
    """

    format_version: int = FORMAT_VERSION
    warning_parts: list[dict[str, list[Part]]] = Field(default_factory=list)
    raster_checksums: dict[str, str] = Field(default_factory=dict)

    @classmethod
    def of(cls, summary: Summary, raster_checksums: dict[str, str]) -> "_StoredSummary":
        """Return a summary in the form that is written to its file."""
        parts = [
            {language: list(parts_of(warning, language)) for language in LANGUAGES}
            for warning in summary.warnings
        ]
        return cls(**dict(summary), warning_parts=parts, raster_checksums=raster_checksums)

    def content(self) -> bytes:
        """Return the content of the summary's file, which has a checksum of its own."""
        return checked_json(json.loads(self.model_dump_json()))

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


def _raster_names(result: Result) -> list[dict[str, str]]:
    """Return the file name of each layer: for each TV service, and last for the terminals."""
    stems = [
        file_stem(number, finding.id, finding.reception)
        for number, finding in enumerate(result.summary.tv, start=1)
    ]
    maps = zip([*stems, "terminals"], [*result.tv_maps, result.terminal_maps], strict=True)
    return [{layer.value: f"{stem}-{layer}.tif" for layer in layers} for stem, layers in maps]


def draft_result(replacement: Replacement, result: Result, project_path: Path) -> None:
    """Write a project's results folder as a draft of a replacement."""
    names = _raster_names(result)
    checksums = {}
    with replacement.draft(results_folder(project_path)) as draft:
        draft.mkdir()
        for files, layers in zip(names, [*result.tv_maps, result.terminal_maps], strict=True):
            for layer, raster in layers.items():
                colours = status_colours() if raster.dtype == np.uint8 else None
                write_geotiff(draft / files[layer], raster, result.grid, colours)
                checksums[files[layer]] = file_checksum(draft / files[layer])
        stored = _StoredSummary.of(_with_rasters(result.summary, names[:-1], names[-1]), checksums)
        (draft / _SUMMARY).write_bytes(stored.content())


def saved_summary(result: Result, project_path: Path) -> Summary:
    """Return the summary of a saved result, with the absolute paths of its rasters."""
    folder = results_folder(project_path)
    paths = [
        {layer: str(folder / name) for layer, name in files.items()}
        for files in _raster_names(result)
    ]
    return _with_rasters(result.summary, paths[:-1], paths[-1])


def save_result(result: Result, project_path: Path) -> Summary:
    """Replace a project's results folder, and return the summary with absolute raster paths."""
    with Replacement() as replacement:
        draft_result(replacement, result, project_path)
        with save_lock(project_path):
            replacement.commit()
    return saved_summary(result, project_path)


def _read_summary(folder: Path) -> _StoredSummary:
    """Return a stored summary, after checking its own checksum and those of its rasters.

    A result without checksums passes only if another version made it, since it is then stale.
    """
    content = read_bytes(folder / _SUMMARY, PROJECT_BYTES)
    try:
        _, has_checksum = parse_checked_json(content)
        stored = _StoredSummary.model_validate_json(content)
    except ValueError:
        raise unreadable_result(folder) from None
    if (
        stored.format_version > FORMAT_VERSION
        or not 1.0 <= stored.grid.step_m <= 10_000.0
        or (stored.program_version == __version__ and not has_checksum)
    ):
        raise unreadable_result(folder)
    for name, checksum in stored.raster_checksums.items():
        raster = folder / Path(name).name
        if not raster.is_file() or file_checksum(raster) != checksum:
            raise unreadable_result(raster)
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
    content = stored.model_copy(update={"inputs_sha256": restamp}).content()
    return {_SUMMARY: content, **{path.name: path for path in rasters}}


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
