"""How wide a table's columns are on the page, and how a table too wide for it is divided."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.report.paper.blocks import STYLES, WIDTH_MM, runs, written
from emcdesk.report.paper.fonts import width_mm
from emcdesk.report.tables.results import Cell, Table

PADDING_MM = 1.0
_LONGEST_WORD_MM = 32.0  # a longer one is broken
_SLACK_MM = 0.35  # programs differ in how they measure


def _widths_mm(texts: list[str]) -> tuple[float, float]:
    """Of the longest word, and of the longest line."""
    size_pt = STYLES["Table Text"].size_pt
    plain = {"".join(piece for piece, _ in runs(text)) for text in texts}
    lines = [line for text in plain for line in text.split("\n")]
    word_mm = max((width_mm(w, size_pt) for line in lines for w in line.split(" ")), default=0.0)
    line_mm = max((width_mm(line, size_pt) for line in lines), default=0.0)
    return min(word_mm, _LONGEST_WORD_MM), line_mm


def _needs_mm(table: Table) -> Floats:
    """For each column: the least that it can take, then with its cells whole, then its heading."""
    needs = []
    for n, heading in enumerate(table.headings):
        word_mm, line_mm = _widths_mm([written(row[n]) for row in table.rows])
        head_word_mm, head_line_mm = _widths_mm([heading])
        needs.append([max(word_mm, head_word_mm), line_mm, head_line_mm])
    return np.maximum.accumulate(np.array(needs).T) + 2.0 * PADDING_MM + _SLACK_MM


def column_widths_mm(table: Table) -> list[float]:
    """They fill the page. Short cells are kept on one line before long ones are."""
    least, *wishes = _needs_mm(table)
    widths = least.copy()
    for wished in wishes:
        order = np.argsort(wished - widths)
        for served, n in enumerate(order):
            share = max(WIDTH_MM - widths.sum(), 0.0) / (len(order) - served)
            widths[n] += min(wished[n] - widths[n], share)
    return [float(width) for width in widths * WIDTH_MM / widths.sum()]


def holds_numbers(table: Table) -> list[bool]:
    columns = range(len(table.headings))
    return [any(isinstance(row[n], int | float) for row in table.rows) for n in columns]


def fitted(table: Table) -> list[Table]:
    """As few tables as fit the page, each with the first column."""
    least, whole, _ = _needs_mm(table)
    if least.sum() <= WIDTH_MM:
        return [table]
    needs = np.minimum(whole, least + 15.0)
    groups = [[0]]
    for n in range(1, len(needs)):
        if needs[groups[-1]].sum() + needs[n] > WIDTH_MM:
            groups.append([0])
        groups[-1].append(n)
    first, *others = [
        table._replace(
            headings=[table.headings[n] for n in group],
            rows=[[row[n] for n in group] for row in table.rows],
        )
        for group in groups
    ]
    return [first, *map(merged, others)]


def merged(table: Table) -> Table:
    """Rows that differ only in their first cell become one, if that saves most of them."""
    names: dict[tuple[Cell, ...], list[str]] = {}
    for name, *cells in table.rows:
        names.setdefault(tuple(cells), []).append(written(name))
    if table.verdicts or 3 * len(names) > len(table.rows):
        return table
    return table._replace(rows=[[", ".join(alike), *cells] for cells, alike in names.items()])
