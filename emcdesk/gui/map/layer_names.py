"""The names of the layers that every map has."""

from enum import StrEnum


class MapLayer(StrEnum):
    """A built-in layer of the map. Its value is the name under which the preferences store it.

    A layer that the user adds is named by the path of its file.
    So whatever takes both kinds of layer takes a ``str``.
    """

    RELIEF = "relief"
    CLUTTER = "clutter"
    WATER = "water"
    BACKGROUND = "background"  # the tiles of a web map
    FIELD = "field"  # a field map or a statistical map
    RESULT = "result"  # the cells of the result, in the chosen theme
    OTHER_FILTER_ZONES = "other_filter_zones"  # those of earlier applications
    FILTER_ZONES = "filter_zones"  # the application's own, with their numbers
    HARM = "harm"  # what the chosen station harms
    SETTLEMENTS = "settlements"
    CONTROL = "control"  # the control points
    COVERAGE = "coverage"  # the edge of a TV service's coverage
    ZONES = "zones"  # the outlines of the sectors' zones
    AREA = "area"  # the outline of the study area
    STALE = "stale"  # the hatching over a result that is out of date
    GRATICULE = "graticule"
    SECTORS = "sectors"
    TV = "tv"
    LABELS = "labels"  # the names of the masts
    WORST = "worst"  # the worst points
    NOTES = "notes"  # the pointer, the caption and the background's credit
    SCALE = "scale"
    NORTH = "north"
    TOOL = "tool"  # whatever the mouse tool draws
