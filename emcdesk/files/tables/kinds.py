"""Lists the kinds of table and their targets. A target is what a column can be read as."""

from functools import cache
from typing import Literal

from emcdesk.files.tables.units import unit_labels, units_of
from emcdesk.model.columns import column_headings
from emcdesk.model.language import titled, tr
from emcdesk.model.messages import joined
from emcdesk.model.settlements import Settlement
from emcdesk.model.stations import Sector, TvStation

StationKind = Literal["tv", "bs"]
TableKind = StationKind | Literal["settlement"]

MODELS: dict[TableKind, type[TvStation | Sector | Settlement]] = {
    "tv": TvStation,
    "bs": Sector,
    "settlement": Settlement,
}
# The targets that are free text, dates or coordinates, and that are the edges of a band.
TEXTS = frozenset({"id", "name", "site", "sector", "operator", "sfn", "crs"})
TEXTS |= {"address", "emission_class", "permit_number", "refusal_reason"}
DATES = frozenset({"permit_date", "permit_until"})
PLACES = frozenset({"lat", "lon", "x", "y", "easting", "northing"})
EDGES = ("tx_low_mhz", "tx_high_mhz", "rx_low_mhz", "rx_high_mhz")

_ANGLE_PARTS = ("lat_min", "lat_sec", "lat_side", "lon_min", "lon_sec", "lon_side")
_PLANE_COORDINATES = ("easting", "northing", "x", "y", "crs")
_PLUS_OR_MINUS = ("scan_h_deg", "scan_v_deg")  # angles to either side, labelled ±°
_OF_ANY_STATION = ("active", "altitude_m", "above_roof_m")
_SECTOR_POWERS = ("total_power_w", "antenna_power_w", "eirp_w")
_TV_POWERS = ("antenna_power_kw", "eirp_kw")
_DERIVED_FROM: dict[TableKind, tuple[str, ...]] = {
    "tv": ("frequency_mhz", *_TV_POWERS, "azimuth_deg", "dvb_mode", *_OF_ANY_STATION),
    "bs": ("sector", *_SECTOR_POWERS, "total_tilt_deg", *EDGES, *_OF_ANY_STATION),
    "settlement": (),
}


@cache
def model_columns(kind: TableKind) -> dict[str, bool]:
    """Return the columns that are fields of the station, and whether each is required."""
    fields = MODELS[kind].model_fields.items()
    return {
        field.alias or name: field.is_required()
        for name, field in fields
        if name not in ("outline", "other_columns")
    }


@cache
def targets(kind: TableKind) -> tuple[str, ...]:
    """Return every target: the station's fields, and the values from which they follow."""
    return (*model_columns(kind), *_DERIVED_FROM[kind], *_ANGLE_PARTS, *_PLANE_COORDINATES)


def target_labels() -> dict[str, str]:
    """Return each target's label in the user's language, with its unit."""
    headings = column_headings()
    return headings | {
        "class": headings["station_class"],
        "sector": tr("Sector"),
        "frequency_mhz": tr("Frequency, MHz"),
        "dvb_mode": tr("Modulation, code rate and pilots"),
        "eirp_kw": tr("EIRP, kW"),
        "altitude_m": tr("Height above the sea (not used), m"),
        "above_roof_m": tr("Height above the roof (not used), m"),
        "active": tr("Switched on"),
        "antenna_power_w": tr("Power at the antenna, W"),
        "antenna_power_kw": tr("Power at the antenna, kW"),
        "total_tilt_deg": tr("Total tilt, °"),
        "eirp_w": tr("EIRP, W"),
        "total_power_w": tr("Power of all transmitters, W"),
        "tx_low_mhz": tr("Downlink from, MHz"),
        "tx_high_mhz": tr("Downlink to, MHz"),
        "rx_low_mhz": tr("Uplink from, MHz"),
        "rx_high_mhz": tr("Uplink to, MHz"),
        "emission": tr("Class of emission"),
        "lat_min": tr("Latitude: minutes"),
        "lat_sec": tr("Latitude: seconds"),
        "lat_side": tr("Latitude: N or S"),
        "lon_min": tr("Longitude: minutes"),
        "lon_sec": tr("Longitude: seconds"),
        "lon_side": tr("Longitude: E or W"),
        "easting": tr("Easting"),
        "northing": tr("Northing"),
        "x": "X",
        "y": "Y",
        "crs": tr("Coordinate system"),
    }


def named(target: str) -> str:
    """Return a target for a message: the window's label, and the name that options take."""
    labels = target_labels()
    label = joined(" / ", [labels.get(part, part) for part in target.split("/")])
    return titled(label, target)


def quantity_label(target: str) -> str:
    """Return a target's label without the unit, since a file's column may have another."""
    labels = target_labels()
    parts = target.split("/")
    return " / ".join(labels.get(part, part).removesuffix(_unit_suffix(part)) for part in parts)


def _unit_suffix(target: str) -> str:
    """Return the ending that a target's own unit gives to its label, such as ", kW"."""
    units = units_of(target)
    if not units:
        return ""
    sign = "±" if target in _PLUS_OR_MINUS else ""
    return f", {sign}{unit_labels().get(units[0], units[0])}"
