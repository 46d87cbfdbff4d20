"""Decides what each column is read as: from the user's mapping, or else from its heading."""

import re
from collections.abc import Mapping

from emcdesk.files.tables.columns import ColumnUse, find_column, parse_use
from emcdesk.files.tables.header_rows import are_equal_azimuth_steps, is_number
from emcdesk.files.tables.headings import GUESSED, SURE, Meaning, meanings_of, words_of
from emcdesk.files.tables.kinds import PLACES, TEXTS, TableKind, model_columns, named
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems, column_name
from emcdesk.files.tables.units import is_power, units_of
from emcdesk.files.tables.vocabulary import BLANKS
from emcdesk.model.errors import suggestion
from emcdesk.model.language import tr

# A column in one of these units gets a warning if its heading states no unit.
_UNITS_TO_CONFIRM = ("dBi", "dBd", "dBm")


def assign_columns(
    table: InputTable, kind: TableKind, stated: Mapping[str, str], problems: Problems
) -> dict[int, ColumnUse]:
    """Return the use of each column that is read, by index, and warn of the other columns.

    ``stated`` is the user's mapping of columns. It overrules the headings.
    ``problems.column_of`` is filled, so that later stages can name a column by its target.
    """
    chosen = {find_column(table, name): text for name, text in stated.items()}
    uses = _stated_uses(table, kind, chosen, problems)
    if table.sheet.crs is not None and not PLACES & _assigned_targets(uses):
        # The last two columns of a GIS layer are the coordinates of its points.
        last = len(table.headings) - 1
        uses |= {last - 1: ColumnUse("easting"), last: ColumnUse("northing")}
    free = [c for c in range(len(table.headings)) if c not in chosen and c not in uses]
    if kind == "tv" and "pattern" not in _assigned_targets(uses):
        uses |= dict.fromkeys(_pattern_columns(table, free), ColumnUse("pattern"))
    _assign_by_headings(table, kind, [c for c in free if c not in uses], uses, problems)
    _assign_minutes_and_seconds(table, [c for c in free if c not in uses], uses)
    if "name" in _assigned_targets(uses):  # a name makes a better id than a row's number
        for column in list(free):
            if uses.get(column) == ColumnUse("id") and _is_row_counter(table, column):
                del uses[column]
                free.remove(column)
    for column, use in sorted(uses.items(), reverse=True):
        problems.column_of |= dict.fromkeys(use.parts, column)
    _report_unused(table, kind, [c for c in free if c not in uses], problems)
    return dict(sorted(uses.items()))


def _stated_uses(
    table: InputTable, kind: TableKind, chosen: Mapping[int, str], problems: Problems
) -> dict[int, ColumnUse]:
    """Return the uses that the user chose. A unit that is not stated is taken from the heading."""
    uses = {}
    for column, text in chosen.items():
        if text:
            use = parse_use(text, kind)
            unit = use.unit or _unit_in(table.headings[column], use, kind)
            uses[column] = ColumnUse(use.target, unit)
    for column, use in uses.items():
        if any(set(use.parts) & set(other.parts) for c, other in uses.items() if c < column):
            cause = tr("another column is read as {name} too.", name=named(use.target))
            problems.fault(cause, None, column)
    return uses


def _assigned_targets(uses: Mapping[int, ColumnUse]) -> set[str]:
    """Return the targets that already have a column."""
    return {part for use in uses.values() for part in use.parts}


def _unit_in(heading: str, use: ColumnUse, kind: TableKind) -> str | None:
    """Return the unit that a heading states for this use, or None."""
    for meaning in meanings_of(heading, kind):
        if meaning.target == use.target:
            return meaning.unit
    units = [unit for unit in words_of(heading).units if unit in use.units]
    return units[0] if len(units) == 1 else None


def _pattern_columns(table: InputTable, free: list[int]) -> list[int]:
    """Return the columns headed 0, 10, … 350, or by any other equal steps of azimuth."""
    angles = {c: m[1] for c in free if (m := re.search(r"(?<!\w)(\d+)°?$", table.headings[c]))}
    return list(angles) if are_equal_azimuth_steps(list(angles.values())) else []


def _is_filled(table: InputTable, column: int) -> bool:
    return any(cells[column] not in BLANKS for cells in table.rows.values() if column < len(cells))


def _is_row_counter(table: InputTable, column: int) -> bool:
    """Tell whether a column is headed just "No." and runs 1, 2, 3."""
    numbers = [
        cells[column]
        for cells in table.rows.values()
        if column < len(cells) and cells[column].isdigit()
    ]
    is_counted = bool(numbers) and numbers == [str(n + 1) for n in range(len(numbers))]
    return is_counted and words_of(table.headings[column]).meanings == ["number"]


