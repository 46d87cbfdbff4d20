"""What a heading may mean, by its words and its unit."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from emcdesk.files.tables.datums import datum_spellings
from emcdesk.files.tables.kinds import TableKind, model_columns, targets
from emcdesk.files.tables.units import units_of
from emcdesk.files.tables.vocabulary import plain, spelling, take, vocabulary
from emcdesk.model.columns import column_headings
from emcdesk.model.language import LANGUAGES, use_language

OWN, SURE, GUESSED = 0, 1, 2

_ANYWHERE = frozenset({"station", "bs", "filler", "unit"})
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
_SIGNS = {"№": " номер ", "#": " номер ", "°": " deg ", "′": " min ", "″": " sec "}
_WITH_UNIT_LETTERS = ("dms", "lon_side", "sea", "eirp", "mechanical_tilt")
_LONGEST_HEADING = 300


class Meaning(NamedTuple):
    """The least is the likeliest. A cell that holds two values has the target "a/b"."""

    certainty: int
    rank: int
    target: str
    unit: str | None


@cache
def _rules(kind: TableKind) -> list[tuple[str, int, set[str], set[str]]]:
    """The target, the rank, the meanings that are needed and those that are allowed."""
    sections = ("any", kind) if kind == "settlement" else ("any", "station", kind)
    rules = []
    for section in sections:
        for target, lines in vocabulary()["columns"][section].items():
            for rank, line in enumerate(lines):
                needed, _, allowed = (set(part.split()) for part in line.partition("|"))
                rules.append((target, rank, needed, needed | allowed | _ANYWHERE))
    return rules


def _squeezed(text: str) -> str:
    return plain(text).replace(" ", "")


@cache
def _own_names(kind: TableKind) -> dict[str, Meaning]:
    """The product's names, also as a shapefile cuts them, and the headings of its window."""
    names: dict[str, Meaning] = {}
    for name in targets(kind):
        unit = next(iter(units_of(name)), None)
        if sum(other[:10] == name[:10] for other in targets(kind)) == 1:
            names[_squeezed(name[:10])] = Meaning(SURE, 0, name, unit)
        for language in LANGUAGES:
            with use_language(language):
                label = column_headings().get("station_class" if name == "class" else name)
            if label and name in model_columns(kind):
                names[_squeezed(label)] = Meaning(SURE, 0, name, unit)
    own = (name for name in targets(kind) if name != "sector")
    return names | {_squeezed(n): Meaning(OWN, 0, n, next(iter(units_of(n)), None)) for n in own}


def words_of(heading: str) -> tuple[list[str], list[str], bool]:
    """The meanings, the units, and whether any word is unknown."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\bId)(?=[A-Z])", " ", heading)
    text = re.sub(r"(?<=[а-я])-\s*\n\s*(?=[а-я])|[¹²³⁴⁵]", "", text)  # hyphenation, footnotes
    text = re.sub(r"(?<![^\s,(°])'(?!')", "′", re.sub(r"(?<![^\s,('])(\"|'')(?!\w)", "″", text))
    text = plain("".join(_SIGNS.get(letter, letter) for letter in text))
    text = spelling(r"(минус )?3 ?(дб|db)|epsg ?\d+").sub("", take(datum_spellings(), text)[1])
    early, text = take({name: vocabulary()["meanings"][name] for name in _WITH_UNIT_LETTERS}, text)
    units, text = take(vocabulary()["units"], text)
    meanings, text = take(vocabulary()["meanings"], text)
    return early + meanings, units, bool(text.strip("· "))


@lru_cache(maxsize=4096)
def meanings_of(heading: str, kind: TableKind) -> tuple[Meaning, ...]:
    if not heading or len(heading) > _LONGEST_HEADING:
        return ()
    if own := _own_names(kind).get(_squeezed(heading)):
        return (own,)
    words, units, has_unknown = words_of(heading)
    if units == ["EARFCN"] and not {"uplink", "rx"} & set(words):
        words.append("downlink")
    words += ["unit"] if units else []
    found = (
        _matches(set(words), units, kind)
        or _two_in_one(words, units, kind)
        or _both_heights(heading, words, units, kind)
    )
    return tuple(m._replace(certainty=GUESSED) if has_unknown else m for m in found)


def _two_in_one(words: list[str], units: list[str], kind: TableKind) -> list[Meaning]:
    """Such as "Azimuth / elevation". The unit is that of the half which has a choice of them."""
    for pair in _PAIRS:
        halves = []
        for word in (word for word in words if word in pair):
            own = set(words) - set(pair) - ({"feeder"} if word == "gain" else set()) | {word}
            halves += _matches(own, ["dB"] if word == "loss" else units, kind)[:1]
        if len({half.target for half in halves}) == 2:
            unit = next((half.unit for half in halves if half.unit not in (None, "dB")), None)
            return [Meaning(SURE, halves[0].rank, "/".join(half.target for half in halves), unit)]
    return []


def _both_heights(
    heading: str, words: list[str], units: list[str], kind: TableKind
) -> list[Meaning]:
    """The permit's form has "above the ground / above the sea" in one cell."""
    before, slash, after = heading.partition("/")
    if not (slash and "above_ground" in words_of(before)[0] and "sea" in words_of(after)[0]):
        return []
    heights = (m for m in _matches(set(words) - {"sea"}, units, kind) if m.target == "height_m")
    return [meaning._replace(target="height_m/altitude_m") for meaning in heights]


def _matches(words: set[str], units: list[str], kind: TableKind) -> list[Meaning]:
    found = []
    for target, rank, needed, allowed in _rules(kind):
        if needed <= words <= allowed and (meaning := _with_unit(target, rank, words, units)):
            found.append(meaning)
    return sorted(found)


def _with_unit(target: str, rank: int, words: set[str], units: list[str]) -> Meaning | None:
    """None if the unit shows that the column is something else."""
    if target in ("lat", "lon", "lat/lon"):
        parts = words & {"deg", "min", "sec"}
        if parts in ({"min"}, {"sec"}):
            return Meaning(SURE, rank, f"{target}_{parts.pop()}", None)
        unit = "dms" if "dms" in words or "sec" in parts else None
        return Meaning(SURE, rank, target, next(iter(words & {"south", "west"}), unit))
    known = units_of(target)
    if not known:
        is_list = target in ("channel", "easting", "northing", "x", "y", "emission")
        fits = not units or is_list or (units == ["dB"] and re.search("pattern|selectiv", target))
        return Meaning(SURE, rank, target, None) if fits else None
    stated = [unit for unit in units if unit != "dB" or "dBi" not in known]
    if not set(stated) <= set(known):
        return None
    if "elevation" in words and "up" in known:
        return Meaning(SURE, rank, target, "up")
    return Meaning(SURE, rank, target, stated[0] if len(stated) == 1 else None)
