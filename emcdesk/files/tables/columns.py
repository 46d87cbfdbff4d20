"""Decides what each column is read as: by the user's word, or else by its heading."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from emcdesk.files.base.xlsx import column_index
from emcdesk.files.tables.headings import GUESSED, SURE, Meaning, meanings_of, words_of
from emcdesk.files.tables.kinds import PLACES, TEXTS, TableKind, model_columns, named, targets
from emcdesk.files.tables.layout import InputTable, go_round, is_number
from emcdesk.files.tables.problems import Problems, column_name
from emcdesk.files.tables.units import is_power, units_of
from emcdesk.files.tables.vocabulary import BLANKS, plain, vocabulary, which
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr

_NO_USUAL_UNIT = ("dBi", "dBd", "dBm")
_INSTEAD = {
    "lat": ({"lat"}, {"y"}, {"northing"}),
    "lon": ({"lon"}, {"x"}, {"easting"}),
    "id": ({"id"}, {"sector"}, {"site"}, {"name"}),
    "channel": ({"channel"}, {"frequency_mhz"}),
    "power_kw": ({"power_kw", "gain_dbd"}, {"erp_kw"}, {"eirp_kw"}),
    "power_w": ({"power_w"}, {"total_power_w"}, {"eirp_w"}),
    "tx_mhz": ({"tx_mhz"}, {"tx_low_mhz", "tx_high_mhz"}),
    "rx_mhz": ({"rx_mhz"}, {"rx_low_mhz", "rx_high_mhz"}),
}


class Use(NamedTuple):
    """A cell with two values has the target "a/b"."""

    target: str
    unit: str | None = None

    def __str__(self) -> str:
        return f"{self.target}:{self.unit}" if self.unit else self.target

    @property
    def parts(self) -> list[str]:
        return self.target.split("/")

    @property
    def units(self) -> tuple[str, ...]:
        """Those that the column may be in."""
        return max(map(units_of, self.parts), key=len)

    def unit_of(self, part: str) -> str | None:
        return self.unit if self.unit in units_of(part) else None


def known_target(name: str, kind: TableKind) -> str:
    if name not in targets(kind):
        message = tr('"{name}" is not a column of this kind of table.', name=name)
        raise InputError(message + suggestion(name, targets(kind)))
    return name


def parse_use(text: str, kind: TableKind) -> Use:
    """From "power_w" or "power_w:dBm"."""
    target, _, given = (part.strip() for part in text.partition(":"))
    units = Use("/".join(known_target(part, kind) for part in target.split("/", 1))).units
    unit = given if given in units else which(vocabulary()["units"], given)
    if given and unit not in units:
        listed = ", ".join(units) or "—"
        raise InputError(tr('"{value}" is not one of {words}.', value=given, words=listed))
    return Use(target, unit)


def find_column(table: InputTable, name: str) -> int:
    """By its heading, or by its letters or number after a #."""
    if match := re.search(r"#(?:([A-Z]{1,3})|(\d+))$", name):
        index = column_index(match[1]) if match[1] else int(match[2]) - 1
        if 0 <= index < len(table.headings) and name not in table.headings:
            return index
    found = [i for i, heading in enumerate(table.headings) if heading == name]
    found = found or [
        i for i, heading in enumerate(table.headings) if plain(heading) == plain(name)
    ]
    if len(found) == 1:
        return found[0]
    names = [column_name(table, index) for index in found or range(len(table.headings))]
    if found:
        message = tr(
            "{path}: say which column is meant: {names}.", path=table.path, names="; ".join(names)
        )
        raise InputError(message)
    message = tr('{path}: there is no column "{name}".', path=table.path, name=name)
    raise InputError(message + suggestion(name, names))


