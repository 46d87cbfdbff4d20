"""Decides what each column is read as: from the user's mapping, or else from its heading."""

import re
from collections.abc import Collection, Mapping

from emcdesk.files.tables.atoll import assign_atoll_columns
from emcdesk.files.tables.columns import (
    ColumnUse,
    assigned_targets,
    find_column,
    is_filled,
    parse_use,
    supplied_targets,
    unit_in,
)
from emcdesk.files.tables.header_rows import are_equal_azimuth_steps, is_number
from emcdesk.files.tables.headings import (
    GUESSED,
    SURE,
    Meaning,
    meanings_of,
    words_of,
)
from emcdesk.files.tables.kept import is_worth_keeping, report_unused
from emcdesk.files.tables.kinds import DATES, PLACES, TEXTS, TableKind, named
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.multiplexes import (
    multiplex_numbers,
    multiplexes_to_read,
    names_only_a_multiplex,
)
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.questions import ask_about_look_alikes, ask_about_rivals, ask_which_column
from emcdesk.files.tables.units import is_power, unit_label, units_of
from emcdesk.model.language import tr
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS

# A column in one of these units gets a warning if its heading states no unit.
_UNITS_TO_CONFIRM = ("dBi", "dBd", "dBm")
# These are read only under a heading whose every word is known. Other columns are kept anyway.
_NEVER_GUESSED = {*ADMINISTRATIVE_COLUMNS, "ue_feeder_loss_db", "active"}
_NEVER_GUESSED_FOR_TV = _NEVER_GUESSED | {"status", "operator"}


def assign_columns(
    table: InputTable,
    kind: TableKind,
    stated: Mapping[str, str],
    defaults: Collection[str],
    problems: Problems,
) -> tuple[dict[int, ColumnUse], list[int]]:
    """Return the use of each column that is read, by index, and the columns that are only kept.

    ``stated`` is the user's mapping of columns. It overrules the headings.
    ``defaults`` names the targets for which the user gave a value.
    ``problems.column_of`` is filled, so that later stages can name a column by its target.
    """
    chosen = {find_column(table, name): text for name, text in stated.items()}
    multiplexes = multiplex_numbers(table) if kind == "tv" else {}
    uses = _stated_uses(table, kind, chosen, multiplexes, problems)
    if table.sheet.crs is not None and not PLACES & assigned_targets(uses):
        # The last two columns of a GIS layer are the coordinates of its points.
        last = len(table.headings) - 1
        uses |= {last - 1: ColumnUse("easting"), last: ColumnUse("northing")}
    free = [c for c in range(len(table.headings)) if c not in chosen and c not in uses]
    if kind == "tv" and "pattern" not in assigned_targets(uses):
        uses |= dict.fromkeys(_pattern_columns(table, free, problems), ColumnUse("pattern"))
    if kind == "bs":
        assign_atoll_columns(table, free, uses, problems)
    _assign_each_multiplex(table, kind, free, multiplexes, uses, problems)
    _assign_minutes_and_seconds(table, [c for c in free if c not in uses], uses)
    _drop_needless_uses(table, free, uses)
    for column, use in sorted(uses.items(), reverse=True):
        problems.column_of |= dict.fromkeys(use.parts, column)
    unused = [c for c in free if c not in uses and is_worth_keeping(table, c)]
    if kind != "settlement":
        guessed = {c: use for c, use in uses.items() if c in free and not use.multiplex}
        ask_about_rivals(table, kind, guessed, unused, problems)
        supplied = supplied_targets(assigned_targets(uses).union(defaults))
        ask_about_look_alikes(table, kind, unused, supplied, problems)
    report_unused(table, kind, [c for c in unused if c not in problems.undecided], problems)
    return dict(sorted(uses.items())), unused


def _assign_each_multiplex(
    table: InputTable,
    kind: TableKind,
    free: list[int],
    multiplexes: Mapping[int, int],
    uses: dict[int, ColumnUse],
    problems: Problems,
) -> None:
    """Assign by their headings the common columns, and then those of each multiplex in turn."""
    numbers = multiplexes_to_read(table, multiplexes, uses)
    if any(multiplexes.get(column, 0) not in {0, *numbers} for column in free):
        problems.warn(tr("the table has more multiplexes than are read. Map the channel of each."))
    for number in sorted({0, *numbers}):
        own = {column: use for column, use in uses.items() if use.multiplex == number}
        columns = [c for c in free if c not in uses and multiplexes.get(c, 0) == number]
        _assign_by_headings(table, kind, columns, own, problems)
        common = {column: use for column, use in uses.items() if not use.multiplex}
        if number and "channel" not in assigned_targets(own | common):
            bare = [c for c in columns if names_only_a_multiplex(table.headings[c])]
            own |= dict.fromkeys(bare[:1], ColumnUse("channel"))
        uses |= {column: use._replace(multiplex=number) for column, use in own.items()}


