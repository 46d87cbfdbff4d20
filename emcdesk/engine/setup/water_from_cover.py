"""Land cover as the water layer too. Without one, a sea is drawn and computed as land."""

from emcdesk.model.project import Project, TerrainFile
from emcdesk.terrain.io.formats import sources_in
from emcdesk.terrain.io.legends import legend_of


def _has_water_classes(file: TerrainFile, stated: str) -> bool:
    legends = (legend_of(s, way) for s in sources_in(file.path) for way in ("auto", stated))
    return "own" not in legends


def with_water_of_cover(project: Project) -> Project:
    """Only WorldCover and CORINE say which of their classes are water."""
    terrain, stated = project.terrain, project.settings.clutter_legend
    wet = [file for file in terrain.clutter if _has_water_classes(file, stated)]
    return project.revised(terrain=terrain.revised(water=wet)) if wet else project
