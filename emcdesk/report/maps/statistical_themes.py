"""The statistical layers of the map. Their first classes end at the limits of BT.2136 Table 1."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.statistics.maps import MapFinding, limits_of
from emcdesk.files.project.result import Layers
from emcdesk.model.layers import Layer
from emcdesk.report.maps.themes import Theme, scale_theme
from emcdesk.report.tables.statistics import map_title
from emcdesk.terrain.io.mosaic import Window

_COLOURS = "2166ac 92c5de fee8c8 fd9e45 d94801 7f2704"


def layer_theme(found: MapFinding) -> Theme:
    scale, beyond = (100.0, (10, 50)) if found.layer == "location-loss" else (1.0, (3, 10))
    edges = [float(f"{scale * limit:.3g}") for limit in limits_of(found.layer).values()]

    def number(layers: Layers, window: Window) -> NDArray[Any]:
        return np.asarray(scale * layers[Layer.VALUE].get(window))

    theme = scale_theme(map_title(found), number, [*edges, *beyond], _COLOURS, 1)
    return theme._replace(name=found.layer)
