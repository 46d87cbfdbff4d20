"""Turns the rows of a table into one record of texts for each station or sector."""

import re
from collections.abc import Iterator, Mapping, Set
from itertools import chain
from typing import Any, NamedTuple

from emcdesk.files.tables.angles import split_place
from emcdesk.files.tables.columns import ColumnUse
from emcdesk.files.tables.kinds import DATES, PLACES, TEXTS, TableKind
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.units import split_unit
from emcdesk.files.tables.vocabulary import BLANKS, matching_entry, vocabulary
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS

LIST_SEPARATOR = re.compile(r"\s*(?<!\+)[/;\n|\\]\s*|,\s+")
"""Parts the values of several sectors or multiplexes in one cell."""

# A separator in these targets never means one value for each sector.
_NEVER_LISTS = {"operator", "site", "crs", "eirp_limits_dbw", *ADMINISTRATIVE_COLUMNS}
_NEVER_LISTS |= {"bs_selectivity", "ue_selectivity", *PLACES}
_PRODUCT = re.compile(r"([1248])\s*[xхXХ×*]\s*(\d.*)")
DECIMAL = re.compile(r"[+\-−]?\d*([.,])\d+")
# A list of the wrong length in these targets is left whole, for their own reader to judge.
_MAYBE_LISTS = {"polarisation", "ue_feeder_loss_db", "active", *TEXTS, *DATES}


class Record(NamedTuple):
    """Holds one station's fields while they are read. A row may give several records.

    The fields are texts at first, and later stages replace them by values.
    """

    row: int
    fields: dict[str, Any]


class Default(str):
    """Marks a text as the user's default for a blank cell.

    It is in the target's own unit, and not in the unit of the column's heading.
    """


def _like(original: str, text: str) -> str:
    """Return a new text for a field, marked as a ``Default`` if the original was one."""
    return Default(text) if isinstance(original, Default) else text


def records_of(
    rows: dict[int, list[str]], uses: Mapping[int, ColumnUse], problems: Problems
) -> Iterator[Record]:
    """Yield a record for each row, with the text of each cell that is not blank by its target."""
    columns_of: dict[str, list[int]] = {}
    for column, use in uses.items():
        columns_of.setdefault(use.target, []).append(column)
    single = [(columns[0], target) for target, columns in columns_of.items() if len(columns) == 1]
    repeated = {target: columns for target, columns in columns_of.items() if len(columns) > 1}
    pairs = [target for target in columns_of if "/" in target]
    names = [(column, target) for column, target in single if target in ("id", "name")]
    switches = columns_of.get("active", [])
    for row, cells in rows.items():
        fields = {
            target: text for column, target in single if (text := cells[column]) not in BLANKS
        }
        for column, target in names:  # a station may well be called NA
            if cells[column].isalpha() and cells[column].isupper():
                fields[target] = cells[column]
        for column in switches:  # here "нет" is an answer and not a blank
            if cells[column].lower() == "нет":
                fields["active"] = "false"
        for target, columns in repeated.items():  # a column for each azimuth, or for each sector
            values = ["-" if cells[column] in BLANKS else cells[column] for column in columns]
            if set(values) != {"-"}:
                fields[target] = "; ".join(values)
        for target in pairs:
            if target not in fields:
                continue
            try:
                fields |= _halves(fields.pop(target), target)
            except ValueError as error:
                problems.fault(message_of(error), row, target.partition("/")[0])
        yield Record(row, fields)


def _halves(text: str, target: str) -> dict[str, str]:
    """Split a cell of two values between the two parts of its target. Both get its unit."""
    names = target.split("/")
    if set(names) == {"lat", "lon"}:
        place = split_place(text, "lat" if names[0] == "lat" else "lon")
        return dict(zip(names, place, strict=True))
    if "height_m" in names:
        return _height_halves(text, names)
    return _two_values(text, names)


def _height_halves(text: str, names: list[str]) -> dict[str, str]:
    """Split a cell such as "36.5/3.5" or "36.5 (3.5)", or a list with such a pair for each sector.

    A lone number is the height above the ground, if the heading names that first.
    """
    text = re.sub(r"\s*\(([^()]*)\)", r"/\1", text)
    if names[0] == "height_m" and not re.search(r"[/\\]", text):
        return {"height_m": text}
    entries = re.split(r"(?<!/)\s*[;\n]\s*|,\s+", text.replace("\\", "/"))
    pairs = [_two_values(entry, names) for entry in entries]
    return {
        name: "; ".join(pair.get(name, "-") for pair in pairs)
        for name in names
        if any(name in pair for pair in pairs)
    }


