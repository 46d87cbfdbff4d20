"""Draws the legend of a map, in columns."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from emcdesk.model.language import tr
from emcdesk.report.charts.print_style import PrintStyle
from emcdesk.report.charts.sheet import Box, Marker, PaperSheet, Pen
from emcdesk.report.maps.themes import Theme
from emcdesk.report.paper.fonts import shortened, wrapped

_SIZE_PT = 7.0
_LINE_MM = 2.9
_GAP_MM = 1.3
_SAMPLE_MM = 7.0


class Entry(NamedTuple):
    """A label of the legend, with the function that draws its sample into a box."""

    label: str
    draw_sample: Callable[[PaperSheet, Box], None]


def marker_entry(label: str, marker: Marker) -> Entry:
    """Return an entry whose sample is a marker."""
    return Entry(label, lambda sheet, box: sheet.marks(box.corners()[:4].mean(axis=0), marker))


def line_entry(label: str, pen: Pen) -> Entry:
    """Return an entry whose sample is a line."""

    def draw(sheet: PaperSheet, box: Box) -> None:
        y = (box.bottom + box.top) / 2.0
        sheet.lines([np.array([[box.left, y], [box.right, y]])], pen)

    return Entry(label, draw)


def area_entry(label: str, fill: str, edge: Pen) -> Entry:
    """Return an entry whose sample is a filled area."""

    def draw(sheet: PaperSheet, box: Box) -> None:
        sheet.area(box.corners(), fill)
        sheet.lines([box.corners()], edge)

    return Entry(label, draw)


def theme_entries(theme: Theme) -> list[Entry]:
    """Return an entry for each class of a theme, the worst first.

    A theme with failures also gets an entry for the blank cells.
    """
    style = PrintStyle(theme)

    def entry(rank: int) -> Entry:
        def draw(sheet: PaperSheet, box: Box) -> None:
            sheet.image(style.swatch(rank, box), box)
            sheet.lines([box.corners()], Pen("#555555", 0.4))

        return Entry(theme.keys[rank - 1][1] if rank else tr("Not subject to the check"), draw)

    lowest_rank = 0 if theme.failing else 1
    return [entry(rank) for rank in reversed(range(lowest_rank, len(theme.keys) + 1))]


def _columns(
    entries: list[Entry], width_mm: float, columns: int
) -> list[list[tuple[Entry, list[str]]]]:
    """Deal the entries into columns, each with its label in at most three lines."""
    label_mm = width_mm / columns - _SAMPLE_MM - 3.0
    rows = math.ceil(len(entries) / columns)
    with_lines = [
        (
            entry,
            [
                shortened(line, _SIZE_PT, label_mm)
                for line in wrapped(entry.label, _SIZE_PT, label_mm)[:3]
            ],
        )
        for entry in entries
    ]
    return [with_lines[column * rows : (column + 1) * rows] for column in range(columns)]


def legend_height_mm(entries: list[Entry], width_mm: float, columns: int) -> float:
    """Return the height that a legend takes at its full size."""
    return max(
        sum(_LINE_MM * len(lines) + _GAP_MM for _, lines in column)
        for column in _columns(entries, width_mm, columns)
    )


def draw_legend(sheet: PaperSheet, entries: list[Entry], box: Box, columns: int) -> None:
    """Draw the entries down each column in turn. A legend too tall for its box is set smaller."""
    needed_mm = legend_height_mm(entries, box.width, columns) - _GAP_MM
    scale = box.height / needed_mm if needed_mm > box.height else 1.0
    line_mm = scale * _LINE_MM
    for number, column in enumerate(_columns(entries, box.width, columns)):
        x, y = box.left + number * box.width / columns, box.top
        for entry, lines in column:
            entry.draw_sample(sheet, Box(x, y - line_mm - 0.2, x + _SAMPLE_MM, y + 0.2))
            for line in lines:
                text_x = x + _SAMPLE_MM + 1.8
                sheet.text(text_x, y - 0.8 * line_mm, line, scale * _SIZE_PT, va="baseline")
                y -= line_mm
            y -= scale * _GAP_MM
