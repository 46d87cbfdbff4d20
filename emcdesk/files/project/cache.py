"""The cache of path fields on disk. It can be deleted at any time, and a damaged file is a miss."""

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
from numpy.typing import NDArray

import emcdesk
from emcdesk.files.itu.data import data_used_by
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.resources import cache_folder, resource
from emcdesk.model.values import parse_number
from emcdesk.terrain.geometry.geodesy import Places

_USUAL_LIMIT_GB = "10"
_FREE_BYTES_LEFT = 2e9
_LONGEST_HEADER_BYTES = 1_000_000
_BESIDE_THE_PATHS = {
    *("area", "step_m", "wanted_model", "skip_sources"),
    *("selection", "frequency_rejection", "location_reading", "assume_buildings"),
}
_KEPT_IN_MEMORY = 1024

_in_memory: OrderedDict[Hashable, Any] = OrderedDict()
_memory_lock = threading.Lock()


def paths_folder() -> Path:
    return cache_folder() / "paths"


def limit_bytes() -> float:
    try:
        return 1e9 * max(parse_number(os.environ.get("EMCDESK_CACHE_GB") or _USUAL_LIMIT_GB), 0.0)
    except ValueError as error:
        raise InputError(f"EMCDESK_CACHE_GB: {error}") from None


def _tile_folders() -> Iterator[tuple[float, int, str]]:
    """When each was last used, its size and its path."""
    with suppress(OSError):
        for tile_cache in os.scandir(paths_folder()):
            with suppress(OSError):  # another run may be trimming too
                size = sum(file.stat().st_size for file in os.scandir(tile_cache))
                yield tile_cache.stat().st_mtime, size, tile_cache.path


def size_bytes() -> int:
    return sum(size for _, size, _ in _tile_folders())


def status_text() -> str:
    sizes = {"size": size_bytes() / 1e9, "limit": limit_bytes() / 1e9}
    return tr("{size:.2f} of at most {limit:g} GB, in {path}", path=paths_folder(), **sizes)


def clear() -> None:
    _in_memory.clear()
    shutil.rmtree(paths_folder(), ignore_errors=True)


@cache
def _program_digest() -> str:
    """Of the code and tables that compute a path, so that a correction is never masked."""
    package, digest = Path(emcdesk.__file__).parent, hashlib.sha256(emcdesk.__version__.encode())
    parts = ("simd", "propagation", "radio", "terrain", "gkrch", "engine/maps/tile")
    files = [file for part in parts for file in sorted((package / part).rglob("*.py"))]
    for file in [*files, *sorted(resource("tables").iterdir())]:
        digest.update(file.read_bytes())
    return digest.hexdigest()


class PathCache:
    """For one run, on any threads. To make room it drops what was used longest ago, but nothing
    that this run has used: a study larger than the limit keeps its first tiles.
    """

    def __init__(self, project: Project, chart_axes: Floats) -> None:
        settings = project.settings.model_dump(mode="json", exclude=_BESIDE_THE_PATHS)
        files = [(role, file.sha256) for role, file in project.files() if role != "population"]
        ground = _program_digest(), files, settings, project.profile_step_m, data_used_by(project)
        self._ground = json.dumps(ground, sort_keys=True).encode() + chart_axes.tobytes()
        common = project.model_dump_json(include={"tv", "settings"}).encode()
        self._setting = hashlib.sha256(self._ground + common).digest()
        self._folder, self._limit_bytes = paths_folder(), limit_bytes()
        self._lock = threading.Lock()
        self._used: set[str] = set()
        self._room_bytes = 0.0
        self._oldest: list[tuple[float, int, str]] | None = None

    def memoize(self, key: Hashable, make: Callable[[], Any]) -> Any:
        """For the small parts of section 8, which this process keeps from run to run.

        ``key`` names what a part depends on beyond the ground, the TV stations and the settings.
        """
        key = self._setting, key
        with _memory_lock:
            found = _in_memory.pop(key, None) if self._limit_bytes else None
        found = make() if found is None else found
        with _memory_lock:
            _in_memory[key] = found
            if len(_in_memory) > _KEPT_IN_MEMORY:
                _in_memory.popitem(last=False)
        return found

    def tile_cache(self, places: Places) -> "TileCache":
        key = hashlib.sha256(self._ground + places.tobytes()).hexdigest()[:32]
        folder = self._folder / key
        with self._lock, suppress(OSError):
            self._used.add(str(folder))
            os.utime(folder)
        return TileCache(folder, self)

    def reserve(self, size: int) -> bool:
        with self._lock:
            if self._oldest is None:
                self._folder.mkdir(parents=True, exist_ok=True)
                self._oldest = sorted(_tile_folders(), reverse=True)
                free_bytes = shutil.disk_usage(self._folder).free - _FREE_BYTES_LEFT
                held_bytes = sum(size for _, size, _ in self._oldest)
                self._room_bytes = min(self._limit_bytes - held_bytes, free_bytes / 2)
            while self._room_bytes < size <= self._limit_bytes and self._oldest:
                _, freed_bytes, path = self._oldest.pop()
                if path not in self._used:
                    shutil.rmtree(path, ignore_errors=True)
                    self._room_bytes += freed_bytes
            fits = size <= self._room_bytes
            self._room_bytes -= size * fits
            return fits


def _checksum(block: NDArray[Any]) -> int:
    return int(block.reshape(-1).view(np.uint64).sum())


class TileCache:
    """A file for each block: a line of JSON with its rows' labels and a checksum, then the rows."""

    def __init__(self, folder: Path, owner: PathCache) -> None:
        self._folder, self._owner = folder, owner

    def load(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> set[str]:
        try:
            with open(os.path.join(self._folder, name), "rb") as file:
                stored, checksum = json.loads(file.readline(_LONGEST_HEADER_BYTES))
                is_same = stored == list(labels)
                rows = block if is_same else np.empty((len(stored), *block.shape[1:]), block.dtype)
                is_whole = file.readinto(rows.data) == rows.nbytes and _checksum(rows) == checksum
        except (OSError, ValueError, TypeError):
            return set()
        if not is_whole:
            return set()
        for row, label in enumerate(() if is_same else labels):
            if label in stored:
                block[row] = rows[stored.index(label)]
        return {label for label in labels if label in stored}

    def store(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> None:
        """A cache that cannot be written only makes the next run slower."""
        draft, path = self._folder / uuid.uuid4().hex, self._folder / name
        header = json.dumps([labels, _checksum(block)]).encode() + b"\n"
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
    """For work that is not worth keeping."""

    def load(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> set[str]:
        return set()

    def store(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> None:
        """It keeps nothing."""


TileCacheFactory = Callable[[Places], TileCache | NoTileCache]
"""Gives the cache of the tile that has these places."""
