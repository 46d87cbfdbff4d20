"""Tells the rows of stations from notes and totals, and fills in the cells that rows share."""

import re
from collections.abc import Mapping

from emcdesk.files.tables.columns import ColumnUse, find_column
from emcdesk.files.tables.header_rows import is_number
from emcdesk.files.tables.kinds import PLACES
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.units import unit_label
from emcdesk.files.tables.vocabulary import matching_entry, plain, spelling, vocabulary
from emcdesk.model.language import tr

Rows = dict[int, list[str]]

_DITTOS = frozenset(
    {"-//-", '-"-', "-«-", "-»-", "—//—", "–//–", "//", '"', "»", "〃", "то же", "То же"}
)
_TOTAL = re.compile(r"(итого?|всего|total|sum)(:|$| \D)", re.IGNORECASE)
_REMARK = "примечани*|notes?|исполнител*|составил*|подпис*"
_MAX_NOTE_CELLS = 4
_QUOTED_NOTE_LENGTH = 60


def data_rows(
    table: InputTable, uses: Mapping[int, ColumnUse], problems: Problems
) -> tuple[Rows, list[str]]:
    """Return the rows that hold stations, padded to the header's width, and the notes' texts.

    A ditto mark is replaced by the cell above it.
    """
    width = len(table.headings)
    rows = Rows()
    notes = []
    place_columns = [column for column, use in uses.items() if use.parts[0] in PLACES]
    used_width = max((c + 1 for c in range(width) if table.headings[c] or c in uses), default=0)
    above: list[str] = []
    for row, given in table.rows.items():
        cells = given if len(given) >= width else given + [""] * (width - len(given))
        is_row_of_units = not rows and not re.search(r"\d", "".join(cells))
        if is_row_of_units or _is_note(cells, uses, place_columns):
            notes.append(" ".join(filter(None, cells)))
            problems.warn(
                tr(
                    'passed over as a note: "{text}".',
                    text=notes[-1][:_QUOTED_NOTE_LENGTH].rstrip("."),
                ),
                row,
            )
            _refuse_other_units(row, cells, uses, problems)
            continue
        if table.is_text and table.header_rows and any(cells[used_width:]):
            cause = tr("there are more cells than headings. Is a separator inside a value?")
            problems.fault(cause, row)
        elif len(given) < used_width:
            problems.warn(
                tr("the row is shorter than the header; the rest is taken as blank."), row
            )
        if above and not _DITTOS.isdisjoint(cells):
            cells = [old if c in _DITTOS else c for c, old in zip(cells, above, strict=False)]
        rows[row] = cells
        above = cells
    return _filled_down(rows, uses, place_columns, problems), notes


def _is_note(cells: list[str], uses: Mapping[int, ColumnUse], place_columns: list[int]) -> bool:
    """Tell whether a row is a total, a remark or the name of a group of rows.

    A remark or a name fills only a few cells, and has no place and hardly any numbers.
    """
    first = next(filter(None, cells))
    if _TOTAL.match(first) or first.startswith(("# ", "// ", "* ")):
        return True
    filled = [cell for cell in cells if cell] if "" in cells else cells
    if len(filled) > _MAX_NOTE_CELLS:
        return False
    if len(filled) == 1:
        is_id = any(cells[c] and use.target in ("id", "sector") for c, use in uses.items())
        return not (is_id and re.fullmatch(r"[^\s#*]*\d\S*", first))
    if spelling(_REMARK).match(plain(first)):
        return True
    has_values = any(is_number(cells[c]) for c in uses) or any(
        "°" in cells[c] for c in place_columns
    )
    return not has_values and len(uses) > _MAX_NOTE_CELLS + 1


def _refuse_other_units(
    row: int, cells: list[str], uses: Mapping[int, ColumnUse], problems: Problems
) -> None:
    """Report a fault if a row of units outside the header contradicts the header."""
    for column, use in uses.items():
        unit = matching_entry(vocabulary()["units"], cells[column])
        units = use.units
        if unit in units and unit != (use.unit or units[0]):
            cause = tr("row {row} gives another unit, {unit}.", row=row, unit=unit_label(unit))
            problems.fault(cause, None, column)


def _filled_down(
    rows: Rows, uses: Mapping[int, ColumnUse], place_columns: list[int], problems: Problems
) -> Rows:
    """Fill the blanks that merged cells leave under a site's first sector when saved as text.

    Such a continuation row has no coordinates, and does not name another site.
    It takes from the row above each column that no continuation row fills.
    The sector, the azimuth and the channel are never taken.
    """
    by_target = {use.target: column for column, use in uses.items()}
    site_column = by_target.get("site", by_target.get("id", by_target.get("name")))
    continuation_rows = {
        row for row, cells in rows.items() if not any(cells[c] for c in place_columns)
    }
    if site_column is None or not place_columns or not continuation_rows:
        return rows
    unshared_columns = {by_target.get(name) for name in ("sector", "azimuth_deg", "channel")}
    unshared_columns |= {
        c
        for row in continuation_rows
        for c, cell in enumerate(rows[row])
        if cell and c != site_column
    }
    above: list[str] = []
    for row, cells in rows.items():
        if (
            row in continuation_rows
            and above
            and above[site_column]
            and cells[site_column] in ("", above[site_column])
        ):
            pairs = enumerate(zip(cells, above, strict=False))
            rows[row] = [
                cell if column in unshared_columns else old for column, (cell, old) in pairs
            ]
            problems.warn(tr("the blank cells of the site are taken from the row above."), row)
        above = rows[row]
    return rows


def select_rows(table: InputTable, only: Mapping[str, str], rows: Rows, problems: Problems) -> Rows:
    """Return the rows in which each column of ``only`` has the text asked for.

    Several acceptable texts are separated by a vertical bar.
    """
    for name, wanted in only.items():
        column = find_column(table, name)
        texts = set(map(plain, wanted.split("|")))
        matching = {row: cells for row, cells in rows.items() if plain(cells[column]) in texts}
        cause = tr('left out: only "{value}" was asked for.', value=wanted)
        for row in rows.keys() - matching.keys():
            problems.warn(cause, row, column)
        rows = matching
    return rows
