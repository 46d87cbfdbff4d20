"""The stations as in Tables 1.1, 1.5 and 1.9. The columns are the models' own fields."""

from collections.abc import Sequence
from typing import NamedTuple

from emcdesk.files.tables.kinds import quantity_of
from emcdesk.files.tables.units import unit_labels
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import decimal_mark, tr
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.report.content.report_data import Chapter, Parts, ReportData, section_titles
from emcdesk.report.maps.outlines import angle_text
from emcdesk.report.paper.blocks import Exact, Text, written
from emcdesk.report.tables.labels import bears_on, choice_words
from emcdesk.report.tables.results import Cell, Table

Station = TvStation | Sector

_OF_SECTION_9 = ("filter_db", "filter_loss_db", "turn_antenna")
_FREE_TEXT = ("id", "name", "site", "operator", "sfn")
_LONG = 40  # characters; a longer value, such as a pattern, has a table of its own


class Column(NamedTuple):
    name: str
    heading: str
    values: list[Cell]
    defaults: list[bool]


def _value(station: Station, name: str, words: dict[object, str]) -> Cell:
    value = getattr(station, name)
    if not bears_on(station, name) or value is None or value == ():
        return None
    if name == "reception":
        return ", ".join(words[reception] for reception in value)
    if isinstance(value, bool | str) and name not in _FREE_TEXT:
        return words.get(value, str(value))
    if isinstance(value, tuple):  # of numbers
        return cell_text(value).replace(".", decimal_mark())
    return Exact(value) if isinstance(value, int | float) else cell_text(value)


def station_columns(stations: Sequence[Station]) -> list[Column]:
    """Those that hold something."""
    headings, words, columns = column_headings(), choice_words(), []
    for name in type(stations[0]).model_fields:
        values = [_value(station, name, words) for station in stations]
        defaults = [
            value is not None and name not in station.model_fields_set
            for station, value in zip(stations, values, strict=True)
        ]
        unused = name.endswith(_OF_SECTION_9) and all(defaults)
        if any(value is not None for value in values) and not unused:
            columns.append(Column(name, headings.get(name, name), values, defaults))
    return columns


def _printed(column: Column, stations: Sequence[Station]) -> tuple[str, list[str]]:
    """Coordinates and channels take the form that the methodology's tables ask for."""
    heading, texts = (
        column.heading.replace(" °", "\xa0°"),
        [written(value) for value in column.values],
    )
    if column.name in ("lat", "lon"):
        heading = heading.removesuffix(",\xa0°")
        angles = (3600.0 * getattr(station, column.name) for station in stations)
        texts = [angle_text(s, column.name == "lat", 2).replace(" ", "\xa0") for s in angles]
    if column.name == "channel":
        heading = tr("Channel (band, MHz)")
        centres_mhz = (tv_channel(int(text)).centre_mhz for text in texts)
        texts = [f"{n}\xa0({f - 4:g}–{f + 4:g})" for n, f in zip(texts, centres_mhz, strict=True)]
    marks = ("*" * default for default in column.defaults)
    return heading, [text + mark for text, mark in zip(texts, marks, strict=True)]


def _tables(title: str, stations: Sequence[Station]) -> Parts:
    (id_heading, ids), *columns = (_printed(c, stations) for c in station_columns(stations))
    long = [column for column in columns if max(map(len, column[1])) > _LONG]
    common = [column for column in columns if len(set(column[1])) == 1 and column not in long]
    varying = [column for column in columns if column not in common and column not in long]
    if varying:
        headings, values = zip((id_heading, ids), *varying, strict=True)
        yield Table(title, list(headings), [list(row) for row in zip(*values, strict=True)])
    pairs: list[list[Cell]] = [[heading, texts[0]] for heading, texts in common]
    if len(stations) == 1:
        pairs.insert(0, [id_heading, ids[0]])
    elif pairs:
        title = tr("{title}: the same for all", title=title)
    half = (len(pairs) + 1) // 2
    pairs.append(["", ""])
    rows = [left + right for left, right in zip(pairs[:half], pairs[half:], strict=False)]
    yield Table(title, 2 * [tr("Quantity"), tr("Value")], rows)
    for heading, texts in long:
        owners: dict[str, list[str]] = {}
        for name, text in zip(ids, texts, strict=True):
            owners.setdefault(text, []).append(name)
        owners.pop(written(None), None)
        yield Table(
            heading, [id_heading, tr("Value")], [[", ".join(n), t] for t, n in owners.items()]
        )


def _columns_table(record: ImportRecord) -> Table:
    rows: list[list[Cell]] = []
    for use, heading in record.columns:
        target, _, unit = use.partition(":")
        rows.append([" ".join(heading.split()), quantity_of(target), unit_labels().get(unit, unit)])
    title = tr("How the columns of {file} were read", file=record.file_name)
    return Table(title, [tr("Column of the file"), tr("Quantity"), tr("Unit")], rows)


def stations_annex(dossier: ReportData) -> Parts:
    project = dossier.project
    yield Chapter(section_titles()["stations"], annex=True)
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
            "1.5 m high, with no feeder loss and a noise figure of 9 dB."
        )
    )
    for title, system in (
        (tr("Analogue TV stations (Table 1.1)"), "analogue"),
        (tr("Digital TV stations (Table 1.5)"), "dvb-t2"),
    ):
        if stations := [station for station in project.tv if station.system == system]:
            yield from _tables(title, stations)
    yield from _tables(tr("Sectors of the mobile network (Table 1.9)"), project.sectors)
    yield from (_columns_table(record) for record in project.imports if record.columns)
