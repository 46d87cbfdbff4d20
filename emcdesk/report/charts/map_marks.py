"""Draws the masts, the settlements and the control points of a printed map, with their names."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.charts.frame import Frame, draw_north_arrow
from emcdesk.report.charts.labels import Label, arrange, draw_labels
from emcdesk.report.charts.legend import Entry, marker_entry
from emcdesk.report.charts.sheet import Box, Marker, PaperSheet
from emcdesk.report.maps.filter_zones import settlements_near
from emcdesk.report.maps.mast_names import mast_names
from emcdesk.terrain.grid import Grid

Place = tuple[float, float]
"""Latitude and longitude."""

SITE = Marker("o", 1.9)
JAMMED_SITE = Marker("s", 2.8, width_pt=1.1)
CONTROL_POINT = Marker("D", 3.4)
MOST_NAMES = 30  # per kind of mark; among more sites, only those applied for are named
_APPLIED_SITE = Marker("o", 1.6, "#1f4e9c")
_REFUSED_SITE = Marker("x", 2.2, width_pt=1.2, colour="#b3261e")
_TV_STATION = Marker("^", 2.8, width_pt=1.1)
_APPLIED_TV = _TV_STATION._replace(fill="#1f4e9c")
_REFUSED_TV = Marker("v", 2.8, width_pt=1.1, colour="#b3261e")
_SETTLEMENT = Marker("s", 1.0, "white", 0.7)


class MarkKind(NamedTuple):
    """Marks of one kind: their title in the legend, and the name at each of their places."""

    title: str
    marker: Marker
    names: Sequence[tuple[Place, str]]
    size_pt: float = 6.5
    bold: bool = False


def _masts(
    stations: Sequence[TvStation | Sector], labels: Mapping[Place, str]
) -> dict[str, list[tuple[Place, str]]]:
    """Sort masts into "applied", "refused" and "other". Those wholly off the air are left out."""
    statuses: dict[Place, set[str]] = {place: set() for place in labels}
    for station in stations:
        statuses[station.lat, station.lon].add(station.status)
    masts: dict[str, list[tuple[Place, str]]] = {"applied": [], "refused": [], "other": []}
    for place, present in statuses.items():
        if "applied" in present:
            masts["applied"].append((place, labels[place]))
        elif present & {"existing", "planned"}:
            masts["other"].append((place, labels[place]))
        elif "refused" in present:
            masts["refused"].append((place, labels[place]))
    return masts


def station_marks(project: Project, *, with_others: bool = True) -> list[MarkKind]:
    """Return the marks of a project's masts. Those applied for differ from the rest.

    Without ``with_others``, the other base stations are left out and other TV masts are unnamed.
    """
    tv = _masts(project.tv, mast_names(project.tv))
    sites = _masts(project.sectors, mast_names(project.sectors))
    other_tv = [(place, name if with_others else "") for place, name in tv["other"]]
    tv_kinds = [
        (tr("TV station applied for"), _APPLIED_TV, tv["applied"]),
        (tr("Refused TV station"), _REFUSED_TV, tv["refused"]),
        (tr("TV station"), _TV_STATION, other_tv),
    ]
    return [
        *(MarkKind(*kind, size_pt=7.5, bold=True) for kind in tv_kinds),
        MarkKind(tr("Base station applied for"), _APPLIED_SITE, sites["applied"]),
        MarkKind(tr("Refused base station"), _REFUSED_SITE, sites["refused"]),
        MarkKind(tr("Base station"), SITE, sites["other"] if with_others else []),
    ]


def settlement_marks(project: Project, grid: Grid, first: Collection[str] = ()) -> MarkKind:
    """Return the marks of the settlements: those named in ``first``, and then by their size."""
    places = sorted(settlements_near(project, grid), key=lambda place: place.name not in first)
    names = [((place.lat, place.lon), place.name) for place in places]
    return MarkKind(title=tr("Settlement"), marker=_SETTLEMENT, names=names, size_pt=6.0)


def draw_marks(
    sheet: PaperSheet, frame: Frame, kinds: Sequence[MarkKind], zone_labels: Sequence[Label]
) -> list[Entry]:
    """Draw the marks with their names, the zones' labels and the north arrow. Return the legend.

    Where names compete for room, the earlier kind has it.
    """
    entries = []
    labels = list(zone_labels)
    taken = []
    for kind in kinds:
        on_paper = ((frame.place(*place), name) for place, name in kind.names)
        visible = [(at, name) for at, name in on_paper if frame.box.holds(*at)]
        marker = kind.marker
        if marker == _SETTLEMENT:
            visible = visible[:MOST_NAMES]
        if not visible:
            continue
        if len(visible) > MOST_NAMES:
            marker = marker._replace(size_mm=0.7 * marker.size_mm, width_pt=0.6)
        sheet.marks([at for at, _ in visible], marker)
        entries.append(marker_entry(kind.title, marker))
        taken += [Box(x, y, x, y).grown(marker.size_mm / 2.0) for (x, y), _ in visible]
        if kind.marker != SITE or len(visible) <= MOST_NAMES:
            labels += [
                Label(x=x, y=y, text=name, size_pt=kind.size_pt, bold=kind.bold)
                for (x, y), name in visible[:MOST_NAMES]
                if name
            ]
    taken.append(draw_north_arrow(sheet, frame, [np.array(box[:2]) for box in taken]))
    draw_labels(sheet, arrange(labels, frame.box, taken))
    return entries
