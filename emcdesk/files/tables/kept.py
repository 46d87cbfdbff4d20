"""Keeps with each station the texts that no calculation uses, as its ``other_columns``.

These are the columns that are not read, and the unreadable cells that need not refuse a row.
"""

from collections.abc import Iterable, Mapping
from functools import cache, partial

from emcdesk.files.tables.cells import Reader, cell_as_typed, reader, sector_polarisation
from emcdesk.files.tables.columns import is_filled
from emcdesk.files.tables.dates import is_day_first, parse_date
from emcdesk.files.tables.headings import INFO_MARK, KEPT_MARK, words_of
from emcdesk.files.tables.kinds import DATES, TableKind, model_columns
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems, column_name
from emcdesk.files.tables.records import Default, Record, texts_of
from emcdesk.files.tables.rows import Rows
from emcdesk.files.tables.vocabulary import matching_entry, vocabulary
from emcdesk.model.errors import outside_range, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.stations import MAX_LOSS_DB, StationStatus
from emcdesk.model.values import chooser


def _is_active(text: str) -> bool:
    """Read the yes or no of a column that says whether a station is switched on."""
    if answer := matching_entry(vocabulary()["choices"]["active"], text):
        return answer == "true"
    raise ValueError(tr('"{value}" is not one of {words}.', value=text, words="true, false"))


def _within_range(loss_db: float) -> float:
    """Return a loss, or raise ``ValueError`` if no sector could have it."""
    if not 0.0 <= loss_db <= MAX_LOSS_DB:
        raise ValueError(outside_range(f"{loss_db:g}", 0, MAX_LOSS_DB) + ".")
    return loss_db


def lenient_readers(
    kind: TableKind, units: Mapping[str, str | None], records: list[Record]
) -> dict[str, Reader]:
    """Return the readers of those targets in ``units`` whose bad cells do not refuse a row."""
    day_first = is_day_first(texts_of(records, DATES & units.keys()))
    readers: dict[str, Reader] = dict.fromkeys(DATES, partial(parse_date, day_first=day_first))
    readers["active"] = _is_active
    if kind == "tv":
        status = chooser(StationStatus)
        readers["status"] = lambda text: status(reader("status", None)(text))
    if kind == "bs":
        read_loss = reader("ue_feeder_loss_db", units.get("ue_feeder_loss_db"))
        readers["polarisation"] = sector_polarisation
        readers["ue_feeder_loss_db"] = lambda text: _within_range(read_loss(text))
    return {name: cache(read) for name, read in readers.items() if name in units}


def read_leniently(
    table: InputTable, records: list[Record], readers: Mapping[str, Reader], problems: Problems
) -> None:
    """Replace texts by values. A cell that cannot be read goes among the other columns."""
    for name, read in readers.items():
        for row, fields in records:
            if (text := fields.pop(name, None)) is None:
                continue
            try:
                fields[name] = read(text)
            except ValueError as error:
                if isinstance(text, Default):
                    problems.fault(message_of(error), row, name)
                    continue
                outcome = (
                    tr("It is kept as text.")
                    if name in DATES
                    else tr("It is kept as text, and the default is used.")
                )
                problems.warn(message_of(error) + " " + outcome, row, name)
                cell = (kept_heading(table, problems.column_of[name]), cell_as_typed(text))
                fields["other_columns"] = (*fields.get("other_columns", ()), cell)


def kept_heading(table: InputTable, column: int) -> str:
    """Return the heading under which a column is kept, without the marks that an export adds."""
    return cell_as_typed(column_name(table, column)).removeprefix(KEPT_MARK)


def keep_columns(
    table: InputTable, rows: Rows, columns: Iterable[int], records: list[Record]
) -> None:
    """Give each record the cells of these columns that are filled in its row."""
    headings = {column: kept_heading(table, column) for column in columns}
    if not headings:
        return
    for row, fields in records:
        cells = rows[row]
        kept = [(name, cell_as_typed(cells[c])) for c, name in headings.items() if cells[c]]
        if kept:
            fields["other_columns"] = (*kept, *fields.get("other_columns", ()))


def is_worth_keeping(table: InputTable, column: int) -> bool:
    """Tell whether a column holds anything but the rows' numbers or an export's own remarks."""
    heading = table.headings[column]
    if heading.startswith(INFO_MARK) or words_of(heading).meanings == ["row"]:
        return False
    return bool(heading) or is_filled(table, column)


def report_unused(
    table: InputTable, kind: TableKind, unused: list[int], problems: Problems
) -> None:
    """Warn of the columns that are not read, except those that an export has marked as kept."""
    names = [column_name(table, c) for c in unused if not table.headings[c].startswith(KEPT_MARK)]
    if names:
        first = names[0].strip('"').lower()
        free = model_columns(kind).keys() - problems.column_of
        advice = suggestion(first, [name for name in free if name[:1] == first[:1]])
        quoted = ", ".join(f'"{name}"' for name in names)
        cause = (
            tr("these columns are not used: {names}.", names=quoted)
            if kind == "settlement"
            else tr("these columns are kept but not used: {names}.", names=quoted)
        )
        problems.warn(cause + advice if len(names) == 1 else cause)
