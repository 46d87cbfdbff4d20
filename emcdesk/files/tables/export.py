"""Writes station tables that the program can read back, either filled or as blank templates."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from emcdesk.files.base.disk import replacing, write_text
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


def write_stations(
    path: Path, kind: StationKind, stations: Sequence[TvStation | Sector] = ()
) -> None:
    """Write stations as CSV or XLSX. With no stations, write a template with every column.

    A value that the user did not give stays a blank cell.
    Measured patterns are written into a folder beside the table.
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
    given = {name for record in records for name in record}
    names = [name for name in model_columns(kind) if name in given or not records]
    with replacing(path) as draft:
        write(draft, kind, names, [[record.get(name) for name in names] for record in records])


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


def _write_csv(path: Path, _: StationKind, names: list[str], rows: list[list[Any]]) -> None:
    """Write CSV as Excel opens it in the user's language. No text can start a formula."""
    is_russian = current_language() == "ru"

    def text(name: str, value: Any) -> str:
        if isinstance(value, float):
            return repr(value).removesuffix(".0").replace(".", "," if is_russian else ".")
        if name in TEXTS or name == "antenna":
            return re.sub(r"^(?='*[=+\-@])", "'", cell_text(value))
        return cell_text(value)

    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream, delimiter=";" if is_russian else ",")
        writer.writerow(names)
        writer.writerows(map(text, names, row) for row in rows)


def _write_xlsx(path: Path, kind: StationKind, names: list[str], rows: list[list[Any]]) -> None:
    """Write a workbook with a row of labels for people and a row of names for the program.

    The headings of required columns have another colour.
    """
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    book = xlsxwriter.Workbook(path, {"in_memory": True})
    sheet = book.add_worksheet(tr("TV stations") if kind == "tv" else tr("Sectors"))
    as_text = book.add_format({"num_format": "@"})
    labels = target_labels()
    for column, name in enumerate(names):
        is_required = model_columns(kind)[name] or name in ("power_kw", "gain_dbd")
        fill = {"bg_color": "#fde9c8" if is_required else "#eeeeee"}
        label_format = book.add_format(fill | {"bold": True, "text_wrap": True, "valign": "top"})
        name_format = book.add_format(fill | {"font_color": "#555555", "bottom": 1})
        cell_format = as_text if name in {*TEXTS, "code_rate"} else None
        sheet.write_string(0, column, labels[name], label_format)
        sheet.write_string(1, column, name, name_format)
        sheet.set_column(column, column, max(len(name) + 2, 14), cell_format)
        if choices := vocabulary()["choices"].get(name):
            drop_down = {"validate": "list", "source": list(choices), "show_error": False}
            sheet.data_validation(2, column, len(rows) + _TEMPLATE_ROWS, column, drop_down)
    sheet.freeze_panes(2, 1)
    for number, row in enumerate(rows, start=2):
        for column, value in enumerate(row):
            if isinstance(value, int | float) and not isinstance(value, bool):
                sheet.write_number(number, column, value)
            elif len(text := cell_text(value)) > _LONGEST_CELL:
                raise InputError(
                    tr("{name} is too long for a cell of a workbook. Use .csv.", name=names[column])
                )
            elif text:
                sheet.write_string(number, column, text)
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None