def _two_values(text: str, names: list[str]) -> dict[str, str]:
    numbers, unit = split_unit(text)
    halves = re.split(r"\s*[/;\n]\s*|(?<=\d)\s*[xх×*]\s*|,\s+", numbers)
    if len(halves) != 2:
        raise ValueError(tr('"{value}" is not two values with a slash between.', value=text))
    return {
        name: f"{half} {unit}" if unit and half[-1].isdigit() else half
        for name, half in zip(names, halves, strict=True)
        if half not in BLANKS
    }


def fill_blanks(records: list[Record], defaults: Mapping[str, str]) -> None:
    """Put the user's defaults into the records that lack those fields."""
    for name, text in defaults.items():
        default = Default(text)
        for _, fields in records:
            fields.setdefault(name, default)


def mark_omnidirectional(records: list[Record], kind: TableKind) -> None:
    """Read an azimuth such as "0-360" or "omni" as an omnidirectional antenna."""
    omni = {"omni": "0 360|0 359|" + vocabulary()["choices"]["antenna"]["omni"]}
    azimuths = {fields.get("azimuth_deg", "") for _, fields in records}
    texts = {
        text for text in azimuths if not DECIMAL.fullmatch(text) and matching_entry(omni, text)
    }
    if not texts:
        return
    for _, fields in records:
        if fields.get("azimuth_deg") in texts:
            fields["azimuth_deg"] = "0"
            if kind == "bs":
                fields.setdefault("antenna", "omni")


def split_power_products(records: list[Record], problems: Problems) -> None:
    """Read a power such as 2x20 as two transmitters with a power of 20 each."""
    products = {t: m for t in texts_of(records, {"power_w"}) if (m := _PRODUCT.fullmatch(t))}
    if not products:
        return
    for row, fields in records:
        if product := products.get(fields.get("power_w", "")):
            fields["power_w"] = _like(fields["power_w"], product[2])
            if not re.match(rf"\D*{product[1]}(?!\d)", fields.setdefault("mimo", product[1])):
                problems.fault(tr("MIMO gives another number of transmitters."), row, "power_w")


def pair_uplinks(records: list[Record], problems: Problems) -> None:
    """Give each record the uplink EARFCN that pairs with its downlink's.

    It is 18000 higher, by 3GPP TS 36.101 Table 5.7.3-1.
    """
    problems.warn(tr("the uplink is taken as the pair of this downlink."), None, "tx_mhz")
    for _, fields in records:
        if (number := fields.get("tx_mhz", "")).isdecimal():
            fields["rx_mhz"] = str(int(number) + 18_000)


def split_into_sectors(record: Record, problems: Problems) -> list[Record]:
    """Return a record for each azimuth in a cell such as 0/120/240.

    Each other cell holds one value for all sectors, or one for each.
    """
    text = record.fields.get("azimuth_deg", "")
    azimuths = [text] if text.isdigit() else _azimuths(text)
    if len(azimuths) < 2:
        return [record]
    sectors = [dict(record.fields, azimuth_deg=azimuth) for azimuth in azimuths]
    for target, text in record.fields.items():
        parts = (
            re.split(r"\s*[;\n]\s*|,\s+", text)
            if target == "antenna"
            else LIST_SEPARATOR.split(text)
        )
        if target == "azimuth_deg" or target in _NEVER_LISTS or len(parts) == 1:
            continue
        if len(parts) == len(sectors):
            parts = parts if target in TEXTS else with_common_unit(parts)
            for fields, part in zip(sectors, parts, strict=True):
                fields[target] = _like(text, part)
                if part in BLANKS:
                    del fields[target]
        elif target not in _MAYBE_LISTS:
            cause = tr(
                "there are {count} values for {sectors} azimuths.",
                count=len(parts),
                sectors=len(sectors),
            )
            problems.fault(cause, record.row, target)
    for number, fields in enumerate(sectors, start=1):
        if "sector" in fields and fields["sector"] == record.fields["sector"]:
            fields["sector"] += f"-{number}"
        elif "sector" not in fields and fields.get("id") == record.fields.get("id"):
            fields["sector"] = str(number)
    return [Record(record.row, fields) for fields in sectors if fields["azimuth_deg"] not in BLANKS]


def with_common_unit(parts: list[str]) -> list[str]:
    """Give each bare number of a list the unit that follows the last, as in "20/40 W"."""
    unit = split_unit(parts[-1])[1]
    return [f"{part} {unit}" if unit and part[-1:].isdigit() else part for part in parts]


def _azimuths(text: str) -> list[str]:
    if re.fullmatch(r"\d+°?([,-]\d+°?){2,}", text) and not re.fullmatch(r"\d{4}-.*", text):
        return re.split("[,-]", text)
    return re.split(rf"{LIST_SEPARATOR.pattern}|(?<=[\d°])\s+(?=\d)", text)


def texts_of(records: list[Record], names: Set[str]) -> set[str]:
    """Return the distinct texts that the records have in these fields."""
    cells = chain.from_iterable(map(fields.get, names) for _, fields in records)
    return set(filter(None, cells))
