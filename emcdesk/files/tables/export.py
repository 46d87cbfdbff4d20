"""Writes station tables that the program can read back, either filled or as blank templates."""

import csv
import datetime
import graphlib
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from emcdesk.files.base.disk import replacing, write_text
from emcdesk.files.tables.headings import INFO_MARK, KEPT_MARK, meanings_of, resembled_targets
from emcdesk.files.tables.kinds import TEXTS, StationKind, model_columns, target_labels
from emcdesk.files.tables.patterns import planet_text
from emcdesk.files.tables.vocabulary import vocabulary
from emcdesk.model.columns import cell_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import current_language, tr
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.stations import Sector, TvStation

_LONGEST_CELL = 32_767
_TEMPLATE_ROWS = 1000


class _Column(NamedTuple):
    """Holds a column to write, with its name for the program and its label for people."""

    name: str
    label: str
    values: list[Any]


def write_stations(
    path: Path,
    kind: StationKind,
    stations: Sequence[TvStation | Sector] = (),
    *,
    extra_columns: Mapping[str, Mapping[str, object]] | None = None,
) -> None:
    """Write stations as CSV or XLSX. With no stations, write a template with every column.

    A value that the user did not give stays a blank cell.
    Measured patterns are written into a folder beside the table.
    ``extra_columns`` maps a heading to its values by station id. An import leaves these out.
    """
    write = {".csv": _write_csv, ".xlsx": _write_xlsx}.get(path.suffix.lower())
    if write is None:
        raise InputError(tr("{path}: the name must end in .csv or .xlsx.", path=path))
    files: dict[AntennaPattern, str] = {}
    records = [
        {"class" if name == "station_class" else name: value for name, value in s.given().items()}
        for s in stations
    ]
    for record in records:
        if isinstance(pattern := record.get("antenna"), AntennaPattern):
            record["antenna"] = files.get(pattern) or _write_pattern(path, pattern, files)
        if "reception" in record:  # "portable indoor" would read as one kind of reception
            record["reception"] = ", ".join(record["reception"])
    given = {name for record in records for name in record}
    names = [name for name in model_columns(kind) if name in given or not records]
    labels = target_labels()
    columns = [_Column(n, labels[n], [record.get(n) for record in records]) for n in names]
    for heading, values in (extra_columns or {}).items():
        columns.append(_Column(INFO_MARK + heading, heading, [values.get(s.id) for s in stations]))
    columns += _other_columns(kind, stations)
    with replacing(path) as draft:
        write(draft, kind, columns)


def _other_columns(kind: StationKind, stations: Sequence[TvStation | Sector]) -> list[_Column]:
    """Return the columns that the stations keep from their files.

    A heading that an import could take for a value gets a mark, which the import removes again.
    """
    cells = [dict(station.other_columns) for station in stations]
    columns = []
    for heading in _merged_order(list(dict.fromkeys(map(tuple, cells)))):
        is_plain = not (meanings_of(heading, kind) or resembled_targets(heading, kind))
        looks_like_data = re.search(r"_|\d°?$|^\d", heading) or heading.startswith(INFO_MARK)
        name = heading if is_plain and not looks_like_data else KEPT_MARK + heading
        columns.append(_Column(name, heading, [row.get(heading) for row in cells]))
    return columns


def _merged_order(orders: list[tuple[str, ...]]) -> list[str]:
    """Return every heading once, in an order that agrees with each given one if there is such."""
    headings = list(dict.fromkeys(heading for order in orders for heading in order))
    sorter = graphlib.TopologicalSorter[str](dict.fromkeys(headings, ()))
    for order in orders:
        for before, after in pairwise(order):
            sorter.add(after, before)
    try:
        return list(sorter.static_order())
    except graphlib.CycleError:
        return headings


def _write_pattern(table: Path, pattern: AntennaPattern, files: dict[AntennaPattern, str]) -> str:
    """Write a pattern under a free name, add it to ``files``, and return its relative path."""
    stem = re.sub(r"[^\w .+-]", "_", pattern.name).strip(". ")[:100] or "pattern"
    # Windows reserves these names for devices.
    stem = re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))", r"\1_", stem)
    suffix = ".msi" if pattern.vertical_db else ".txt"
    taken = {f.lower() for f in files.values()}
    folder = re.sub(r"[^\w.-]", "_", table.stem) + "-patterns"
    stems = [stem, *(f"{stem}-{number}" for number in range(2, len(files) + 2))]
    names = (f"{folder}/{numbered}{suffix}" for numbered in stems)
    name = next(name for name in names if name.lower() not in taken)
    files[pattern] = name
    text = (
        planet_text(pattern)
        if pattern.vertical_db
        else "dB\n" + "\n".join(map(cell_text, pattern.horizontal_db))
    )
    write_text(table.parent / name, text)
    return name


def _write_csv(path: Path, _: StationKind, columns: list[_Column]) -> None:
    """Write CSV as Excel opens it in the user's language. No text can start a formula."""
    is_russian = current_language() == "ru"

    def text(value: Any) -> str:
        if isinstance(value, float):
            return repr(value).removesuffix(".0").replace(".", "," if is_russian else ".")
        if isinstance(value, datetime.date) and is_russian:
            return f"{value:%d.%m.%Y}"
        if isinstance(value, str):
            return re.sub(r"^(?='*[=+\-@])", "'", cell_text(value))
        return cell_text(value)

    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream, delimiter=";" if is_russian else ",")
        cells = ([column.name, *column.values] for column in columns)
        writer.writerows(map(text, row) for row in zip(*cells, strict=True))


def _write_xlsx(path: Path, kind: StationKind, columns: list[_Column]) -> None:
    """Write a workbook with a row of labels for people and a row of names for the program.

    The headings of required columns have another colour.
    """
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    book = xlsxwriter.Workbook(path, {"in_memory": True})
    sheet = book.add_worksheet(tr("TV stations") if kind == "tv" else tr("Sectors"))
    as_text = book.add_format({"num_format": "@"})
    as_date = book.add_format({"num_format": "dd.mm.yyyy"})
    for column, (name, label, values) in enumerate(columns):
        is_required = model_columns(kind).get(name) or name in ("power_kw", "gain_dbd")
        fill = {"bg_color": "#fde9c8" if is_required else "#eeeeee"}
        label_format = book.add_format(fill | {"bold": True, "text_wrap": True, "valign": "top"})
        name_format = book.add_format(fill | {"font_color": "#555555", "bottom": 1})
        cell_format = as_text if name in {*TEXTS, "code_rate"} else None
        sheet.write_string(0, column, label, label_format)
        sheet.write_string(1, column, name, name_format)
        sheet.set_column(column, column, max(len(name) + 2, 14), cell_format)
        section = "sector_polarisation" if (kind, name) == ("bs", "polarisation") else name
        if choices := vocabulary()["choices"].get(section):
            drop_down = {"validate": "list", "source": list(choices), "show_error": False}
            sheet.data_validation(2, column, len(values) + _TEMPLATE_ROWS, column, drop_down)
    sheet.freeze_panes(2, 1)
    for column, (name, _, values) in enumerate(columns):
        for number, value in enumerate(values, start=2):
            if isinstance(value, int | float) and not isinstance(value, bool):
                sheet.write_number(number, column, value)
            elif isinstance(value, datetime.date):
                sheet.write_datetime(number, column, value, as_date)
            elif len(text := cell_text(value)) > _LONGEST_CELL:
                raise InputError(
                    tr("{name} is too long for a cell of a workbook. Use .csv.", name=name)
                )
            elif text:
                sheet.write_string(number, column, text)
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None
