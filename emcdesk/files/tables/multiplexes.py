"""Splits the row of a TV site into a station for each of its multiplexes.

A list gives the multiplexes in columns of their own, or together in cells such as 30/24.
"""

import re
from collections.abc import Mapping

from emcdesk.files.tables.columns import ColumnUse
from emcdesk.files.tables.headings import GUESSED, meanings_of, words_of
from emcdesk.files.tables.kinds import DATES, PLACES, TEXTS
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import LIST_SEPARATOR, Record, with_common_unit
from emcdesk.files.tables.vocabulary import BLANKS, plain, spelling, vocabulary
from emcdesk.model.language import tr

_TUNING = ("channel", "frequency_mhz")
_ORDINALS = {"1": "перв*|first|i", "2": "втор*|second|ii", "3": "трет*|third|iii"}
_CHANNEL = re.compile(r"(?i)(2[1-9]|[3-6]\d)\s*(твк|к)?\s*(\(.+\))?")
_FREQUENCY = re.compile(r"[4-8]\d\d\b.*")
_CHANNEL_SEPARATOR = re.compile(r"\s*(?:[/;,\n|\\+&]|\bи\b|\band\b)\s*(?![^(]*\))|(?<=\d)\s+(?=\d)")
# The values of these targets hold slashes or commas, so only a stronger separator parts them.
_WITH_SLASHES = {"code_rate", "dvb_mode", "permit_number", "emission_class", *DATES}
_STRONG_SEPARATOR = re.compile(r"\s*[;\n|]\s*|(?<=\S{3}) / (?=\S{3})|(?<=\d/\d), (?=\d/\d)")
_NEVER_LISTS = {"name", "operator", "address", "crs", "reception", "refusal_reason", *PLACES}
_NEVER_LISTS |= {"pattern", "vertical_pattern", "emission_mask", "erp_limits_dbw"}


def _number_in(heading: str, *, is_bare_allowed: bool) -> int | None:
    """Return the number of the one multiplex that a heading names, or None.

    With ``is_bare_allowed``, "Channel 2" names one as well as "Channel of multiplex 2" does.
    """
    text = plain(heading)
    if not (is_bare_allowed or spelling(vocabulary()["meanings"]["multiplex"]).search(text)):
        return None
    for digit, words in _ORDINALS.items():
        text = spelling(words).sub(digit, text)
    numbers = set(re.findall(r"\d+", spelling("dvb ?t ?2").sub("", text)))
    return int(numbers.pop()) if len(numbers) == 1 and numbers < set("123456789") else None


def multiplex_numbers(table: InputTable) -> dict[int, int]:
    """Return the multiplex of each column that belongs to one.

    There are none unless some value has columns for two multiplexes or more.
    """
    for is_bare_allowed in (False, True):
        numbers = {
            column: number
            for column, heading in enumerate(table.headings)
            if (number := _number_in(heading, is_bare_allowed=is_bare_allowed))
        }
        numbers_of: dict[str, set[int]] = {}
        for column, number in numbers.items():
            for meaning in meanings_of(table.headings[column], "tv")[:1]:
                numbers_of.setdefault(meaning.target, set()).add(number)
            if names_only_a_multiplex(table.headings[column]):
                numbers_of.setdefault("channel", set()).add(number)
        repeated = {target for target, found in numbers_of.items() if len(found) > 1}
        if repeated.intersection(_TUNING) if is_bare_allowed else repeated:
            return numbers
    return {}


def multiplexes_to_read(
    table: InputTable, numbers: Mapping[int, int], stated: Mapping[int, ColumnUse]
) -> set[int]:
    """Return the multiplexes whose channels the user has mapped, or else all of them.

    There are none if the channels' headings have unknown words, and the user has mapped none.
    """
    if mapped := {use.multiplex for use in stated.values() if use.target in _TUNING} - {0}:
        return mapped
    meanings = (meaning for c in numbers for meaning in meanings_of(table.headings[c], "tv")[:1])
    certainties = {meaning.certainty for meaning in meanings if meaning.target in _TUNING}
    return set() if certainties == {GUESSED} else set(numbers.values())


