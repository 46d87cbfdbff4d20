"""Packs a study for someone else, with the terrain that it needs."""

from pathlib import Path, PurePosixPath

from emcdesk.engine.ground.load import dem_mosaics
from emcdesk.engine.ground.needed_terrain import farthest_region, needed_places, touches
from emcdesk.engine.work import Work
from emcdesk.files.project.document import SUFFIX, inputs_sha256
from emcdesk.files.project.pack import Members, write_pack
from emcdesk.files.project.result import current_result_files
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project, TerrainFile
from emcdesk.terrain.io.tiles import region_of
from emcdesk.terrain.profiles.sea import water_of

_MARGIN_DEG = 0.1  # takes in the rim of any void that the study crosses


def pack_project(
    project: Project, path: Path, out: Path, work: Work, *, all_files: bool = False
) -> list[Path]:
    """Write a project and its terrain to the archive ``out``. Return the files left out.

    The result saved beside the project file ``path`` is packed too, if it is current.
    Terrain files that the study cannot reach are left out, unless ``all_files`` is set.
    """
    if out.suffix.lower() != ".zip":
        raise InputError(tr("{path}: the name of an archive must end in .zip.", path=out))
    if out.resolve() in [file.path.resolve() for _, file in project.files()]:
        message = tr("{path} is a terrain file of the project. Choose another name.", path=out)
        raise InputError(message)
    stage = tr("Packing")
    work.begin(stage)
    packed = project if all_files else _with_needed_files(project)
    stem = path.name.removesuffix(SUFFIX)
    files = current_result_files(path, inputs_sha256(project), inputs_sha256(packed))
    results: Members = {PurePosixPath(f"{stem}.results", name): f for name, f in files.items()}

    def progress(done_bytes: int, total_bytes: int) -> None:
        work.check()
        work.progress(stage, done_bytes >> 10, total_bytes >> 10)

    write_pack(packed, stem + SUFFIX, results, out, progress)
    return [entry[1].path for entry in project.files() if entry not in packed.files()]


def _with_needed_files(project: Project) -> Project:
    """Return the project without the terrain files that cannot change a number.

    The whole DEM stays if coverage is sought within it, or if it gives the level of a sea.
    The whole land cover stays if a sea is taken from it.
    """
    has_area = project.settings.area is not None
    region = region_of(needed_places(project)) if has_area else farthest_region(project)
    region = region.buffer(_MARGIN_DEG)
    has_sea_in_cover = _has_sea_in_cover(project)
    roles = ["surface"] if has_sea_in_cover else ["clutter", "surface"]
    if has_area and not project.terrain.water and not has_sea_in_cover:
        roles.append("dem")
    needed: dict[str, tuple[TerrainFile, ...]] = {}
    for role in roles:
        if files := getattr(project.terrain, role):
            # One file always stays, because defaults depend on whether the role has any.
            needed[role] = tuple(file for file in files if touches(file.path, region)) or files[:1]
    return project.revised(terrain=project.terrain.revised(**needed))


def _has_sea_in_cover(project: Project) -> bool:
    if project.terrain.water or not project.terrain.dem:
        return False
    water = water_of(project.terrain, project.settings, project.tv[0].lon)
    return water is not None and bool(water.seas(dem_mosaics(project)).codes.any())
