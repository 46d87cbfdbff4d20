"""Computes the checksums of the files that a project names, and finds them after a move."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from emcdesk.files.base.disk import reading, sha256_of
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Command
from emcdesk.model.project import Project, TerrainFile
from emcdesk.model.resources import cache_folder
from emcdesk.terrain.io.local import require_file, sidecar_files
from emcdesk.terrain.io.vrt import MAX_VRT_DEPTH, Vrt, is_vrt, too_deep

TERRAIN_FOLDER = "terrain"  # beside a project, for downloads and in a pack


class MissingFilesError(InputError):
    """Reports files of a project that are not found. ``paths`` says where they were expected."""

    def __init__(self, paths: Sequence[Path]) -> None:
        message = tr("{path}: there is no such file.", path=paths[0])
        if len(paths) > 1:
            message += " " + tr("Other files missing: {count}.", count=len(paths) - 1)
        advice = tr("If it was moved, use {command}.", command=Command("emcdesk terrain relink"))
        super().__init__(message + " " + advice)
        self.paths = list(paths)


def terrain_file(path: Path) -> TerrainFile:
    """Return a project's reference to a file: its absolute path and its checksum."""
    path = Path(os.path.abspath(path))
    return TerrainFile(path=path, sha256=_checksum(path))


def _checksum(path: Path, depth: int = 0) -> str:
    """Return a checksum of a file's content, with its sidecars or the sources of a VRT.

    For a file that stands alone it is the plain SHA-256. No name or folder enters it.
    """
    require_file(path)
    with reading(path):
        if is_vrt(path):
            if depth == MAX_VRT_DEPTH:
                raise too_deep(path)
            vrt = Vrt(path)
            text = vrt.text({file: _checksum(file, depth + 1) for file in vrt.files}.__getitem__)
        elif others := sidecar_files(path):
            text = " ".join(map(_sha256, [path, *others]))
        else:
            return _sha256(path)
    return hashlib.sha256(text.encode()).hexdigest()


def _sha256(path: Path) -> str:
    status = path.stat()
    return _cached_sha256(path, status.st_size, status.st_mtime_ns, status.st_ctime_ns)


@lru_cache(maxsize=4096)
def _cached_sha256(path: Path, *_: int) -> str:
    """Return a file's SHA-256. The other arguments, its size and times, only key the cache."""
    return sha256_of(path)


def require_unchanged(project: Project) -> None:
    """Refuse a project if one of its files has changed since it was opened.

    Otherwise a result would carry the checksum of one file and the heights of another.
    """
    for _, file in project.files():
        if terrain_file(file.path).sha256 != file.sha256:
            message = tr(
                "{path} has changed since the project was opened. Open it again.", path=file.path
            )
            raise InputError(message)


def files_under(folder: Path) -> Iterator[Path]:
    """Yield the files at any depth of a folder, in a fixed order.

    Hidden files and the folders of results are skipped.
    """
    count = 0
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(f for f in folders if f[0] != "." and not f.endswith(".results"))
        count += len(names)
        limits.require_count(folder, count, limits.FILES_IN_A_FOLDER)
        yield from (Path(parent, name) for name in sorted(names) if name[0] != ".")


def _location_record(file: TerrainFile) -> Path:
    """Return the cache file that records where a file with this checksum was last seen."""
    return cache_folder() / "places" / hashlib.sha256(file.sha256.encode()).hexdigest()[:32]


def remember_place(file: TerrainFile) -> None:
    """Record a file's path, so that a project that moves without it still finds it here."""
    with suppress(OSError):
        _location_record(file).parent.mkdir(parents=True, exist_ok=True)
        _location_record(file).write_bytes(os.fsencode(file.path))


def find_again(file: TerrainFile, folder: Path, others: Sequence[Path]) -> TerrainFile | None:
    """Return a file with the same name and content as a missing one, or None.

    It is sought beside the project in ``folder``, where it was last seen, and among ``others``.
    """
    name = file.path.name
    places = [folder / name, folder / file.path.parent.name / name, folder / TERRAIN_FOLDER / name]
    with suppress(OSError):
        places.append(Path(os.fsdecode(_location_record(file).read_bytes())))
    namesakes = [path for path in (*places, *others) if path.name.lower() == name.lower()]
    for path in namesakes:
        with suppress(InputError):
            if (candidate := terrain_file(path)).sha256 == file.sha256:
                return file.revised(path=candidate.path)
    return None
