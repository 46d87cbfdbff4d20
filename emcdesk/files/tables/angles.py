"""Latitudes and longitudes in decimal degrees, or in any spelling of minutes and seconds."""

import re
from contextlib import suppress
from typing import Literal

from emcdesk.files.tables.vocabulary import which
from emcdesk.model.language import tr
from emcdesk.model.values import MINUS_SIGNS, parse_number

Axis = Literal["lat", "lon"]

_DECIMAL = re.compile(r"[+-]?(\d*[.,])?\d+|[+-]?\d[.,]\d+[eE][+-]\d+", re.ASCII)
_USUAL = re.compile(r"""(\d{1,3})[° ] ?([0-5]?\d)[' ] ?([0-5]?\d(?:[.,]\d+)?)"?""", re.ASCII)
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)?|[^\W\d_ºʹʺʼ]+|[^\s.,:;/_()-]")
_MARKS = dict.fromkeys("°º˚⁰*^", 0) | dict.fromkeys("'′’‘`´ʹʼ", 1) | dict.fromkeys('"″”“ʺ˝»', 2)
_WORDS = {
    "N": "n|с|сш|сев*|north",
    "S": "s|ю|юш|юж*|south",
    "E": "e|в|вд|вост*|east",
    "W": "w|з|зд|зап*|west",
    "0": "d|deg*|o|г|гр|град*",
    "1": "m|min*|мин*",
    "2": "sec*|сек*",
    "lat": "ш|шир*",
    "lon": "д|долг*",
}
_SIDES = {"N": ("lat", 1.0), "S": ("lat", -1.0), "E": ("lon", 1.0), "W": ("lon", -1.0)}


def parse_angle(text: str, axis: Axis, unit: str | None = None) -> float:
    """Degrees. With the unit ``dms`` a bare 564934 is 56°49'34"; ``south`` and ``west`` negate."""
    signed = text.strip().translate(MINUS_SIGNS)
    sign = -1.0 if signed.startswith("-") or unit in ("south", "west") else 1.0
    if _DECIMAL.fullmatch(signed):
        number = abs(float(signed.replace(",", ".")))
        if unit != "dms" or number <= 360.0:
            return sign * number
    if usual := _USUAL.fullmatch(signed):  # the short way, for large tables
        return sign * (
            int(usual[1]) + int(usual[2]) / 60.0 + float(usual[3].replace(",", ".")) / 3600.0
        )
    numbers, side = _parts(signed.lstrip("+-"), text)
    if side:
        if _SIDES[side][0] != axis:
            raise ValueError(
                tr(
                    '"{value}" is of the other axis. Are latitude and longitude swapped?',
                    value=text,
                )
            )
        if signed.startswith("-") and _SIDES[side][1] > 0.0:
            raise _unreadable(text)
        sign = _SIDES[side][1]
    degrees, *rest = values = [float(number) for number in _unpacked(numbers, axis)]
    if len(values) > 3 or not all(value.is_integer() for value in values[:-1]):
        raise _unreadable(text)
    minutes, seconds = (*rest, 0.0, 0.0)[:2]
    if minutes >= 60.0 or seconds > 60.0:  # rounding gives 60.0 seconds
        raise ValueError(tr('"{value}" has 60 or more minutes or seconds.', value=text))
    return sign * (degrees + minutes / 60.0 + seconds / 3600.0)


def _unreadable(text: str) -> ValueError:
    return ValueError(tr('"{value}" is not a coordinate.', value=text))


def _parts(unsigned: str, text: str) -> tuple[list[str], str | None]:
    """The numbers, and the letter of the hemisphere."""
    unsigned = re.sub(r"['′’`]{2}", '"', unsigned)
    unsigned = re.sub(r"(?<![\d.,])(\d+)([.,])(\d\d?)\2(?=\d)", r"\1 \3 ", unsigned)  # 56.49.34
    unsigned = re.sub(r"(\d)([°'′\"″])([.,]\d+)(?![\d'′\"″])", r"\1\3\2", unsigned)  # 34".5
    numbers: list[str] = []
    sides, ranks, last_word = [], {}, None
    for token in _TOKEN.findall(unsigned):
        if token[0] in "0123456789":
            numbers.append(token.replace(",", "."))
        elif token in _MARKS:
            ranks[len(numbers) - 1] = _MARKS[token]
        else:
            if last_word == "1" and len(numbers) == 3 and token[0] in "sсc":  # 56d49m34s
                token = token[1:] if len(token) == 2 else "sec"
            if (last_word := which(_WORDS, token)) is None:
                raise _unreadable(text)
            if last_word in _SIDES:
                sides.append(last_word)
            elif last_word.isdigit():
                ranks[len(numbers) - 1] = int(last_word)
    misplaced = len(numbers) < 3 and any(0 <= at < rank for at, rank in ranks.items())
    is_packed = len(numbers) == 2 and len(numbers[1].partition(".")[0]) == 4
    if not numbers or sides[1:] or (misplaced and not is_packed):
        raise _unreadable(text)
    return numbers, sides[0] if sides else None


def _unpacked(numbers: list[str], axis: Axis) -> list[str]:
    """56N4934, 564934N and 5649.56N."""
    *before, last = numbers
    digits = len(last.partition(".")[0])
    if len(before) == 1 and digits == 4:
        return [*before, last[:2], last[2:]]
    if not before and digits in (6, 7):
        return [last[: digits - 4], last[digits - 4 : digits - 2], last[digits - 2 :]]
    if not before and (digits == 4 or (digits == 5 and axis == "lon")):
        return [last[: digits - 2], last[digits - 2 :]]
    return numbers


def split_place(text: str, first: Axis) -> tuple[str, str]:
    """A cell with both coordinates as its two texts, the one of the axis ``first`` first."""
    second: Axis = "lon" if first == "lat" else "lat"
    if point := re.fullmatch(r"point\s*z?\s*\(\s*(\S+)\s+([^\s)]+).*\)", text, re.IGNORECASE):
        return (point[2], point[1]) if first == "lat" else (point[1], point[2])
    for separator in (r"\s*[;/\n]\s*|,\s+", r"\s+", ",", r"(?<=[NSns])(?=\d)|(?<=\S)(?=[EW]\d)"):
        cuts = [(text[: m.start()], text[m.end() :]) for m in re.finditer(separator, text)]
        even = [cut for cut in cuts if len({len(re.findall(r"[\d.,]*\d", t)) for t in cut}) == 1]
        for halves in (even or cuts, [cut[::-1] for cut in even or cuts]):
            if len(sound := [h for h in halves if _is_place(h, (first, second))]) == 1:
                return sound[0]
    raise ValueError(tr('"{value}" is not a latitude and a longitude.', value=text))


def _is_place(halves: tuple[str, str], axes: tuple[Axis, Axis]) -> bool:
    with suppress(ValueError):
        angles = [parse_angle(half, axis) for half, axis in zip(halves, axes, strict=True)]
        return not all(
            angle.is_integer() and half.isdigit()
            for angle, half in zip(angles, halves, strict=True)
        )
    return False


def joined_angle(degrees: str, minutes: str, seconds: str, side: str) -> str:
    """The cells of separate columns as one text."""
    for part in filter(None, (minutes, seconds)):
        if parse_number(part.rstrip("'′\"″")) < 0.0:
            raise _unreadable(f"{degrees} {minutes} {seconds}")
    return " ".join(filter(None, (degrees, minutes or (seconds and "0"), seconds, side)))
