"""Prepares a study for its tiles, in this process or in that of a cluster's worker."""

from copy import copy
from dataclasses import replace

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.maps.plan import Plan, shape_round
from emcdesk.engine.work import Work
from emcdesk.files.project.cache import PathCache, TileCacheFactory
from emcdesk.gkrch.expertise import Expertise, in_id_order
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.project import Project


class PreparedStudy:
    """A study with its plan, its terrain, its checks and its cache of paths.

    ``project`` is one that ``Project.in_force`` returns.
    """

    def __init__(self, project: Project, plan: Plan, work: Work) -> None:
        self.project = project
        self.plan = plan
        tracer, self.terrain = open_ground(project, plan.outlines(), work)
        cache = PathCache(project, tracer.surface.plane_axes)
        self.expertise = Expertise(project, tracer, plan.zones, cache.memoize)
        self.tile_caches: TileCacheFactory = cache.tile_cache

    def with_project(self, project: Project) -> "PreparedStudy":
        """Return the study of other conditions on the same stations, or on fewer of them.

        It shares this study's grid, areas, terrain and cached paths.
        So ``project`` must have the same terrain and settings, and no zone in it may be larger.
        A service keeps its area. It also keeps its index, unless an earlier one is gone.
        """
        services = [(service.id, service.reception) for service in self.expertise.services]
        areas = dict(zip(services, self.plan.areas, strict=True))
        zones = [Zone.of(sector) for sector in in_id_order(project)]
        tracer = self.expertise.tracer
        study = copy(self)
        study.project = project
        study.plan = replace(
            self.plan,
            areas=[areas[s.id, s.reception] for s in protected_services(project)],
            zones=zones,
            zone_shapes=[shape_round(zone, self.plan.grid) for zone in zones],
        )
        memoize = PathCache(project, tracer.surface.plane_axes).memoize
        study.expertise = Expertise(project, tracer, zones, memoize)
        return study

    @property
    def skipping(self) -> bool:
        """Whether sources that cannot matter may be left untraced.

        They may not where terrain is missing, because a path that is never traced cannot show that.
        """
        return self.project.settings.skip_sources and not self.terrain.missing_tiles
