"""The propagation models of SM.2028, Annex 2, Attachment 1, as sections of a scenario.

A package adds one by naming a subclass of ``PathModel`` as an entry point in ``ENTRY_POINTS``.
"""

from importlib.metadata import entry_points
from importlib.util import find_spec
from typing import Annotated, Any, ClassVar, Literal, Self, get_args

import numpy as np
from pydantic import PlainValidator, model_validator

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import suggestion
from emcdesk.model.language import tr
from emcdesk.model.values import FieldError, within
from emcdesk.propagation import free_space, hata, longley_rice, spherical
from emcdesk.statistical.distributions import (
    Distribution,
    Positive,
    Sigma,
    constant,
    distribution_within,
)
from emcdesk.statistical.keys import one_of
from emcdesk.statistical.scenario.paths import PathModel, Paths, compute_by_case

ENTRY_POINTS = "emcdesk.propagation_models"

_Environment = Literal["urban", "suburban", "rural"]
Environment = Annotated[_Environment, one_of(_Environment, {"open": "rural"})]
Street = Literal["suburban", "urban", "dense-urban"]
_Polarisation = Literal["H", "V"]
Polarisation = Annotated[_Polarisation, one_of(_Polarisation, {"horizontal": "H", "vertical": "V"})]
Climate = Literal[
    "equatorial",
    "continental-subtropical",
    "maritime-subtropical",
    "desert",
    "continental-temperate",
    "maritime-temperate-land",
    "maritime-temperate-sea",
]
Siting = Literal["random", "careful", "very-careful"]
RareTime = Annotated[Distribution, distribution_within(1, 50)]
Percentage = Annotated[Distribution, distribution_within(1, 99)]
Ranges = dict[str, tuple[float, float]]

_MEDIAN = constant(50.0)
_BROADCAST_SIGMA_DB = 5.5
_MAST_AND_MOBILE: Ranges = {"higher_antenna_m": (30, 200), "lower_antenna_m": (1.5, 10)}


def _both_antennas(low_m: float, high_m: float) -> Ranges:
    """Return the same range of heights for both antennas."""
    return {"higher_antenna_m": (low_m, high_m), "lower_antenna_m": (low_m, high_m)}


class FreeSpace(PathModel):
    """The free-space model."""

    def median_db(self, paths: Paths) -> Floats:
        """Return the free-space loss over the slant distance between the antennas."""
        return free_space.loss_db(paths.d_km, paths.f_mhz, paths.rise_m)


class Hata(PathModel):
    """The extended Hata model."""

    ranges: ClassVar[Ranges] = {"f_mhz": (30, 3000), "d_km": (0, 40)} | _MAST_AND_MOBILE
    is_short_range: ClassVar[bool] = False

    environment: Environment
    below_roofs: bool = False

    def median_db(self, paths: Paths) -> Floats:
        """Return the median loss of Hata, which is never below that of free space."""
        loss_db = hata.median_loss_db(
            paths.d_km,
            paths.f_mhz,
            paths.heights_m,
            self.environment,
            short_range=self.is_short_range,
        )
        constant_db = 32.4 if self.is_short_range else 32.44
        free_space_db = free_space.loss_db(paths.d_km, paths.f_mhz, paths.rise_m, constant_db)
        return np.maximum(loss_db, free_space_db)

    def deviation_db(self, paths: Paths) -> Floats:
        """Return the deviation, which depends on the distance and on ``below_roofs``."""
        return hata.sigma_db(paths.d_km, below_roofs=self.below_roofs)


class ShortRangeHata(Hata):
    """The variant of the Hata model for short-range devices, with two low antennas."""

    ranges: ClassVar[Ranges] = {
        "f_mhz": (30, 3000),
        "d_km": (0, 0.3),
        **_both_antennas(1.5, 3),
    }
    is_short_range: ClassVar[bool] = True


class SphericalDiffraction(PathModel):
    """The model of diffraction over a smooth spherical Earth."""

    ranges: ClassVar[Ranges] = {"f_mhz": (3000, 350_000)}

    time_pct: Annotated[Distribution, distribution_within(0.001, 100)] = _MEDIAN
    delta_n: Annotated[Distribution, distribution_within(0, 125)] = constant(40.0)
    beta0_pct: Annotated[Distribution, distribution_within(0.001, 45)] = constant(1.0)
    vapour_g_m3: Annotated[Distribution, distribution_within(0, 50)] = constant(3.0)

    def median_db(self, paths: Paths) -> Floats:
        """Return the sum of the losses by free space, diffraction and atmospheric gases."""
        radius_km = spherical.earth_radius_km(
            self.time_pct.draw(paths.dice),
            self.delta_n.draw(paths.dice),
            self.beta0_pct.draw(paths.dice),
        )
        vapour_g_m3 = self.vapour_g_m3.draw(paths.dice)
        return spherical.loss_db(paths.d_km, paths.f_mhz, paths.heights_m, radius_km, vapour_g_m3)


