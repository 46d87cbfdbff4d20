"""Both ends in one building. ITU-R SM.2028, section 8."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space


class Rooms(NamedTuple):
    wall_loss_db: Floats
    floor_loss_db: Floats
    floor_exponent: Floats  # b
    room_size_m: Floats
    floor_height_m: Floats


def same_building_probability(d_km: Floats) -> Floats:
    return np.interp(d_km, (0.02, 0.05), (1.0, 0.0))


def loss_db(d_km: Floats, f_mhz: Floats, rise_m: Floats, rooms: Rooms) -> Floats:
    walls = np.floor(1000.0 * d_km / rooms.room_size_m + 1e-9)
    floors = np.floor(np.abs(rise_m) / rooms.floor_height_m + 1e-9)
    floors_db = floors ** ((floors + 2.0) / (floors + 1.0) - rooms.floor_exponent)
    open_db = free_space.loss_db(d_km, f_mhz, 0.0, 32.4)
    return np.asarray(open_db + walls * rooms.wall_loss_db + floors_db * rooms.floor_loss_db)
