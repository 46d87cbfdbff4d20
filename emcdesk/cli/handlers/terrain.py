"""Lists, changes and packs the files of a project. Every change ends by printing the new list."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from emcdesk.cli.console import print_json, say, warn, working
from emcdesk.cli.handlers.projects import open_to_change, save_changes, say_legends
from emcdesk.engine.setup.download import download_terrain, find_missing_tiles
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.setup.terrain_setup import (
    TerrainPaths,
    add_terrain,
    require_clutter_heights,
    without_files,
)
from emcdesk.files.project.document import load_project, match_missing_files
from emcdesk.files.project.linked import TERRAIN_FOLDER
from emcdesk.files.project.saving import ProjectFile
from emcdesk.model.language import tr
from emcdesk.model.project import Project, role_title
from emcdesk.terrain.io.legends import legends_in_use


def list_files(path: Path, *, as_json: bool) -> None:
    """Print the files of a project, and the tiles that its study needs and does not have."""
    _print_files(load_project(path, warn), as_json=as_json)


def add_files(
    path: Path, assignments: Sequence[str] | None, terrain: TerrainPaths, *, as_json: bool
) -> None:
    """Add terrain to a project, and save it with the settings that ``--set`` gives."""
    project, file = open_to_change(path, assignments)
    project = add_terrain(project, terrain, warn)
    require_clutter_heights(project)
    _print_files(save_changes(project, file), as_json=as_json)


def remove_files(path: Path, files_or_folders: list[Path], *, as_json: bool) -> None:
    """Take files out of a project. They need not exist any more."""
    file = ProjectFile(path)
    save_changes(without_files(file.read(warn), files_or_folders), file)
    list_files(path, as_json=as_json)


def relink_files(path: Path, files_or_folders: list[Path], *, as_json: bool) -> None:
    """Look for the moved files of a project among these files and folders, and save it."""
    folders = [each for each in files_or_folders if each.is_dir()]
    files = [each for each in files_or_folders if each not in folders]
    file = ProjectFile(path)
    project = file.load(warn, match_missing_files(path, files), folders)
    _print_files(save_changes(project, file), as_json=as_json)


def download_tiles(
    path: Path, folder: Path | None, *, with_cover: bool, base_url: str | None, as_json: bool
) -> None:
    """Download the missing tiles into a folder, by default one beside the project, and add them."""
    file = ProjectFile(path)
    project = file.load(warn)
    folder = folder or path.resolve().parent / TERRAIN_FOLDER
    with working() as work:
        downloaded = download_terrain(
            project, folder, work, warn, with_cover=with_cover, base_url=base_url
        )
    _print_files(save_changes(downloaded.project, file), as_json=as_json, added=downloaded.files)


def write_pack(path: Path, out: Path, *, all_files: bool, as_json: bool) -> None:
    """Write a project with its files into a zip archive, and say what was left out."""
    project = load_project(path, warn)
    with working() as work:
        left_out = pack_project(project, path, out, work, all_files=all_files)
    if as_json:
        print_json({"archive": str(out.resolve()), "left_out": list(map(str, left_out))})
        return
    say(tr("Saved {path}.", path=out))
    if left_out:
        say(tr("Files that the study does not need, left out: {count}.", count=len(left_out)))


def _print_files(project: Project, *, as_json: bool, added: Sequence[Path] | None = None) -> None:
    """Print the files and the missing tiles. The JSON also lists ``added``, if that is given."""
    with working() as work:
        missing = find_missing_tiles(project, work)
    legends = legends_in_use(project.terrain, project.settings)
    if not as_json:
        for role, file in project.files():
            say(f"{role_title(role)}: {file.path}")
        say_legends(legends)
        say(missing.text)
        return
    document: dict[str, Any] = {
        "files": [{"role": role} | file.model_dump(mode="json") for role, file in project.files()],
        "missing_tiles": [tile.name for tile in missing.dem],
        "clutter_legends": legends,
    }
    if added is not None:
        document["added"] = list(map(str, added))
    print_json(document)