def _drop_needless_uses(table: InputTable, free: list[int], uses: dict[int, ColumnUse]) -> None:
    """Leave out a row's number where there are names, and a second measure of the power."""
    assigned = assigned_targets(uses)
    for column in list(free):
        target = uses[column].target if column in uses else ""
        if target == "id" and "name" in assigned and _is_row_counter(table, column):
            del uses[column]
            free.remove(column)
        elif target.startswith("antenna_power") and target.removeprefix("antenna_") in assigned:
            del uses[column]


def _stated_uses(
    table: InputTable,
    kind: TableKind,
    chosen: Mapping[int, str],
    multiplexes: Mapping[int, int],
    problems: Problems,
) -> dict[int, ColumnUse]:
    """Return the uses that the user chose. A unit that is not stated is taken from the heading."""
    uses = {}
    for column, text in chosen.items():
        if text:
            use = parse_use(text, kind)
            unit = use.unit or unit_in(table.headings[column], use, kind)
            uses[column] = ColumnUse(use.target, unit, multiplexes.get(column, 0))
    for column, use in uses.items():
        earlier = {c: u for c, u in uses.items() if c < column and u.multiplex == use.multiplex}
        if assigned_targets(earlier).intersection(use.parts):
            cause = tr("another column is read as {name} too.", name=named(use.target))
            problems.fault(cause, None, column)
    return uses


def _pattern_columns(table: InputTable, free: list[int], problems: Problems) -> list[int]:
    """Return the columns headed 0, 10, … 350, or by any other equal steps of azimuth."""
    angles = {c: m[1] for c in free if (m := re.search(r"(?<!\w)(\d+)°?$", table.headings[c]))}
    if not are_equal_azimuth_steps(list(angles.values())):
        return []
    first = next(iter(angles))
    words, units, _ = words_of(table.headings[first])
    if {"percent", "erp", "eirp", "gain"}.intersection(words) or set(units) - {"dB"}:
        problems.fault(tr("a pattern must be given as attenuations in dB."), None, first)
    return list(angles)


def _cells_of(table: InputTable, column: int) -> tuple[str, ...]:
    return tuple(cells[column] if column < len(cells) else "" for cells in table.rows.values())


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
    The first is taken if they hold the same, or are texts not headed by the target's own name.
    """
    candidates: dict[tuple[int, int, str], list[tuple[int, Meaning]]] = {}
    never_guessed = _NEVER_GUESSED_FOR_TV if kind == "tv" else _NEVER_GUESSED
    for column in free:
        for meaning in meanings_of(table.headings[column], kind):
            if meaning.certainty == GUESSED and meaning.target in never_guessed:
                continue
            key = (meaning.certainty, meaning.rank, meaning.target)
            candidates.setdefault(key, []).append((column, meaning))
    excluded: set[str] = set()
    if table.sheet.crs is not None:  # a GIS layer's geometry gives the place
        excluded |= PLACES | {"lat_min", "lat_sec", "lon_min", "lon_sec"}
    for key in sorted(candidates, key=_likeliest_first):
        certainty, _, target = key
        group = [(column, meaning) for column, meaning in candidates[key] if column not in uses]
        if not group or set(target.split("/")) & (assigned_targets(uses) | excluded):
            continue
        if kind == "bs" and _are_numbered_by_sector(
            [table.headings[column] for column, _ in group]
        ):
            uses |= {column: ColumnUse(target, meaning.unit) for column, meaning in group}
            continue
        group = [member for member in group if is_filled(table, member[0])] or group[:1]
        in_target_unit = [member for member in group if member[1].unit in units_of(target)[:1]]
        column, meaning = (in_target_unit or group)[0]
        tied_columns = [c for c, other in group if other.unit == meaning.unit]
        if target in ("lat", "lon", "lat/lon") and _assign_merged_coordinates(
            tied_columns, target, uses
        ):
            continue
        is_tie = len(tied_columns) > 1 and len({_cells_of(table, c) for c in tied_columns}) > 1
        if is_tie and (target not in TEXTS | DATES or certainty < SURE):
            # Several doubtful columns of words are more likely remarks than rivals.
            if certainty < GUESSED or units_of(target) or target in ("mimo", "polarisation"):
                ask_which_column(table, kind, target, tied_columns, problems)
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
            if next_column not in free or f"{use.target}_{part}" in assigned_targets(uses):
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
    target_unit = next(iter(units_of(meaning.target)), "")
    if meaning.certainty == GUESSED:
        problems.warn(
            tr("it is read as {name}. Is that right?", name=named(meaning.target)), None, column
        )
    if meaning.unit is None and target_unit in _UNITS_TO_CONFIRM and not is_power(meaning.target):
        cause = tr("a number with no unit is taken as {unit}.", unit=unit_label(target_unit))
        problems.warn(cause, None, column)
