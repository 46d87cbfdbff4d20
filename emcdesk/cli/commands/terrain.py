"""The commands ``emcdesk terrain`` and ``emcdesk pack``, which manage a project's files."""

from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import (
    AsJson,
    Assignments,
    Buildings,
    Clutter,
    Dem,
    ProjectPath,
    SurfaceModel,
    Water,
)
from emcdesk.model.language import tr

FilesOrFolders = Annotated[list[Path], typer.Argument(metavar="FILE_OR_FOLDER...")]


def show(project: ProjectPath, as_json: AsJson = False) -> None:
    """List the project's files and the tiles that are missing."""
    from emcdesk.cli.handlers.terrain import list_files

    list_files(project, as_json=as_json)


def add(
    project: ProjectPath,
    dem: Dem = None,
    clutter: Clutter = None,
    water: Water = None,
    buildings: Buildings = None,
    surface: SurfaceModel = None,
    assignments: Assignments = None,
    as_json: AsJson = False,
) -> None:
    """Add terrain files or folders to the project."""
    from emcdesk.cli.handlers.terrain import add_files
    from emcdesk.engine.setup.terrain_setup import TerrainPaths

    terrain = TerrainPaths(
        dem=dem or (),
        clutter=clutter or (),
        water=water or (),
        buildings=buildings or (),
        surface=surface or (),
    )
    add_files(project, assignments, terrain, as_json=as_json)


def remove(project: ProjectPath, places: FilesOrFolders, as_json: AsJson = False) -> None:
    """Take files out of the project, and leave them on the disk."""
    from emcdesk.cli.handlers.terrain import remove_files

    remove_files(project, places, as_json=as_json)


def relink(project: ProjectPath, places: FilesOrFolders, as_json: AsJson = False) -> None:
    """Point the project to files that have moved."""
    from emcdesk.cli.handlers.terrain import relink_files

    relink_files(project, places, as_json=as_json)


def download(
    project: ProjectPath,
    to: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=tr('By default "terrain", beside the project.')),
    ] = None,
    no_clutter: Annotated[
        bool, typer.Option("--no-clutter", help=tr("Heights only, without land cover."))
    ] = False,
    base_url: Annotated[
        str | None, typer.Option(metavar="URL", help=tr("A mirror to download from."))
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Download the tiles that are missing, and add them to the project."""
    from emcdesk.cli.handlers.terrain import download_tiles

    download_tiles(project, to, with_cover=not no_clutter, base_url=base_url, as_json=as_json)


def pack(
    project: ProjectPath,
    out: Annotated[Path, typer.Option(metavar="FILE.zip", help=tr("The archive to write."))],
    all_files: Annotated[
        bool, typer.Option("--all-files", help=tr("Also the terrain that the study does not need."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Put a project, its terrain and its result into one zip archive."""
    from emcdesk.cli.handlers.terrain import write_pack

    write_pack(project, out, all_files=all_files, as_json=as_json)


def add_terrain_commands(app: typer.Typer) -> None:
    """Add the group ``terrain`` and the command ``pack`` to the application."""
    terrain = typer.Typer(rich_markup_mode=None)
    for name, command, purpose in (
        ("list", show, tr("Show the project's files and the tiles that it lacks.")),
        ("add", add, tr("Add files or folders.")),
        ("remove", remove, tr("Take files out of the project. They stay on the disk.")),
        ("relink", relink, tr("Say where files that have moved are now.")),
        ("download", download, tr("Fetch the missing tiles of Copernicus DEM and WorldCover.")),
    ):
        terrain.command(name, help=purpose)(command)
    app.add_typer(terrain, name="terrain", help=tr("The project's terrain files."))
    app.command(help=tr("Put a project, its terrain and its result into one zip archive."))(pack)
