"""Maps the P.1812 field of one station over the study area."""

import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.engine.ground.areas import service_areas, study_grid, user_area
from emcdesk.engine.ground.load import open_ground, require_terrain_under_stations
from emcdesk.engine.maps import notices
from emcdesk.engine.maps.limit_notices import about_profile_step
from emcdesk.engine.maps.plan import MapTile, require_space_for_maps, tiles_touching
from emcdesk.engine.work import Work
from emcdesk.files.base.disk import replacing
from emcdesk.files.base.geotiff import write_geotiff
from emcdesk.files.project.targets import require_writable
from emcdesk.gkrch.antennas import base_station_erp_dbkw, sector_gain_dbi
from emcdesk.gkrch.fields import place_of, trace_from_mast
from emcdesk.gkrch.sources import mobile_signal
from emcdesk.gkrch.wanted import protected_services, station_field
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError, require_within, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.credits import credits_of
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.profiles.tracer import Antennas, Tracer
from emcdesk.terrain.raster import BlockRaster


class FieldMap(NamedTuple):
    """The field of one station on a grid.

    ``seconds`` is the time for the cells alone, once the terrain and the kernels are loaded.
    """

    grid: Grid
    field_dbuvm: BlockRaster
    cells: int
    seconds: float
    warnings: list[str]


def map_field(
    project: Project,
    station_id: str,
    time_pct: float,
    height_m: float,
    work: Work,
    out: Path | None = None,
) -> FieldMap:
    """Map the field of a TV station or a sector, with its own power and antenna pattern.

    The field is that exceeded for ``time_pct`` of the time, at ``height_m`` above the ground.
    ``out`` is a GeoTIFF to write the map to.
    """
    if out and out.suffix.lower() not in (".tif", ".tiff"):
        raise InputError(tr("{path}: the name of a GeoTIFF must end in .tif.", path=out))
    if out:
        require_writable(out, project)
    require_within("time", time_pct, 1, 50)
    require_within("height", height_m, 1, 3000)
    stated_ids = {station.id for station in project.stations}
    project = project.in_force()
    stations = {station.id: station for station in reversed(project.stations)}
    if station_id in stated_ids - set(stations):
        raise InputError(
            tr('The station "{id}" is refused or off air, so it has no field.', id=station_id)
        )
    if station_id not in stations:
        message = tr('The project has no station "{id}".', id=station_id)
        raise InputError(message + suggestion(station_id, stations))
    station = stations[station_id]
    grid = study_grid(project)
    require_terrain_under_stations(project)
    project = project.revised(settings=project.settings.revised(wanted_model="p1812"))
    services = protected_services(project)
    station_services = [service for service in services if station in service.members]
    areas = service_areas(project, station_services or services, grid, work)
    area = shapely.union_all(areas) if areas else user_area(project, grid)
    if area is None:
        raise InputError(
            tr(
                "No TV station is in force, so the map has no extent. Set {setting}.",
                setting=Setting("area"),
            )
        )
    require_space_for_maps(grid, [area])
    tracer, terrain = open_ground(project, [grid.outline_of(area)], work)
    _field_dbuvm(tracer, station, place_of(station), time_pct, height_m)  # loads the kernel

    def compute(tile: MapTile) -> tuple[Window, Floats, int]:
        cells = np.flatnonzero(grid.cells_inside(area, tile.window))
        values = np.full(tile.window.size, np.nan)
        places = grid.cell_places(tile.window, cells)
        values[cells] = _field_dbuvm(tracer, station, places, time_pct, height_m)
        return tile.window, values.reshape(tile.window.shape), len(cells)

    started = time.perf_counter()
    raster = BlockRaster(grid.window_over(area), np.float32, np.nan)
    cells = 0
    computed = 0
    tiles = tiles_touching(grid, [area], work.tile_cells or 128)
    for window, values, count in work.map(tr("Field of {id}", id=station_id), compute, tiles):
        raster.put(window, values)
        cells += count
        computed += int(np.isfinite(values).sum())
    warnings = [*about_profile_step(project), *notices.about_inputs(project), *terrain.warnings]
    if computed < cells:
        warnings.insert(
            0, tr("Cells left empty for lack of terrain: {count}.", count=cells - computed)
        )
    seconds = time.perf_counter() - started
    if out:
        with replacing(out) as draft:
            credits = credits_of(project, with_disclaimers=True)
            write_geotiff(draft, raster, grid, credits=credits)
    return FieldMap(grid=grid, field_dbuvm=raster, cells=cells, seconds=seconds, warnings=warnings)


def _field_dbuvm(
    tracer: Tracer, station: TvStation | Sector, places: Places, time_pct: float, height_m: float
) -> Floats:
    if isinstance(station, TvStation):
        return station_field(tracer, station, places, height_m, time_pct=time_pct).field_dbuvm
    antennas = Antennas(station.height_m, height_m)
    signal = mobile_signal(station.tx_mhz, time_pct)
    paths = trace_from_mast(tracer, place_of(station), places, antennas, [signal])
    gain_dbi = sector_gain_dbi(station, paths.azimuth_deg, paths.tx_elevation_deg, in_band=True)
    erp_dbkw = base_station_erp_dbkw(station, gain_dbi, paths.azimuth_deg)
    return np.asarray(paths.fields_1kw_dbuvm[0] + erp_dbkw)
