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
from emcdesk.report.charts.legend import Entry, area_entry, marker_entry
from emcdesk.report.charts.sheet import Marker, PaperSheet, Pen
from emcdesk.report.maps.filter_zones import MappedZone, largest_pieces


class _Style(NamedTuple):
    fill: str
    edge: Pen


_ZONE = _Style("#f0a81ee8", Pen("#3d2400", 0.6))
_ZONE_OVER_CELLS = _Style("#f5b73170", Pen("#5c3600", 0.35))
_ZONE_OUTLINE = _Style("none", Pen("#5c3600", 0.5))
_MAKE_UP = _Style("#3d2400", Pen("#3d2400", 0.2))
_OTHER_ZONE = _Style("#e9dfc040", Pen("#8a8066", 0.3, (1.5, 1.5)))
_SPECK = Marker("o", size_mm=3.4, width_pt=0.7, colour="#7a4700")
_FILLS = ("#e8704a", "#3fae8c", "#c98bc4", "#8f9fe0", "#f5b731", "#8fd0ee", "#c7dd6b", "#f7b6c2")
_MOST_NUMBERS = 6  # for the pieces of one zone
_ROOM_FOR_NAME_MM2 = 120.0
_ROOM_FOR_NUMBER_MM2 = 5.0
_LARGEST_SPECK_MM2 = 14.0  # with a rim of 1 mm


def _draw_shapes(
    sheet: PaperSheet, frame: Frame, shapes: Sequence[shapely.Geometry], style: _Style, label: str
) -> list[Entry]:
    """Draw shapes of one style, and return their entry of the legend if any has an area."""
    polygons = [part for shape in shapes for part in shapely.get_parts(shape) if part.area]
    if not polygons:
        return []
    rings = shapely.get_rings(shapely.orient_polygons(polygons))
    on_paper = [frame.on_paper(shapely.get_coordinates(ring)) for ring in rings]
    sheet.areas(on_paper, style.fill, frame.box)
    sheet.lines(on_paper, style.edge, frame.box)
    return [area_entry(label, style.fill, style.edge)]


def _zone_labels(frame: Frame, number: int, shape: shapely.Geometry, count: int) -> list[Label]:
    """Return a name for a zone's largest piece, and its number for the next ones that show."""
    labels: list[Label] = []
    for piece in largest_pieces(shape, count):
        x, y = frame.on_paper(piece.centre_m)
        area_mm2 = piece.area_m2 / frame.m_per_mm**2
        if not labels:
            name = tr("Zone {number}", number=number)
            is_roomy = area_mm2 > _ROOM_FOR_NAME_MM2
            labels.append(Label(x=x, y=y, text=name, size_pt=7.5, bold=True, centred=is_roomy))
        elif area_mm2 > _ROOM_FOR_NUMBER_MM2:
            labels.append(Label(x=x, y=y, text=str(number), size_pt=6.5, bold=True, centred=True))
    return labels


def _labels(frame: Frame, shapes: dict[int, shapely.Geometry], count: int) -> list[Label]:
    """Return the labels of up to ``count`` pieces of each zone, the names before the numbers."""
    labels = [each for n, shape in shapes.items() for each in _zone_labels(frame, n, shape, count)]
    return sorted(labels, key=lambda each: -each.size_pt)


def _ring_specks(sheet: PaperSheet, frame: Frame, shape: shapely.Geometry) -> list[Entry]:
    """Ring the pieces of a zone that an eye might miss, and return the ring's entry if any."""
    clusters = shapely.get_parts(shape.buffer(frame.m_per_mm, quad_segs=2))
    specks = clusters[shapely.area(clusters) < _LARGEST_SPECK_MM2 * frame.m_per_mm**2]
    if not len(specks):
        return []
    sheet.marks(frame.on_paper(shapely.get_coordinates(shapely.centroid(specks))), _SPECK)
    return [marker_entry(tr("Small piece of the zone"), _SPECK)]


def draw_zone_areas(
    sheet: PaperSheet,
    frame: Frame,
    zones: Sequence[MappedZone],
    subject: Collection[int],
    *,
    filled: bool,
) -> tuple[list[Entry], list[Label]]:
    """Draw the zones within a frame. Return their legend, and the labels with their numbers.

    ``subject`` holds the numbers of the zones that the map is about, and the rest are drawn
    quietly. Without it, all the application's zones stand out, and the cells show through them.
    Zones that are not ``filled`` are bare outlines, which leave the colours of the cells alone.
    """
    reach = frame.ground_m.grown(2.0 * frame.m_per_mm)
    others = []
    chosen = {}
    make_up = []
    for zone in zones:
        shape = shapely.clip_by_rect(zone.shape(frame.grid), *reach)
        if zone.number is None or (subject and zone.number not in subject):
            others.append(shape)
        else:
            chosen[zone.number] = shape
            make_up.append(shapely.clip_by_rect(zone.make_up_shape(frame.grid), *reach))
    if not filled:
        shapes = [*chosen.values(), *others]
        entries = _draw_shapes(sheet, frame, shapes, _ZONE_OUTLINE, tr("Filter zone"))
        return entries, _labels(frame, chosen, 1)
    other_entries = _draw_shapes(sheet, frame, others, _OTHER_ZONE, tr("Other filter zones"))
    entries = []
    if 1 < len(subject) <= len(_FILLS):
        for (number, shape), fill in zip(chosen.items(), _FILLS, strict=False):
            name = tr("Zone {number}", number=number)
            entries += _draw_shapes(sheet, frame, [shape], _ZONE._replace(fill=fill), name)
    else:
        style = _ZONE if subject else _ZONE_OVER_CELLS
        entries += _draw_shapes(sheet, frame, [*chosen.values()], style, tr("Filter zone"))
    if len(subject) == len(chosen) == 1:
        entries += _ring_specks(sheet, frame, *chosen.values())
    label = tr("The filter's loss must be made up")
    entries += _draw_shapes(sheet, frame, make_up, _MAKE_UP, label)
    return entries + other_entries, _labels(frame, chosen, _MOST_NUMBERS if len(subject) > 1 else 1)
