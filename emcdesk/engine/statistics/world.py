"""Gives a scenario without a project its world: flat ground, a map and the curves of P.1546."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from emcdesk.statistical.geometry import PlaneVector, Points
from emcdesk.statistical.scenario.paths import World
from emcdesk.statistical.scenario.scenario import Scenario

if TYPE_CHECKING:
    from emcdesk.propagation.p1546.curves import Curves


class FlatWorld(World):
    """A world of flat ground.

    Its plane is azimuthal equidistant, centred on the first place that the scenario names.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._origin = next(iter(scenario.places), (0.0, 0.0))
        self._curves: Curves | None = None
        self._point_of = cache(self._project)

    def curves(self) -> "Curves":
        """Return the curves of P.1546, which are loaded on first use."""
        from emcdesk.files.itu.data import p1546_curves

        self._curves = self._curves or p1546_curves()
        return self._curves

    def point_of(self, lat: float, lon: float) -> Points:
        """Return the point of the plane at a latitude and longitude."""
        return self._point_of(lat, lon)

    def _project(self, lat: float, lon: float) -> Points:
        from emcdesk.terrain.geometry.geodesy import bearings, places_at

        if (lat, lon) == self._origin:
            return np.zeros(1, dtype=complex)
        distance_m, azimuth_deg = bearings(places_at(*self._origin), places_at(lat, lon))
        return PlaneVector((distance_m / 1000.0, azimuth_deg)).points

    def warnings(self) -> list[str]:
        """Return a warning if P.1546 was used without ITU's tables."""
        if self._curves is None:
            return []
        from emcdesk.engine.maps.notices import closed_form_notice
        from emcdesk.files.itu.data import is_installed

        return [] if is_installed("p1546") else [closed_form_notice()]
