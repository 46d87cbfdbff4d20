"""The loss between two antennas in the same building. ITU-R SM.2028, section 8."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space


class Rooms(NamedTuple):
    """The walls and floors of a building: their losses and how far apart they are."""

    wall_loss_db: Floats
    floor_loss_db: Floats
    floor_exponent: Floats  # b
    room_size_m: Floats
    floor_height_m: Floats


def same_building_probability(d_km: Floats) -> Floats:
    """Return the probability that two indoor antennas so far apart share a building."""
    return np.interp(d_km, (0.02, 0.05), (1.0, 0.0))


def loss_db(d_km: Floats, f_mhz: Floats, rise_m: Floats, rooms: Rooms) -> Floats:
    """Return the free-space loss plus the losses of the walls and floors that are crossed."""
    walls = np.floor(1000.0 * d_km / rooms.room_size_m + 1e-9)
    floors = np.floor(np.abs(rise_m) / rooms.floor_height_m + 1e-9)
    floors_db = floors ** ((floors + 2.0) / (floors + 1.0) - rooms.floor_exponent)
    free_space_db = free_space.loss_db(d_km, f_mhz, 0.0, 32.4)
    return np.asarray(free_space_db + walls * rooms.wall_loss_db + floors_db * rooms.floor_loss_db)
