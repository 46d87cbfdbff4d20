"""Samples the terrain round a study for whatever part of it a map shows."""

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
    """The tracers that sample the land and, if any layer shows it, the water."""

    land: Tracer
    water: Tracer | None  # it reads the water layer as clutter 1 m high


class Survey:
    """Samples the terrain round a study for one view after another.

    The files are read at the first request. Threads may share a survey.
    """

    def __init__(self, project: Project, extent: shapely.Polygon) -> None:
        self._project = project
        self._grid = study_grid(project)
        share = 0.03 if project.terrain.has_clutter else 0.15  # land cover has many more pixels
        self._region = extent.buffer(max(share * extent.length, 3000.0)).envelope
        self._lock = threading.Lock()
        self._tracers: _Tracers | None = None
        self._last: Backdrop | None = None

    def serves(self, project: Project, extent: shapely.Polygon) -> bool:
        """Return whether this survey can be used for another project and extent."""
        surveyed = self._project
        alike = (surveyed.terrain, surveyed.settings) == (project.terrain, project.settings)
        return alike and study_grid(project) == self._grid and self._region.contains(extent)

    def backdrop(self, view: shapely.Polygon, step_m: float, work: Work) -> Backdrop | None:
        """Return the ground in ``view``, or None without a DEM or outside the survey.

        ``view`` lies in the study's plane.
        In the backdrop, ``sea`` marks all water, not only the sea.
        """
        if not self._project.terrain.dem:
            return None
        seen = view.intersection(self._region)
        if not seen.area:
            return None
        grid = Grid(self._grid.meridian_deg, max(step_m, _FINEST_STEP_M))
        window = grid.window_over(seen)
        with self._lock:
            if not self._last or (self._last.grid, self._last.window) != (grid, window):
                self._last = self._sample(grid, window, work)
            return self._last

    def _sample(self, grid: Grid, window: Window, work: Work) -> Backdrop:
        self._tracers = self._tracers or self._load()
        land, water = self._tracers
        values = np.zeros((3, *window.shape))
        for top in range(0, window.height, _ROWS_AT_A_TIME):
            work.check()
            height = min(_ROWS_AT_A_TIME, window.height - top)
            strip = window._replace(row=window.row + top, height=height)
            places = grid.cell_places(strip, np.arange(strip.size))
            spots = land.spots(places)
            spots[2] = water.spots(places)[1] if water else 0.0
            values[:, *strip.within(window)] = spots.reshape(3, *strip.shape)
        ground_m, clutter_m, water_mark = values
        return Backdrop(
            grid=grid,
            window=window,
            ground_m=ground_m,
            cluttered=clutter_m > 0.0,
            sea=water_mark > 0.0,
        )

    def _load(self) -> _Tracers:
        project = self._project
        outline = self._grid.outline_of(self._region)
        surface = load_terrain(project.terrain, project.settings, outline, with_lakes=True).surface
        land = Tracer(surface, project.profile_step_m, refractivity(project), p1546_curves())
        water_as_clutter = surface._replace(
            clutter=surface.water,
            clutter_heights_m=np.array([0.0, 1.0]),
            tops=surface.tops._replace(layout=surface.tops.layout[:0]),
            buildings=surface.buildings._replace(layout=surface.buildings.layout[:0]),
        )
        return _Tracers(
            land, replace(land, surface=water_as_clutter) if len(surface.water.layout) else None
        )
