"""Defines every term at one point. The field names are the keys of ``emcdesk point --json``."""

from typing import Literal

from emcdesk.model.messages import Text
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Finding, ReceiverLevels, Verdict
from emcdesk.model.stations import Reception


class SourceTerms(Finding):
    """The terms of (7.3) for one source: a sector's base station or its terminal."""

    sector: str
    kind: MobileEnd
    scenario: str
    field_1kw_dbuvm: float | None
    erp_dbkw: float | None
    antenna_db: float
    entry_loss_db: float
    open_path: bool
    protection_ratio_db: float
    opk_db: float
    im_db: float  # IM of (7.7); 0 for a base station
    array_db: float | None  # what an active antenna's beam adds to the field that overloads
    threshold_dbuvm: float | None
    filter_db: float
    field_dbuvm: float | None
    nuisance_dbuvm: float | None


class DominantSource(Finding):
    """A source of interference to TV, named by its sector and its end of the link."""

    sector: str
    kind: MobileEnd


class TvPoint(Finding):
    """The check of section 7 for one TV service at one point.

    ``verdict`` and ``reasons`` hold whether or not the point is a control point.
    """

    id: str
    reception: Reception
    covered: bool | None
    control_point: bool
    verdict: Verdict
    reasons: list[str]
    wanted_dbuvm: float | None
    wanted_station: str
    wanted_model: Literal["p1812", "p1546"]
    minimum_dbuvm: float
    aerial_height_m: float
    nuisance_dbuvm: float | None
    margin_db: float | None
    overload_bs_margin_db: float | None
    overload_ue_margin_db: float | None
    dominant: DominantSource | None
    sources: list[SourceTerms]


class TvTerms(Finding):
    """The terms of (8.1) for one TV station."""

    station: str
    scenario: str
    field_1kw_dbuvm: float | None
    erp_dbkw: float
    polarisation_db: float
    rejection_db: float
    filter_db: float
    field_dbuvm: float | None
    limit_dbuvm: float | None


class MobilePoint(ReceiverLevels):
    """The check of section 8 at a terminal or at the base station of one sector."""

    sector: str
    verdict: Verdict
    sources: list[TvTerms]


class PointBudget(Finding):
    """Every term of sections 7 and 8 at one place."""

    lat: float
    lon: float
    tv: list[TvPoint]
    ue: list[MobilePoint]
    bs: list[MobilePoint]  # only for masts within half a cell's diagonal of the place
    warnings: list[Text]
