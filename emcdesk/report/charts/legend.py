"""The legend of a map, in columns."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from emcdesk.model.language import tr
from emcdesk.report.charts.print_style import PrintStyle
from emcdesk.report.charts.sheet import Box, Marker, Pen, Sheet
from emcdesk.report.maps.themes import Theme
from emcdesk.report.paper.fonts import shortened, wrapped

_SIZE_PT = 7.0
_LINE_MM = 2.9
_GAP_MM = 1.3
_SAMPLE_MM = 7.0


class Entry(NamedTuple):
    label: str
    draw_sample: Callable[[Sheet, Box], None]


def marker_entry(label: str, marker: Marker) -> Entry:
    return Entry(label, lambda sheet, box: sheet.marks(box.corners()[:4].mean(axis=0), marker))


def line_entry(label: str, pen: Pen) -> Entry:
    def draw(sheet: Sheet, box: Box) -> None:
        y = (box.bottom + box.top) / 2.0
        sheet.lines([np.array([[box.left, y], [box.right, y]])], pen)

    return Entry(label, draw)


def theme_entries(theme: Theme) -> list[Entry]:
    """The gravest first."""
    tints = PrintStyle(theme)

    def entry(rank: int) -> Entry:
        def draw(sheet: Sheet, box: Box) -> None:
            sheet.image(tints.swatch(rank, box), box)
            sheet.lines([box.corners()], Pen("#555555", 0.4))

        return Entry(theme.keys[rank - 1][1] if rank else tr("Not subject to the check"), draw)

    return [entry(rank) for rank in range(len(theme.keys), -1 if theme.failing else 0, -1)]


def draw_legend(sheet: Sheet, entries: list[Entry], box: Box, columns: int) -> None:
    column_mm, rows = box.width / columns, math.ceil(len(entries) / columns)
    room_mm = column_mm - _SAMPLE_MM - 3.0
    for column in range(columns):
        x, y = box.left + column * column_mm, box.top
        for entry in entries[column * rows : (column + 1) * rows]:
            entry.draw_sample(sheet, Box(x, y - _LINE_MM - 0.2, x + _SAMPLE_MM, y + 0.2))
            for line in wrapped(entry.label, _SIZE_PT, room_mm)[:3]:
                line = shortened(line, _SIZE_PT, room_mm)
                sheet.text(x + _SAMPLE_MM + 1.8, y - 2.3, line, _SIZE_PT, va="baseline")
                y -= _LINE_MM
            y -= _GAP_MM
