"""The tables of a scenario that describe a station, a link, and where an interferer stands."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from emcdesk.model.language import tr
from emcdesk.model.values import FieldError, Latitude, Longitude, within
from emcdesk.statistical.distributions import (
    ANY_DIRECTION,
    ONE,
    ZERO,
    Angle,
    Distribution,
    Kilometres,
    Level,
    Loss,
    Positive,
    Share,
    Sigma,
    constant,
    drawn,
)
from emcdesk.statistical.keys import ScenarioSection, word
from emcdesk.statistical.scenario.antennas import Antenna
from emcdesk.statistical.scenario.models import Propagation

Coverage = Literal["noise-limited", "traffic-limited"]
Area = Literal["whole", "edge"]
Mode = Literal["uniform", "closest", "correlated"]
Origin = Literal["receiver", "transmitter", "pixel"]
Placed = Literal["transmitter", "receiver"]

_TRAFFIC = ("channels", "users_per_channel", "users_per_km2")
_AIMS = ("azimuth_deg", "azimuth_error_deg", "tilt_deg", "mechanical_tilt_deg", "follow_elevation")
_CROWD = ("density_per_km2", "transmit_probability", "activity")


class End(ScenarioSection):
    station: str | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None
    height_m: Annotated[Distribution, drawn(0, 20_000)] | None = None
    antenna: Antenna = Antenna()
    indoor: bool = False
    wall_loss_db: Level = constant(10.0)
    wall_sigma_db: Sigma = constant(5.0)

    @model_validator(mode="after")
    def _has_a_whole_place(self) -> Self:
        if self.lat is not None or self.lon is not None:
            self.require("lat", "lon")
        if not self.indoor:
            self.refuse("wall_loss_db", "wall_sigma_db", beside="indoor = false")
        if self.has_the_projects_pattern:
            for key in filter(self.antenna.has, _AIMS):
                cause = tr("the project aims this antenna. To aim it here, give its pattern too.")
                raise FieldError(f"antenna.{key}", cause)
        return self

    @property
    def has_the_projects_pattern(self) -> bool:
        return self.station is not None and not self.antenna.has("pattern")

    @property
    def place(self) -> tuple[float, float] | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


class Transmitter(End):
    power_dbm: Level | None = None


class Receiver(End):
    sensitivity_dbm: Level | None = None


class Link(ScenarioSection):
    """From a transmitter to its own receiver."""

    propagation: Propagation | None = None
    distance_km: Kilometres | None = None
    radius_km: Kilometres | None = None
    coverage: Annotated[Coverage, word(Coverage)] | None = None
    area: Annotated[Area, word(Area)] = "whole"
    azimuth_deg: Angle = ANY_DIRECTION
    pixel_m: Annotated[float, within(0, 100_000)] = 0.0
    availability_pct: Annotated[float, within(0.01, 99.9999)] = 95.0
    channels: Positive | None = None
    users_per_channel: Positive | None = None
    users_per_km2: Positive | None = None
    cluster_size: Positive = ONE

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.distance_km:
            self.refuse("area", beside="distance_km")
        if self.coverage == "traffic-limited":
            self.require(*_TRAFFIC, reason='coverage = "traffic-limited"')
        elif any(map(self.has, (*_TRAFFIC, "cluster_size"))):
            raise FieldError("coverage", tr('the keys of traffic need "traffic-limited".'))
        if self.coverage == "noise-limited":
            self.require("propagation", reason='coverage = "noise-limited"')
        elif self.has("availability_pct"):
            raise FieldError("coverage", tr('availability_pct needs "noise-limited".'))
        return self

    def require_length(self, transmitter: End, receiver: End) -> None:
        lengths = "distance_km", "radius_km", "coverage"
        if transmitter.place and receiver.place:
            self.refuse(*lengths, "azimuth_deg", "area", beside="lat, lon")
        else:
            self.require_one(*lengths)


class Placement(ScenarioSection):
    """Round the victim. ``placed`` is the end of the interfering link that stands so."""

    mode: Annotated[Mode, word(Mode)]
    origin: Annotated[Origin, word(Origin)] = "receiver"
    placed: Annotated[Placed, word(Placed)] = "transmitter"
    distance_km: Kilometres | None = None
    azimuth_deg: Angle = ANY_DIRECTION
    radius_km: Kilometres | None = None
    density_per_km2: Positive | None = None
    transmit_probability: Share = ONE
    activity: Share = ONE
    protection_distance_km: Kilometres = ZERO

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        mode = f'mode = "{self.mode}"'
        if self.mode == "correlated":
            self.refuse("radius_km", "protection_distance_km", *_CROWD, beside=mode)
            self.require("distance_km", reason=mode)
            return self
        self.refuse("distance_km", beside=mode)
        if self.mode == "closest":
            self.refuse("radius_km", beside=mode)
            self.require("density_per_km2", reason=mode)
        self.require_one("density_per_km2", "radius_km")
        if self.radius_km:
            self.refuse(*_CROWD, beside="radius_km")
            if self.radius_km.span[0] < self.protection_distance_km.span[1]:
                raise FieldError("radius_km", tr("it is less than protection_distance_km."))
        for key in ("transmit_probability", "activity"):
            if not getattr(self, key).span[1]:
                raise FieldError(key, tr("with 0 no transmitter is active."))
        return self


class PowerControl(ScenarioSection):
    threshold_dbm: Level
    range_db: Loss
    step_db: Positive = ONE
