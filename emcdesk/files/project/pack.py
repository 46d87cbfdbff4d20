"""Packs a project, its files and its result into a zip archive that opens anywhere."""

import os
import zipfile
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path, PurePosixPath

from emcdesk.files.base.disk import reading, replacing
from emcdesk.files.project.document import project_bytes
from emcdesk.files.project.linked import TERRAIN_FOLDER
from emcdesk.model.project import Project
from emcdesk.terrain.io.local import first_word, sidecar_files
from emcdesk.terrain.io.vrt import Vrt, is_vrt

_CHUNK_BYTES = 1 << 22

Members = dict[PurePosixPath, Path | bytes]


class _ArchiveLayout:
    """Chooses each file's path in the archive, and collects the members to write.

    A file keeps its name, since the name of an HGT tile gives its position.
    Files whose names would clash go into numbered folders.
    """

    def __init__(self) -> None:
        self.members: Members = {}
        self._places: dict[Path, PurePosixPath] = {}
        self._stems: set[tuple[PurePosixPath, str]] = set()

    def place(self, path: Path) -> PurePosixPath:
        """Return a file's path in the archive, and add the file if it is new."""
        if path not in self._places:
            stem = first_word(path.name)
            folders = (PurePosixPath(TERRAIN_FOLDER, str(n) if n > 1 else "") for n in count(1))
            folder = next(folder for folder in folders if (folder, stem) not in self._stems)
            self._stems.add((folder, stem))
            self._places[path] = folder / path.name
            self._add_members(path, folder)
        return self._places[path]

    def _add_members(self, path: Path, folder: PurePosixPath) -> None:
        """Add a file with its sidecars, or a VRT with its sources and with their new paths."""
        if not is_vrt(path):
            self.members |= {folder / file.name: file for file in (path, *sidecar_files(path))}
            return

        def name_of(file: Path) -> str:
            return Path(os.path.relpath(self.place(file), folder)).as_posix()

        self.members[folder / path.name] = Vrt(path).text(name_of, relative=True).encode()


def write_pack(
    project: Project,
    name: str,
    results: Mapping[PurePosixPath, Path | bytes],
    out: Path,
    progress: Callable[[int, int], None],
) -> None:
    """Write the archive ``out`` with the project file ``name``, its files and ``results``.

    ``progress`` receives the bytes done and the total. It may raise to abandon the archive.
    """
    layout = _ArchiveLayout()
    root = out.resolve().with_suffix(".unpacked")
    moved = project.with_files(lambda _, file: file.revised(path=root / layout.place(file.path)))
    members = {
        PurePosixPath(name): project_bytes(moved, root / name),
        **results,
        **layout.members,
    }
    done_bytes = 0
    total_bytes = sum(
        member.stat().st_size for member in members.values() if isinstance(member, Path)
    )
    progress(done_bytes, total_bytes)
    with (
        replacing(out) as draft,
        zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        for place, content in members.items():
            if isinstance(content, bytes):
                archive.writestr(str(place), content)
                continue
            with reading(content):
                entry = zipfile.ZipInfo.from_file(content, place, strict_timestamps=False)
                source = content.open("rb")
            entry.compress_type = archive.compression
            with source, archive.open(entry, "w") as target:
                while chunk := source.read(_CHUNK_BYTES):
                    done_bytes += target.write(chunk)
                    progress(done_bytes, total_bytes)