def assign(
    table: InputTable, kind: TableKind, stated: Mapping[str, str], problems: Problems
) -> dict[int, Use]:
    """The columns that are read. Of those that are not, the user is told."""
    chosen = {find_column(table, name): text for name, text in stated.items()}
    uses = {}
    for column, text in chosen.items():
        if text:
            use = parse_use(text, kind)
            uses[column] = use._replace(
                unit=use.unit or _unit_in(table.headings[column], use, kind)
            )
    for column, use in uses.items():
        if any(set(use.parts) & set(other.parts) for c, other in uses.items() if c < column):
            problems.fault(
                tr("another column is read as {name} too.", name=named(use.target)), None, column
            )
    if table.sheet.crs is not None and not PLACES & _taken(uses):
        last = len(table.headings) - 1
        uses |= {last - 1: Use("easting"), last: Use("northing")}
    free = [c for c in range(len(table.headings)) if c not in chosen and c not in uses]
    if kind == "tv" and "pattern" not in _taken(uses):
        uses |= dict.fromkeys(_pattern_columns(table, free), Use("pattern"))
    _by_headings(table, kind, [c for c in free if c not in uses], uses, problems)
    _minutes_and_seconds(table, [c for c in free if c not in uses], uses)
    for column in [c for c in free if uses.get(c) == Use("id") and "name" in _taken(uses)]:
        if _counts_rows(table, column):
            del uses[column]
            free.remove(column)
    for column, use in sorted(uses.items(), reverse=True):
        problems.column_of |= dict.fromkeys(use.parts, column)
    _report_unused(table, kind, [c for c in free if c not in uses], problems)
    return dict(sorted(uses.items()))


def _taken(uses: Mapping[int, Use]) -> set[str]:
    return {part for use in uses.values() for part in use.parts}


def _unit_in(heading: str, use: Use, kind: TableKind) -> str | None:
    for meaning in meanings_of(heading, kind):
        if meaning.target == use.target:
            return meaning.unit
    units = [unit for unit in words_of(heading)[1] if unit in use.units]
    return units[0] if len(units) == 1 else None


def _pattern_columns(table: InputTable, free: list[int]) -> list[int]:
    """Those headed 0, 10, … 350, or any other equal steps round the compass."""
    angles = {c: m[1] for c in free if (m := re.search(r"(?<!\w)(\d+)°?$", table.headings[c]))}
    return list(angles) if go_round(list(angles.values())) else []


def _is_filled(table: InputTable, column: int) -> bool:
    return any(cells[column] not in BLANKS for cells in table.rows.values() if column < len(cells))


def _counts_rows(table: InputTable, column: int) -> bool:
    """Headed just "No.", it runs 1, 2, 3: a worse id than any name."""
    numbers = [c[column] for c in table.rows.values() if column < len(c) and c[column].isdigit()]
    is_counted = bool(numbers) and numbers == [str(n + 1) for n in range(len(numbers))]
    return is_counted and words_of(table.headings[column])[0] == ["number"]


def _by_headings(
    table: InputTable, kind: TableKind, free: list[int], uses: dict[int, Use], problems: Problems
) -> None:
    """The likeliest pairs of column and meaning go first. Between equals nothing is guessed."""
    rivals: dict[tuple[int, int, str], list[tuple[int, Meaning]]] = {}
    for column in free:
        for meaning in meanings_of(table.headings[column], kind):
            rivals.setdefault(meaning[:3], []).append((column, meaning))
    barred = set(
        PLACES | {"lat_min", "lat_sec", "lon_min", "lon_sec"} if table.sheet.crs is not None else ()
    )
    for (certainty, _, target), group in sorted(
        rivals.items(), key=lambda r: (*r[0][:2], "/" in r[0][2])
    ):
        group = [(column, meaning) for column, meaning in group if column not in uses]
        if not group or set(target.split("/")) & (_taken(uses) | barred):
            continue
        if kind == "bs" and _by_sector([table.headings[column] for column, _ in group]):
            uses |= {column: Use(target, meaning.unit) for column, meaning in group}
            continue
        group = [member for member in group if _is_filled(table, member[0])] or group[:1]
        column, meaning = min(group, key=lambda m: m[1].unit not in units_of(target)[:1])
        equals = [c for c, other in group if other.unit == meaning.unit]
        if target in ("lat", "lon", "lat/lon") and _spread(equals, target, uses):
            continue
        if len(equals) > 1 and (target not in TEXTS or certainty < SURE):
            names = "; ".join(column_name(table, c) for c in equals)
            report = problems.warn if certainty == GUESSED else problems.fault
            report(
                tr(
                    "each of these columns could be {name}: {names}. Choose one.",
                    name=named(target),
                    names=names,
                )
            )
            barred.add(target)
            continue
        uses[column] = Use(target, meaning.unit)
        _report_guess(column, meaning, problems)


