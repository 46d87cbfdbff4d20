"""Defines the policy by which an application is decided."""

from typing import Annotated, Literal

from pydantic import AfterValidator

from emcdesk.model.measures import MeasureKind
from emcdesk.model.values import WHOLE, Value, one_of, within

OwnRiskRule = Literal["waive", "refuse"]

# The remedies of rule D2: those on a sector, those on a TV station, and filters at the victims.
REMEDIES: tuple[MeasureKind, ...] = (
    "tx_filter_db",
    "ue_emission_limit_dbm",
    "tilt_deg",
    "eirp_limit_dbw",
    "power_limit_w",
    "ue_power_limit_dbm",
    "critical_mask",
    "erp_limit_dbw",
    "tv_filter_db",
    "bs_rx_filter_db",
)

_Remedies = Annotated[
    tuple[Annotated[MeasureKind, one_of(MeasureKind)], ...],
    AfterValidator(lambda kinds: tuple(dict.fromkeys(kinds))),
]


class Policy(Value):
    """What the regulator allows as a remedy, and how far. The manual describes each key."""

    remedies: _Remedies = REMEDIES
    step_db: Annotated[float, within(0.1, 10)] = 1.0
    reserve_db: Annotated[float, within(0, 30)] = 0.0
    worsening_db: Annotated[float, within(0, 30)] = 0.05
    max_power_cut_db: Annotated[float, within(0, 60)] = 6.0
    max_ue_power_cut_db: Annotated[float, within(0, 60)] = 3.0
    max_extra_tilt_deg: Annotated[float, within(0, 20)] = 4.0
    own_risk: Annotated[OwnRiskRule, one_of(OwnRiskRule)] = "waive"
    filter_loss_db: Annotated[float, within(0, 10)] = 1.0
    make_up_filter_loss: bool = True
    individual_households: Annotated[int, WHOLE, within(0, 100_000_000)] = 0
    people_per_household: Annotated[float, within(1, 20)] = 2.5
