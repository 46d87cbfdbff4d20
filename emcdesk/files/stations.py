"""Station tables whose headings are the product's own column names."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from emcdesk.files.patterns import read_azimuth_pattern, read_mask
from emcdesk.files.sheets import Sheet, read_sheets
from emcdesk.files.text import Warn
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.settlements import Settlement
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError

Station = TypeVar("Station", TvStation, Sector, Settlement)

_BLANKS = {"", "-", "--", "–", "—", "−", "n/a", "na", "#n/a", "null", "none", "nan", "нет"}
_TEXT_COLUMNS = {"id", "name", "site", "operator", "sfn", "pattern"}
_DECIMAL = re.compile(r"[+\-−]?\d*([.,])\d+")
_MIGHT_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def columns_of(kind: type[Station]) -> dict[str, bool]:
    """Each column's name, and whether it is required."""
    return {field.alias or name: field.is_required() for name, field in kind.model_fields.items()}


@dataclass(frozen=True)
class _Table:
    path: Path
    sheet: Sheet
    header_row: int
    headings: list[str]

    def place(self, row: int | None = None, column: str | None = None) -> str:
        parts = [str(self.path)]
        if self.sheet.name:
            parts.append(tr('sheet "{name}"', name=self.sheet.name))
        if row:
            parts.append(tr("row {row}", row=row))
        if column:
            parts.append(tr('column "{name}"', name=column))
        return ", ".join(parts)


def read_stations(path: Path, kind: type[Station], warn: Warn) -> list[Station]:
    """Every row, or an error that names the first bad cell."""
    columns = columns_of(kind)
    table = _find_table(path, columns, warn)
    _check_headings(table, columns, warn)
    records = _records(table, columns, warn)
    if not records:
        raise InputError(tr("{place}: the table has no rows.", place=table.place()))
    _refuse_thousands(table, records)
    stations: list[Station] = []
    faults: list[str] = []
    first_row_of: dict[str, int] = {}
    for row, record in records.items():
        try:
            station = kind.build(_with_files_read(record, path, warn))
            if "id" in record and (first := first_row_of.setdefault(record["id"], row)) != row:
                cause = tr('"{id}" is already the id in row {row}.', id=record["id"], row=first)
                raise FieldError("id", cause)
            stations.append(station)
        except FieldError as error:
            faults.append(f"{table.place(row, error.field.split('.')[0])}: {error.cause}")
    if faults:
        more = tr("Other rows with faults: {count}.", count=len(faults) - 1) if faults[1:] else ""
        raise InputError(f"{faults[0]} {more}".strip())
    return stations


def _heading(cell: str) -> str:
    return re.sub(r"[\s\-]+", "_", cell.lower())


def _find_table(path: Path, columns: dict[str, bool], warn: Warn) -> _Table:
    """The header is the first row with the most known headings, whatever stands above it."""
    candidates = [
        _Table(path, sheet, row, list(map(_heading, cells)))
        for sheet in read_sheets(path, warn)
        for row, cells in list(sheet.rows.items())[:100]
    ]

    def known(table: _Table) -> int:
        return len(columns.keys() & set(table.headings))

    best = max(candidates, key=known, default=None)
    if best is None or known(best) < 2:
        required = ", ".join(name for name, needed in columns.items() if needed)
        message = tr("{path}: no row holds the headings {names}.", path=path, names=required)
        raise InputError(message)
    if best.sheet.fault:
        raise InputError(f"{path}, {best.sheet.fault}")
    others = {t.sheet.name for t in candidates if 2 * known(t) > known(best)} - {best.sheet.name}
    for name in sorted(map(str, others)):
        warn(
            tr('{place}: only this sheet was read, not "{other}".', place=best.place(), other=name)
        )
    return best


def _check_headings(table: _Table, columns: dict[str, bool], warn: Warn) -> None:
    place = table.place(table.header_row)
    unknown = [heading for heading in table.headings if heading and heading not in columns]
    if missing := [
        name for name, needed in columns.items() if needed and name not in table.headings
    ]:
        message = tr(
            "{place}: required columns are missing: {names}.", place=place, names=", ".join(missing)
        )
        if unknown:
            message += " " + tr(
                "These headings are unknown: {names}.", names=", ".join(unknown[:8])
            )
        raise InputError(message)
    for heading, count in Counter(table.headings).items():
        if count > 1 and heading in columns:
            raise InputError(
                tr('{place}: the column "{name}" occurs twice.', place=place, name=heading)
            )
    for heading in unknown:
        advice = suggestion(heading, columns.keys() - set(table.headings))
        warn(tr('{place}: the column "{name}" is not used.', place=place, name=heading) + advice)


def _records(table: _Table, columns: dict[str, bool], warn: Warn) -> dict[int, dict[str, str]]:
    """The cells that are not blank, by row and column."""
    records = {}
    for row, cells in table.sheet.rows.items():
        filled = [cell for cell in cells if cell]
        is_note = len(filled) == 1 and (filled[0][0] in "#*" or filled[0].count(" ") >= 2)
        if row < table.header_row and len(filled) < sum(columns.values()):
            continue  # a title
        if row == table.header_row or list(map(_heading, cells)) == table.headings:
            continue
        if is_note:
            warn(tr("{place} was passed over as a note.", place=table.place(row)))
            continue
        width = len(table.headings)
        if any(cells[width:]) or (not table.headings[-1] and any(cells[width - 1 :])):
            raise InputError(
                tr(
                    "{place}: there are more cells than headings. Is a decimal comma or a "
                    "separator inside a value?",
                    place=table.place(row),
                )
            )
        if any(table.headings[len(cells) :]):
            warn(
                tr(
                    "{place} is shorter than the header; the rest is taken as blank.",
                    place=table.place(row),
                )
            )
        records[row] = {
            heading: cell
            for heading, cell in zip(table.headings, cells, strict=False)
            if heading in columns and (cell if heading == "id" else cell.lower() not in _BLANKS)
        }
    return records


def _refuse_thousands(table: _Table, records: dict[int, dict[str, str]]) -> None:
    """Among decimal points, 1,200 is more likely a thousand and two hundred than 1.2."""
    numbers = [
        (row, column, cell, match[1])
        for row, record in records.items()
        for column, cell in record.items()
        if column not in _TEXT_COLUMNS and (match := _DECIMAL.fullmatch(cell))
    ]
    doubtful = [
        number
        for number in numbers
        if number[1] not in ("lat", "lon") and _MIGHT_BE_THOUSANDS.fullmatch(number[2])
    ]
    decimal_marks = {mark for *_, mark in set(numbers) - set(doubtful)}
    for row, column, cell, mark in doubtful:
        if decimal_marks and mark not in decimal_marks:
            raise InputError(
                tr(
                    '{place}: in "{value}" the mark may part thousands or decimals. Write the '
                    "number like the others.",
                    place=table.place(row, column),
                    value=cell,
                )
            )


def _with_files_read(record: dict[str, str], path: Path, warn: Warn) -> dict[str, object]:
    """A pattern or mask that ends like a file name is one, beside the table."""
    values: dict[str, object] = dict(record)
    for column in ("pattern", "emission_mask", "bs_selectivity", "ue_selectivity"):
        if re.search(r"\.[a-zA-Z]\w*$", name := record.get(column, "")):
            read = read_azimuth_pattern if column == "pattern" else read_mask
            try:
                values[column] = read(path.parent / name, warn)
            except InputError as error:
                raise FieldError(column, str(error)) from None
    return values
