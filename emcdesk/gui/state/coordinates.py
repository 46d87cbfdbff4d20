"""Writes coordinates as the user prefers: in decimal degrees, or with minutes and seconds."""

from emcdesk.gui.state.preferences import preference, set_preference
from emcdesk.model.language import format_number
from emcdesk.report.tables import results
from emcdesk.report.tables.angles import angle_text

_PREFERENCE = "coordinates"


def uses_dms() -> bool:
    """Tell whether coordinates are shown in degrees, minutes and seconds."""
    return preference(_PREFERENCE) == "dms"


def set_uses_dms(chosen: bool) -> None:
    """Store whether coordinates are shown in degrees, minutes and seconds."""
    set_preference(_PREFERENCE, "dms" if chosen else "decimal")


def coordinate_text(angle_deg: float, *, is_latitude: bool) -> str:
    """Return one latitude or longitude in the preferred form, to a few metres."""
    if uses_dms():
        return angle_text(3600.0 * angle_deg, is_latitude, 1)
    return format_number(angle_deg, ".5f") + "°"


def place_text(lat: float, lon: float) -> str:
    """Return a latitude and a longitude in the preferred form."""
    if uses_dms():
        parts = coordinate_text(lat, is_latitude=True), coordinate_text(lon, is_latitude=False)
        return ", ".join(parts)
    return results.place_text(lat, lon)