def _by_sector(headings: list[str]) -> bool:
    """Such as "Azimuth of sector 1", "Azimuth of sector 2" and so on."""
    numbers = [re.findall(r"\d+", heading) for heading in headings]
    is_counted = len(headings) > 1 and numbers == [[str(n + 1)] for n in range(len(headings))]
    is_alike = len({re.sub(r"\d", "", heading) for heading in headings}) == 1
    return is_counted and is_alike and bool({"sector", "azimuth"} & set(words_of(headings[0])[0]))


def _spread(columns: list[int], target: str, uses: dict[int, Use]) -> bool:
    """One merged heading over degrees, minutes and seconds, or over both coordinates."""
    axes = target.split("/")
    each = len(columns) // len(axes)
    counts = (3,) if len(axes) == 1 else (2, 4, 6)
    if len(columns) not in counts or columns[-1] - columns[0] >= len(columns):
        return False
    names = [axis + part for axis in axes for part in ("", "_min", "_sec")[:each]]
    uses |= {column: Use(name) for column, name in zip(columns, names, strict=True)}
    return True


def _minutes_and_seconds(table: InputTable, free: list[int], uses: dict[int, Use]) -> None:
    """The columns after whole degrees that are headed just "min" and "sec", or not at all."""
    for column, use in list(uses.items()):
        if use.target not in ("lat", "lon"):
            continue
        for offset, part in enumerate(("min", "sec"), start=1):
            at = column + offset
            if at not in free or f"{use.target}_{part}" in _taken(uses):
                break
            words, _, has_unknown = words_of(table.headings[at])
            before = [c[at - 1] for c in table.rows.values() if at < len(c) and is_number(c[at])]
            is_whole = before and all(cell.strip("-°'′").isdigit() for cell in before if cell)
            if has_unknown or not set(words) <= {part} or not (words or is_whole):
                break
            uses[at] = Use(f"{use.target}_{part}")


def _report_guess(column: int, meaning: Meaning, problems: Problems) -> None:
    own = next(iter(units_of(meaning.target)), None)
    if meaning.certainty == GUESSED:
        problems.warn(
            tr("it is read as {name}. Is that right?", name=named(meaning.target)), None, column
        )
    if meaning.unit is None and own in _NO_USUAL_UNIT and not is_power(meaning.target):
        problems.warn(tr("a number with no unit is taken as {unit}.", unit=own), None, column)


def _report_unused(
    table: InputTable, kind: TableKind, unused: list[int], problems: Problems
) -> None:
    names = [
        f'"{column_name(table, column)}"'
        for column in unused
        if (table.headings[column] or _is_filled(table, column))
        and words_of(table.headings[column])[0] != ["row"]
    ]
    if names:
        first = names[0].strip('"').lower()
        free = model_columns(kind).keys() - problems.column_of
        advice = suggestion(first, [name for name in free if name[0] == first[0]])
        cause = tr("these columns are not used: {names}.", names=", ".join(names))
        problems.warn(cause + advice if len(names) == 1 else cause)


def missing_columns(kind: TableKind, given: set[str]) -> list[str]:
    """The required ones that are neither given nor follow from others."""
    required = [name for name, needed in model_columns(kind).items() if needed]
    missing = []
    for name in required + (["power_kw"] if kind == "tv" else []):
        ways = _INSTEAD.get(name, ({name},))
        if not any(way <= given for way in ways):
            missing += sorted(ways[0] - given, reverse=True)
    return missing
