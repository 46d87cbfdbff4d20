"""The sections of a scenario that describe a station, a link, and where an interferer stands."""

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
    distribution_within,
)
from emcdesk.statistical.keys import ScenarioSection, one_of
from emcdesk.statistical.scenario.antennas import Antenna
from emcdesk.statistical.scenario.models import Propagation

Coverage = Literal["noise-limited", "traffic-limited"]
Area = Literal["whole", "edge"]
Mode = Literal["uniform", "closest", "correlated"]
Origin = Literal["receiver", "transmitter", "pixel"]
Placed = Literal["transmitter", "receiver"]

_TRAFFIC_KEYS = ("channels", "users_per_channel", "users_per_km2")
_AIMING_KEYS = (
    "azimuth_deg",
    "azimuth_error_deg",
    "tilt_deg",
    "mechanical_tilt_deg",
    "follow_elevation",
)
_DENSITY_KEYS = ("density_per_km2", "transmit_probability", "activity")


class LinkEnd(ScenarioSection):
    """What a transmitter and a receiver both have: a place, an antenna, and walls if indoors.

    ``station`` names a station of a project, which fills in the keys that are not given.
    """

    station: str | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None
    height_m: Annotated[Distribution, distribution_within(0, 20_000)] | None = None
    antenna: Antenna = Antenna()
    indoor: bool = False
    wall_loss_db: Level = constant(10.0)
    wall_sigma_db: Sigma = constant(5.0)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.lat is not None or self.lon is not None:
            self.require("lat", "lon")
        if not self.indoor:
            self.refuse("wall_loss_db", "wall_sigma_db", beside="indoor = false")
        if self.has_the_projects_pattern:
            for key in filter(self.antenna.has, _AIMING_KEYS):
                cause = tr("the project aims this antenna. To aim it here, give its pattern too.")
                raise FieldError(f"antenna.{key}", cause)
        return self

    @property
    def has_the_projects_pattern(self) -> bool:
        """Whether the antenna's pattern and aim are those of a station of the project."""
        return self.station is not None and not self.antenna.has("pattern")

    @property
    def place(self) -> tuple[float, float] | None:
        """The latitude and longitude, or None if they are not given."""
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


class TransmitterEnd(LinkEnd):
    """The transmitting end of a link."""

    power_dbm: Level | None = None


class ReceiverEnd(LinkEnd):
    """The receiving end of a link."""

    sensitivity_dbm: Level | None = None


class SystemLink(ScenarioSection):
    """The path from a transmitter to its own receiver: its length, direction and model."""

    propagation: Propagation | None = None
    distance_km: Kilometres | None = None
    radius_km: Kilometres | None = None
    coverage: Annotated[Coverage, one_of(Coverage)] | None = None
    area: Annotated[Area, one_of(Area)] = "whole"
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
            self.require(*_TRAFFIC_KEYS, reason='coverage = "traffic-limited"')
        elif any(map(self.has, (*_TRAFFIC_KEYS, "cluster_size"))):
            raise FieldError("coverage", tr('the keys of traffic need "traffic-limited".'))
        if self.coverage == "noise-limited":
            self.require("propagation", reason='coverage = "noise-limited"')
        elif self.has("availability_pct"):
            raise FieldError("coverage", tr('availability_pct needs "noise-limited".'))
        return self

    def require_length(self, transmitter: LinkEnd, receiver: LinkEnd) -> None:
        """Raise an error unless the link's length is given in exactly one way.

        Two ends that both have a place give it themselves.
        """
        lengths = ("distance_km", "radius_km", "coverage")
        if transmitter.place and receiver.place:
            self.refuse(*lengths, "azimuth_deg", "area", beside="lat, lon")
        else:
            self.require_one(*lengths)


class Placement(ScenarioSection):
    """The rule by which an interferer is placed relative to the victim.

    ``origin`` is the point of the victim's link from which its distance is measured.
    ``placed`` is the end of the interfering link that stands there.
    """

    mode: Annotated[Mode, one_of(Mode)]
    origin: Annotated[Origin, one_of(Origin)] = "receiver"
    placed: Annotated[Placed, one_of(Placed)] = "transmitter"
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
            self.refuse("radius_km", "protection_distance_km", *_DENSITY_KEYS, beside=mode)
            self.require("distance_km", reason=mode)
            return self
        self.refuse("distance_km", beside=mode)
        if self.mode == "closest":
            self.refuse("radius_km", beside=mode)
            self.require("density_per_km2", reason=mode)
        self.require_one("density_per_km2", "radius_km")
        if self.radius_km:
            self.refuse(*_DENSITY_KEYS, beside="radius_km")
            if self.radius_km.span[0] < self.protection_distance_km.span[1]:
                raise FieldError("radius_km", tr("it is less than protection_distance_km."))
        for key in ("transmit_probability", "activity"):
            if not getattr(self, key).span[1]:
                raise FieldError(key, tr("with 0 no transmitter is active."))
        return self


class PowerControl(ScenarioSection):
    """The power control of an interferer. SM.2028, Annex 2, Attachment 2."""

    threshold_dbm: Level
    range_db: Loss
    step_db: Positive = ONE
