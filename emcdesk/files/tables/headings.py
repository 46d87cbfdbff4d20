"""Works out what a column's heading may mean, from its words and its unit."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from emcdesk.files.tables.datums import datum_spellings
from emcdesk.files.tables.kinds import TableKind, model_columns, targets
from emcdesk.files.tables.units import units_of
from emcdesk.files.tables.vocabulary import extract_entries, plain, spelling, vocabulary
from emcdesk.model.columns import column_headings
from emcdesk.model.language import LANGUAGES, use_language

# How certain a meaning is. A lower number is more certain.
EXACT = 0  # the heading is the target's own name, such as power_w
SURE = 1  # every word of the heading is known
GUESSED = 2  # the known words fit, but the heading has others too

# An export puts these before a heading, so that an import does not go by the heading's words.
KEPT_MARK = "other: "  # the column is kept among a station's other columns
INFO_MARK = "info: "  # the column is only for the reader, and an import leaves it out

# Any heading may have these meanings.
_ALWAYS_ALLOWED = frozenset({"station", "bs", "multiplex", "aside", "filler", "unit"})
# These change what a value means, so a heading that has one only resembles the plain value.
_QUALIFIERS = {"percent", "total", "roof", "on_roof", "mast", "at_antenna", "per_length"}
# A heading that has one of these is about something else, whatever value it resembles.
_OTHER_SUBJECTS = {"other", "ue", "filter", "date", "type", "model", "range", "count", "number"}
# A heading that has both meanings of a pair may stand over cells with two values.
_PAIRS = (
    ("lat", "lon"),
    ("horizontal", "vertical"),
    ("tx", "rx"),
    ("downlink", "uplink"),
    ("mechanical", "electrical"),
    ("azimuth", "elevation"),
    ("azimuth", "tilt"),
    ("gain", "loss"),
)
_SIGNS = {"№": " номер ", "#": " номер ", "°": " deg ", "′": " min ", "″": " sec ", "%": " pct "}
# These meanings are sought before the units, since their spellings contain those of units.
_SOUGHT_BEFORE_UNITS = ("percent", "dms", "lon_side", "sea", "eirp", "mechanical_tilt")
_HEIGHT_ABOVE = {
    "above_ground": "height_m",
    "ground": "height_m",
    "sea": "altitude_m",
    "roof": "above_roof_m",
}
_LONGEST_HEADING = 300


class Meaning(NamedTuple):
    """Gives one thing that a heading may mean. Meanings sort with the likeliest first.

    ``rank`` is the position of the rule that matched, among those of its target in the vocabulary.
    A column with two values in each cell has a target of the form "a/b".
    """

    certainty: int
    rank: int
    target: str
    unit: str | None


class HeadingWords(NamedTuple):
    """Holds the meanings and the units in a heading, and whether it has any other word."""

    meanings: list[str]
    units: list[str]
    has_unknown: bool


class _Rule(NamedTuple):
    """Matches a heading that has every ``needed`` meaning, and only ``allowed`` ones."""

    target: str
    rank: int
    needed: set[str]
    allowed: set[str]


@cache
def _rules(kind: TableKind) -> list[_Rule]:
    """Return the vocabulary's rules for the columns of this kind of table."""
    sections = ("any", kind) if kind == "settlement" else ("any", "station", kind)
    rules = []
    for section in sections:
        for target, lines in vocabulary()["columns"][section].items():
            for rank, line in enumerate(lines):
                before_bar, _, after_bar = line.partition("|")
                needed = set(before_bar.split())
                allowed = needed | set(after_bar.split()) | _ALWAYS_ALLOWED
                rules.append(_Rule(target=target, rank=rank, needed=needed, allowed=allowed))
    return rules


def _without_spaces(text: str) -> str:
    return plain(text).replace(" ", "")


@cache
def _program_headings(kind: TableKind) -> dict[str, Meaning]:
    """Return the meanings of the headings that the program itself writes.

    They are the targets' names, the same cut to a shapefile's ten letters, and the window's labels
    in every language.
    """
    names: dict[str, Meaning] = {}
    for name in targets(kind):
        meaning = Meaning(certainty=SURE, rank=0, target=name, unit=_target_unit(name))
        if sum(other[:10] == name[:10] for other in targets(kind)) == 1:
            names[_without_spaces(name[:10])] = meaning
        for language in LANGUAGES:
            with use_language(language):
                label = column_headings().get("station_class" if name == "class" else name)
            if label and name in model_columns(kind):
                names[_without_spaces(label)] = meaning
    for name in targets(kind):
        if name != "sector":
            meaning = Meaning(certainty=EXACT, rank=0, target=name, unit=_target_unit(name))
            names[_without_spaces(name)] = meaning
    return names


def _target_unit(target: str) -> str | None:
    return next(iter(units_of(target)), None)


def _sure(target: str, rank: int, unit: str | None = None) -> Meaning:
    return Meaning(certainty=SURE, rank=rank, target=target, unit=unit)


