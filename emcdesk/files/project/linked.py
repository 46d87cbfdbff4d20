"""The files that a project names: their checksums, and where to find them after a move."""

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
from emcdesk.terrain.io.local import companions, require_file
from emcdesk.terrain.io.vrt import DEEPEST, Vrt, is_vrt, too_deep

TERRAIN_FOLDER = "terrain"  # beside a project, for downloads and in a pack


class MissingFilesError(InputError):
    """``paths`` are where the project expects them."""

    def __init__(self, paths: Sequence[Path]) -> None:
        message = tr("{path}: there is no such file.", path=paths[0])
        if len(paths) > 1:
            message += " " + tr("Other files missing: {count}.", count=len(paths) - 1)
        advice = tr("If it was moved, use {command}.", command=Command("emcdesk terrain relink"))
        super().__init__(message + " " + advice)
        self.paths = list(paths)


def terrain_file(path: Path) -> TerrainFile:
    path = Path(os.path.abspath(path))
    return TerrainFile(path=path, sha256=_checksum(path))


def _checksum(path: Path, depth: int = 0) -> str:
    """Of a file that stands alone, its plain SHA-256. No name or place enters it."""
    require_file(path)
    with reading(path):
        if is_vrt(path):
            if depth == DEEPEST:
                raise too_deep(path)
            vrt = Vrt(path)
            text = vrt.text({file: _checksum(file, depth + 1) for file in vrt.files}.__getitem__)
        elif others := companions(path):
            text = " ".join(map(_sha256, [path, *others]))
        else:
            return _sha256(path)
    return hashlib.sha256(text.encode()).hexdigest()


def _sha256(path: Path) -> str:
    facts = path.stat()
    return _sha256_then(path, facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns)


@lru_cache(maxsize=4096)
def _sha256_then(path: Path, *_: int) -> str:
    return sha256_of(path)


def require_unchanged(project: Project) -> None:
    """A result must not carry the checksum of one file and the heights of another."""
    for _, file in project.files():
        if terrain_file(file.path) != file:
            message = tr(
                "{path} has changed since the project was opened. Open it again.", path=file.path
            )
            raise InputError(message)


def files_under(folder: Path) -> Iterator[Path]:
    """At any depth, in a fixed order, without hidden files and the maps of results."""
    count = 0
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(f for f in folders if f[0] != "." and not f.endswith(".results"))
        count += len(names)
        limits.require_count(folder, count, limits.FILES_IN_A_FOLDER)
        yield from (Path(parent, name) for name in sorted(names) if name[0] != ".")


def _note_of(file: TerrainFile) -> Path:
    return cache_folder() / "places" / hashlib.sha256(file.sha256.encode()).hexdigest()[:32]


def remember_place(file: TerrainFile) -> None:
    """So that a project still opens on this computer when it moves and its terrain stays."""
    with suppress(OSError):
        _note_of(file).parent.mkdir(parents=True, exist_ok=True)
        _note_of(file).write_bytes(os.fsencode(file.path))


def find_again(file: TerrainFile, folder: Path, others: Sequence[Path]) -> TerrainFile | None:
    """The same content: beside the project, where it last was, or among ``others``."""
    name = file.path.name
    places = [folder / name, folder / file.path.parent.name / name, folder / TERRAIN_FOLDER / name]
    with suppress(OSError):
        places.append(Path(os.fsdecode(_note_of(file).read_bytes())))
    namesakes = [path for path in (*places, *others) if path.name.lower() == name.lower()]
    for path in namesakes:
        with suppress(InputError):
            if (found := terrain_file(path)).sha256 == file.sha256:
                return found
    return None
