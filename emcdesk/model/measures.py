"""Defines the measures of section 9, and the other conditions of a permit."""

from collections.abc import Container
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from emcdesk.model.language import titled, tr
from emcdesk.model.masks import Azimuth
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.settings import Polygons, polygons_of
from emcdesk.model.stations import Loss, Sector, TvStation
from emcdesk.model.values import FieldError, Name, Value, one_of, within

MeasureKind = Literal[
    "tx_filter_db",
    "ue_emission_limit_dbm",
    "bs_rx_filter_db",
    "ue_rx_filter_db",
    "power_limit_w",
    "eirp_limit_dbw",
    "ue_power_limit_dbm",
    "tilt_deg",
    "l_min_m",
    "tv_filter_db",
    "turn_antenna",
    "critical_mask",
    "erp_limit_dbw",
    "no_protection_claim",
    "individual_remedies",
]
StationKind = Literal["bs", "tv"]

# The measures at the viewers' receivers. Each is put on a TV service, and so on a whole SFN.
VIEWER_KINDS = ("tv_filter_db", "turn_antenna", "individual_remedies")
# The measures on one TV transmitter, and those that a sector or a TV transmitter may have.
_TV_TRANSMITTER_KINDS = ("critical_mask", "erp_limit_dbw")
_EITHER_KINDS = ("power_limit_w", "no_protection_claim")

_KINDS_WITHOUT_VALUE = ("turn_antenna", "critical_mask")

# The measures that are upper limits, and the column of a sector that each limits.
_CEILINGS = {
    "power_limit_w": "power_w",
    "ue_power_limit_dbm": "ue_power_dbm",
    "ue_emission_limit_dbm": "ue_emission_limit_dbm",
}


def measure_names() -> dict[MeasureKind, str]:
    """Return the label of each kind of measure: its name, and its unit after a comma."""
    return {
        "tx_filter_db": tr("Transmitter filter, dB"),
        "ue_emission_limit_dbm": tr("UE emission limit, dBm"),
        "bs_rx_filter_db": tr("BS receiver filter, dB"),
        "ue_rx_filter_db": tr("UE receiver filter, dB"),
        "power_limit_w": tr("Power limit, W"),
        "eirp_limit_dbw": tr("EIRP limit, dBW"),
        "ue_power_limit_dbm": tr("UE power limit, dBm"),
        "tilt_deg": tr("Electrical tilt, °"),
        "l_min_m": tr("L_min, m"),
        "tv_filter_db": tr("TV receiver filter, dB"),
        "turn_antenna": tr("Turn aerials"),
        "critical_mask": tr("Critical spectrum mask"),
        "erp_limit_dbw": tr("E.r.p. limit, dBW"),
        "no_protection_claim": tr("No claim to protection"),
        "individual_remedies": tr("Remedies home by home"),
    }


def kind_title(kind: MeasureKind) -> str:
    """Return a kind of measure as a message names it."""
    return titled(measure_names()[kind], kind)


