"""One terrain profile as a caller gives it. It is checked once, when it is made."""

import numpy as np
from numpy.typing import ArrayLike

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.propagation.bundle import (
    COASTAL,
    INLAND,
    SEA,
    Profiles,
    T,
    blank_profiles,
    complete_spacing,
)


class Profile:
    """The points of a terrain profile, from the transmitter to the receiver.

    The zones are 1 for sea, 3 for coastal land and 4 for inland.
    ``clutter_m`` and ``zone`` may each be one number for the whole path.
    The points need not be equally spaced.
    """

    def __init__(
        self,
        d_km: ArrayLike,
        ground_m: ArrayLike,
        clutter_m: ArrayLike = 0.0,
        zone: ArrayLike = INLAND,
    ) -> None:
        try:
            columns = np.array(np.broadcast_arrays(d_km, ground_m, clutter_m, zone), dtype=float)
        except ValueError:
            raise InputError(tr("The profile's columns must be numbers, equally many.")) from None
        if columns.ndim != 2 or columns.shape[1] < 2:
            raise InputError(tr("A profile needs a point at each end."))
        columns.flags.writeable = False
        self.d_km, self.ground_m, self.clutter_m, self.zone = columns
        rises = np.append(self.d_km[0] == 0.0, np.diff(self.d_km) > 0.0)
        for valid, fault in (
            (np.isfinite(columns).all(axis=0), tr("a value is missing")),
            (rises, tr("distances must start at 0 and rise")),
            (self.clutter_m >= 0.0, tr("the clutter height is negative")),
            (np.isin(self.zone, (SEA, COASTAL, INLAND)), tr("the zone must be 1, 3 or 4")),
        ):
            if not valid.all():
                number = int(valid.argmin()) + 1
                raise InputError(tr("Profile point {number}: {fault}.", number=number, fault=fault))

    @property
    def length_km(self) -> float:
        """The distance from the transmitter to the receiver."""
        return float(self.d_km[-1])


def in_every_lane(profile: Profile) -> Profiles:
    """Return ``Profiles`` that hold the same profile in each lane."""
    profiles = blank_profiles(len(profile.d_km))
    profiles.ground_m.T[:] = profile.ground_m
    profiles.clutter_m.T[:] = profile.clutter_m
    profiles.zone.T[:] = profile.zone
    profiles.length_km[:] = profile.length_km
    profiles.spacing[:, T] = profile.d_km / profile.length_km
    complete_spacing(profiles.spacing, len(profile.d_km))
    return profiles
