"""Draws filter zones on a printed map.

They can be told apart in grey: a zone is pale with a dark edge, its make-up cells are nearly
black, and any other zone is paler still, with a dotted edge.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import shapely

from emcdesk.model.language import tr
from emcdesk.report.charts.frame import Frame
from emcdesk.report.charts.labels import Label
from emcdesk.report.charts.legend import Entry, area_entry
from emcdesk.report.charts.sheet import PaperSheet, Pen
from emcdesk.report.maps.filter_zones import MappedZone, label_place_m


class _Style(NamedTuple):
    fill: str
    edge: Pen


_ZONE = _Style("#f5b731d0", Pen("#5c3600", 0.45))
_ZONE_OVER_CELLS = _Style("#f5b73170", Pen("#5c3600", 0.35))
_MAKE_UP = _Style("#3d2400", Pen("#3d2400", 0.2))
_OTHER_ZONE = _Style("#e9dfc070", Pen("#6f6446", 0.35, (1.5, 1.5)))


def draw_zone_areas(
    sheet: PaperSheet,
    frame: Frame,
    zones: Sequence[MappedZone],
    subject: Collection[int] = (),
) -> tuple[list[Entry], list[Label]]:
    """Draw the zones within a frame. Return their legend, and the labels with their numbers.

    ``subject`` holds the numbers of the zones that the map is about, and the rest are drawn
    quietly. Without it, all the application's zones stand out, and the cells show through them.
    """
    reach = frame.ground_m.grown(2.0 * frame.m_per_mm)
    others = []
    chosen = []
    make_up = []
    labels = []
    for zone in zones:
        shape = shapely.clip_by_rect(zone.shape(frame.grid), *reach)
        if shape.is_empty:
            continue
        if zone.number is None or (subject and zone.number not in subject):
            others.append(shape)
            continue
        chosen.append(shape)
        make_up.append(shapely.clip_by_rect(zone.make_up_shape(frame.grid), *reach))
        x, y = frame.on_paper(label_place_m(shape))
        text = tr("Zone {number}", number=zone.number)
        labels.append(Label(x=x, y=y, text=text, size_pt=7.5, bold=True, centred=True))
    kinds = [
        (tr("Other filter zones"), _OTHER_ZONE, others),
        (tr("Filter zone"), _ZONE if subject else _ZONE_OVER_CELLS, chosen),
        (tr("The filter's loss must be made up"), _MAKE_UP, make_up),
    ]
    entries = []
    for label, style, shapes in kinds:
        if polygons := [part for shape in shapes for part in shapely.get_parts(shape) if part.area]:
            rings = shapely.get_rings(shapely.orient_polygons(polygons))
            on_paper = [frame.on_paper(shapely.get_coordinates(ring)) for ring in rings]
            sheet.areas(on_paper, style.fill, frame.box)
            sheet.lines(on_paper, style.edge, frame.box)
            entries.append(area_entry(label, style.fill, style.edge))
    return (entries[1:] + entries[:1] if others else entries), labels
