"""Writes latitudes and longitudes in degrees, minutes and seconds."""

from emcdesk.model.language import format_number, tr

_HALF_TURN_ARCSEC = 180 * 3600


def angle_text(arcsec: float, is_latitude: bool, decimals: int | None) -> str:
    """Write a latitude or a longitude in degrees and minutes, with its hemisphere.

    The seconds are written too, unless ``decimals`` is None.
    """
    arcsec = (arcsec + _HALF_TURN_ARCSEC) % (2 * _HALF_TURN_ARCSEC) - _HALF_TURN_ARCSEC
    minutes, seconds = divmod(round(abs(arcsec), decimals or 0), 60)
    angle = f"{minutes // 60:.0f}°{minutes % 60:02.0f}′"
    if decimals is not None:
        width = decimals + 3 if decimals else 2
        angle += format_number(seconds, f"0{width}.{decimals}f") + "″"
    if is_latitude:
        return tr("{angle} S", angle=angle) if arcsec < 0 else tr("{angle} N", angle=angle)
    return tr("{angle} W", angle=angle) if arcsec < 0 else tr("{angle} E", angle=angle)


def dms_text(angle_deg: float, is_latitude: bool) -> str:
    """Write a latitude or a longitude to a tenth of a second, which is about 3 m."""
    return angle_text(3600.0 * angle_deg, is_latitude, decimals=1)
