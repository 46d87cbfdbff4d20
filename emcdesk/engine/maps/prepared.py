"""A study ready for its tiles, here or in the process of a cluster's worker."""

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.maps.plan import Plan
from emcdesk.engine.work import Work
from emcdesk.files.project.cache import PathCache, TileCacheFactory
from emcdesk.gkrch.expertise import Expertise
from emcdesk.model.project import Project


class Prepared:
    """``project`` has its measures built in."""

    def __init__(self, project: Project, plan: Plan, work: Work) -> None:
        self.project, self.plan = project, plan
        tracer, self.terrain = open_ground(project, plan.outlines(), work)
        cache = PathCache(project, tracer.surface.chart_axes)
        self.expertise = Expertise(project, tracer, plan.zones, cache.memoize)
        self.tile_caches: TileCacheFactory = cache.tile_cache

    @property
    def skipping(self) -> bool:
        """Not where terrain is missing: a path that is never traced could not show that."""
        return self.project.settings.skip_sources and not self.terrain.missing_tiles