class P1546(PathModel):
    """The model of Recommendation ITU-R P.1546, over flat land."""

    ranges: ClassVar[Ranges] = {
        "f_mhz": (30, 3000),
        "d_km": (0, 1000),
        **_both_antennas(1, 3000),
    }

    environment: Environment
    time_pct: RareTime = _MEDIAN
    clutter_m: Annotated[Distribution, distribution_within(1, 100)] | None = None

    @model_validator(mode="after")
    def _open_land_has_no_clutter(self) -> Self:
        if self.environment == "rural":
            self.refuse("clutter_m", beside='environment = "rural"')
        return self

    def median_db(self, paths: Paths) -> Floats:
        """Return the loss by the curves of P.1546, which is never below that of free space."""
        from emcdesk.propagation.p1546 import flat
        from emcdesk.propagation.p1546.path import describe_signal

        def compute(case: tuple[float, ...], arrays: list[Floats]) -> Floats:
            d_km, tx_m, rx_m, clutter_m = arrays
            f_mhz, time_pct = case
            rx_clutter_m = None if self.environment == "rural" else clutter_m
            signal = describe_signal(f_mhz, time_pct)
            return flat.loss_db(curves, d_km, (tx_m, rx_m), rx_clutter_m, signal)

        curves = paths.world.curves()
        clutter = self.clutter_m or constant(flat.usual_clutter_m(self.environment))
        arrays = [paths.d_km, *paths.heights_m, clutter.draw(paths.dice)]
        loss_db = compute_by_case(compute, [paths.f_mhz, self.time_pct.draw(paths.dice)], arrays)
        return np.maximum(loss_db, free_space.loss_db(paths.d_km, paths.f_mhz, paths.rise_m))

    def deviation_db(self, paths: Paths) -> Floats:
        """Return the 5.5 dB of digital broadcasting."""
        return np.full(1, _BROADCAST_SIGMA_DB)


class Jtg56(PathModel):
    """The model of ITU-R Joint Task Group 5-6, which joins free space, Hata and P.1546."""

    ranges: ClassVar[Ranges] = {"f_mhz": (600, 2000), "d_km": (0, 1000)} | _MAST_AND_MOBILE

    environment: Environment
    time_pct: Annotated[float, within(1, 50)] = 50.0
    cutoff_m: Annotated[Distribution, distribution_within(1, 99)] = constant(40.0)

    @model_validator(mode="after")
    def _has_curves(self) -> Self:
        if self.time_pct not in (1.0, 50.0):
            cause = tr('"{value}" is not one of {words}.', value=self.time_pct, words="1, 50")
            raise FieldError("time_pct", cause)
        return self

    def median_db(self, paths: Paths) -> Floats:
        """Return the loss: free space up to the cut-off, Hata at 100 m and P.1546 from 1 km."""
        from emcdesk.propagation.p1546.flat import jtg_loss_db

        cutoff_km = self.cutoff_m.draw(paths.dice) / 1000.0
        conditions = (self.environment, self.time_pct, cutoff_km)
        curves = paths.world.curves()
        return jtg_loss_db(curves, paths.d_km, paths.f_mhz, paths.heights_m, conditions)

    def deviation_db(self, paths: Paths) -> Floats:
        """Return 5.5 dB if an antenna is above the clutter, and 7 dB if neither is."""
        from emcdesk.propagation.p1546.flat import usual_clutter_m

        is_clear = paths.higher_antenna_m > usual_clutter_m(self.environment)
        return np.where(is_clear, _BROADCAST_SIGMA_DB, 7.0)


class P1411(PathModel):
    """The model of Recommendation ITU-R P.1411 for two terminals near street level."""

    ranges: ClassVar[Ranges] = {
        "f_mhz": (300, 3000),
        "d_km": (0, 3),
        **_both_antennas(1.9, 3),
    }

    environment: Annotated[Street, one_of(Street)]
    location_pct: Percentage = _MEDIAN
    transition_m: Positive = constant(15.0)

    def median_db(self, paths: Paths) -> Floats:
        """Return the loss that is not exceeded at ``location_pct`` of the locations."""
        from emcdesk.propagation import p1411

        location_pct = self.location_pct.draw(paths.dice)
        width_m = self.transition_m.draw(paths.dice)
        return p1411.loss_db(paths.d_km, paths.f_mhz, self.environment, location_pct, width_m)


class ModelC(PathModel):
    """Model C of IEEE 802.11, for short paths."""

    break_point_m: Annotated[float, within(0.1, 10_000)] = 5.0
    near_sigma_db: Sigma = constant(3.0)
    far_sigma_db: Sigma = constant(4.0)

    def median_db(self, paths: Paths) -> Floats:
        """Return the loss of free space up to the break point, and of 35 dB a decade beyond it."""
        break_km = np.full(1, self.break_point_m / 1000.0)
        return free_space.model_c_db(paths.d_km, paths.f_mhz, paths.rise_m, break_km)

    def deviation_db(self, paths: Paths) -> Floats:
        """Return ``near_sigma_db`` up to the break point, and ``far_sigma_db`` beyond it."""
        near_db = self.near_sigma_db.draw(paths.dice)
        far_db = self.far_sigma_db.draw(paths.dice)
        return np.where(1000.0 * paths.d_km > self.break_point_m, far_db, near_db)


