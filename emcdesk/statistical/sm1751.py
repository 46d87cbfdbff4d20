"""Recommendation ITU-R SM.1751: the energy margin that a link loses to interference."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from emcdesk.model.arrays import Floats
from emcdesk.model.values import WHOLE, within
from emcdesk.radio.decibels import level_db
from emcdesk.statistical.keys import ONE_OR_MANY, ScenarioSection
from emcdesk.statistical.outcome import LocationLoss

Quantiles = Callable[[Floats], Floats]
"""Gives the levels in dB that are not exceeded in the shares of the time that it is passed."""


class Objectives(ScenarioSection):
    """The section ``[margin_loss]``: the performance objectives of the victim's link.

    ``time_pct`` are the F_n of SM.1751 (1): for so much of the time each objective may be missed.
    """

    time_pct: Annotated[tuple[Annotated[float, within(1e-6, 99.9999)], ...], ONE_OR_MANY] = (50.0,)
    locations: Annotated[int, WHOLE, within(2, 100_000)] | None = None
    location_pct: Annotated[float, within(0, 100)] = 95.0
    events_per_location: Annotated[int, WHOLE, within(1, 200_000)] = 2000

    @model_validator(mode="after")
    def _has_locations(self) -> Self:
        for key in filter(self.has, ("location_pct", "events_per_location")):
            self.require("locations", reason=key)
        return self

    @property
    def shares(self) -> Floats:
        """The percentages of time as shares from 0 to 1."""
        return np.divide(self.time_pct, 100.0, dtype=float)


def constant_loss_db(i_over_n: Floats) -> Floats:
    """Return the margin lost to constant interference, SM.1751 (2): EML = 10 log(1 + I/N).

    By Note 3, the noise includes the interference that was there before.
    """
    return level_db(1.0 + i_over_n)


def losses_db(levels: Mapping[str, Quantiles], shares: Floats) -> Floats:
    """Return the margin lost for each objective, SM.1751 (1): EML_n = r_0(F_n) - r_i(F_n).

    r_0 is C/N and r_i is C/(N+I). A wanted signal that is not given is taken as constant.
    The loss is held between the least and the greatest rise of the noise, so that with constant
    interference it is (2) exactly, however coarse the distributions.
    """
    rise_db = levels["noise_rise_db"]
    if "c_over_n_db" not in levels:
        return rise_db(1.0 - shares)
    loss_db = levels["c_over_n_db"](shares) - levels["c_over_n_plus_i_db"](shares)
    return np.asarray(np.clip(loss_db, *rise_db(np.array([0.0, 1.0]))))


def sample_quantiles(levels_db: Floats) -> Quantiles:
    """Return the quantile function of a sample of levels."""
    return lambda shares: np.quantile(levels_db, shares, method="inverted_cdf")


def over_locations(greatest_db: Sequence[float] | Floats, location_pct: float) -> LocationLoss:
    """Return the statistics of the margin loss over locations, SM.1751 Note 2.

    ``greatest_db`` holds the greatest loss over the objectives at each location.
    """
    loss_db, median_db, maximum_db = np.percentile(greatest_db, [location_pct, 50.0, 100.0])
    return LocationLoss(
        locations=len(greatest_db),
        location_pct=location_pct,
        loss_db=loss_db,
        median_db=median_db,
        greatest_db=maximum_db,
    )
