"""Warns of values that are possible but unlikely, such as a typing mistake would give."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache, partial
from statistics import median
from typing import Any

from emcdesk.files.tables.problems import Problems
from emcdesk.model.language import tr
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.resources import table
from emcdesk.model.stations import INACTIVE_STATUSES, MOBILE_BAND_MHZ, Sector, TvStation

Doubt = tuple[str, str]  # the column and the cause

_KM_PER_DEGREE = 111.2
_FAR_KM = 100.0
_MULTIPLE_OF_USUAL_COUNTS = 28_800  # a multiple of every usual number of azimuths
_USUAL_DBM = (43.0, 46.0, 49.0)
_SAME_TRANSMITTER = ("lat", "lon", "height_m", "azimuth_deg", "tx_mhz", "channel")


def rough_distance_km(lat: float, lon: float, other_lat: float, other_lon: float) -> float:
    """Return the rough distance between two places, on a flat Earth."""
    east_deg = ((lon - other_lon + 180.0) % 360.0 - 180.0) * math.cos(math.radians(other_lat))
    return _KM_PER_DEGREE * math.hypot(lat - other_lat, east_deg)


def median_place(stations: Sequence[Any]) -> tuple[float, float]:
    """Return the median latitude and the median longitude of the stations."""
    return median(s.lat for s in stations), median(s.lon for s in stations)


def looks_swapped(
    lat: float, lon: float, near: tuple[float, float], far_km: float = _FAR_KM
) -> bool:
    """Tell whether a place is far from ``near``, but close with its coordinates swapped."""
    distance_km = rough_distance_km(lat, lon, *near)
    return distance_km > far_km and rough_distance_km(lon, lat, *near) < distance_km / 4.0


def report_doubts(rows: Sequence[int], stations: Sequence[Any], problems: Problems) -> None:
    """Warn of swapped coordinates, repeated transmitters and unusual values."""
    if not stations:
        return
    centre = median_place(stations)
    # These places are south of Russia, and would be in its European part if they were swapped.
    if 19.0 <= centre[0] < 41.0 <= centre[1] <= 70.0:
        cause = tr("the places lie south of Russia. Are latitude and longitude swapped?")
        problems.warn(cause, None, "lat")
    sample = stations[:: len(stations) // 500 + 1]
    median_distance_km = median(
        rough_distance_km(station.lat, station.lon, *centre) for station in sample
    )
    swapped_warning = tr("the place is far from the others. Are latitude and longitude swapped?")
    is_swapped = cache(
        partial(looks_swapped, near=centre, far_km=max(_FAR_KM, 3.0 * median_distance_km))
    )
    first_row: dict[tuple[Any, ...], int] = {}
    for row, station in zip(rows, stations, strict=True):
        if is_swapped(station.lat, station.lon):
            problems.warn(swapped_warning, row, "lat")
        if not isinstance(station, Sector | TvStation):
            continue
        if station.status in INACTIVE_STATUSES:
            problems.warn(_inactive_warning(station.status), row, _status_column(problems))
            continue
        key = tuple(map(station.__dict__.get, _SAME_TRANSMITTER))
        if key in first_row:
            problems.warn(tr("it repeats the transmitter of row {row}.", row=first_row[key]), row)
        first_row.setdefault(key, row)
        doubts = _sector_doubts(station) if isinstance(station, Sector) else _tv_doubts(station)
        for column, cause in doubts:
            problems.warn(cause, row, column)


def _status_column(problems: Problems) -> str:
    """Return the target of the column that says whether stations are on the air."""
    return "active" if problems.column_of.keys() & {"active", "status"} == {"active"} else "status"


def _inactive_warning(status: str) -> str:
    if status == "refused":
        return tr("the station was refused. It stays in the list, but enters no calculation.")
    return tr("the station is off air. It stays in the list, but enters no calculation.")


def _tv_doubts(station: TvStation) -> Iterator[Doubt]:
    if (station.power_kw or 0.0) > 50.0:
        yield "power_kw", tr("over 50 kW is unusual. Is the power in W?")
    elif (station.power_kw or 1.0) < 0.001:
        yield "power_kw", tr("under 1 W is unusual. Is the power in kW?")
    elif station.height_m > 150.0 and (station.power_kw or 1.0) <= 0.01:
        yield "power_kw", tr("10 W or less on so high a mast is unusual. Is the power in kW?")
    if (station.erp_kw or 0.0) > 1000.0:
        yield "erp_kw", tr("over 1000 kW is unusual. Is the power in W?")
    if station.height_m > 550.0:
        yield "height_m", tr("this is very high. Is it above the sea, not the ground?")
    if station.pattern and _MULTIPLE_OF_USUAL_COUNTS % len(station.pattern):
        yield "pattern", _odd_count_warning(len(station.pattern))
    if min(station.pattern, default=0.0) > 1.0:
        yield "pattern", tr("no direction has 0 dB. Are these gains, not attenuations?")


def _sector_doubts(sector: Sector) -> Iterator[Doubt]:
    if cause := _duplex_doubt(sector.tx_mhz, sector.rx_mhz):
        yield "tx_mhz", cause
    if sector.power_w > 400.0:
        yield "power_w", tr("over 400 W is unusual. Is it in kW by mistake, or an EIRP?")
    elif sector.power_w < 0.5 and sector.station_class == "macro":
        yield "power_w", tr("under 0.5 W is unusual for a macro cell. Is the power in kW?")
    elif sector.power_w in _USUAL_DBM:
        yield "power_w", tr("43, 46 and 49 are usual in dBm. Is the power really in W?")
    if sector.height_m > 300.0:
        yield "height_m", tr("this is very high. Is it above the sea, not the ground?")
    if sector.tilt_deg + sector.mechanical_tilt_deg < 0.0:
        yield (
            "tilt_deg",
            tr("the beam points above the horizon. Downtilt is positive, elevation negative."),
        )
    pattern = sector.antenna
    if isinstance(pattern, AntennaPattern):
        yield from (("antenna", cause) for cause in _pattern_doubts(pattern))
        if pattern.gain_dbi is not None and abs(pattern.gain_dbi - sector.gain_dbi) > 1.0:
            yield (
                "gain_dbi",
                tr(
                    'the pattern "{name}" states {gain:.4g} dBi; the table\'s gain is used.',
                    name=pattern.name,
                    gain=pattern.gain_dbi,
                ),
            )
        if pattern.vertical_db and abs(pattern.tilt_deg - sector.tilt_deg) > 1.0:
            yield (
                "tilt_deg",
                tr(
                    'the pattern "{name}" has a tilt of {tilt:g}°, and is moved to this one.',
                    name=pattern.name,
                    tilt=pattern.tilt_deg,
                ),
            )


def _odd_count_warning(count: int) -> str:
    return tr("{count} values give an odd step of azimuth. Is one missing?", count=count)


def _pattern_doubts(pattern: AntennaPattern) -> Iterator[str]:
    if _MULTIPLE_OF_USUAL_COUNTS % len(pattern.horizontal_db):
        yield _odd_count_warning(len(pattern.horizontal_db))
    low_mhz, high_mhz = MOBILE_BAND_MHZ
    if pattern.frequency_mhz and not 0.9 * low_mhz <= pattern.frequency_mhz <= 1.1 * high_mhz:
        yield tr(
            'the pattern "{name}" was measured at {mhz:g} MHz.',
            name=pattern.name,
            mhz=pattern.frequency_mhz,
        )
    if (ahead_db := pattern.horizontal_db[0]) > 3.0:
        yield tr(
            'the pattern "{name}" is {db:.1f} dB down at azimuth_deg; its peak lies elsewhere.',
            name=pattern.name,
            db=ahead_db,
        )


@cache
def _band_plans() -> list[tuple[float, ...]]:
    """Return each band plan as its downlink's two edges and the shift to its uplink, in MHz."""
    names = ("downlink_from_mhz", "downlink_to_mhz", "uplink_shift_mhz")
    return [tuple(float(row[name]) for name in names) for row in table("band-plans")]


@lru_cache(maxsize=64)
def _duplex_doubt(tx_mhz: float, rx_mhz: float) -> str | None:
    """Return a warning if two frequencies are not a known duplex pair. Equal ones mean TDD."""
    for low_mhz, high_mhz, shift_mhz in _band_plans():
        if abs(rx_mhz - tx_mhz - shift_mhz) < 0.01 and low_mhz <= tx_mhz <= high_mhz + 15.0:
            return None
    for low_mhz, high_mhz, shift_mhz in _band_plans():
        if low_mhz <= rx_mhz <= high_mhz and low_mhz <= tx_mhz - shift_mhz <= high_mhz:
            return tr(
                "the base station transmits in the uplink band. Are uplink and downlink swapped?"
            )
    return None if tx_mhz == rx_mhz else tr("the two frequencies are no pair of band 20 or 28.")