def _assign_by_headings(
    table: InputTable,
    kind: TableKind,
    free: list[int],
    uses: dict[int, ColumnUse],
    problems: Problems,
) -> None:
    """Add to ``uses`` the free columns whose headings are understood, the likeliest first.

    Where several columns are equally likely for a target, the user is asked to choose.
    Only for a text whose heading is not the target's own name is the first of them taken.
    """
    candidates: dict[tuple[int, int, str], list[tuple[int, Meaning]]] = {}
    for column in free:
        for meaning in meanings_of(table.headings[column], kind):
            key = (meaning.certainty, meaning.rank, meaning.target)
            candidates.setdefault(key, []).append((column, meaning))
    excluded: set[str] = set()
    if table.sheet.crs is not None:  # a GIS layer's geometry gives the place
        excluded |= PLACES | {"lat_min", "lat_sec", "lon_min", "lon_sec"}
    for key in sorted(candidates, key=_likeliest_first):
        certainty, _, target = key
        group = [(column, meaning) for column, meaning in candidates[key] if column not in uses]
        if not group or set(target.split("/")) & (_assigned_targets(uses) | excluded):
            continue
        if kind == "bs" and _are_numbered_by_sector(
            [table.headings[column] for column, _ in group]
        ):
            uses |= {column: ColumnUse(target, meaning.unit) for column, meaning in group}
            continue
        group = [member for member in group if _is_filled(table, member[0])] or group[:1]
        in_target_unit = [member for member in group if member[1].unit in units_of(target)[:1]]
        column, meaning = (in_target_unit or group)[0]
        tied_columns = [c for c, other in group if other.unit == meaning.unit]
        if target in ("lat", "lon", "lat/lon") and _assign_merged_coordinates(
            tied_columns, target, uses
        ):
            continue
        if len(tied_columns) > 1 and (target not in TEXTS or certainty < SURE):
            names = "; ".join(column_name(table, c) for c in tied_columns)
            report = problems.warn if certainty == GUESSED else problems.fault
            report(
                tr(
                    "each of these columns could be {name}: {names}. Choose one.",
                    name=named(target),
                    names=names,
                )
            )
            excluded.add(target)
            continue
        uses[column] = ColumnUse(target, meaning.unit)
        _report_guess(column, meaning, problems)


def _likeliest_first(key: tuple[int, int, str]) -> tuple[int, int, bool]:
    """Order meanings by certainty and rank, and put a single target before a pair."""
    certainty, rank, target = key
    return certainty, rank, "/" in target


def _are_numbered_by_sector(headings: list[str]) -> bool:
    """Tell whether headings run like "Azimuth of sector 1", "Azimuth of sector 2" and so on."""
    numbers = [re.findall(r"\d+", heading) for heading in headings]
    is_counted = len(headings) > 1 and numbers == [[str(n + 1)] for n in range(len(headings))]
    is_alike = len({re.sub(r"\d", "", heading) for heading in headings}) == 1
    return (
        is_counted
        and is_alike
        and bool({"sector", "azimuth"} & set(words_of(headings[0]).meanings))
    )


def _assign_merged_coordinates(columns: list[int], target: str, uses: dict[int, ColumnUse]) -> bool:
    """Assign adjacent columns under one merged heading, and tell whether they fitted.

    They are the degrees, minutes and seconds of one coordinate, or the parts of both coordinates.
    """
    axes = target.split("/")
    columns_per_axis = len(columns) // len(axes)
    counts = (3,) if len(axes) == 1 else (2, 4, 6)
    if len(columns) not in counts or columns[-1] - columns[0] >= len(columns):
        return False
    names = [axis + part for axis in axes for part in ("", "_min", "_sec")[:columns_per_axis]]
    uses |= {column: ColumnUse(name) for column, name in zip(columns, names, strict=True)}
    return True


def _assign_minutes_and_seconds(
    table: InputTable, free: list[int], uses: dict[int, ColumnUse]
) -> None:
    """Assign the minutes and seconds that follow a column of degrees.

    They are headed just "min" and "sec", or have no heading and follow whole numbers.
    """
    for column, use in list(uses.items()):
        if use.target not in ("lat", "lon"):
            continue
        for offset, part in enumerate(("min", "sec"), start=1):
            next_column = column + offset
            if next_column not in free or f"{use.target}_{part}" in _assigned_targets(uses):
                break
            words, _, has_unknown = words_of(table.headings[next_column])
            before = [
                cells[next_column - 1]
                for cells in table.rows.values()
                if next_column < len(cells) and is_number(cells[next_column])
            ]
            is_whole = before and all(cell.strip("-°'′").isdigit() for cell in before if cell)
            if has_unknown or not set(words) <= {part} or not (words or is_whole):
                break
            uses[next_column] = ColumnUse(f"{use.target}_{part}")


def _report_guess(column: int, meaning: Meaning, problems: Problems) -> None:
    """Warn if a column's meaning or its unit was guessed."""
    target_unit = next(iter(units_of(meaning.target)), None)
    if meaning.certainty == GUESSED:
        problems.warn(
            tr("it is read as {name}. Is that right?", name=named(meaning.target)), None, column
        )
    if meaning.unit is None and target_unit in _UNITS_TO_CONFIRM and not is_power(meaning.target):
        problems.warn(
            tr("a number with no unit is taken as {unit}.", unit=target_unit), None, column
        )


def _report_unused(
    table: InputTable, kind: TableKind, unused: list[int], problems: Problems
) -> None:
    """Warn of the columns that are not read, except empty ones and the numbering of rows."""
    names = [
        column_name(table, column)
        for column in unused
        if (table.headings[column] or _is_filled(table, column))
        and words_of(table.headings[column]).meanings != ["row"]
    ]
    if names:
        first = names[0].strip('"').lower()
        free = model_columns(kind).keys() - problems.column_of
        advice = suggestion(first, [name for name in free if name[:1] == first[:1]])
        quoted = ", ".join(f'"{name}"' for name in names)
        cause = tr("these columns are not used: {names}.", names=quoted)
        problems.warn(cause + advice if len(names) == 1 else cause)
