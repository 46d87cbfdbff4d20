"""Fetches the tiles of Copernicus DEM and ESA WorldCover that a study lacks, when the user asks."""

import os
from pathlib import Path
from typing import NamedTuple

import numpy as np

from emcdesk.engine.ground.needed_terrain import missing_tiles, needed_places, with_coverage
from emcdesk.engine.setup.terrain_setup import TerrainPaths, add_terrain
from emcdesk.engine.work import Work
from emcdesk.files.base.download import fetch
from emcdesk.files.base.text import Warn
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import Project
from emcdesk.terrain.geometry.geodesy import Places, places_at
from emcdesk.terrain.io.formats import opened, sources_in
from emcdesk.terrain.io.legends import legends_in_use
from emcdesk.terrain.io.mosaic import covered_by, mosaics
from emcdesk.terrain.io.tiles import (
    DegreeTile,
    missing_text,
    region_of,
    tile_at,
    tile_names,
    uncovered_tiles,
)

_MOST_ROUNDS = 8


class Collection(NamedTuple):
    """A published set of tiles. ``place`` is the pattern of a tile's path under ``base_url``."""

    base_url: str
    place: str
    side_deg: int

    def url(self, tile: DegreeTile, base_url: str | None = None) -> str:
        """Return the address of a tile. ``base_url`` names a mirror to use instead."""
        place = self.place.format(lat=tile.name[:3], lon=tile.name[3:])
        return f"{(base_url or self.base_url).rstrip('/')}/{place}"

    def file_name(self, tile: DegreeTile) -> str:
        """Return the name that a tile's file has on the server and on disk."""
        return self.url(tile).rpartition("/")[2]


def _copernicus(metres: int) -> Collection:
    name = f"Copernicus_DSM_COG_{metres // 3}_{{lat}}_00_{{lon}}_00_DEM"
    return Collection(f"https://copernicus-dem-{metres}m.s3.amazonaws.com", f"{name}/{name}.tif", 1)


GLO_30 = _copernicus(30)
GLO_90 = _copernicus(90)  # some countries are published at 90 m only
WORLDCOVER = Collection(
    "https://esa-worldcover.s3.eu-central-1.amazonaws.com",
    "v200/2021/map/ESA_WorldCover_10m_2021_v200_{lat}{lon}_Map.tif",
    3,
)


class MissingTerrainTiles(NamedTuple):
    """The tiles of the DEM and of the land cover that a study needs but does not have."""

    dem: list[DegreeTile]
    cover: list[DegreeTile]  # each is 3 degrees on a side

    @property
    def text(self) -> str:
        """A message that names the missing tiles."""
        dem = missing_text(self.dem) if self.dem else tr("The DEM covers the study.")
        cover = tr("Land cover is lacking in the tiles {names}.", names=tile_names(self.cover))
        return dem + " " + cover if self.cover else dem


class Downloaded(NamedTuple):
    """The project with the downloaded tiles, and the files that were added to it."""

    project: Project
    files: list[Path]
    absent: list[DegreeTile]  # the tiles of the DEM that the server does not have either


def find_missing_tiles(project: Project, work: Work | None = None) -> MissingTerrainTiles:
    """Return the tiles that a study needs but does not have. Nothing is downloaded."""
    places = with_coverage(project, needed_places(project), work or Work())
    return MissingTerrainTiles(missing_tiles(project, places), _missing_cover(project, places))


def download_terrain(
    project: Project,
    folder: Path,
    work: Work,
    warn: Warn,
    *,
    with_cover: bool = True,
    base_url: str | None = None,
) -> Downloaded:
    """Download the missing tiles into ``folder``, and add them to the project.

    A tile that is already whole in the folder is not fetched again.
    ``base_url``, or else EMCDESK_TERRAIN_URL, names a mirror of the DEM and the land cover.
    """
    server = _Server(base_url or os.environ.get("EMCDESK_TERRAIN_URL"), folder, work)
    before = project
    requested = set[DegreeTile]()
    absent = list[DegreeTile]()
    dem = dict[DegreeTile, Path]()
    work.begin(tr("Finding the missing tiles"))
    places = needed_places(project)
    for _ in range(_MOST_ROUNDS):  # more terrain may show that the coverage reaches farther
        places = with_coverage(project, places, work)
        tiles = [tile for tile in missing_tiles(project, places) if tile not in requested]
        if not tiles:
            break
        requested.update(tiles)
        fetched = server.fetch_all(tiles, (GLO_30, GLO_90))
        absent += [tile for tile in tiles if tile not in fetched]
        dem |= fetched
        beneath = server.fetch_all(_beside_coarser(dem), (GLO_90,))
        files = [*fetched.values(), *beneath.values()]
        project = add_terrain(project, TerrainPaths(dem=files), warn)
    if not project.terrain.dem:
        raise InputError(tr("The server has none of the tiles {names}.", names=tile_names(absent)))
    if with_cover:
        fetched = server.fetch_all(_missing_cover(project, places), (WORLDCOVER,))
        project = add_terrain(project, TerrainPaths(clutter=list(fetched.values())), warn)
    for remark in _remarks(before, project, absent):
        warn(remark)
    added = [file.path for file in project.terrain.files if file not in before.terrain.files]
    return Downloaded(project, added, sorted(absent))


