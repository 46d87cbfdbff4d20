"""Defines TV stations and base-station sectors, with the columns of Tables 1.1, 1.5 and 1.9."""

import datetime
import re
from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from emcdesk.model.language import tr
from emcdesk.model.masks import EirpLimits, EmissionMask, Selectivity
from emcdesk.model.patterns import AntennaPattern, Cut
from emcdesk.model.resources import row_where, table
from emcdesk.model.values import (
    WHOLE,
    FieldError,
    Latitude,
    Longitude,
    Name,
    Value,
    chooser,
    one_of,
    within,
)

Polarisation = Literal["H", "V"]
System = Literal["dvb-t2", "analogue"]
Modulation = Literal["QPSK", "16-QAM", "64-QAM", "256-QAM"]
CodeRate = Literal["1/2", "3/5", "2/3", "3/4", "4/5", "5/6"]
PilotPattern = Literal["PP1", "PP2", "PP3", "PP4", "PP5", "PP6", "PP7", "PP8"]
Carriers = Literal["extended", "normal"]
SpectrumMask = Literal["non-critical", "critical"]
Reception = Literal["fixed", "portable", "indoor", "mobile"]
StationStatus = Literal["applied", "existing", "planned", "refused", "off-air"]
SectorPolarisation = Literal["cross", "V", "H"]
Technology = Literal["lte", "nr", "nb-iot"]
StationClass = Literal["macro", "micro", "pico"]
AntennaKind = Literal["panel", "omni", "aas"]
Environment = Literal["urban", "suburban", "rural"]

MOBILE_BAND_MHZ = (694.0, 862.0)
MAX_LOSS_DB = 30

# A station with such a status stays in the project, and enters no calculation.
INACTIVE_STATUSES = ("refused", "off-air")

ADMINISTRATIVE_COLUMNS = (
    "address",
    "emission_class",
    "permit_number",
    "permit_date",
    "permit_until",
    "refusal_reason",
    "other_columns",
)

OtherColumns = tuple[tuple[str, str], ...]
"""The heading and the text of each further column of a station's row, as they came."""

Height = Annotated[float, within(1, 3000)]
Loss = Annotated[float, within(0, MAX_LOSS_DB)]
Rejection = Annotated[float, within(0, 100)]
Count = Annotated[int, WHOLE, within(1, 256)]
Tilt = Annotated[float, within(-45, 45)]
Frequency = Annotated[float, within(*MOBILE_BAND_MHZ)]


def _split_at(separators: str) -> BeforeValidator:
    """Return a validator that makes a list of a text or of a single number."""

    def split(value: Any) -> Any:
        if isinstance(value, str):
            return [part for part in re.split(separators, value.strip()) if part]
        return [value] if isinstance(value, int | float) else value

    return BeforeValidator(split)


def _distinct_receptions(receptions: tuple[Reception, ...]) -> tuple[Reception, ...]:
    if not receptions:
        raise ValueError(tr("a value is required."))
    return tuple(dict.fromkeys(receptions))


