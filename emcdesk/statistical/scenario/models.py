"""The propagation models of SM.2028, Annex 2, Attachment 1, as tables of a scenario.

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
from emcdesk.statistical.distributions import Distribution, Positive, Sigma, constant, drawn
from emcdesk.statistical.keys import word
from emcdesk.statistical.scenario.paths import PathModel, Paths, by_cases

ENTRY_POINTS = "emcdesk.propagation_models"

_Environment = Literal["urban", "suburban", "rural"]
Environment = Annotated[_Environment, word(_Environment, {"open": "rural"})]
Street = Literal["suburban", "urban", "dense-urban"]
_Polarisation = Literal["H", "V"]
Polarisation = Annotated[_Polarisation, word(_Polarisation, {"horizontal": "H", "vertical": "V"})]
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
RareTime = Annotated[Distribution, drawn(1, 50)]
Percentage = Annotated[Distribution, drawn(1, 99)]
Ranges = dict[str, tuple[float, float]]

_MEDIAN = constant(50.0)
_BROADCAST_SIGMA_DB = 5.5
_MAST_AND_MOBILE: Ranges = {"higher_antenna_m": (30, 200), "lower_antenna_m": (1.5, 10)}


class FreeSpace(PathModel):
    def median_db(self, paths: Paths) -> Floats:
        return free_space.loss_db(paths.d_km, paths.f_mhz, paths.rise_m)


class Hata(PathModel):
    ranges: ClassVar[Ranges] = {"f_mhz": (30, 3000), "d_km": (0, 40)} | _MAST_AND_MOBILE
    is_short_range: ClassVar[bool] = False

    environment: Environment
    below_roofs: bool = False

    def median_db(self, paths: Paths) -> Floats:
        d_km, f_mhz, short = paths.d_km, paths.f_mhz, self.is_short_range
        loss_db = hata.median_loss_db(
            d_km, f_mhz, paths.heights_m, self.environment, short_range=short
        )
        least_db = free_space.loss_db(d_km, f_mhz, paths.rise_m, 32.4 if short else 32.44)
        return np.maximum(loss_db, least_db)

    def deviation_db(self, paths: Paths) -> Floats:
        return hata.sigma_db(paths.d_km, below_roofs=self.below_roofs)


class ShortRangeHata(Hata):
    ranges: ClassVar[Ranges] = {
        "f_mhz": (30, 3000),
        "d_km": (0, 0.3),
        **dict.fromkeys(_MAST_AND_MOBILE, (1.5, 3)),
    }
    is_short_range: ClassVar[bool] = True


class SphericalDiffraction(PathModel):
    ranges: ClassVar[Ranges] = {"f_mhz": (3000, 350_000)}

    time_pct: Annotated[Distribution, drawn(0.001, 100)] = _MEDIAN
    delta_n: Annotated[Distribution, drawn(0, 125)] = constant(40.0)
    beta0_pct: Annotated[Distribution, drawn(0.001, 45)] = constant(1.0)
    vapour_g_m3: Annotated[Distribution, drawn(0, 50)] = constant(3.0)

    def median_db(self, paths: Paths) -> Floats:
        air = (key.draw(paths.dice) for key in (self.time_pct, self.delta_n, self.beta0_pct))
        radius_km, vapour = spherical.earth_radius_km(*air), self.vapour_g_m3.draw(paths.dice)
        return spherical.loss_db(paths.d_km, paths.f_mhz, paths.heights_m, radius_km, vapour)


class P1546(PathModel):
    ranges: ClassVar[Ranges] = {
        "f_mhz": (30, 3000),
        "d_km": (0, 1000),
        **dict.fromkeys(_MAST_AND_MOBILE, (1, 3000)),
    }

    environment: Environment
    time_pct: RareTime = _MEDIAN
    clutter_m: Annotated[Distribution, drawn(1, 100)] | None = None

    @model_validator(mode="after")
    def _open_land_has_no_clutter(self) -> Self:
        if self.environment == "rural":
            self.refuse("clutter_m", beside='environment = "rural"')
        return self

    def median_db(self, paths: Paths) -> Floats:
        from emcdesk.propagation.p1546 import flat
        from emcdesk.propagation.p1546.path import describe_signal

        def compute(case: tuple[float, ...], arrays: list[Floats]) -> Floats:
            d_km, tx_m, rx_m, clutter_m = arrays
            around_m = None if self.environment == "rural" else clutter_m
            return flat.loss_db(curves, d_km, (tx_m, rx_m), around_m, describe_signal(*case[:2]))

        curves = paths.world.curves()
        clutter = self.clutter_m or constant(flat.usual_clutter_m(self.environment))
        arrays = [paths.d_km, *paths.heights_m, clutter.draw(paths.dice)]
        loss_db = by_cases(compute, [paths.f_mhz, self.time_pct.draw(paths.dice)], arrays)
        return np.maximum(loss_db, free_space.loss_db(paths.d_km, paths.f_mhz, paths.rise_m))

    def deviation_db(self, paths: Paths) -> Floats:
        return np.full(1, _BROADCAST_SIGMA_DB)


class Jtg56(PathModel):
    ranges: ClassVar[Ranges] = {"f_mhz": (600, 2000), "d_km": (0, 1000)} | _MAST_AND_MOBILE

    environment: Environment
    time_pct: Annotated[float, within(1, 50)] = 50.0
    cutoff_m: Annotated[Distribution, drawn(1, 99)] = constant(40.0)

    @model_validator(mode="after")
    def _has_curves(self) -> Self:
        if self.time_pct not in (1.0, 50.0):
            cause = tr('"{value}" is not one of {words}.', value=self.time_pct, words="1, 50")
            raise FieldError("time_pct", cause)
        return self

    def median_db(self, paths: Paths) -> Floats:
        from emcdesk.propagation.p1546.flat import jtg_loss_db

        conditions = self.environment, self.time_pct, self.cutoff_m.draw(paths.dice) / 1000.0
        curves = paths.world.curves()
        return jtg_loss_db(curves, paths.d_km, paths.f_mhz, paths.heights_m, conditions)

    def deviation_db(self, paths: Paths) -> Floats:
        from emcdesk.propagation.p1546.flat import usual_clutter_m

        is_clear = paths.higher_antenna_m > usual_clutter_m(self.environment)
        return np.where(is_clear, _BROADCAST_SIGMA_DB, 7.0)


class P1411(PathModel):
    ranges: ClassVar[Ranges] = {
        "f_mhz": (300, 3000),
        "d_km": (0, 3),
        **dict.fromkeys(_MAST_AND_MOBILE, (1.9, 3)),
    }

    environment: Annotated[Street, word(Street)]
    location_pct: Percentage = _MEDIAN
    transition_m: Positive = constant(15.0)

    def median_db(self, paths: Paths) -> Floats:
        from emcdesk.propagation import p1411

        location_pct, width_m = (k.draw(paths.dice) for k in (self.location_pct, self.transition_m))
        return p1411.loss_db(paths.d_km, paths.f_mhz, self.environment, location_pct, width_m)


class ModelC(PathModel):
    break_point_m: Annotated[float, within(0.1, 10_000)] = 5.0
    near_sigma_db: Sigma = constant(3.0)
    far_sigma_db: Sigma = constant(4.0)

    def median_db(self, paths: Paths) -> Floats:
        break_km = np.full(1, self.break_point_m / 1000.0)
        return free_space.model_c_db(paths.d_km, paths.f_mhz, paths.rise_m, break_km)

    def deviation_db(self, paths: Paths) -> Floats:
        near_db, far_db = self.near_sigma_db.draw(paths.dice), self.far_sigma_db.draw(paths.dice)
        return np.where(1000.0 * paths.d_km > self.break_point_m, far_db, near_db)


class LongleyRice(PathModel):
    ranges: ClassVar[Ranges] = {
        "f_mhz": (20, 40_000),
        "d_km": (1, 2000),
        **dict.fromkeys(_MAST_AND_MOBILE, (0.5, 3000)),
    }

    time_pct: Percentage = _MEDIAN
    location_pct: Percentage = _MEDIAN
    confidence_pct: Percentage = _MEDIAN
    irregularity_m: Annotated[float, within(0, 5000)] = 90.0
    refractivity: Annotated[float, within(250, 400)] = 301.0
    permittivity: Annotated[float, within(2, 100)] = 15.0
    conductivity_s_m: Annotated[float, within(1e-5, 100)] = 0.005
    polarisation: Polarisation = "V"
    climate: Annotated[Climate, word(Climate)] = "continental-temperate"
    siting: Annotated[Siting, word(Siting)] = "random"

    @model_validator(mode="after")
    def _is_installed(self) -> Self:
        if not find_spec("itmlogic"):
            raise FieldError("model", tr('it needs the extra: pip install "emcdesk[itm]".'))
        return self

    def median_db(self, paths: Paths) -> Floats:
        ground = self.irregularity_m, self.refractivity, self.permittivity, self.conductivity_s_m
        codes = get_args(Climate).index(self.climate) + 1, get_args(Siting).index(self.siting)

        def compute(case: tuple[float, ...], arrays: list[Floats]) -> Floats:
            area = longley_rice.Area._make([*case, *ground, self.polarisation == "V", *codes])
            return longley_rice.loss_db(arrays[0], area)

        heights_m = (np.maximum(height_m, 0.5) for height_m in paths.heights_m)
        shares = (
            k.draw(paths.dice) for k in (self.time_pct, self.location_pct, self.confidence_pct)
        )
        return by_cases(compute, [paths.f_mhz, *heights_m, *shares], [paths.d_km])


class P1812(PathModel):
    ranges: ClassVar[Ranges] = {
        "f_mhz": (30, 6000),
        "d_km": (0, 3000),
        **dict.fromkeys(_MAST_AND_MOBILE, (1, 3000)),
    }

    time_pct: RareTime = _MEDIAN
    polarisation: Polarisation = "V"

    def median_db(self, paths: Paths) -> Floats:
        time_pct = self.time_pct.draw(paths.dice)
        return paths.world.terrain_loss_db(paths, time_pct, vertical=self.polarisation == "V")

    def deviation_db(self, paths: Paths) -> Floats:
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
    if name in MODELS:
        return MODELS[name]
    added = entry_points(group=ENTRY_POINTS)
    if name not in added.names:
        known = [*MODELS, *sorted(added.names)]
        cause = tr('"{value}" is not one of {words}.', value=name, words=", ".join(known))
        raise FieldError("model", cause + suggestion(name.lower(), known))
    try:
        model: type[PathModel] = added[name].load()
        if not issubclass(model, PathModel):
            raise TypeError(f"{model.__name__} is no PathModel")
    except Exception as error:
        cause = tr('the added model "{name}" does not load ({cause}).', name=name, cause=error)
        raise FieldError("model", cause) from None
    return model


def read_model(given: Any) -> PathModel:
    """A table, or only a name."""
    keys = given if isinstance(given, dict) else {"model": given}
    if "model" not in keys:
        raise FieldError("model", tr("give one of {keys}.", keys=", ".join(MODELS)))
    return model_named(str(keys["model"])).build(keys)


Propagation = Annotated[PathModel, PlainValidator(read_model)]