def names_only_a_multiplex(heading: str) -> bool:
    """Tell whether a heading is just "РТРС-1" or the like. Its cells may be the channels."""
    meanings, units, has_unknown = words_of(heading)
    return set(meanings) - {"filler", "number"} == {"multiplex"} and not (units or has_unknown)


def split_into_multiplexes(
    record: Record, cells: list[str], uses: Mapping[int, ColumnUse], problems: Problems
) -> list[Record]:
    """Return a record for each multiplex that has a channel in this row.

    ``uses`` are those of the columns that belong to one multiplex, and ``cells`` is the row.
    Each other cell holds one value for all multiplexes, or one for each.
    """
    listed = _listed_tunings(record.fields)
    if not (listed or uses):
        return [record]
    numbers = sorted({use.multiplex for use in uses.values()})
    if listed:
        numbers = list(range(1, max(map(len, listed.values())) + 1))
    elif not any(use.target in _TUNING for use in uses.values()):
        return [_only_multiplex(record, cells, uses, problems)]
    stations = {number: dict(record.fields) for number in numbers}
    for target, text in record.fields.items():
        parts = listed.get(target) or _parts(target, text)
        if len(parts) == len(stations):
            for fields, part in zip(stations.values(), parts, strict=True):
                fields[target] = part
                if part in BLANKS:
                    del fields[target]
        elif len(parts) > 1 and target not in TEXTS | DATES:
            cause = tr(
                "there are {count} values for {multiplexes} multiplexes.",
                count=len(parts),
                multiplexes=len(stations),
            )
            problems.fault(cause, record.row, target)
    for column, use in uses.items():
        if use.multiplex in stations and cells[column] not in BLANKS:
            stations[use.multiplex][use.target] = _with_unit(cells[column], use)
    tuned = [fields for fields in stations.values() if not fields.keys().isdisjoint(_TUNING)]
    if len(tuned) > 1:
        _mark_shared_names(tuned)
    return [Record(record.row, fields) for fields in tuned or [stations[numbers[0]]]]


def _only_multiplex(
    record: Record, cells: list[str], uses: Mapping[int, ColumnUse], problems: Problems
) -> Record:
    """Complete a row of one channel from the columns of the one multiplex that it fills."""
    filled = {column: use for column, use in uses.items() if cells[column] not in BLANKS}
    if len({use.multiplex for use in filled.values()}) > 1:
        cause = tr("the row has values for several multiplexes, but not a channel for each.")
        problems.fault(cause, record.row, max(filled))
    for column, use in filled.items():
        record.fields[use.target] = _with_unit(cells[column], use)
    return record


def _listed_tunings(fields: Mapping[str, str]) -> dict[str, list[str]]:
    """Return the channels and the frequencies of a row, if a cell lists several."""
    listed = {}
    for target, separator, form in (
        ("channel", _CHANNEL_SEPARATOR, _CHANNEL),
        ("frequency_mhz", LIST_SEPARATOR, _FREQUENCY),
    ):
        parts = separator.split(fields.get(target, ""))
        if len(parts) > 1 and all(part in BLANKS or form.fullmatch(part) for part in parts):
            listed[target] = parts
    return listed


def _parts(target: str, text: str) -> list[str]:
    """Split a cell into the values of the multiplexes. A value for all stays whole."""
    if target in _NEVER_LISTS:
        return [text]
    if target in _WITH_SLASHES:
        return _STRONG_SEPARATOR.split(text)
    parts = LIST_SEPARATOR.split(text)
    return parts if target in TEXTS else with_common_unit(parts)


def _with_unit(text: str, use: ColumnUse) -> str:
    """Add a column's unit to a bare number, since the other multiplex may have another unit."""
    is_bare = use.unit and use.unit != "deg" and text[-1].isdigit()
    return f"{text} {use.unit}" if is_bare and use.target not in PLACES else text


def _mark_shared_names(stations: list[dict[str, str]]) -> None:
    """Note the id and the SFN that a site's stations share, so that the channel is added to them.

    One SFN cannot span two channels. Its name then stands for a zone with an SFN on each.
    """
    for fields in stations:
        others = [other for other in stations if other is not fields]
        shared = [n for n in ("id", "sfn") if any(o.get(n) == fields.get(n) for o in others)]
        fields["shared_names"] = " ".join(shared)
