"""Puts names beside their marks so that none covers another."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.report.charts.sheet import Box, Pen, Sheet
from emcdesk.report.paper.fonts import MM_PER_PT, shortened, width_mm

_LONGEST_MM = 40.0
_REACHES_MM = (2.2, 5.0, 9.0, 14.0)  # beyond the first, a line leads to the mark
_DIRECTIONS = ((1, 1), (1, -1), (-1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))


class Label(NamedTuple):
    x: float
    y: float
    text: str
    size_pt: float
    bold: bool = False
    centred: bool = False  # on its place if there is room, since it has no mark


def arrange(labels: Iterable[Label], within: Box, taken: Sequence[Box]) -> list[tuple[Label, Box]]:
    """The earlier have the first choice. One that finds no room is left out."""
    boxes, placed = np.array(taken).reshape(-1, 4), []
    for label in labels:
        label = label._replace(text=shortened(label.text, label.size_pt, _LONGEST_MM, label.bold))
        for box in _candidates(label):
            inside = within.holds(box.left, box.bottom) and within.holds(box.right, box.top)
            apart = (boxes[:, :2] >= box[2:]) | (boxes[:, 2:] <= box[:2])
            if inside and apart.any(axis=1).all():
                placed.append((label, box))
                boxes = np.vstack([boxes, box])
                break
    return placed


def _candidates(label: Label) -> Iterator[Box]:
    half_width = width_mm(label.text, label.size_pt, label.bold) / 2.0 + 0.4
    half_height = label.size_pt * MM_PER_PT / 2.0 + 0.3
    if label.centred:
        x, y = label.x, label.y
        yield Box(x - half_width, y - half_height, x + half_width, y + half_height)
    for reach_mm in _REACHES_MM:
        for east, north in _DIRECTIONS:
            gap_mm = reach_mm * (0.8 if east and north else 1.0)
            x, y = label.x + east * (gap_mm + half_width), label.y + north * (gap_mm + half_height)
            yield Box(x - half_width, y - half_height, x + half_width, y + half_height)


def draw_labels(sheet: Sheet, placed: list[tuple[Label, Box]]) -> None:
    for label, box in placed:
        mark = np.array([label.x, label.y])
        way = np.clip(mark, box[:2], box[2:]) - mark
        if (length_mm := np.hypot(*way)) > _REACHES_MM[0] + 1.0:
            leader = [np.array([mark + way * 1.4 / length_mm, mark + way])]
            sheet.lines(leader, Pen("white", 1.2))
            sheet.lines(leader, Pen("black", 0.4))
    for label, box in placed:
        x, y = (box.left + box.right) / 2.0, (box.bottom + box.top) / 2.0
        sheet.text(x, y, label.text, label.size_pt, bold=label.bold, halo=True, ha="center")
