"""From the rows of a table to one record of texts for each station or sector."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from emcdesk.files.tables.angles import split_place
from emcdesk.files.tables.columns import Use, find_column
from emcdesk.files.tables.kinds import TEXTS
from emcdesk.files.tables.layout import Table, is_number
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.units import split_unit, units_of
from emcdesk.files.tables.vocabulary import BLANKS, plain, spelling
from emcdesk.model.language import tr

_DITTOS = frozenset(
    {"-//-", '-"-', "-«-", "-»-", "—//—", "–//–", "//", '"', "»", "〃", "то же", "То же"}
)
_PLACE = frozenset({"lat", "lon", "x", "y", "easting", "northing"})
_TOTALS = "итого|всего|total|sum|примечани*|notes?|исполнител*|исп|составил*|подпис*"
_SECTOR_LIST = re.compile(r"\s*[/;\n|\\]\s*|,\s+")
_NEVER_LISTS = {"operator", "site", "crs", "eirp_limits_dbw", "emission"}
_NEVER_LISTS |= {"bs_selectivity", "ue_selectivity", *_PLACE}
_DECIMAL = re.compile(r"[+\-−]?\d*([.,])\d+")
_MIGHT_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


class Record(NamedTuple):
    """``fields`` are texts at first, and become values. A row may give several records."""

    row: int
    fields: dict[str, Any]


def kept_rows(
    table: Table, only: Mapping[str, str], rows: dict[int, list[str]], problems: Problems
) -> dict[int, list[str]]:
    for name, wanted in only.items():
        column, texts = find_column(table, name), set(map(plain, wanted.split("|")))
        for row, cells in rows.items():
            if plain(cells[column]) not in texts:
                problems.warn(
                    tr('left out: only "{value}" was asked for.', value=wanted), row, column
                )
        rows = {row: cells for row, cells in rows.items() if plain(cells[column]) in texts}
    return rows


def data_rows(
    table: Table, uses: Mapping[int, Use], problems: Problems
) -> tuple[dict[int, list[str]], list[str]]:
    """The rows that hold stations, each as wide as the header; and the notes among them."""
    width, rows, notes = len(table.headings), {}, []
    places = [column for column, use in uses.items() if use.parts[0] in _PLACE]
    named = max(
        [c + 1 for c, heading in enumerate(table.headings) if heading or c in uses], default=0
    )
    above: list[str] = []
    for row, cells in table.rows.items():
        whole = cells if len(cells) >= width else cells + [""] * (width - len(cells))
        if not (
            places and all(whole[c][-1:].isdigit() for c in places) and cells[0][:1] != "#"
        ) and _is_note(whole, uses, places):
            notes.append(" ".join(filter(None, cells)))
            problems.warn(tr("passed over as a note."), row)
            continue
        if table.is_text and any(cells[named:]):
            cause = tr("there are more cells than headings. Is a separator inside a value?")
            problems.fault(cause, row)
        elif any(table.headings[len(cells) :]):
            problems.warn(
                tr("the row is shorter than the header; the rest is taken as blank."), row
            )
        if above and not _DITTOS.isdisjoint(whole):
            whole = [
                old if cell in _DITTOS else cell for cell, old in zip(whole, above, strict=False)
            ]
        rows[row] = above = whole
    return _filled_down(rows, uses, places, problems), notes


def _is_note(cells: list[str], uses: Mapping[int, Use], places: list[int]) -> bool:
    """A remark, a group's name or a total: it has no place, and next to no numbers."""
    filled = [cell for cell in cells if cell]
    if filled[0].startswith(("# ", "//", "* ")) and filled[0] not in _DITTOS:
        return True
    if len(filled) == 1:
        is_id = any(cells[c] and use.target in ("id", "sector") for c, use in uses.items())
        return not (is_id and re.fullmatch(r"[^\s#*]*\d\S*", filled[0]))
    if spelling(_TOTALS).match(plain(filled[0])) and not filled[0][-1].isdigit():
        return True
    if any(re.search(r"\d", cells[column]) and len(cells[column]) < 40 for column in places):
        return len(filled) <= 4 and not any(map(is_number, filled)) and len(uses) > 6
    return len(filled) <= 4 and len(uses) > 6 and not any(is_number(cells[c]) for c in uses)


def _filled_down(
    rows: dict[int, list[str]], uses: Mapping[int, Use], places: list[int], problems: Problems
) -> dict[int, list[str]]:
    """Merged cells that were saved as text leave blanks under a site's first sector.

    Such a row has neither a place nor a site's name; it takes the columns that no such row fills.
    """
    by_target = {use.target: column for column, use in uses.items()}
    key = by_target.get("site", by_target.get("id", by_target.get("name")))
    if key is None or not places:
        return rows
    further = {
        row for row, cells in rows.items() if not cells[key] and not any(cells[c] for c in places)
    }
    shared = [
        c
        for c in range(len(next(iter(rows.values()), [])))
        if not any(rows[r][c : c + 1] != [""] for r in further)
    ]
    above = None
    for row, cells in rows.items() if further else ():
        if row in further and above and above[key]:
            rows[row] = cells = [above[c] if c in shared else cell for c, cell in enumerate(cells)]
            problems.warn(tr("the blank cells of the site are taken from the row above."), row)
        above = cells
    return rows


