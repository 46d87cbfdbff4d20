"""Prepares a study for its tiles, in this process or in that of a cluster's worker."""

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.maps.plan import Plan
from emcdesk.engine.work import Work
from emcdesk.files.project.cache import PathCache, TileCacheFactory
from emcdesk.gkrch.expertise import Expertise
from emcdesk.model.project import Project


class PreparedStudy:
    """A study with its plan, its terrain, its checks and its cache of paths.

    ``project`` must have its measures built in.
    """

    def __init__(self, project: Project, plan: Plan, work: Work) -> None:
        self.project = project
        self.plan = plan
        tracer, self.terrain = open_ground(project, plan.outlines(), work)
        cache = PathCache(project, tracer.surface.plane_axes)
        self.expertise = Expertise(project, tracer, plan.zones, cache.memoize)
        self.tile_caches: TileCacheFactory = cache.tile_cache

    @property
    def skipping(self) -> bool:
        """Whether sources that cannot matter may be left untraced.

        They may not where terrain is missing, because a path that is never traced cannot show that.
        """
        return self.project.settings.skip_sources and not self.terrain.missing_tiles
