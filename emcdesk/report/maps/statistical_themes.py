"""Colours the statistical layers of the map."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.statistics.maps import MapFinding, limits_of
from emcdesk.files.project.result import Layers
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.messages import joined
from emcdesk.report.maps.themes import Theme, scale_theme
from emcdesk.report.tables.statistics import map_title
from emcdesk.terrain.io.mosaic import Window

_COLOURS = "d1e5f0 67a9cf fee8c8 fd9e45 d94801 7f2704"


def _meaning(finding: MapFinding, limits: list[float]) -> str:
    """Say what a statistical map's colours mean, and how much of it is above each limit."""
    quantity = {
        "location-loss": tr(
            "Each cell shows the share of its locations that lose TV reception to the base "
            "stations (ITU-R BT.2136)."
        ),
        "margin-loss": tr(
            "Each cell shows how much of its margin TV reception loses to the base stations "
            "(ITU-R SM.1751)."
        ),
        "added-margin-loss": tr(
            "Each cell shows how much of its margin TV reception loses to the base stations "
            "applied for (ITU-R SM.1751)."
        ),
    }[finding.layer]
    unit = "%" if finding.layer == "location-loss" else tr("dB")
    exceeded = [
        tr(
            "{limit:g} {unit} (I/N = {ratio:g} dB) on {area:.1f} km²",
            limit=limit,
            unit=unit,
            ratio=float(ratio),
            area=area_km2,
        )
        for limit, (ratio, area_km2) in zip(limits, finding.above_limit_km2.items(), strict=True)
    ]
    limits_text = tr(
        "Of {area:.1f} km² covered, the limits are exceeded: {limits}.",
        area=finding.coverage_km2,
        limits=joined("; ", exceeded),
    )
    return joined(" ", [quantity, limits_text])


def layer_theme(finding: MapFinding) -> Theme:
    """Return the theme of a statistical map. Its first classes end at BT.2136 Table 1's limits."""
    is_share = finding.layer == "location-loss"  # shown in per cent; the other layers are in dB
    scale = 100.0 if is_share else 1.0
    higher_edges = (10, 50) if is_share else (3, 10)
    edges = [float(f"{scale * limit:.3g}") for limit in limits_of(finding.layer).values()]

    def number(layers: Layers, window: Window) -> NDArray[Any]:
        return np.asarray(scale * layers[Layer.VALUE].get(window))

    theme = scale_theme(map_title(finding), number, [*edges, *higher_edges], _COLOURS)
    return theme._replace(name=finding.layer, meaning=_meaning(finding, edges), number_format=".3g")
