"""Puts names beside their marks so that none covers another."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.report.charts.sheet import Box, PaperSheet, Pen
from emcdesk.report.paper.fonts import MM_PER_PT, shortened, width_mm

_LONGEST_MM = 50.0
_DISTANCES_MM = (2.2, 5.0, 9.0, 14.0)  # from the mark; beyond the first, a line leads to it
_DIRECTIONS = ((1, 1), (1, -1), (-1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))


class Label(NamedTuple):
    """A text that belongs to a place on the sheet."""

    x: float
    y: float
    text: str
    size_pt: float
    bold: bool = False
    centred: bool = False  # it has no mark, so it may stand on the place itself


def arrange(labels: Iterable[Label], within: Box, taken: Sequence[Box]) -> list[tuple[Label, Box]]:
    """Return each label with a free box near its place. Earlier labels choose first.

    A label that finds no free box is left out.
    """
    boxes = np.array(taken).reshape(-1, 4)
    placed = []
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
    """Yield the boxes that a label could take, the nearest first."""
    half_width = width_mm(label.text, label.size_pt, label.bold) / 2.0 + 0.4
    half_height = label.size_pt * MM_PER_PT / 2.0 + 0.3
    if label.centred:
        x, y = label.x, label.y
        yield Box(x - half_width, y - half_height, x + half_width, y + half_height)
    for distance_mm in _DISTANCES_MM:
        for east, north in _DIRECTIONS:
            gap_mm = distance_mm * (0.8 if east and north else 1.0)
            x, y = label.x + east * (gap_mm + half_width), label.y + north * (gap_mm + half_height)
            yield Box(x - half_width, y - half_height, x + half_width, y + half_height)


def draw_labels(sheet: PaperSheet, placed: list[tuple[Label, Box]]) -> None:
    """Draw arranged labels, with a leader line to each mark that is not close by."""
    for label, box in placed:
        mark = np.array([label.x, label.y])
        offset = np.clip(mark, box[:2], box[2:]) - mark
        if (length_mm := np.hypot(*offset)) > _DISTANCES_MM[0] + 1.0:
            leader = [np.array([mark + offset * 1.4 / length_mm, mark + offset])]
            sheet.lines(leader, Pen("white", 1.2))
            sheet.lines(leader, Pen("black", 0.4))
    for label, box in placed:
        x, y = (box.left + box.right) / 2.0, (box.bottom + box.top) / 2.0
        sheet.text(x, y, label.text, label.size_pt, bold=label.bold, halo=True, ha="center")
