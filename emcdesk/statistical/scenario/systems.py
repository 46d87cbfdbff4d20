"""The victim and the interferers of a scenario. SM.2028, Annex 1."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, Literal, Self

from pydantic import PlainValidator, model_validator

from emcdesk.model.language import tr
from emcdesk.model.values import WHOLE, FieldError, within
from emcdesk.radio.masks import Mask
from emcdesk.statistical.distributions import ONE, ZERO, Level, Loss, Megahertz, Share
from emcdesk.statistical.keys import one_of, read_rows
from emcdesk.statistical.scenario.link_ends import (
    LinkEnd,
    Placement,
    PowerControl,
    ReceiverEnd,
    SystemLink,
    TransmitterEnd,
)
from emcdesk.statistical.scenario.models import Propagation
from emcdesk.statistical.scenario.receiver import Blocking, Intermodulation, Overload

Criterion = Literal["C/I", "C/(N+I)", "(N+I)/N", "I/N"]
_SPELLINGS = {"C/(I+N)": "C/(N+I)", "(I+N)/N": "(N+I)/N"}


@contextmanager
def errors_under(key: str) -> Iterator[None]:
    """Put the key of a table before the field of any ``FieldError`` that is raised inside."""
    try:
        yield
    except FieldError as error:
        raise FieldError(".".join(filter(None, (key, error.field))), error.cause) from None


def _read_density(given: Any) -> Mask:
    """Read points of offset, level and reference bandwidth as a mask of the level in 1 MHz."""
    points = read_rows(given, (-350_000, 350_000), (-400, 400), (1e-6, 100_000))
    return Mask.through(
        (offset_mhz, level_db - 10.0 * math.log10(bandwidth_mhz))
        for offset_mhz, level_db, bandwidth_mhz in points
    )


Density = Annotated[Mask, PlainValidator(_read_density)]


class Victim(ReceiverEnd):
    """The victim's receiver, with either its wanted level or the link that gives that level."""

    criterion: Annotated[Criterion, one_of(Criterion, _SPELLINGS)]
    threshold_db: Level
    noise_floor_dbm: Level | None = None
    frequency_mhz: Megahertz | None = None
    bandwidth_mhz: Megahertz | None = None
    wanted_dbm: Level | None = None
    transmitter: TransmitterEnd | None = None
    link: SystemLink | None = None
    max_excess_db: Loss | None = None  # its power control's limit above the sensitivity
    blocking: Blocking | None = None
    intermodulation: Intermodulation | None = None
    overload: Overload | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        criterion = f'criterion = "{self.criterion}"'
        if self.criterion != "C/I":
            self.require("noise_floor_dbm", reason=criterion)
        if self.criterion.startswith("C") or self.has_wanted:
            self.require_one("wanted_dbm", "transmitter")
            self.require("sensitivity_dbm")
        elif self.max_excess_db:
            self.require("wanted_dbm", reason="max_excess_db")
        if self.link:
            self.require("transmitter", reason="link")
        if self.transmitter:
            self._check_link(self.transmitter)
        if self.intermodulation:
            needed = "noise_floor_dbm", "sensitivity_dbm", "frequency_mhz", "bandwidth_mhz"
            self.require(*needed, reason="intermodulation")
        if self.blocking:
            self._check_blocking(self.blocking, criterion)
        return self

    def _check_link(self, transmitter: TransmitterEnd) -> None:
        self.require("link", "frequency_mhz", "height_m", reason="transmitter")
        assert self.link
        with errors_under("transmitter"):
            transmitter.require("power_dbm", "height_m")
        with errors_under("link"):
            self.link.require("propagation")
            self.link.require_length(transmitter, self)

    def _check_blocking(self, blocking: Blocking, criterion: str) -> None:
        mode = f'mode = "{blocking.mode}"'
        if blocking.mode == "sensitivity":
            self.require("sensitivity_dbm", reason=f"blocking.{mode}")
        with errors_under("blocking"):
            if blocking.mode != "protection-ratio":
                blocking.refuse("noise_rise_db", beside=mode)
            if blocking.mode == "user-defined":
                blocking.refuse("protection_ratio_db", "i_over_n_db", beside=mode)
            elif not self.criterion.startswith("C"):
                blocking.require("protection_ratio_db", reason=criterion)

    @property
    def has_wanted(self) -> bool:
        """Whether the scenario describes the wanted signal, as a level or by a transmitter."""
        return bool(self.wanted_dbm or self.transmitter)


class Interferer(TransmitterEnd):
    """An interfering system of ``count`` transmitters, each of which is drawn on its own.

    It is given by the level that the victim receives, or by a power, a place and a model.
    """

    name: str = ""
    count: Annotated[int, WHOLE, within(1, 10_000)] = 1
    received_dbm: Level | None = None
    duty_cycle: Share = ONE
    backoff_db: Loss = ZERO
    frequency_mhz: Megahertz | None = None  # by default the victim's
    bandwidth_mhz: Megahertz | None = None
    aclr_db: Level | None = None
    emission_mask: Density | None = None
    emission_floor: Density | None = None
    propagation: Propagation | None = None
    minimum_coupling_loss_db: Level | None = None
    placement: Placement | None = None
    receiver: ReceiverEnd | None = None
    link: SystemLink | None = None
    power_control: PowerControl | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        self.require_one("received_dbm", "power_dbm")
        if self.emission_mask:
            self.refuse("aclr_db", beside="emission_mask")
        if self.received_dbm:
            path_keys = "propagation", "minimum_coupling_loss_db", "placement", "emission_floor"
            link_keys = "receiver", "link", "power_control"
            self.refuse(*LinkEnd.model_fields, *path_keys, *link_keys, beside="received_dbm")
            return self
        self.require("height_m", "propagation", reason="power_dbm")
        if self.power_control:
            self.require("receiver", reason="power_control")
        if self.link or (self.placement and self.placement.placed == "receiver"):
            self.require("receiver", reason="link" if self.link else 'placed = "receiver"')
        if self.receiver:
            self._check_link(self.receiver)
        if self.place or (self.receiver and self.receiver.place):
            self.refuse("placement", beside="lat, lon")
        else:
            self.require("placement", reason="power_dbm")
        if self.placement and self.placement.mode == "closest" and self.count > 1:
            raise FieldError("count", tr("there is only one closest interferer."))
        return self

    def _check_link(self, receiver: ReceiverEnd) -> None:
        self.require("link", reason="receiver")
        assert self.link
        with errors_under("receiver"):
            receiver.require("height_m")
            if self.link.coverage == "noise-limited":
                receiver.require("sensitivity_dbm", reason='coverage = "noise-limited"')
        with errors_under("link"):
            self.link.require_length(self, receiver)
            if self.power_control:
                self.link.require("propagation", reason="power_control")

    @property
    def is_fixed(self) -> bool:
        """Whether the transmitter stays where it is while time passes."""
        if self.placement:
            return self.placement.mode == "correlated" and self.placement.placed == "transmitter"
        return self.place is not None
