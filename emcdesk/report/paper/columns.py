"""Sets the widths of a table's columns, and divides a table that is too wide for the page."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.report.paper.blocks import STYLES, WIDTH_MM, Numeral, runs, written
from emcdesk.report.paper.fonts import width_mm
from emcdesk.report.tables.results import Cell, Table

PADDING_MM = 1.0
_LONGEST_WORD_MM = 32.0  # a longer one is broken
_SLACK_MM = 0.35  # programs differ in how they measure


def _widths_mm(texts: list[str]) -> tuple[float, float]:
    """Return the width of the longest word and that of the longest line."""
    size_pt = STYLES["Table Text"].size_pt
    plain = {"".join(piece for piece, _ in runs(text)) for text in texts}
    lines = [line for text in plain for line in text.split("\n")]
    word_mm = max(
        (width_mm(word, size_pt) for line in lines for word in line.split(" ")), default=0.0
    )
    line_mm = max((width_mm(line, size_pt) for line in lines), default=0.0)
    return min(word_mm, _LONGEST_WORD_MM), line_mm


def _needs_mm(table: Table) -> Floats:
    """Return three rows of widths, with a value for each column and its padding.

    The first is the least that the column can take.
    The second keeps each cell on one line, and the third the heading too.
    """
    needs_mm = []
    for column, heading in enumerate(table.headings):
        word_mm, line_mm = _widths_mm([written(row[column]) for row in table.rows])
        head_word_mm, head_line_mm = _widths_mm([heading])
        needs_mm.append([max(word_mm, head_word_mm), line_mm, head_line_mm])
    return np.maximum.accumulate(np.array(needs_mm).T) + 2.0 * PADDING_MM + _SLACK_MM


def column_widths_mm(table: Table) -> list[float]:
    """Return widths that fill the page. Short cells get their one line before long ones do."""
    least_mm, *wishes_mm = _needs_mm(table)
    widths_mm = least_mm.copy()
    for wished_mm in wishes_mm:
        order = np.argsort(wished_mm - widths_mm)
        for served, column in enumerate(order):
            share_mm = max(WIDTH_MM - widths_mm.sum(), 0.0) / (len(order) - served)
            widths_mm[column] += min(wished_mm[column] - widths_mm[column], share_mm)
    return [float(column_mm) for column_mm in widths_mm * WIDTH_MM / widths_mm.sum()]


def holds_numbers(table: Table) -> list[bool]:
    """Tell for each column whether it holds a number, and so is aligned to the right."""
    columns = range(len(table.headings))
    return [
        any(isinstance(row[column], int | float | Numeral) for row in table.rows)
        for column in columns
    ]


def fitted(table: Table) -> list[Table]:
    """Divide a table into as few as fit the page's width. Each repeats the first column."""
    least_mm, whole_mm, _ = _needs_mm(table)
    if least_mm.sum() <= WIDTH_MM:
        return [table]
    needs_mm = np.minimum(whole_mm, least_mm + 15.0)
    groups = [[0]]
    for column in range(1, len(needs_mm)):
        if needs_mm[groups[-1]].sum() + needs_mm[column] > WIDTH_MM:
            groups.append([0])
        groups[-1].append(column)
    first, *others = [
        table._replace(
            headings=[table.headings[column] for column in group],
            rows=[[row[column] for column in group] for row in table.rows],
        )
        for group in groups
    ]
    return [first, *map(merged, others)]


def merged(table: Table) -> Table:
    """Merge the rows that differ only in their first cell, if that leaves a third or fewer."""
    names: dict[tuple[Cell, ...], list[str]] = {}
    for name, *cells in table.rows:
        names.setdefault(tuple(cells), []).append(written(name))
    if table.verdicts or 3 * len(names) > len(table.rows):
        return table
    return table._replace(rows=[[", ".join(alike), *cells] for cells, alike in names.items()])
