"""Uses land cover as the water layer too. Without one, a sea is computed and drawn as land."""

from emcdesk.model.project import Project, TerrainFile
from emcdesk.terrain.io.formats import sources_in
from emcdesk.terrain.io.legends import legend_of


def _has_water_classes(file: TerrainFile, stated: str) -> bool:
    """Return whether a file's legend is a known one, both as detected and as stated."""
    legends = (legend_of(s, way) for s in sources_in(file.path) for way in ("auto", stated))
    return "own" not in legends


def with_water_of_cover(project: Project) -> Project:
    """Return the project with its land cover as its water layer, where possible.

    Only WorldCover and CORINE say which of their classes are water.
    """
    terrain = project.terrain
    stated = project.settings.clutter_legend
    with_water = [file for file in terrain.clutter if _has_water_classes(file, stated)]
    return project.revised(terrain=terrain.revised(water=with_water)) if with_water else project
