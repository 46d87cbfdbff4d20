"""Colours the statistical layers of the map."""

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


def layer_theme(finding: MapFinding) -> Theme:
    """Return the theme of a statistical map. Its first classes end at BT.2136 Table 1's limits."""
    is_share = finding.layer == "location-loss"  # shown in per cent; the other layers are in dB
    scale = 100.0 if is_share else 1.0
    higher_edges = (10, 50) if is_share else (3, 10)
    edges = [float(f"{scale * limit:.3g}") for limit in limits_of(finding.layer).values()]

    def number(layers: Layers, window: Window) -> NDArray[Any]:
        return np.asarray(scale * layers[Layer.VALUE].get(window))

    theme = scale_theme(map_title(finding), number, [*edges, *higher_edges], _COLOURS)
    return theme._replace(name=finding.layer)
