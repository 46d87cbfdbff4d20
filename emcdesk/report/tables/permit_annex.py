"""Words what each station is permitted: the annex of a permit, and columns for a station table."""

from collections.abc import Iterator
from dataclasses import dataclass

from emcdesk.model.decision import Decision, StationDecision
from emcdesk.model.decision_texts import ruling_word
from emcdesk.model.language import format_number, tr
from emcdesk.model.measures import StationKind
from emcdesk.model.messages import joined
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.report.tables.angles import dms_text
from emcdesk.report.tables.decision import condition_numbers, in_site_order, power_text
from emcdesk.report.tables.results import Cell, Table


@dataclass(frozen=True)
class AnnexRow:
    """One permitted station, as the texts that a permit prints. What is not known is None."""

    id: str
    site: str
    address: str | None
    latitude: str
    longitude: str
    height_m: str
    azimuth_deg: str | None  # None for a TV station, and for an antenna with no direction
    channel: str | None  # None for a sector
    tx_mhz: str  # the edges of the block or the channel
    rx_mhz: str | None  # None for a TV station
    emission_class: str | None
    power_w: str | None  # of each transmitter; None where the table gives only an e.r.p.
    eirp_dbw: str | None
    conditions: str  # their numbers


def annex_rows(project: Project, decision: Decision) -> list[AnnexRow]:
    """Return a row for each permitted station, with those of one site together."""
    return [_annex_row(ruling, station) for ruling, station in _permitted(project, decision)]


def _permitted(
    project: Project, decision: Decision
) -> Iterator[tuple[StationDecision, Sector | TvStation]]:
    """Yield the decision on each permitted station, and the station under its conditions."""
    limited = project.with_measures_applied()
    stations: dict[tuple[str, str], Sector | TvStation] = {("tv", s.id): s for s in limited.tv}
    stations |= {("bs", sector.id): sector for sector in limited.sectors}
    for ruling in in_site_order(decision):
        station = stations.get((ruling.kind, ruling.id))
        if station and ruling.decision in ("permit", "conditions"):
            yield ruling, station


def _annex_row(ruling: StationDecision, station: Sector | TvStation) -> AnnexRow:
    azimuth = channel = rx_band = None
    if isinstance(station, Sector):
        azimuth = None if station.antenna == "omni" else format_number(station.azimuth_deg)
        tx_band = _band_text(station.tx_mhz, station.bandwidth_mhz)
        rx_band = _band_text(station.rx_mhz, station.bandwidth_mhz)
    else:
        channel = str(station.channel)
        tx_band = _band_text(*tv_channel(station.channel))
    eirp_dbw = ruling.permitted_eirp_dbw
    return AnnexRow(
        id=station.id,
        site=ruling.site,
        address=station.address,
        latitude=dms_text(station.lat, is_latitude=True),
        longitude=dms_text(station.lon, is_latitude=False),
        height_m=format_number(station.height_m),
        azimuth_deg=azimuth,
        channel=channel,
        tx_mhz=tx_band,
        rx_mhz=rx_band,
        emission_class=station.emission_class,
        power_w=power_text(_transmitter_power_w(station)),
        eirp_dbw=None if eirp_dbw is None else format_number(eirp_dbw, ".1f"),
        conditions=condition_numbers(ruling),
    )


def _transmitter_power_w(station: Sector | TvStation) -> float | None:
    """Return the power of a transmitter, or None if its table gives only an e.r.p."""
    if isinstance(station, TvStation) and station.power_kw is None:
        return None
    return round(station.power_w, 9)


def _band_text(centre_mhz: float, width_mhz: float) -> str:
    edges_mhz = centre_mhz - width_mhz / 2.0, centre_mhz + width_mhz / 2.0
    return "–".join(format_number(edge_mhz, ".8g") for edge_mhz in edges_mhz)


def annex_table(project: Project, decision: Decision) -> Table:
    """Return the rows of ``annex_rows`` as a table."""
    headings = [
        tr("Station"),
        tr("Address"),
        tr("Coordinates"),
        tr("Height, m"),
        tr("Azimuth, °"),
        tr("Transmits / receives, MHz"),
        tr("Emission class"),
        tr("Power, W"),
        tr("EIRP, dBW"),
        tr("Conditions"),
    ]
    rows: list[list[Cell]] = [
        [
            row.id,
            row.address,
            f"{row.latitude} {row.longitude}",
            row.height_m,
            row.azimuth_deg,
            _frequencies_text(row),
            row.emission_class,
            row.power_w,
            row.eirp_dbw,
            row.conditions or None,
        ]
        for row in annex_rows(project, decision)
    ]
    return Table(tr("Permitted stations"), headings, rows)


def _frequencies_text(row: AnnexRow) -> str:
    if row.channel:
        return tr("{band} (channel {number})", band=row.tx_mhz, number=row.channel)
    return f"{row.tx_mhz} / {row.rx_mhz}"


def permitted_columns(
    project: Project, decision: Decision, kind: StationKind
) -> dict[str, dict[str, object]]:
    """Return the columns that show what is permitted, for a table of sectors or of TV stations.

    Each heading maps to the values by station id. A column with no value is left out.
    """
    rulings = [ruling for ruling in decision.stations if ruling.kind == kind]
    permitted = [station for r, station in _permitted(project, decision) if r.kind == kind]
    sectors = [station for station in permitted if isinstance(station, Sector)]
    columns: dict[str, dict[str, object]] = {
        tr("Decision"): {ruling.id: ruling_word(ruling.decision) for ruling in rulings},
        tr("Permitted power, W"): {s.id: _transmitter_power_w(s) for s in permitted},
        tr("Permitted EIRP, dBW"): {
            ruling.id: round(ruling.permitted_eirp_dbw, 1)
            for ruling in rulings
            if ruling.permitted_eirp_dbw is not None
        },
        tr("Permitted electrical tilt, °"): {sector.id: sector.tilt_deg for sector in sectors},
        tr("Permitted terminal power, dBm"): {sector.id: sector.ue_power_dbm for sector in sectors},
        tr("Conditions"): {
            ruling.id: joined(" ", [f"{each.number}. " + each.text for each in ruling.conditions])
            for ruling in rulings
            if ruling.conditions
        },
    }
    return {heading: values for heading, values in columns.items() if values}