def _beside_coarser(dem: dict[DegreeTile, Path]) -> list[DegreeTile]:
    """Return the tiles of GLO-30 that lie to the south and east of one of GLO-90.

    A tile lacks its south and east posts, which its neighbours hold.
    A strip one second wide would lie in neither tile, unless the neighbour has GLO-90 beneath it.
    """
    coarse = {tile for tile, path in dem.items() if path.name == GLO_90.file_name(tile)}
    steps = (-1, 0), (0, 1), (-1, 1)
    beside = {tile_at(lat + north, lon + east) for lat, lon in coarse for north, east in steps}
    return sorted(beside & set(dem) - coarse)


def _missing_cover(project: Project, places: Places) -> list[DegreeTile]:
    """Return the tiles of WorldCover that the project's land cover lacks.

    None is offered beside land cover of another legend, whose table of heights would not fit it.
    """
    cover = mosaics([file.path for file in project.terrain.clutter], project.tv[0].lon)
    stated = project.settings.clutter_legend
    if {stated, *legends_in_use(project.terrain, project.settings)} - {"auto", "worldcover"}:
        return []
    return uncovered_tiles(region_of(places), lambda at: covered_by(cover, at), WORLDCOVER.side_deg)


def _remarks(before: Project, after: Project, absent: list[DegreeTile]) -> list[str]:
    """Return the warnings after a download: tiles that are absent, and a changed step."""
    remarks = []
    if absent:
        remarks.append(
            tr(
                "The server has no DEM for the tiles {names}. If they are open sea, set {setting}.",
                setting=Setting("missing_terrain", "sea"),
                names=tile_names(sorted(absent)),
            )
        )
    if after.step_m != before.step_m:
        remarks.append(
            tr(
                "With land cover the step is {step:g} m, as section 5 asks. The setting "
                "{step_setting} makes a run quicker.",
                step_setting=Setting("step_m"),
                step=after.step_m,
            )
        )
    return remarks


class _Server(NamedTuple):
    """Fetches tiles from their publishers, or from a mirror, into a folder."""

    base_url: str | None
    folder: Path
    work: Work

    def fetch_all(
        self, tiles: list[DegreeTile], choices: tuple[Collection, ...]
    ) -> dict[DegreeTile, Path]:
        """Fetch each tile from the first collection that has it. Absent tiles are left out."""
        limits.require_count(tr("The download"), len(tiles), limits.TILES_IN_A_DOWNLOAD)
        paths = {}
        for number, tile in enumerate(tiles, start=1):
            stage = tr(
                "Downloading {name}, {number} of {count}",
                name=tile.name,
                number=number,
                count=len(tiles),
            )
            for collection in choices:
                if path := self._fetch(tile, collection, stage):
                    paths[tile] = path
                    break
        return paths

    def _fetch(self, tile: DegreeTile, collection: Collection, stage: str) -> Path | None:
        """Return a tile's file, downloading it if need be, or None if the server lacks it."""
        url = collection.url(tile, self.base_url)
        path = self.folder / collection.file_name(tile)

        def check(file: Path) -> None:
            """Require that a file lies where its name says, and has its last pixel."""
            middle = places_at(*np.add(tile, collection.side_deg / 2.0))
            if not covered_by(mosaics([file], tile.lon), middle).all():
                raise InputError(file)
            with opened(sources_in(file)[0]) as raster:
                raster.read(1, window=tuple((side - 1, side) for side in raster.shape))

        def progress(done_bytes: int, total_bytes: int) -> None:
            self.work.check()
            self.work.progress(stage, done_bytes >> 10, total_bytes >> 10)

        def pause(seconds: float) -> None:
            self.work.stop.wait(seconds)
            self.work.check()

        self.work.begin(stage)
        try:
            check(path)
        except InputError:
            return path if fetch(url, path, check, progress, pause) else None
        return path