class LongleyRice(PathModel):
    """The Longley-Rice model in its area mode. It needs the optional package itmlogic."""

    ranges: ClassVar[Ranges] = {
        "f_mhz": (20, 40_000),
        "d_km": (1, 2000),
        **_both_antennas(0.5, 3000),
    }

    time_pct: Percentage = _MEDIAN
    location_pct: Percentage = _MEDIAN
    confidence_pct: Percentage = _MEDIAN
    irregularity_m: Annotated[float, within(0, 5000)] = 90.0
    refractivity: Annotated[float, within(250, 400)] = 301.0
    permittivity: Annotated[float, within(2, 100)] = 15.0
    conductivity_s_m: Annotated[float, within(1e-5, 100)] = 0.005
    polarisation: Polarisation = "V"
    climate: Annotated[Climate, one_of(Climate)] = "continental-temperate"
    siting: Annotated[Siting, one_of(Siting)] = "random"

    @model_validator(mode="after")
    def _is_installed(self) -> Self:
        if not find_spec("itmlogic"):
            raise FieldError("model", tr('it needs the extra: pip install "emcdesk[itm]".'))
        return self

    def median_db(self, paths: Paths) -> Floats:
        """Return the loss at the given percentages of time, locations and confidence."""

        def compute(case: tuple[float, ...], arrays: list[Floats]) -> Floats:
            f_mhz, tx_height_m, rx_height_m, time_pct, location_pct, confidence_pct = case
            area = longley_rice.Area(
                f_mhz=f_mhz,
                tx_height_m=tx_height_m,
                rx_height_m=rx_height_m,
                time_pct=time_pct,
                location_pct=location_pct,
                confidence_pct=confidence_pct,
                irregularity_m=self.irregularity_m,
                refractivity=self.refractivity,
                permittivity=self.permittivity,
                conductivity_s_m=self.conductivity_s_m,
                vertical=self.polarisation == "V",
                climate=get_args(Climate).index(self.climate) + 1,
                siting=get_args(Siting).index(self.siting),
            )
            return longley_rice.loss_db(arrays[0], area)

        scalars = [
            paths.f_mhz,
            np.maximum(paths.tx_height_m, 0.5),
            np.maximum(paths.rx_height_m, 0.5),
            self.time_pct.draw(paths.dice),
            self.location_pct.draw(paths.dice),
            self.confidence_pct.draw(paths.dice),
        ]
        return compute_by_case(compute, scalars, [paths.d_km])


class P1812(PathModel):
    """The model of Recommendation ITU-R P.1812, over the terrain of a project."""

    ranges: ClassVar[Ranges] = {
        "f_mhz": (30, 6000),
        "d_km": (0, 3000),
        **_both_antennas(1, 3000),
    }

    time_pct: RareTime = _MEDIAN
    polarisation: Polarisation = "V"

    def median_db(self, paths: Paths) -> Floats:
        """Return the loss over the terrain profile of each path."""
        time_pct = self.time_pct.draw(paths.dice)
        return paths.world.terrain_loss_db(paths, time_pct, vertical=self.polarisation == "V")

    def deviation_db(self, paths: Paths) -> Floats:
        """Return the 5.5 dB of digital broadcasting."""
        return np.full(1, _BROADCAST_SIGMA_DB)


MODELS: dict[str, type[PathModel]] = {
    "free-space": FreeSpace,
    "hata": Hata,
    "hata-srd": ShortRangeHata,
    "spherical-diffraction": SphericalDiffraction,
    "p1546": P1546,
    "jtg56": Jtg56,
    "p1411": P1411,
    "ieee80211c": ModelC,
    "longley-rice": LongleyRice,
    "p1812": P1812,
}


def model_named(name: str) -> type[PathModel]:
    """Return the class of a built-in model, or load that of a plug-in."""
    if name in MODELS:
        return MODELS[name]
    plugins = entry_points(group=ENTRY_POINTS)
    if name not in plugins.names:
        known = [*MODELS, *sorted(plugins.names)]
        cause = tr('"{value}" is not one of {words}.', value=name, words=", ".join(known))
        raise FieldError("model", cause + suggestion(name.lower(), known))
    try:
        model: type[PathModel] = plugins[name].load()
        if not issubclass(model, PathModel):
            raise TypeError(f"{model.__name__} is no PathModel")
    except Exception as error:
        cause = tr('the added model "{name}" does not load ({cause}).', name=name, cause=error)
        raise FieldError("model", cause) from None
    return model


def read_model(given: Any) -> PathModel:
    """Return the model that a scenario gives as a table, or by its name alone."""
    keys = given if isinstance(given, dict) else {"model": given}
    if "model" not in keys:
        raise FieldError("model", tr("give one of {keys}.", keys=", ".join(MODELS)))
    return model_named(str(keys["model"])).build(keys)


Propagation = Annotated[PathModel, PlainValidator(read_model)]
