"""Caches the fields of paths on disk.

The cache can be deleted at any time, and a damaged file counts as a miss.
"""

import hashlib
import json
import os
import shutil
import threading
import uuid
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import xxhash
from numpy.typing import NDArray

import emcdesk
from emcdesk.files.itu.data import data_used_by
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.model.resources import cache_folder, resource
from emcdesk.model.values import parse_number
from emcdesk.simd.cache import clear_kernels
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.io.formats import sources_in
from emcdesk.terrain.io.legends import legends_of
from emcdesk.terrain.layers.surface_models import surface_models

_DEFAULT_LIMIT_GB = "10"
_FREE_BYTES_LEFT = 2e9
_LONGEST_HEADER_BYTES = 1_000_000
# Settings that are left out of the key of every cached path.
_SETTINGS_NOT_IN_KEY = {
    "area",
    "step_m",
    "wanted_model",
    "skip_sources",
    "selection",
    "frequency_rejection",
    "location_reading",
    "assume_buildings",
    "location_pct",
    "tv_noise_figure_db",
    "terminal_count",
    "aas_overload",
    "limit_stations",
}
_MAX_VALUES_IN_MEMORY = 1024
# The folders of the package whose code computes the cached rows.
_SOURCE_FOLDERS = ("model", "simd", "propagation", "radio", "terrain", "gkrch", "engine/maps/tile")

_in_memory: OrderedDict[Hashable, Any] = OrderedDict()
_memory_lock = threading.Lock()


def paths_folder() -> Path:
    """Return the folder of the path cache. It holds a folder for each tile."""
    return cache_folder() / "paths"


def limit_bytes() -> float:
    """Return the cache's size limit, which the environment variable EMCDESK_CACHE_GB sets."""
    try:
        return 1e9 * max(parse_number(os.environ.get("EMCDESK_CACHE_GB") or _DEFAULT_LIMIT_GB), 0.0)
    except ValueError as error:
        raise InputError(placed("EMCDESK_CACHE_GB", error)) from None


def _tile_folders() -> Iterator[tuple[float, int, str]]:
    """Yield the time of last use, the size in bytes and the path of each tile's folder."""
    with suppress(OSError):
        for folder in os.scandir(paths_folder()):
            with suppress(OSError):  # another run may be trimming the cache too
                size = sum(file.stat().st_size for file in os.scandir(folder))
                yield folder.stat().st_mtime, size, folder.path


def size_bytes() -> int:
    """Return the size of the path cache on disk."""
    return sum(size for _, size, _ in _tile_folders())


def status_text() -> str:
    """Return a line for the user with the cache's size, its limit and its folder."""
    sizes = {"size": size_bytes() / 1e9, "limit": limit_bytes() / 1e9}
    return tr("{size:.2f} of at most {limit:g} GB, in {path}", path=paths_folder(), **sizes)


def clear() -> None:
    """Delete the path cache, on disk and in memory."""
    _in_memory.clear()
    shutil.rmtree(paths_folder(), ignore_errors=True)


def clear_with_kernels() -> None:
    """Delete the path cache and the compiled kernels."""
    clear()
    clear_kernels()


@cache
def _program_digest() -> str:
    """Return a hash of the version, the code and the tables that compute the cached rows.

    It is part of every key, so rows from before a correction are never used after it.
    """
    digest = hashlib.sha256(emcdesk.__version__.encode())
    for file in [*_source_files(), *sorted(resource("tables").iterdir())]:
        digest.update(file.read_bytes())
    return digest.hexdigest()


def _source_files() -> list[Path]:
    """Return the modules in ``_SOURCE_FOLDERS``, in a fixed order.

    A folder that is missing or has no module is an error: its code would drop out of the key.
    """
    package = Path(emcdesk.__file__).parent
    files = []
    for folder in _SOURCE_FOLDERS:
        modules = sorted((package / folder).rglob("*.py"))
        if not modules:
            raise RuntimeError(f"The path cache is keyed by {package / folder}, which has no code.")
        files += modules
    return files


