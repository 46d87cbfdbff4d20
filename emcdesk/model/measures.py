"""Defines the measures of section 9, each on a sector or a TV service."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from emcdesk.model.language import tr
from emcdesk.model.masks import Azimuth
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
]
TV_KINDS = ("tv_filter_db", "turn_antenna")

# The measures that are upper limits, and the column of a sector that each limits.
_CEILINGS = {
    "power_limit_w": "power_w",
    "ue_power_limit_dbm": "ue_power_dbm",
    "ue_emission_limit_dbm": "ue_emission_limit_dbm",
}


class Measure(Value):
    """One measure of section 9, such as a filter or a power limit.

    ``target`` is the id of a sector or, for ``TV_KINDS``, that of a TV station or an SFN.
    A measure is a requirement: a station that already does better keeps its own value.
    """

    kind: Annotated[MeasureKind, one_of(MeasureKind)]
    target: Name
    value: Annotated[float, within(-200, 10_000)] | None = None
    loss_db: Loss | None = None  # insertion loss of a TV filter
    azimuths_deg: tuple[Azimuth, Azimuth] | None = None  # of an EIRP limit, clockwise
    enabled: bool = True

    @model_validator(mode="after")
    def _check_fields_for_kind(self) -> Self:
        if self.value is None and self.kind != "turn_antenna":
            raise FieldError("value", tr("a value is required."))
        for name, is_allowed in (
            ("value", self.kind != "turn_antenna"),
            ("loss_db", self.kind == "tv_filter_db"),
            ("azimuths_deg", self.kind == "eirp_limit_dbw"),
        ):
            if getattr(self, name) is not None and not is_allowed:
                raise FieldError(name, tr("it has no meaning for {kind}.", kind=self.kind))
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

    def on_sector(self, sector: Sector) -> Sector:
        """Return a sector as this measure leaves it."""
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
        """
        if self.kind == "turn_antenna":
            return station.revised(turn_antenna=True)
        filtered = station.revised(rx_filter_db=self.value, rx_filter_loss_db=self.loss_db)
        return max(station, filtered, key=lambda s: (s.rx_filter_db, -s.rx_filter_loss_db))