class TvStation(Value):
    """One TV transmitter, and the receivers of its viewers.

    ``pattern`` goes clockwise from north.
    ``vertical_pattern`` goes from zenith to nadir.
    """

    id: Name
    name: str | None = None
    operator: str | None = None
    status: Annotated[StationStatus, one_of(StationStatus)] = "existing"
    lat: Latitude
    lon: Longitude
    height_m: Height
    channel: Annotated[int, WHOLE, within(21, 60)]
    power_kw: Annotated[float, within(1e-6, 500)] | None = None
    gain_dbd: Annotated[float, within(-20, 30)] | None = None
    erp_kw: Annotated[float, within(1e-6, 10_000)] | None = None
    feeder_loss_db: Loss = 0.0
    polarisation: Annotated[
        Polarisation, one_of(Polarisation, {"horizontal": "H", "vertical": "V"})
    ] = "H"
    system: Annotated[System, one_of(System, {"analog": "analogue"})] = "dvb-t2"
    modulation: Annotated[Modulation, one_of(Modulation)] = "64-QAM"
    code_rate: Annotated[CodeRate, one_of(CodeRate)] = "4/5"
    pilot_pattern: Annotated[PilotPattern, one_of(PilotPattern)] = "PP4"
    carriers: Annotated[Carriers, one_of(Carriers)] = "extended"
    mask: Annotated[SpectrumMask, one_of(SpectrumMask)] = "non-critical"
    reception: Annotated[
        tuple[Annotated[Reception, one_of(Reception)], ...],
        _split_at(r"[\s,;+/|]+"),
        AfterValidator(_distinct_receptions),
    ] = ("fixed",)
    sfn: Name | None = None
    pattern: Cut = ()
    vertical_pattern: Cut = ()
    emission_mask: EmissionMask = ()
    erp_limits_dbw: EirpLimits = ()
    # The measures of section 9.1 at the viewers' receivers.
    rx_filter_db: Rejection = 0.0
    rx_filter_loss_db: Loss = 0.0
    turn_antenna: bool = False
    # Administrative data, on which no calculation depends.
    address: str | None = None
    emission_class: str | None = None
    permit_number: str | None = None
    permit_date: datetime.date | None = None
    permit_until: datetime.date | None = None
    refusal_reason: str | None = None
    other_columns: OtherColumns = ()

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if self.erp_kw is None:
            for name in ("power_kw", "gain_dbd"):
                if getattr(self, name) is None:
                    raise FieldError(name, tr("give power_kw and gain_dbd, or erp_kw."))
        elif self.power_kw is not None and self.gain_dbd is not None:
            erp_kw = self.power_kw * 10.0 ** ((self.gain_dbd - self.feeder_loss_db) / 10.0)
            if abs(erp_kw / self.erp_kw - 1.0) > 0.025:
                cause = tr("power, gain and feeder loss give {kw:.4g} kW instead.", kw=erp_kw)
                raise FieldError("erp_kw", cause)
        if self.sfn and self.system == "analogue":
            raise FieldError("sfn", tr("an analogue station cannot belong to an SFN."))
        if self.turn_antenna and not self.sfn:
            raise FieldError("turn_antenna", tr("an aerial can be turned only within an SFN."))
        if self.rx_filter_loss_db > self.rx_filter_db:
            raise FieldError("rx_filter_loss_db", tr("the loss exceeds the filter's rejection."))
        return self

    @property
    def service(self) -> str:
        """The name of what is protected: the SFN, or the station alone (reading T2)."""
        return self.sfn or self.id

    @property
    def power_w(self) -> float:
        """The transmitter's power in watts, or the e.r.p. where the table gives no power."""
        return 1000.0 * (self.power_kw or self.erp_kw or 0.0)

    def with_power_limit(self, limit_w: float) -> Self:
        """Return a copy whose ``power_w`` is at most the limit."""
        share = limit_w / self.power_w
        if share >= 1.0:
            return self
        return self.revised(
            power_kw=self.power_kw and self.power_kw * share,
            erp_kw=self.erp_kw and self.erp_kw * share,
        )


def _default_from_table(
    table_name: str, key: str, heading: str
) -> Callable[[dict[str, Any]], float]:
    """Return a default factory that looks a value up in a standard's table.

    The row is the one whose type is the sector's field ``key``, and the column is ``heading``.
    """
    look_up = cache(lambda kind: float(row_where(table_name, type=kind)[heading]))
    return lambda given: look_up(given[key])


@cache
def _usual_sensitivity_dbm(bandwidth_mhz: float) -> float:
    """Return the sensitivity of a base station by Table 1.18."""
    rows = table("1.18-bs-sensitivity")
    row = next(row for row in rows if bandwidth_mhz <= float(row["up_to_mhz"]))
    return float(row["sensitivity_dbm"])


def _parse_antenna(value: Any) -> Any:
    """Accept a measured pattern, its fields, or the word for a kind of antenna."""
    if isinstance(value, dict):
        return AntennaPattern.build(value)
    return value if isinstance(value, AntennaPattern) else _antenna_kind(value)


_antenna_kind = chooser(AntennaKind)


def _default_from_pattern(name: str, otherwise: float) -> Callable[[dict[str, Any]], float]:
    """Return a default factory that reads a property of the measured pattern.

    A sector without a measured pattern gets ``otherwise``.
    """
    return lambda given: getattr(given.get("antenna"), name, otherwise)


