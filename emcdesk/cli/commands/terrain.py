"""``emcdesk terrain`` and ``emcdesk pack``. Each imports what it needs only when it runs."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from emcdesk.cli.console import print_json, say, warn, working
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

if TYPE_CHECKING:
    from emcdesk.model.project import Project

Places = Annotated[list[Path], typer.Argument(metavar="FILE_OR_FOLDER...")]


def _save(study: "Project", path: Path) -> None:
    from emcdesk.files.project.document import save_project
    from emcdesk.files.project.editing import open_elsewhere

    if warning := open_elsewhere(path):
        warn(warning)
    save_project(study, path)


def _show(study: "Project", as_json: bool, **more: list[str]) -> None:
    from emcdesk.engine.setup.download import lacking
    from emcdesk.model.project import role_title

    with working() as work:
        lacks = lacking(study, work)
    if as_json:
        files = [{"role": role} | file.model_dump(mode="json") for role, file in study.files()]
        print_json({"files": files, "missing_tiles": [tile.name for tile in lacks.dem]} | more)
        return
    for role, file in study.files():
        say(f"{role_title(role)}: {file.path}")
    say(lacks.text)


def show(project: ProjectPath, as_json: AsJson = False) -> None:
    from emcdesk.files.project.document import load_project

    _show(load_project(project, warn), as_json)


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
    from emcdesk.cli.handlers.queries import open_project
    from emcdesk.engine.setup.terrain_setup import (
        TerrainPaths,
        add_terrain,
        require_clutter_heights,
    )

    paths = TerrainPaths(*(given or () for given in (dem, clutter, water, buildings, surface)))
    study = add_terrain(open_project(project, assignments or []), paths, warn)
    require_clutter_heights(study)
    _save(study, project)
    _show(study, as_json)


def remove(project: ProjectPath, places: Places, as_json: AsJson = False) -> None:
    from emcdesk.engine.setup.terrain_setup import without_files
    from emcdesk.files.project.document import read_project

    _save(without_files(read_project(project), places), project)
    show(project, as_json)


def relink(project: ProjectPath, places: Places, as_json: AsJson = False) -> None:
    from emcdesk.files.project.document import load_project, relinks

    folders = [place for place in places if place.is_dir()]
    files = [place for place in places if place not in folders]
    study = load_project(project, warn, relinks(project, files), folders)
    _save(study, project)
    _show(study, as_json)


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
    from emcdesk.engine.setup.download import download_terrain
    from emcdesk.files.project.document import load_project
    from emcdesk.files.project.linked import TERRAIN_FOLDER

    study, folder = load_project(project, warn), to or project.resolve().parent / TERRAIN_FOLDER
    with working() as work:
        got = download_terrain(
            study, folder, work, warn, with_cover=not no_clutter, base_url=base_url
        )
    _save(got.project, project)
    _show(got.project, as_json, added=list(map(str, got.files)))


def pack(
    project: ProjectPath,
    out: Annotated[Path, typer.Option(metavar="FILE.zip", help=tr("The archive to write."))],
    all_files: Annotated[
        bool, typer.Option("--all-files", help=tr("Also the terrain that the study does not need."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    from emcdesk.engine.setup.pack import pack_project
    from emcdesk.files.project.document import load_project

    study = load_project(project, warn)
    with working() as work:
        left_out = pack_project(study, project, out, work, all_files=all_files)
    if as_json:
        print_json({"archive": str(out.resolve()), "left_out": list(map(str, left_out))})
        return
    say(tr("Saved {path}.", path=out))
    if left_out:
        say(tr("Files that the study does not need, left out: {count}.", count=len(left_out)))


def add_terrain_commands(app: typer.Typer) -> None:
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
