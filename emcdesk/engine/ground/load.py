"""Checks that a project's stations stand on its terrain, and loads the part that is needed."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from emcdesk.engine.work import Work
from emcdesk.files.itu.data import p1546_curves, refractivity
from emcdesk.files.project.linked import require_unchanged
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Command
from emcdesk.model.project import Project
from emcdesk.model.stations import INACTIVE_STATUSES, Sector, TvStation
from emcdesk.terrain.geometry.geodesy import Places, places_at
from emcdesk.terrain.io.mosaic import Mosaic, covered_by, mosaics
from emcdesk.terrain.io.tiles import tile_at, tile_names
from emcdesk.terrain.profiles.surface import LoadedTerrain, load_terrain
from emcdesk.terrain.profiles.tracer import Tracer


def _stations_that_count(project: Project) -> list[TvStation | Sector]:
    """Return the stations that need terrain: all but those refused or off air."""
    return [station for station in project.stations if station.status not in INACTIVE_STATUSES]


def station_places(project: Project) -> Places:
    """Return the places of the TV stations that count, followed by those of such sectors."""
    stations = _stations_that_count(project)
    return places_at([s.lat for s in stations], [s.lon for s in stations])


def near_lon_deg(project: Project) -> float:
    """Return a longitude in the study, which settles on which side of 180 degrees it lies."""
    return project.stated_tv_places()[0][1]


def dem_mosaics(project: Project) -> list[Mosaic]:
    """Return the project's DEM files as mosaics, without reading their pixels."""
    return mosaics([file.path for file in project.terrain.dem], near_lon_deg(project))


def on_terrain(project: Project, places: Places) -> np.ndarray:
    """Return whether each place lies within the DEM. All do if missing terrain is sea.

    Only the files' extents are used, so that a mistyped coordinate is named before any reading.
    """
    inside = covered_by(dem_mosaics(project), places)
    return np.asarray(inside | (project.settings.missing_terrain == "sea"))


def no_terrain_text() -> str:
    """Return the message for a project that has no DEM."""
    return tr(
        "The project has no DEM yet. Add one, or fetch it with {command}.",
        command=Command("emcdesk terrain download"),
    )


def require_terrain_under_stations(project: Project) -> None:
    """Raise an ``InputError`` unless the DEM's files reach every station that counts."""
    if not project.terrain.dem:
        raise InputError(no_terrain_text())
    inside = on_terrain(project, station_places(project))
    _refuse_stations(_stations_that_count(project), ~inside)


def _refuse_stations(stations: Sequence[TvStation | Sector], outside: np.ndarray) -> None:
    """Raise an ``InputError`` that names the first station marked ``outside``, if any."""
    if not outside.any():
        return
    first = stations[int(outside.argmax())]
    message = tr(
        'The station "{id}" at latitude {lat:g}, longitude {lon:g} is outside the terrain. '
        "Check its coordinates, or add a DEM file that covers it.",
        id=first.id,
        lat=first.lat,
        lon=first.lon,
    )
    if (others := int(outside.sum()) - 1) > 0:
        message += " " + tr("Other stations outside it: {count}.", count=others)
    tiles = sorted({tile_at(s.lat, s.lon) for s in compress(stations, outside)})
    raise InputError(message + " " + tr("Tiles needed: {names}.", names=tile_names(tiles)))


def open_ground(
    project: Project, places: Sequence[Places], work: Work
) -> tuple[Tracer, LoadedTerrain]:
    """Load the terrain for every path among the project's stations and ``places``.

    Returns a tracer of those paths, and the terrain with its warnings.
    """
    work.begin(tr("Reading the terrain"))
    require_unchanged(project)
    require_terrain_under_stations(project)
    stations = station_places(project)
    tracer, terrain = tracer_among(project, np.hstack([stations, *places]), work)
    _refuse_stations(_stations_that_count(project), np.isnan(tracer.ground_m(stations)))
    return tracer, terrain


def tracer_among(project: Project, places: Places, work: Work) -> tuple[Tracer, LoadedTerrain]:
    """Load the terrain for the paths among some places alone, and return it with their tracer."""
    terrain = load_terrain(project.terrain, project.settings, places)
    air = refractivity(project)
    curves = p1546_curves()
    return Tracer(terrain.surface, project.profile_step_m, air, curves, work.check), terrain