class Sector(Value):
    """One sector of a base station, and its terminals. Defaults follow reading A6.

    ``power_w`` is the power of each of the ``mimo`` transmitters.
    Tilts are positive downwards.
    ``tilt_deg`` is the whole electrical tilt, including any that a measured pattern already has.
    """

    model_config = Value.model_config | {"validate_by_name": True, "serialize_by_alias": True}

    id: Name
    site: str | None = None
    operator: str | None = None
    status: Annotated[StationStatus, one_of(StationStatus)] = "applied"
    technology: Annotated[Technology, one_of(Technology, {"5g": "nr", "lte-a": "lte"})] = "lte"
    station_class: Annotated[StationClass, one_of(StationClass, {"femto": "pico"})] = Field(
        "macro", alias="class"
    )
    lat: Latitude
    lon: Longitude
    height_m: Height
    antenna: Annotated[AntennaKind | AntennaPattern, BeforeValidator(_parse_antenna)] = "panel"
    azimuth_deg: Annotated[float, within(0, 360)]
    tilt_deg: Tilt = Field(default_factory=_default_from_pattern("tilt_deg", 0.0))
    mechanical_tilt_deg: Tilt = 0.0
    gain_dbi: Annotated[float, within(-10, 35)]
    beamwidth_h_deg: Annotated[float, within(5, 360)] = Field(
        default_factory=_default_from_pattern("beamwidth_deg", 65.0)
    )
    beamwidth_v_deg: Annotated[float, within(1, 180)] | None = None
    polarisation: Annotated[
        SectorPolarisation, one_of(SectorPolarisation, {"horizontal": "H", "vertical": "V"})
    ] = "cross"
    power_w: Annotated[float, within(1e-6, 2000)]
    mimo: Count = 1
    feeder_loss_db: Loss = 0.0
    tx_mhz: Frequency
    rx_mhz: Frequency
    bandwidth_mhz: Annotated[float, within(0.1, 40)]
    environment: Annotated[Environment, one_of(Environment)] = "urban"
    sensitivity_dbm: Annotated[float, within(-150, -60)] = Field(
        default_factory=lambda given: _usual_sensitivity_dbm(given.get("bandwidth_mhz", 0.0))
    )
    noise_figure_db: Loss = Field(
        default_factory=_default_from_table("1.9-bs-noise", "station_class", "noise_figure_db")
    )
    radius_km: Annotated[float, within(0, 200)] | None = None
    l_min_m: Annotated[float, within(0, 10_000)] = 0.0
    ue_power_dbm: Annotated[float, within(-50, 40)] = Field(
        default_factory=_default_from_table("1.9-terminals", "technology", "power_dbm")
    )
    ue_gain_dbi: Annotated[float, within(-20, 20)] = Field(
        default_factory=_default_from_table("1.9-terminals", "technology", "gain_dbi")
    )
    ue_feeder_loss_db: Loss = 0.0
    bs_selectivity: Selectivity = ()
    ue_selectivity: Selectivity = ()
    # An active antenna. The beamwidths above are then those of its element.
    array_rows: Count = 8
    array_columns: Count = 8
    element_gain_dbi: Annotated[float, within(-10, 20)] = Field(
        default_factory=lambda given: 9.0 if given.get("array_columns") == 1 else 7.5
    )
    spacing_v_wavelengths: Annotated[float, within(0.1, 5)] = 0.5
    spacing_h_wavelengths: Annotated[float, within(0.1, 5)] = 0.5
    side_lobe_db: Annotated[float, within(3, 60)] = 30.0
    back_lobe_db: Annotated[float, within(3, 60)] = 30.0
    scan_h_deg: Annotated[float, within(0, 90)] = 60.0
    scan_v_deg: Annotated[float, within(0, 45)] = 10.0
    # The measures of section 9.
    tx_filter_db: Rejection = 0.0
    ue_emission_limit_dbm: Annotated[float, within(-100, 0)] | None = None
    bs_rx_filter_db: Rejection = 0.0
    ue_rx_filter_db: Rejection = 0.0
    eirp_limits_dbw: EirpLimits = ()
    # Administrative data, on which no calculation depends.
    address: str | None = None
    emission_class: str | None = None
    permit_number: str | None = None
    permit_date: datetime.date | None = None
    permit_until: datetime.date | None = None
    refusal_reason: str | None = None
    other_columns: OtherColumns = ()

    def revised(self, **changes: Any) -> Self:
        """Return a copy with changes. The pattern's name as ``antenna`` keeps the pattern."""
        if isinstance(self.antenna, AntennaPattern) and changes.get("antenna") == self.antenna.name:
            del changes["antenna"]
        return super().revised(**changes)

    @model_validator(mode="after")
    def _check_eirp_limits(self) -> Self:
        if self.antenna == "aas" and any(limit[:2] != (0, 360) for limit in self.eirp_limits_dbw):
            cause = tr("section 9.1 allows no limit by direction on an active antenna.")
            raise FieldError("eirp_limits_dbw", cause)
        return self
