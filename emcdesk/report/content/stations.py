"""Prints the stations as in Tables 1.1, 1.5 and 1.9, with a column for each field of a model."""

from collections.abc import Sequence
from typing import NamedTuple

from emcdesk.files.tables.kinds import quantity_label
from emcdesk.files.tables.units import unit_labels
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import decimal_mark, tr
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS, Sector, TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.report.content.report_data import (
    Chapter,
    Parts,
    ReportData,
    in_two_halves,
    section_titles,
)
from emcdesk.report.paper.blocks import Exact, Text, written
from emcdesk.report.tables.angles import angle_text
from emcdesk.report.tables.labels import choice_words, column_applies
from emcdesk.report.tables.results import Cell, Table

Station = TvStation | Sector

_MEASURE_SUFFIXES = ("filter_db", "filter_loss_db", "turn_antenna")  # section 9
_FREE_TEXT = ("id", "name", "site", "operator", "sfn", *ADMINISTRATIVE_COLUMNS)
_LONG_VALUE_CHARS = 40  # a longer value, such as a pattern, has a table of its own


class Column(NamedTuple):
    """One field of all the stations. ``defaults`` tells which values were not given."""

    name: str
    heading: str
    values: list[Cell]
    defaults: list[bool]


def _value(station: Station, name: str, words: dict[object, str]) -> Cell:
    """Return a station's field as a cell, or None if it is empty or does not apply."""
    value = getattr(station, name)
    if not column_applies(station, name) or value is None or value == ():
        return None
    if name == "reception":
        return ", ".join(words[reception] for reception in value)
    if isinstance(value, bool | str) and name not in _FREE_TEXT:
        return words.get(value, str(value))
    if isinstance(value, tuple) and name not in _FREE_TEXT:  # a list of numbers, such as a pattern
        return cell_text(value).replace(".", decimal_mark())
    return Exact(value) if isinstance(value, int | float) else cell_text(value)


def station_columns(stations: Sequence[Station]) -> list[Column]:
    """Return the columns that hold a value for some station.

    A column of a measure of section 9 is left out unless some station states it.
    """
    headings = column_headings()
    words = choice_words()
    columns = []
    for name in type(stations[0]).model_fields:
        values = [_value(station, name, words) for station in stations]
        defaults = [
            value is not None and name not in station.model_fields_set
            for station, value in zip(stations, values, strict=True)
        ]
        unused = name.endswith(_MEASURE_SUFFIXES) and all(defaults)
        if any(value is not None for value in values) and not unused:
            columns.append(
                Column(
                    name=name, heading=headings.get(name, name), values=values, defaults=defaults
                )
            )
    return columns


class _PrintedColumn(NamedTuple):
    heading: str
    texts: list[str]


def _channel_text(channel: int) -> str:
    centre_mhz = tv_channel(channel).centre_mhz
    return f"{channel}\xa0({centre_mhz - 4:g}–{centre_mhz + 4:g})"


def _printed(column: Column, stations: Sequence[Station]) -> _PrintedColumn:
    """Return a column as text, with an asterisk after each default.

    Coordinates and channels take the form that the methodology's tables ask for.
    """
    heading = column.heading.replace(" °", "\xa0°")
    texts = [written(value) for value in column.values]
    if column.name in ("lat", "lon"):
        heading = heading.removesuffix(",\xa0°")
        is_latitude = column.name == "lat"
        angles_deg = [station.lat if is_latitude else station.lon for station in stations]
        texts = [angle_text(3600.0 * angle_deg, is_latitude, 2) for angle_deg in angles_deg]
        texts = [text.replace(" ", "\xa0") for text in texts]
    if column.name == "channel":
        heading = tr("Channel (band, MHz)")
        texts = [_channel_text(int(text)) for text in texts]
    marked = [
        text + "*" if is_default else text
        for text, is_default in zip(texts, column.defaults, strict=True)
    ]
    return _PrintedColumn(heading, marked)


def _tables(title: str, stations: Sequence[Station]) -> Parts:
    """Yield tables of the values that vary, of those that all share, and of each long column."""
    technical = [c for c in station_columns(stations) if c.name not in ADMINISTRATIVE_COLUMNS]
    ids, *columns = (_printed(column, stations) for column in technical)
    long = [column for column in columns if max(map(len, column.texts)) > _LONG_VALUE_CHARS]
    short = [column for column in columns if column not in long]
    common = [column for column in short if len(set(column.texts)) == 1]
    varying = [column for column in short if column not in common]
    if varying:
        headings, texts = zip(ids, *varying, strict=True)
        yield Table(title, list(headings), [list(row) for row in zip(*texts, strict=True)])
    if len(stations) == 1:
        common.insert(0, ids)
    elif common:
        title = tr("{title}: the same for all", title=title)
    yield _common_table(title, common)
    for column in long:
        yield _long_table(ids, column)


def _common_table(title: str, columns: list[_PrintedColumn]) -> Table:
    """Return the values that all stations share, in two halves side by side."""
    rows: list[list[Cell]] = [[column.heading, column.texts[0]] for column in columns]
    return in_two_halves(Table(title, [tr("Quantity"), tr("Value")], rows))


def _long_table(ids: _PrintedColumn, column: _PrintedColumn) -> Table:
    """Return each distinct value of a long column once, beside the stations that have it."""
    ids_by_text: dict[str, list[str]] = {}
    for name, text in zip(ids.texts, column.texts, strict=True):
        ids_by_text.setdefault(text, []).append(name)
    ids_by_text.pop(written(None), None)
    rows: list[list[Cell]] = [[", ".join(names), text] for text, names in ids_by_text.items()]
    return Table(column.heading, [ids.heading, tr("Value")], rows)


def _columns_table(record: ImportRecord) -> Table:
    """Return the quantity and the unit that each column of an imported file was read as."""
    rows: list[list[Cell]] = []
    for use, heading in record.columns:
        target, _, unit = use.partition(":")
        rows.append(
            [" ".join(heading.split()), quantity_label(target), unit_labels().get(unit, unit)]
        )
    title = tr("How the columns of {file} were read", file=record.file_name)
    return in_two_halves(Table(title, [tr("Column of the file"), tr("Quantity"), tr("Unit")], rows))


def stations_appendix(data: ReportData) -> Parts:
    """Yield the appendix with the stations as they were stated. Those applied for come first."""
    project = data.project
    application = data.application
    tv = [*application.tv, *(each for each in project.tv if each not in application.tv)]
    own_ids = application.sector_ids
    sectors = sorted(project.sectors, key=lambda sector: sector.id not in own_ids)
    yield Chapter(section_titles()["stations"], appendix=True)
    yield Text(
        tr(
            "The stations as they were stated, before any condition of use. An asterisk marks a "
            "default, taken because the value was not given. Coordinates are in WGS 84, and "
            "heights above the ground. A horizontal pattern lists attenuations at equal steps "
            "clockwise from north."
        )
    )
    yield Text(
        tr(
            "The power is that of each of the MIMO transmitters, and frequencies are centres. A "
            "vertical beamwidth that is not given follows from (2.29) or (2.22). A terminal is "
            "1.5 m high and has a noise figure of 9 dB."
        )
    )
    for title, system in (
        (tr("Analogue TV stations (Table 1.1)"), "analogue"),
        (tr("Digital TV stations (Table 1.5)"), "dvb-t2"),
    ):
        if stations := [station for station in tv if station.system == system]:
            yield from _tables(title, stations)
    yield from _tables(tr("Sectors of the mobile network (Table 1.9)"), sectors)
    yield from (_columns_table(record) for record in project.imports if record.columns)