class Measure(Value):
    """One measure of section 9, such as a filter or a power limit.

    ``target`` is the id of a sector or of a TV station, or the name of an SFN.
    A measure is a requirement: a station that already does better keeps its own value.

    A TV filter with a ``polygon`` is a filter zone, and acts only inside it (rule D3).
    Without one it acts at every viewer of the service.

    ``owners`` are the stations whose duty the measure is. It counts only while they do.
    """

    kind: Annotated[MeasureKind, one_of(MeasureKind)]
    target: Name
    value: Annotated[float, within(-200, 100_000_000)] | None = None
    loss_db: Loss | None = None  # insertion loss of a TV filter
    azimuths_deg: tuple[Azimuth, Azimuth] | None = None  # of an EIRP limit, clockwise
    enabled: bool = True
    polygon: Annotated[Polygons, BeforeValidator(polygons_of)] | None = None
    services: tuple[Name, ...] = ()  # the TV services that a polygon covers besides the target
    owners: tuple[Name, ...] = ()
    owner_kind: Annotated[StationKind, one_of(StationKind)] = "bs"
    end: MobileEnd | None = None  # the receivers that claim no protection; both if None

    @model_validator(mode="after")
    def _check_fields_for_kind(self) -> Self:
        if self.value is None and self.kind not in (*_KINDS_WITHOUT_VALUE, "no_protection_claim"):
            raise FieldError("value", tr("a value is required."))
        if self.polygon is None and (self.services or self.kind == "individual_remedies"):
            raise FieldError("polygon", tr("a value is required."))
        for name, is_allowed in (
            ("value", self.kind not in _KINDS_WITHOUT_VALUE),
            ("loss_db", self.kind == "tv_filter_db"),
            ("azimuths_deg", self.kind in ("eirp_limit_dbw", "erp_limit_dbw")),
            ("polygon", self.kind in ("tv_filter_db", "individual_remedies")),
            ("end", self.kind == "no_protection_claim"),
        ):
            if getattr(self, name) is not None and not is_allowed:
                cause = tr("it has no meaning for {kind}.", kind=kind_title(self.kind))
                raise FieldError(name, cause)
        return self

    @classmethod
    def from_texts(
        cls, kind: str, target: str, value: str | None, loss: str | None, azimuths: str | None
    ) -> Self:
        """Build a measure from texts that a user typed. Blank texts are left out.

        ``azimuths`` is written FROM-TO.
        """
        given = {"value": value, "loss_db": loss, "azimuths_deg": azimuths and azimuths.split("-")}
        return cls.build({"kind": kind, "target": target} | {k: v for k, v in given.items() if v})

    @property
    def is_filter_zone(self) -> bool:
        """Whether this is a TV filter that acts only inside a polygon."""
        return self.kind == "tv_filter_db" and self.polygon is not None

    @property
    def fits_a_column(self) -> bool:
        """Whether a column of a station can hold this measure."""
        return self.polygon is None and self.kind != "no_protection_claim"

    def target_kind(self, sector_ids: Container[str]) -> StationKind:
        """Tell whether the target is among the sectors or among the TV stations.

        A sector and a TV station may have the same id. A measure that suits both is then the
        sector's, unless its owner is a TV station.
        """
        if self.kind in _EITHER_KINDS:
            return "bs" if self.owner_kind == "bs" and self.target in sector_ids else "tv"
        return "tv" if self.kind in (*VIEWER_KINDS, *_TV_TRANSMITTER_KINDS) else "bs"

    def on_sector(self, sector: Sector) -> Sector:
        """Return a sector as this measure leaves it."""
        if not self.fits_a_column:
            return sector
        column = _CEILINGS.get(self.kind, self.kind)
        value = self.value
        changes: dict[str, Any] = {column: value}
        if self.kind == "eirp_limit_dbw":
            limit = (*(self.azimuths_deg or (0.0, 360.0)), value)
            changes = {"eirp_limits_dbw": (*sector.eirp_limits_dbw, limit)}
        elif self.kind != "tilt_deg" and (present := getattr(sector, column)) is not None:
            stricter = min if self.kind in _CEILINGS else max
            required = getattr(sector.revised(**changes), column)  # checked against its range
            changes[column] = stricter(present, required)
        return sector.revised(**changes)

    def on_tv(self, station: TvStation) -> TvStation:
        """Return a TV station as this measure leaves it.

        Of two filters the one with more rejection stays, and of equal ones that with less loss.
        For a filter zone, the result holds for the viewers inside the polygon.
        """
        if self.kind == "turn_antenna":
            return station.revised(turn_antenna=True)
        if self.kind == "critical_mask":
            return station.revised(mask="critical")
        if self.kind == "erp_limit_dbw":
            limit = (*(self.azimuths_deg or (0.0, 360.0)), self.value)
            return station.revised(erp_limits_dbw=(*station.erp_limits_dbw, limit))
        if self.kind == "power_limit_w":
            return station.with_power_limit(self.value or 0.0)
        if self.kind != "tv_filter_db":
            return station
        filtered = station.revised(rx_filter_db=self.value, rx_filter_loss_db=self.loss_db)
        return max(station, filtered, key=lambda s: (s.rx_filter_db, -s.rx_filter_loss_db))
