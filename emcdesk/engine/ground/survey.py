"""The terrain round a study, sampled for whatever part of it a map shows."""

import threading
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.engine.ground.areas import study_grid
from emcdesk.engine.ground.backdrop import Backdrop
from emcdesk.engine.work import Work
from emcdesk.files.itu.data import p1546_curves, refractivity
from emcdesk.model.project import Project
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.profiles.surface import load_terrain
from emcdesk.terrain.profiles.tracer import Tracer

_FINEST_STEP_M = 5.0
_ROWS_AT_A_TIME = 64


class _Tracers(NamedTuple):
    land: Tracer
    water: Tracer | None  # it reads the water layer as clutter 1 m high


class Survey:
    """May be shared by threads. It reads the files when it is first asked."""

    def __init__(self, project: Project, extent: shapely.Polygon) -> None:
        self._project, self._grid = project, study_grid(project)
        share = 0.03 if project.terrain.has_clutter else 0.15  # land cover has many more pixels
        self._region = extent.buffer(max(share * extent.length, 3000.0)).envelope
        self._lock = threading.Lock()
        self._tracers: _Tracers | None = None
        self._last: Backdrop | None = None

    def serves(self, project: Project, extent: shapely.Polygon) -> bool:
        own = self._project
        alike = (own.terrain, own.settings) == (project.terrain, project.settings)
        return alike and study_grid(project) == self._grid and self._region.contains(extent)

    def backdrop(self, view: shapely.Polygon, step_m: float, work: Work) -> Backdrop | None:
        """``view`` lies in the study's plane. In the answer, ``sea`` marks every water."""
        if not (self._project.terrain.dem and (seen := view.intersection(self._region)).area):
            return None
        grid = Grid(self._grid.meridian_deg, max(step_m, _FINEST_STEP_M))
        window = grid.window_over(seen)
        with self._lock:
            if not self._last or self._last[:2] != (grid, window):
                self._last = self._sample(grid, window, work)
            return self._last

    def _sample(self, grid: Grid, window: Window, work: Work) -> Backdrop:
        self._tracers = land, water = self._tracers or self._load()
        values = np.zeros((3, *window.shape))
        for top in range(0, window.height, _ROWS_AT_A_TIME):
            work.check()
            height = min(_ROWS_AT_A_TIME, window.height - top)
            strip = window._replace(row=window.row + top, height=height)
            places = grid.cell_places(strip, np.arange(strip.size))
            spots = land.spots(places)
            spots[2] = water.spots(places)[1] if water else 0.0
            values[:, *strip.within(window)] = spots.reshape(3, *strip.shape)
        return Backdrop(grid, window, values[0], values[1] > 0.0, values[2] > 0.0)

    def _load(self) -> _Tracers:
        project, outline = self._project, self._grid.outline_of(self._region)
        surface = load_terrain(project.terrain, project.settings, outline).surface
        land = Tracer(surface, project.profile_step_m, refractivity(project), p1546_curves())
        wet = surface._replace(
            clutter=surface.water,
            clutter_heights_m=np.array([0.0, 1.0]),
            tops=surface.tops._replace(layout=surface.tops.layout[:0]),
            buildings=surface.buildings._replace(layout=surface.buildings.layout[:0]),
        )
        return _Tracers(land, replace(land, surface=wet) if project.terrain.water else None)
