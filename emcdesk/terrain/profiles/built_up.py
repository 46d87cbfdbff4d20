"""Tells the roofs of a town from other clutter, such as forest (reading T11)."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.sampling import Surface
from emcdesk.terrain.profiles.tracer import spots_on


def built_up_height_m(surface: Surface, places: Places) -> Floats:
    """Return the height of the built-up clutter at each place, and 0 where there is none.

    A place is built-up if it lies on a building's footprint or in a built-up class of land cover.
    Its height is the one that a profile has there.
    """
    no_tops = surface.tops._replace(layout=surface.tops.layout[:0])
    towns = surface._replace(clutter_heights_m=surface.clutter_built_up, tops=no_tops)
    is_built_up = spots_on(towns, places)[1] > 0.0
    return np.where(is_built_up, spots_on(surface, places)[1], 0.0)