def records_of(
    rows: dict[int, list[str]], uses: Mapping[int, Use], problems: Problems
) -> Iterator[Record]:
    counts = Counter(use.target for use in uses.values())
    spread = [column for column, use in uses.items() if counts[use.target] > 1]
    single = [(column, use.target) for column, use in uses.items() if column not in spread]
    pairs = [use.target for use in uses.values() if len(use.parts) > 1]
    names = [(column, target) for column, target in single if target in ("id", "name")]
    for row, cells in rows.items():
        fields = {
            target: text for column, target in single if (text := cells[column]) not in BLANKS
        }
        for column, target in names:  # a station may well be called NA
            if cells[column].isalpha() and cells[column].isupper():
                fields[target] = cells[column]
        if spread and any(values := [cells[c] for c in spread if cells[c] not in BLANKS]):
            fields["pattern"] = " ".join(values)
            if len(values) < len(spread):
                problems.fault(tr("some azimuths have no value."), row, "pattern")
        for target in pairs:
            try:
                fields |= _halves(fields.pop(target), target) if target in fields else {}
            except ValueError as error:
                problems.fault(str(error), row, target.partition("/")[0])
        yield Record(row, fields)


def _halves(text: str, target: str) -> dict[str, str]:
    names = target.split("/")
    if set(names) == {"lat", "lon"}:
        return dict(
            zip(names, split_place(text, "lat" if names[0] == "lat" else "lon"), strict=True)
        )
    numbers, unit = split_unit(text)
    halves = re.split(r"\s*[/;\n]\s*|(?<=\d)\s*[xх×*]\s*|,\s+", numbers)
    if len(halves) != 2:
        raise ValueError(tr('"{value}" is not two values with a slash between.', value=text))
    return {
        name: f"{half} {unit}" if unit and half[-1].isdigit() else half
        for name, half in zip(names, halves, strict=True)
        if half not in BLANKS
    }


def by_sector(record: Record, problems: Problems) -> list[Record]:
    """Azimuths such as 0/120/240 make a record each. Other cells hold one value, or as many."""
    text = record.fields.get("azimuth_deg", "")
    if text.isdigit() or len(azimuths := _azimuths(text)) < 2:
        return [record]
    sectors = [dict(record.fields, azimuth_deg=azimuth) for azimuth in azimuths]
    for target, text in record.fields.items():
        parts = (
            re.split(r"\s*[;\n]\s*|,\s+", text) if target == "antenna" else _SECTOR_LIST.split(text)
        )
        if target == "azimuth_deg" or target in _NEVER_LISTS or len(parts) == 1:
            continue
        if len(parts) == len(sectors):
            unit = None if target in TEXTS else split_unit(parts[-1])[1]
            for fields, part in zip(sectors, parts, strict=True):
                fields[target] = f"{part} {unit}" if unit and part[-1:].isdigit() else part
                if part in BLANKS:
                    del fields[target]
        elif target not in TEXTS:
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
    return [Record(record.row, fields) for fields in sectors]


def _azimuths(text: str) -> list[str]:
    if re.fullmatch(r"\d+°?([,-]\d+°?){2,}", text) and not re.fullmatch(r"\d{4}-.*", text):
        return re.split("[,-]", text)
    return re.split(rf"{_SECTOR_LIST.pattern}|(?<=[\d°])\s+(?=\d)", text)


def refuse_thousands(table: Table, records: list[Record], problems: Problems) -> None:
    """Where other numbers have a decimal point, or none has a mark, 1,200 need not be 1.2."""
    marks, doubtful = set(), {}
    for target in problems.column_of.keys() - TEXTS - {"pattern"}:
        for text in {record.fields.get(target, "") for record in records}:
            number = split_unit(text)[0] if text[-1:].isalpha() else text
            if match := _DECIMAL.fullmatch(number):
                if (
                    target not in _PLACE
                    and units_of(target)
                    and _MIGHT_BE_THOUSANDS.fullmatch(number)
                ):
                    doubtful[target, text] = match[1]
                else:
                    marks.add(match[1])
    marks |= {"."} if not table.is_text or not marks else set()
    doubtful = {
        key: mark
        for key, mark in doubtful.items()
        if mark not in marks or (key[0] == "azimuth_deg" and mark == "," and key[1][-3] in "123")
    }
    for record in records if doubtful else ():
        for target, text in record.fields.items():
            if (target, text) in doubtful:
                cause = tr(
                    'in "{value}" the mark may part thousands or decimals. Write it otherwise.',
                    value=text,
                )
                problems.fault(cause, record.row, target)