def words_of(heading: str) -> HeadingWords:
    """Return the vocabulary's meanings and units that a heading holds."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\bId)(?=[A-Z])", " ", heading)  # camelCase
    text = re.sub(r"(?<=[а-я])-\s*\n\s*(?=[а-я])|[¹²³⁴⁵]", "", text)  # hyphenation, footnotes
    text = re.sub(r"(?<![^\s,('])(\"|'')(?!\w)", "″", text)  # a lone " stands for seconds
    text = re.sub(r"(?<![^\s,(°])'(?!')", "′", text)  # and a lone ' for minutes
    text = plain("".join(_SIGNS.get(letter, letter) for letter in text))
    _, text = extract_entries(datum_spellings(), text)
    text = spelling(r"(минус )?3 ?(дб|db)|epsg ?\d+").sub("", text)
    early, text = extract_entries(
        {name: vocabulary()["meanings"][name] for name in _SOUGHT_BEFORE_UNITS}, text
    )
    units, text = extract_entries(vocabulary()["units"], text)
    meanings, text = extract_entries(vocabulary()["meanings"], text)
    return HeadingWords(early + meanings, units, has_unknown=bool(text.strip("· ")))


@lru_cache(maxsize=4096)
def meanings_of(heading: str, kind: TableKind) -> tuple[Meaning, ...]:
    """Return what a heading may mean in this kind of table, the likeliest first."""
    if not _is_readable(heading):
        return ()
    if "%" not in heading and (exact := _program_headings(kind).get(_without_spaces(heading))):
        return (exact,)
    words, units, has_unknown = words_of(heading)
    if "+" in heading and {"mechanical", "electrical"} <= set(words):
        words = [*(word for word in words if word not in ("mechanical", "electrical")), "total"]
    if units == ["EARFCN"] and not {"uplink", "rx"} & set(words):
        words.append("downlink")
    if units:
        words.append("unit")
    meanings = (
        _matches(set(words), units, kind)
        or _two_in_one(words, units, kind)
        or _both_heights(heading, words, units, kind)
    )
    return tuple(m._replace(certainty=GUESSED) if has_unknown else m for m in meanings)


def _is_readable(heading: str) -> bool:
    """Tell whether the words of a heading are to be looked at."""
    return 0 < len(heading) <= _LONGEST_HEADING and not heading.startswith((KEPT_MARK, INFO_MARK))


def resembled_targets(heading: str, kind: TableKind) -> list[str]:
    """Return the targets that a heading looks like, such as height_m for "Height above roof"."""
    if not _is_readable(heading):
        return []
    meanings, units, _ = words_of(heading)
    words = set(meanings)
    alike = []
    if words & _QUALIFIERS or "ratio" in units:
        units = [unit for unit in units if unit != "ratio"]
        alike += [meaning.target for meaning in _matches(words - _QUALIFIERS, units, kind)]
    if not words & _OTHER_SUBJECTS:
        for target, lines in vocabulary()["look_alikes"].items():
            if target in targets(kind) and any(set(line.split()) <= words for line in lines):
                alike.append(target)
    return alike


def _two_in_one(words: list[str], units: list[str], kind: TableKind) -> list[Meaning]:
    """Return the meaning of a heading over two values, such as "Azimuth / elevation".

    A loss is always in dB, so the unit is that of the other half.
    """
    for pair in _PAIRS:
        halves = []
        for word in (word for word in words if word in pair):
            half_words = (set(words) - set(pair)) | {word}
            if word == "gain":
                half_words.discard("feeder")
            halves += _matches(half_words, ["dB"] if word == "loss" else units, kind)[:1]
        if len({half.target for half in halves}) == 2:
            unit = next((half.unit for half in halves if half.unit not in (None, "dB")), None)
            return [_sure("/".join(half.target for half in halves), halves[0].rank, unit)]
    return []


def _both_heights(
    heading: str, words: list[str], units: list[str], kind: TableKind
) -> list[Meaning]:
    """Return the meaning of a heading such as "Height above the ground / roof", in either order.

    The other height is above the roof, or above the sea as on the permit's form.
    """
    for mark in re.finditer(r"[/(\\]|\b(и|and)\b", heading):
        halves = [_level_in(heading[: mark.start()]), _level_in(heading[mark.end() :])]
        if "height_m" in halves and "" not in halves and halves[0] != halves[1]:
            rest = set(words) - {"sea", "roof", "ground"} | {"above_ground"}
            heights = [m for m in _matches(rest, units, kind) if m.target == "height_m"]
            return [meaning._replace(target="/".join(halves)) for meaning in heights]
    return []


def _level_in(text: str) -> str:
    """Return the target of a height above the one level that a text names, or else ""."""
    named = {_HEIGHT_ABOVE[word] for word in words_of(text).meanings if word in _HEIGHT_ABOVE}
    return named.pop() if len(named) == 1 else ""


def _matches(words: set[str], units: list[str], kind: TableKind) -> list[Meaning]:
    """Return the meanings whose rules fit these words and units, the likeliest first."""
    meanings = []
    is_of_multiplex = "multiplex" in words and not words & {"site", "station", "settlement", "tx"}
    for target, rank, needed, allowed in _rules(kind):
        if is_of_multiplex and target in ("id", "name"):  # a multiplex's name is not a station's
            continue
        if needed <= words <= allowed and (meaning := _with_unit(target, rank, words, units)):
            meanings.append(meaning)
    return sorted(meanings)


def _with_unit(target: str, rank: int, words: set[str], units: list[str]) -> Meaning | None:
    """Return a target's meaning with its unit, or None if the unit does not suit the target."""
    if target in ("lat", "lon", "lat/lon"):
        parts = words & {"deg", "min", "sec"}
        if parts in ({"min"}, {"sec"}):
            return _sure(f"{target}_{parts.pop()}", rank)
        unit = "dms" if "dms" in words or "sec" in parts else None
        return _sure(target, rank, next(iter(words & {"south", "west"}), unit))
    target_units = units_of(target)
    if not target_units:
        is_list = target in ("channel", "easting", "northing", "x", "y", "emission_class")
        fits = not units or is_list or (units == ["dB"] and re.search("pattern|selectiv", target))
        return _sure(target, rank) if fits else None
    stated = [unit for unit in units if unit != "dB" or "dBi" not in target_units]
    if not set(stated) <= set(target_units):
        return None
    if "elevation" in words and "up" in target_units:
        return _sure(target, rank, "up")
    return _sure(target, rank, stated[0] if len(stated) == 1 else None)
