"""Tells the rows of stations from notes and totals, and fills in what they share."""

import re
from collections.abc import Mapping

from emcdesk.files.tables.columns import Use, find_column
from emcdesk.files.tables.kinds import PLACES
from emcdesk.files.tables.layout import InputTable, is_number
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.vocabulary import plain, spelling, vocabulary, which
from emcdesk.model.language import tr

Rows = dict[int, list[str]]

_DITTOS = frozenset(
    {"-//-", '-"-', "-«-", "-»-", "—//—", "–//–", "//", '"', "»", "〃", "то же", "То же"}
)
_TOTAL = re.compile(r"(итого?|всего|total|sum)(:|$| \D)", re.IGNORECASE)
_REMARK = "примечани*|notes?|исполнител*|составил*|подпис*"
_MOST_CELLS_IN_A_NOTE = 4
_NOTE_LETTERS = 60


def data_rows(
    table: InputTable, uses: Mapping[int, Use], problems: Problems
) -> tuple[Rows, list[str]]:
    """The rows that hold stations, each as wide as the header; and the notes among them."""
    width, rows, notes = len(table.headings), Rows(), []
    places = [column for column, use in uses.items() if use.parts[0] in PLACES]
    named = max((c + 1 for c in range(width) if table.headings[c] or c in uses), default=0)
    above: list[str] = []
    for row, given in table.rows.items():
        cells = given if len(given) >= width else given + [""] * (width - len(given))
        is_units = not rows and not re.search(r"\d", "".join(cells))
        if is_units or _is_note(cells, uses, places):
            notes.append(" ".join(filter(None, cells)))
            problems.warn(
                tr('passed over as a note: "{text}".', text=notes[-1][:_NOTE_LETTERS].rstrip(".")),
                row,
            )
            _refuse_other_units(row, cells, uses, problems)
            continue
        if table.is_text and table.header_rows and any(cells[named:]):
            cause = tr("there are more cells than headings. Is a separator inside a value?")
            problems.fault(cause, row)
        elif len(given) < named:
            problems.warn(
                tr("the row is shorter than the header; the rest is taken as blank."), row
            )
        if above and not _DITTOS.isdisjoint(cells):
            cells = [old if c in _DITTOS else c for c, old in zip(cells, above, strict=False)]
        rows[row] = above = cells
    return _filled_down(rows, uses, places, problems), notes


def _is_note(cells: list[str], uses: Mapping[int, Use], places: list[int]) -> bool:
    """A total; or a remark or a group's name, which has no place and next to no numbers."""
    first = next(filter(None, cells))
    if _TOTAL.match(first) or first.startswith(("# ", "// ", "* ")):
        return True
    filled = [cell for cell in cells if cell] if "" in cells else cells
    if len(filled) > _MOST_CELLS_IN_A_NOTE:
        return False
    if len(filled) == 1:
        is_id = any(cells[c] and use.target in ("id", "sector") for c, use in uses.items())
        return not (is_id and re.fullmatch(r"[^\s#*]*\d\S*", first))
    if spelling(_REMARK).match(plain(first)):
        return True
    has_values = any(is_number(cells[c]) for c in uses) or any("°" in cells[c] for c in places)
    return not has_values and len(uses) > _MOST_CELLS_IN_A_NOTE + 1


def _refuse_other_units(
    row: int, cells: list[str], uses: Mapping[int, Use], problems: Problems
) -> None:
    """A row of units that is not part of the header must not contradict it."""
    for column, use in uses.items():
        unit, units = which(vocabulary()["units"], cells[column]), use.units
        if unit in units and unit != (use.unit or units[0]):
            cause = tr("row {row} gives another unit, {unit}.", row=row, unit=unit)
            problems.fault(cause, None, column)


def _filled_down(
    rows: Rows, uses: Mapping[int, Use], places: list[int], problems: Problems
) -> Rows:
    """Merged cells that were saved as text leave blanks under a site's first sector.

    Such a row has no place, nor another site's name; it takes the columns that no such row fills.
    """
    by_target = {use.target: column for column, use in uses.items()}
    key = by_target.get("site", by_target.get("id", by_target.get("name")))
    further = {row for row, cells in rows.items() if not any(cells[c] for c in places)}
    if key is None or not places or not further:
        return rows
    own = {by_target.get(name) for name in ("sector", "azimuth_deg", "channel")}
    own |= {c for row in further for c, cell in enumerate(rows[row]) if cell and c != key}
    above: list[str] = []
    for row, cells in rows.items():
        if row in further and above and above[key] and cells[key] in ("", above[key]):
            pairs = enumerate(zip(cells, above, strict=False))
            rows[row] = [cell if column in own else old for column, (cell, old) in pairs]
            problems.warn(tr("the blank cells of the site are taken from the row above."), row)
        above = rows[row]
    return rows


def kept_rows(table: InputTable, only: Mapping[str, str], rows: Rows, problems: Problems) -> Rows:
    """Those in which each column has its text, or one of several parted by bars."""
    for name, wanted in only.items():
        column, texts = find_column(table, name), set(map(plain, wanted.split("|")))
        kept = {row: cells for row, cells in rows.items() if plain(cells[column]) in texts}
        cause = tr('left out: only "{value}" was asked for.', value=wanted)
        for row in rows.keys() - kept.keys():
            problems.warn(cause, row, column)
        rows = kept
    return rows