class PathCache:
    """Gives one run its tile caches and holds them to the size limit. Any thread may use it.

    To free space it deletes the tiles that were used longest ago, but none that this run has used.
    So a study larger than the limit keeps its first tiles.
    """

    def __init__(self, project: Project, plane_axes: Floats) -> None:
        settings = project.settings.model_dump(mode="json", exclude=_SETTINGS_NOT_IN_KEY)
        files = [
            (role, file.sha256, file.crs) for role, file in project.files() if role != "population"
        ]
        path_inputs = (
            _program_digest(),
            files,
            _as_recognised(project),
            settings,
            project.profile_step_m,
            data_used_by(project),
        )
        self._path_key = json.dumps(path_inputs, sort_keys=True).encode() + plane_axes.tobytes()
        tv_and_settings = project.model_dump_json(include={"tv", "settings"}).encode()
        self._memory_key = hashlib.sha256(self._path_key + tv_and_settings).digest()
        self._folder = paths_folder()
        self._limit_bytes = limit_bytes()
        self._lock = threading.Lock()
        self._used_folders: set[str] = set()
        self._available_bytes = 0.0
        self._folders_newest_first: list[tuple[float, int, str]] | None = None

    def memoize(self, key: Hashable, make: Callable[[], Any]) -> Any:
        """Return ``make()``, or the value that this process already computed for the same key.

        This serves the small results of section 8, which stay in memory from run to run.
        ``key`` names what the value depends on besides the terrain, the TV stations and the
        settings.
        """
        key = self._memory_key, key
        with _memory_lock:
            value = _in_memory.pop(key, None) if self._limit_bytes else None
        if value is None:
            value = make()
        with _memory_lock:
            _in_memory[key] = value
            if len(_in_memory) > _MAX_VALUES_IN_MEMORY:
                _in_memory.popitem(last=False)
        return value

    def tile_cache(self, places: Places) -> "TileCache":
        """Return the cache of the tile with these places, and mark it as just used."""
        key = hashlib.sha256(self._path_key + places.tobytes()).hexdigest()[:32]
        folder = self._folder / key
        with self._lock, suppress(OSError):
            self._used_folders.add(str(folder))
            os.utime(folder)
        return TileCache(folder, self)

    def reserve(self, size: int) -> bool:
        """Claim space for more bytes, deleting old tiles if needed, and tell whether they fit."""
        with self._lock:
            if self._folders_newest_first is None:
                self._folder.mkdir(parents=True, exist_ok=True)
                self._folders_newest_first = sorted(_tile_folders(), reverse=True)
                free_bytes = shutil.disk_usage(self._folder).free - _FREE_BYTES_LEFT
                used_bytes = sum(size for _, size, _ in self._folders_newest_first)
                self._available_bytes = min(self._limit_bytes - used_bytes, free_bytes / 2)
            while self._available_bytes < size <= self._limit_bytes and self._folders_newest_first:
                _, freed_bytes, path = self._folders_newest_first.pop()
                if path not in self._used_folders:
                    shutil.rmtree(path, ignore_errors=True)
                    self._available_bytes += freed_bytes
            if size > self._available_bytes:
                return False
            self._available_bytes -= size
            return True


class TileCache:
    """Stores the blocks of rows that belong to one tile, each block in a file.

    A file has a line with a checksum and the rows' labels in JSON, and then the rows.
    """

    def __init__(self, folder: Path, owner: PathCache) -> None:
        self._folder = folder
        self._owner = owner

    def _checksum(self, name: str, labels_line: bytes, rows: NDArray[Any]) -> bytes:
        """Return a checksum of a file's place in the cache, its labels and its rows."""
        digest = xxhash.xxh3_64(f"{self._folder.name}/{name} {rows.shape}".encode() + labels_line)
        digest.update(rows.data)
        return digest.hexdigest().encode()

    def load(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> set[str]:
        """Fill the rows of ``block`` that are cached under ``name``, and return their labels.

        ``labels`` names the rows of ``block``. Rows that are not returned may hold anything
        afterwards.
        """
        try:
            with open(os.path.join(self._folder, name), "rb") as file:
                checksum, _, labels_line = file.readline(_LONGEST_HEADER_BYTES).partition(b" ")
                stored_labels = json.loads(labels_line)
                has_same_labels = stored_labels == list(labels)
                rows = (
                    block
                    if has_same_labels
                    else np.empty((len(stored_labels), *block.shape[1:]), block.dtype)
                )
                is_whole = file.readinto(rows.data) == rows.nbytes
        except (OSError, ValueError, TypeError, RecursionError):
            return set()
        if not is_whole or checksum != self._checksum(name, labels_line, rows):
            return set()
        if not has_same_labels:
            for row, label in enumerate(labels):
                if label in stored_labels:
                    block[row] = rows[stored_labels.index(label)]
        return {label for label in labels if label in stored_labels}

    def store(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> None:
        """Store a block whose rows have these labels, if there is space for it.

        A failure to write is ignored, since it only makes the next run slower.
        """
        draft = self._folder / uuid.uuid4().hex
        path = self._folder / name
        labels_line = json.dumps(labels).encode() + b"\n"
        header = self._checksum(name, labels_line, block) + b" " + labels_line
        try:
            old_bytes = path.stat().st_size if path.exists() else 0
            if self._owner.reserve(len(header) + block.nbytes - old_bytes):
                self._folder.mkdir(exist_ok=True)
                with draft.open("wb") as file:
                    file.write(header)
                    file.write(block.data)
                path.unlink(missing_ok=True)  # some file systems flush a file that replaces another
                draft.replace(path)
        except OSError:
            with suppress(OSError):
                draft.unlink()


class NoTileCache:
    """Stands in for a ``TileCache`` where the work is not worth caching."""

    def load(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> set[str]:
        """Report that no row is cached."""
        return set()

    def store(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> None:
        """Do nothing."""


TileCacheFactory = Callable[[Places], TileCache | NoTileCache]
"""Gives the cache of the tile that has these places."""


def _as_recognised(project: Project) -> list[object]:
    """Return how the terrain is read, which depends on its files' names as well as their bytes."""
    terrain = project.terrain
    models = surface_models(terrain, project.settings)
    is_model = [source in models for file in terrain.dem for source in sources_in(file.path)]
    return [*legends_of(terrain, project.settings).values(), *is_model]
