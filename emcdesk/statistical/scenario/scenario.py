"""A whole scenario, with the checks that concern several of its sections at once."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self, get_args

import numpy as np
from pydantic import BeforeValidator, model_validator

from emcdesk.model.language import tr
from emcdesk.model.values import WHOLE, FieldError, within
from emcdesk.radio.masks import Mask
from emcdesk.statistical.bt2136 import Broadcast
from emcdesk.statistical.distributions import Number
from emcdesk.statistical.keys import ONE_OR_MANY, Count, ScenarioSection, one_of
from emcdesk.statistical.m1474 import Modem
from emcdesk.statistical.scenario.link_ends import LinkEnd
from emcdesk.statistical.scenario.models import P1812
from emcdesk.statistical.scenario.paths import PathModel
from emcdesk.statistical.scenario.systems import Interferer, Victim, errors_under
from emcdesk.statistical.sm1751 import Objectives

Mechanism = Literal["unwanted", "blocking", "intermodulation", "overload"]
MECHANISMS: tuple[Mechanism, ...] = get_args(Mechanism)

_MAX_STEPS = 200
_MAX_PAIRED_TRANSMITTERS = 200  # where each must be compared with every other


def _check_seed(given: Any) -> Any:
    """Accept only an integer as a seed, since a float would lose some of its digits."""
    if type(given) is not int or given < 0:
        raise ValueError(tr("give a whole number, 0 or more."))
    return given


class Translation(ScenarioSection):
    """The section that asks for the probability against one key. SM.2028, Annex 4."""

    parameter: str
    values: Annotated[tuple[Number, ...], ONE_OR_MANY] | None = None
    min: Number | None = None
    max: Number | None = None
    points: Annotated[int, WHOLE, within(2, _MAX_STEPS)] = 11

    @model_validator(mode="after")
    def _has_values(self) -> Self:
        self.require_one("values", "min")
        if self.values:
            self.refuse("max", "points", beside="values")
        else:
            self.require("max")
        return self

    @property
    def steps(self) -> list[float]:
        """The values that the key takes: those listed, or ``points`` from ``min`` to ``max``."""
        if self.min is None or self.max is None:
            return list(self.values or ())
        return [float(f"{x:.12g}") for x in np.linspace(self.min, self.max, self.points)]


class Scenario(ScenarioSection):
    """A Monte Carlo study: one victim, its interferers, and what is to be reported."""

    title: str = ""
    events: Count = 100_000
    seed: Annotated[int, BeforeValidator(_check_seed)] = 1
    mechanisms: (
        Annotated[tuple[Annotated[Mechanism, one_of(Mechanism)], ...], ONE_OR_MANY] | None
    ) = None
    victim: Victim
    interferer: Annotated[tuple[Interferer, ...], ONE_OR_MANY]
    translation: Translation | None = None
    broadcast: Broadcast | None = None
    margin_loss: Objectives | None = None
    link_performance: Modem | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self._check_victim()
        for number, interferer in enumerate(self.interferer, start=1):
            self._check_victim_keys_for(interferer, f"interferer.{number}")
            with errors_under(f"interferer.{number}"):
                self._check_spectrum(interferer)
                self._check_full_power(interferer)
        is_crowded = sum(each.count for each in self.interferer) > _MAX_PAIRED_TRANSMITTERS
        if is_crowded and {"intermodulation", "overload"} & set(self.chosen_mechanisms):
            cause = tr(
                "intermodulation and overload take at most {count} transmitters.",
                count=_MAX_PAIRED_TRANSMITTERS,
            )
            raise FieldError("interferer", cause)
        is_anchored = self.victim.place or (self.victim.transmitter or LinkEnd()).place
        if (self.needs_terrain or self.places) and not is_anchored:
            cause = tr("give the victim or its transmitter a place: lat and lon, or station.")
            raise FieldError("victim", cause)
        return self

    def _check_victim(self) -> None:
        victim = self.victim
        with errors_under("victim"):
            for mechanism in self.mechanisms or ():
                if mechanism != "unwanted":
                    victim.require(mechanism, reason="mechanisms")
            for section in filter(self.has, ("margin_loss", "link_performance")):
                victim.require("noise_floor_dbm", reason=section)
            if self.link_performance and not victim.has_wanted:
                victim.require("wanted_dbm", reason="link_performance")

    def _check_victim_keys_for(self, interferer: Interferer, key: str) -> None:
        """Require the keys of the victim without which this interferer cannot be simulated."""
        with errors_under("victim"):
            if interferer.power_dbm:
                self.victim.require("height_m", reason=f"{key}.power_dbm")
            for name in filter(interferer.has, ("power_dbm", "frequency_mhz")):
                self.victim.require("frequency_mhz", reason=f"{key}.{name}")
            if "unwanted" in self.chosen_mechanisms:
                spectrum_keys = ["emission_mask", "emission_floor"]
                if not interferer.aclr_db:
                    spectrum_keys.append("bandwidth_mhz")
                for name in filter(interferer.has, spectrum_keys):
                    self.victim.require("bandwidth_mhz", reason=f"{key}.{name}")
            if interferer.placement and interferer.placement.origin != "receiver":
                self.victim.require("transmitter", reason=f"{key}.placement.origin")

    def _check_spectrum(self, interferer: Interferer) -> None:
        """Require that the interferer's emissions are described wherever the victim's band lies."""
        if "unwanted" not in self.chosen_mechanisms:
            return
        low_mhz, high_mhz = self._offsets_mhz(interferer)
        shapes = ("emission_mask", "aclr_db", "bandwidth_mhz")
        if (low_mhz or high_mhz) and not any(map(interferer.has, shapes)):
            cause = tr("off the victim's frequency, give one of {keys}.", keys=", ".join(shapes))
            raise FieldError(shapes[0], cause)
        half_mhz = self.victim.bandwidth_mhz.span[1] / 2.0 if self.victim.bandwidth_mhz else 0.0
        for key in filter(interferer.has, ("emission_mask", "emission_floor")):
            with errors_under(key):
                _require_mask_covers(
                    getattr(interferer, key), low_mhz - half_mhz, high_mhz + half_mhz
                )

    def _offsets_mhz(self, interferer: Interferer) -> tuple[float, float]:
        """Return the least and the greatest offset of the victim's centre from the interferer's."""
        if not (interferer.frequency_mhz and self.victim.frequency_mhz):
            return 0.0, 0.0
        interferer_low_mhz, interferer_high_mhz = interferer.frequency_mhz.span
        victim_low_mhz, victim_high_mhz = self.victim.frequency_mhz.span
        return victim_low_mhz - interferer_high_mhz, victim_high_mhz - interferer_low_mhz

    def misses_the_band(self, interferer: Interferer) -> bool:
        """Return whether an interferer has only a flat spectrum, which never meets the victim's."""
        is_shaped = interferer.emission_mask or interferer.aclr_db or interferer.emission_floor
        if is_shaped or "unwanted" not in self.chosen_mechanisms:
            return False
        if not (interferer.bandwidth_mhz and self.victim.bandwidth_mhz):
            return False
        low_mhz, high_mhz = self._offsets_mhz(interferer)
        both_widths_mhz = interferer.bandwidth_mhz.span[1] + self.victim.bandwidth_mhz.span[1]
        return max(low_mhz, -high_mhz) >= both_widths_mhz / 2.0

    def _check_full_power(self, interferer: Interferer) -> None:
        power = interferer.power_dbm
        if self.has_varying_power and power and not power.has_greatest:
            cause = tr("BT.2136 (7) needs the greatest power; give a distribution that has one.")
            raise FieldError("power_dbm", cause)

    @property
    def chosen_mechanisms(self) -> list[Mechanism]:
        """The mechanisms that are simulated: by default, all for which the victim is described."""
        if self.mechanisms:
            return [name for name in MECHANISMS if name in self.mechanisms]
        return [name for name in MECHANISMS if name == "unwanted" or self.victim.has(name)]

    @property
    def has_varying_power(self) -> bool:
        """Whether BT.2136 (7) applies, which also tries each interferer at its full power."""
        return self.broadcast is not None and self.broadcast.interferers == "varying"

    @property
    def link_ends(self) -> list[LinkEnd]:
        """Every transmitter and receiver in the scenario, those of the victim's link first."""
        ends: list[LinkEnd | None] = [self.victim.transmitter, self.victim]
        ends += [end for each in self.interferer for end in (each, each.receiver)]
        return [end for end in ends if end]

    @property
    def places(self) -> list[tuple[float, float]]:
        """Every latitude and longitude in the scenario, those of the victim's link first."""
        return [end.place for end in self.link_ends if end.place]

    def models(self) -> Iterator[PathModel]:
        """Yield the propagation model of every link and of every interfering path."""
        links = [self.victim.link, *(each.link for each in self.interferer)]
        yield from (
            each.propagation for each in (*links, *self.interferer) if each and each.propagation
        )

    @property
    def needs_terrain(self) -> bool:
        """Whether some path uses P.1812, and so needs the terrain of a project."""
        return any(isinstance(model, P1812) for model in self.models())


def _require_mask_covers(mask: Mask, low_mhz: float, high_mhz: float) -> None:
    first_mhz = mask.offsets_mhz[0]
    last_mhz = mask.offsets_mhz[-1]
    if first_mhz > low_mhz + 1e-6 or last_mhz < high_mhz - 1e-6:
        cause = tr(
            "it reaches from {first:g} to {last:g} MHz, but the victim's band lies at offsets "
            "from {low:g} to {high:g} MHz.",
            first=first_mhz,
            last=last_mhz,
            low=low_mhz,
            high=high_mhz,
        )
        raise FieldError("", cause)
