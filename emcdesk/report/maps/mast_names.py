"""Names the masts of a map briefly."""

from collections.abc import Iterable

from emcdesk.model.stations import Sector, TvStation

_LONGEST_LIST = 24  # characters


def mast_names(stations: Iterable[TvStation | Sector]) -> dict[tuple[float, float], str]:
    """Return a name for each latitude and longitude at which some of the stations stand.

    Where the names at one place are too long to list, the first stands for all, as in "North +2".
    """
    at_place: dict[tuple[float, float], dict[str, None]] = {}
    for station in stations:
        name = (station.site if isinstance(station, Sector) else None) or station.id
        at_place.setdefault((station.lat, station.lon), {})[name] = None
    return {place: _joined(list(names)) for place, names in at_place.items()}


def _joined(names: list[str]) -> str:
    listed = ", ".join(names)
    if len(names) == 1 or len(listed) <= _LONGEST_LIST:
        return listed
    return f"{names[0]} +{len(names) - 1}"
