"""Describes what a column is read as, finds a column by name, and lists the missing ones."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from emcdesk.files.base.xlsx import column_index
from emcdesk.files.tables.headings import meanings_of, words_of
from emcdesk.files.tables.kinds import TableKind, model_columns, targets
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import column_name
from emcdesk.files.tables.units import units_of
from emcdesk.files.tables.vocabulary import BLANKS, matching_entry, plain, vocabulary
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr

# The sets of targets that can each supply a required field. The first is the usual one.
_ALTERNATIVES = {
    "lat": ({"lat"}, {"y"}, {"northing"}),
    "lon": ({"lon"}, {"x"}, {"easting"}),
    "id": ({"id"}, {"sector"}, {"site"}, {"name"}),
    "channel": ({"channel"}, {"frequency_mhz"}),
    "power_kw": (
        {"power_kw", "gain_dbd"},
        {"antenna_power_kw", "gain_dbd"},
        {"erp_kw"},
        {"eirp_kw"},
    ),
    "power_w": ({"power_w"}, {"total_power_w"}, {"antenna_power_w"}, {"eirp_w"}),
    "tx_mhz": ({"tx_mhz"}, {"tx_low_mhz", "tx_high_mhz"}),
    "rx_mhz": ({"rx_mhz"}, {"rx_low_mhz", "rx_high_mhz"}),
}
_SYNONYMS = {"emission": "emission_class"}


class ColumnUse(NamedTuple):
    """Says what a column is read as, and in which unit.

    A column with two values in each cell has a target of the form "a/b".
    ``multiplex`` is the number of the TV multiplex that the column belongs to, or 0 for all.
    """

    target: str
    unit: str | None = None
    multiplex: int = 0

    def __str__(self) -> str:
        return f"{self.target}:{self.unit}" if self.unit else self.target

    @property
    def parts(self) -> list[str]:
        """The one or two targets that the column holds."""
        return self.target.split("/")

    @property
    def units(self) -> tuple[str, ...]:
        """The units that the column may be in."""
        return max(map(units_of, self.parts), key=len)

    def unit_of(self, part: str) -> str | None:
        """Return the column's unit if it suits this one of its targets, and None otherwise."""
        return self.unit if self.unit in units_of(part) else None


def known_target(name: str, kind: TableKind) -> str:
    """Return ``name`` if it is a target of this kind of table, or raise an ``InputError``."""
    name = _SYNONYMS.get(name, name)
    if name not in targets(kind):
        message = tr('"{name}" is not a column of this kind of table.', name=name)
        raise InputError(message + suggestion(name, targets(kind)))
    return name


def parse_use(text: str, kind: TableKind) -> ColumnUse:
    """Read a use as the user types it, such as "power_w" or "power_w:dBm"."""
    target, _, given = (part.strip() for part in text.partition(":"))
    parts = [known_target(part, kind) for part in target.split("/", 1)]
    units = ColumnUse("/".join(parts)).units
    unit = given if given in units else matching_entry(vocabulary()["units"], given)
    if given and unit not in units:
        listed = ", ".join(units) or "—"
        raise InputError(tr('"{value}" is not one of {words}.', value=given, words=listed))
    return ColumnUse(target, unit)


def find_column(table: InputTable, name: str) -> int:
    """Return the index of a column given by its heading, or by its letters or number after #."""
    if match := re.search(r"#(?:([A-Z]{1,3})|(\d+))$", name):
        index = column_index(match[1]) if match[1] else int(match[2]) - 1
        if 0 <= index < len(table.headings) and name not in table.headings:
            return index
    matches = [i for i, heading in enumerate(table.headings) if heading == name]
    if not matches:
        matches = [i for i, heading in enumerate(table.headings) if plain(heading) == plain(name)]
    if len(matches) == 1:
        return matches[0]
    names = [column_name(table, index) for index in matches or range(len(table.headings))]
    if matches:
        message = tr(
            "{path}: say which column is meant: {names}.", path=table.path, names="; ".join(names)
        )
        raise InputError(message)
    message = tr('{path}: there is no column "{name}".', path=table.path, name=name)
    raise InputError(message + suggestion(name, names))


def supplied_targets(given: set[str]) -> set[str]:
    """Return the given targets, and those that need no column beside them."""
    supplied = set(given)
    for alternatives in _ALTERNATIVES.values():
        if any(alternative <= given for alternative in alternatives):
            supplied = supplied.union(*alternatives)
    if "total_tilt_deg" in given:
        supplied |= {"tilt_deg", "mechanical_tilt_deg"}
    if given & {"erp_kw", "eirp_kw", "eirp_w"} and not given & {"power_kw", "power_w"}:
        supplied.add("feeder_loss_db")  # a radiated power already counts the loss
    return supplied


def missing_columns(kind: TableKind, given: set[str]) -> list[str]:
    """Return the required targets that are neither given nor follow from those given."""
    required = [name for name, needed in model_columns(kind).items() if needed]
    if kind == "tv":
        required.append("power_kw")
    missing = []
    for name in required:
        alternatives = _ALTERNATIVES.get(name, ({name},))
        if not any(alternative <= given for alternative in alternatives):
            missing += sorted(alternatives[0] - given, reverse=True)
    return missing


def assigned_targets(uses: Mapping[int, ColumnUse]) -> set[str]:
    """Return the targets that already have a column."""
    return {part for use in uses.values() for part in use.parts}


def unit_in(heading: str, use: ColumnUse, kind: TableKind) -> str | None:
    """Return the unit that a heading states for this use, or None."""
    for meaning in meanings_of(heading, kind):
        if meaning.target == use.target:
            return meaning.unit
    units = [unit for unit in words_of(heading).units if unit in use.units]
    return units[0] if len(units) == 1 else None


def is_filled(table: InputTable, column: int) -> bool:
    """Tell whether some cell of a column is not blank."""
    return any(cells[column] not in BLANKS for cells in table.rows.values() if column < len(cells))
