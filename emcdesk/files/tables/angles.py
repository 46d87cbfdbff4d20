"""Reads latitudes and longitudes in decimal degrees, or in any spelling of minutes and seconds."""

import re
from contextlib import suppress
from typing import Literal

from emcdesk.files.tables.vocabulary import matching_entry
from emcdesk.model.language import tr
from emcdesk.model.values import MINUS_SIGNS, parse_number

Axis = Literal["lat", "lon"]

_DECIMAL = re.compile(r"[+-]?(\d*[.,])?\d+|[+-]?\d[.,]\d+[eE][+-]\d+", re.ASCII)
_PLAIN_DMS = re.compile(r"""(\d{1,3})[° ] ?([0-5]?\d)[' ] ?([0-5]?\d(?:[.,]\d+)?)"?""", re.ASCII)
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)?|[^\W\d_ºʹʺʼ]+|[^\s.,:;/_()-]")
# The signs that follow a number, and that number's position: degrees 0, minutes 1, seconds 2.
_MARKS = dict.fromkeys("°º˚⁰*^", 0) | dict.fromkeys("'′’‘`´ʹʼ", 1) | dict.fromkeys('"″”“ʺ˝»', 2)
# The spellings of the hemispheres, of the same three positions, and of the axes.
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
_LABEL = re.compile(
    r"\b(?:(?P<lat>шир(?:ота)?|lat(?:itude)?)|долг(?:ота)?|lon(?:g|gitude)?|lng)(?![^\W\d])[\s.:=]*"
    r"(?=[-+−–\dNSEWСЮВЗ])",
    re.IGNORECASE,
)
_RESTATED = re.compile(r"([^()]*\d[^()]*)\(([^()]*\d[^()]*)\)")
# What becomes of the marks when UTF-8 is read in a Windows code page.
_GARBLED_MARKS = {"В°": "°", "Â°": "°", "вЂІ": "'", "â€²": "'", "вЂі": '"', "â€³": '"'}
_LOST_MARK = re.compile(r"(?<=\d)[?\ufffd]{1,3}(?![.,]\d)")
_HEMISPHERES = {"N": ("lat", 1.0), "S": ("lat", -1.0), "E": ("lon", 1.0), "W": ("lon", -1.0)}


def parse_angle(text: str, axis: Axis, unit: str | None = None) -> float:
    """Return a latitude or a longitude in degrees, or raise ``ValueError``.

    ITU's +564934 is 56°49'34", and so is a bare 564934 with the unit ``dms``.
    With the unit ``south`` or ``west``, an angle that names no hemisphere is negative.
    """
    signed = text.strip().translate(MINUS_SIGNS)
    sign = -1.0 if signed.startswith("-") or unit in ("south", "west") else 1.0
    if _DECIMAL.fullmatch(signed):
        number = abs(float(signed.replace(",", ".")))
        is_packed = unit == "dms" or re.fullmatch(r"[+-][01]?\d\d[0-5]\d[0-5]\d([.,]\d+)?", signed)
        if not is_packed or (number <= 360.0 and not re.match(r"[+-]0\d{5}", signed)):
            return sign * number
    if usual := _PLAIN_DMS.fullmatch(signed):  # the commonest spelling is read quickly
        seconds = float(usual[3].replace(",", "."))
        return sign * (int(usual[1]) + int(usual[2]) / 60.0 + seconds / 3600.0)
    if label := _LABEL.match(signed):
        if bool(label["lat"]) != (axis == "lat"):
            raise _of_other_axis(text)
        return parse_angle(signed[label.end() :], axis, unit)
    if (twice := _RESTATED.fullmatch(signed)) and all(map(_is_whole_angle, twice.groups())):
        return _restated_angle(twice[1], twice[2], axis, unit)
    numbers, side = _numbers_and_hemisphere(_with_marks_mended(signed).lstrip("+-"), text)
    if side:
        side_axis, sign = _HEMISPHERES[side]
        if side_axis != axis:
            raise _of_other_axis(text)
        if signed.startswith("-") and sign > 0.0:
            raise _unreadable(text)
    values = [float(number) for number in _separate_digits(numbers, axis)]
    if len(values) > 3 or not all(value.is_integer() for value in values[:-1]):
        raise _unreadable(text)
    degrees = values[0]
    minutes = values[1] if len(values) > 1 else 0.0
    seconds = values[2] if len(values) > 2 else 0.0
    if minutes >= 60.0 or seconds > 60.0:  # exactly 60 seconds can come from rounding
        raise ValueError(tr('"{value}" has 60 or more minutes or seconds.', value=text))
    return sign * (degrees + minutes / 60.0 + seconds / 3600.0)


def _unreadable(text: str) -> ValueError:
    return ValueError(tr('"{value}" is not a coordinate.', value=text))


def _of_other_axis(text: str) -> ValueError:
    return ValueError(
        tr('"{value}" is of the other axis. Are latitude and longitude swapped?', value=text)
    )


def _with_marks_mended(text: str) -> str:
    """Undo what a change of encoding does to the marks of degrees, minutes and seconds.

    A question mark after a lone number stays, since it may express a doubt.
    """
    for garbled, mark in _GARBLED_MARKS.items():
        text = text.replace(garbled, mark)
    return text if re.fullmatch(r"[-+\d.,]+\?", text) else _LOST_MARK.sub(" ", text)


def _is_whole_angle(text: str) -> bool:
    """Tell whether a text has a fraction or minutes, unlike the number of a footnote."""
    return len(re.findall(r"\d+", text)) > 1


def _restated_angle(first: str, second: str, axis: Axis, unit: str | None) -> float:
    """Return the finer of two spellings of one angle. They must agree to their last digits."""
    finer, coarser = sorted((first, second), key=_last_digit_deg)
    angle = parse_angle(finer, axis, unit)
    if abs(angle - parse_angle(coarser, axis, unit)) > 1.5 * _last_digit_deg(coarser):
        raise ValueError(
            tr('"{value}" gives two different coordinates.', value=f"{first}({second})")
        )
    return angle


def _last_digit_deg(text: str) -> float:
    """Return the angle for which the last digit of a coordinate stands."""
    fractions = re.findall(r"\d+(?:[.,](\d+))?", text)
    return 10.0 ** -len(fractions[-1]) / 60.0 ** (len(fractions) - 1)


def _numbers_and_hemisphere(unsigned: str, text: str) -> tuple[list[str], str | None]:
    """Return the numbers in a coordinate, and the letter of its hemisphere if it has one."""
    unsigned = re.sub(r"['′’`]{2}", '"', unsigned)
    unsigned = re.sub(r"(?<![\d.,])(\d+)([.,])(\d\d?)\2(?=\d)", r"\1 \3 ", unsigned)  # 56.49.34
    unsigned = re.sub(r"(\d)([°'′\"″])([.,]\d+)(?![\d'′\"″])", r"\1\3\2", unsigned)  # 34".5
    numbers: list[str] = []
    sides = []
    positions = {}
    last_word = None
    for token in _TOKEN.findall(unsigned):
        if token[0] in "0123456789":
            numbers.append(token.replace(",", "."))
        elif token in _MARKS:
            positions[len(numbers) - 1] = _MARKS[token]
        else:
            if last_word == "1" and len(numbers) == 3 and token[0] in "sсc":  # 56d49m34s
                token = token[1:] if len(token) == 2 else "sec"
            last_word = matching_entry(_WORDS, token)
            if last_word is None:
                raise _unreadable(text)
            if last_word in _HEMISPHERES:
                sides.append(last_word)
            elif last_word.isdigit():
                positions[len(numbers) - 1] = int(last_word)
    is_misplaced = len(numbers) < 3 and any(
        0 <= index < position for index, position in positions.items()
    )
    is_packed = len(numbers) == 2 and len(numbers[1].partition(".")[0]) == 4
    if not numbers or len(sides) > 1 or (is_misplaced and not is_packed):
        raise _unreadable(text)
    return numbers, sides[0] if sides else None


def _separate_digits(numbers: list[str], axis: Axis) -> list[str]:
    """Separate degrees, minutes and seconds that run together: 56N4934, 564934N, 5649.56N."""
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
    """Split a cell that holds both coordinates, and return the text of the axis ``first`` first.

    Each separator is tried in turn, until one gives exactly one way to read the cell.
    """
    second: Axis = "lon" if first == "lat" else "lat"
    if point := re.fullmatch(r"point\s*z?\s*\(\s*(\S+)\s+([^\s)]+).*\)", text, re.IGNORECASE):
        return (point[2], point[1]) if first == "lat" else (point[1], point[2])
    labels = list(_LABEL.finditer(text))
    if len(labels) == 2 and labels[0].start() == 0:
        left = text[: labels[1].start()].rstrip(" \t\n,;/")
        right = text[labels[1].start() :]
        return (left, right) if bool(labels[0]["lat"]) == (first == "lat") else (right, left)
    if twice := _RESTATED.fullmatch(text):  # both coordinates, and both again in brackets
        with suppress(ValueError):
            outer, inner = (split_place(part.strip(), first) for part in twice.groups())
            return f"{outer[0]} ({inner[0]})", f"{outer[1]} ({inner[1]})"
    for separator in (r"\s*[;/\n]\s*|,\s+", r"\s+", ",", r"(?<=[NSns])(?=\d)|(?<=\S)(?=[EW]\d)"):
        cuts = [(text[: m.start()], text[m.end() :]) for m in re.finditer(separator, text)]
        cuts = [cut for cut in cuts if _count_numbers(cut[0]) == _count_numbers(cut[1])] or cuts
        swapped_cuts = [(right, left) for left, right in cuts]
        for candidates in (cuts, swapped_cuts):
            places = [halves for halves in candidates if _is_place(halves, (first, second))]
            if len(places) == 1:
                return places[0]
    raise ValueError(tr('"{value}" is not a latitude and a longitude.', value=text))


def _count_numbers(text: str) -> int:
    return len(re.findall(r"[\d.,]*\d", text))


def _is_place(halves: tuple[str, str], axes: tuple[Axis, Axis]) -> bool:
    """Tell whether two texts are coordinates on these axes, and not just two whole numbers."""
    with suppress(ValueError):
        angles = [parse_angle(half, axis) for half, axis in zip(halves, axes, strict=True)]
        return not all(
            angle.is_integer() and half.isdigit()
            for angle, half in zip(angles, halves, strict=True)
        )
    return False


def joined_angle(degrees: str, minutes: str, seconds: str, side: str) -> str:
    """Join the cells of degrees, minutes, seconds and hemisphere into one text."""
    for part in filter(None, (minutes, seconds)):
        if parse_number(part.rstrip("'′\"″")) < 0.0:
            raise _unreadable(f"{degrees} {minutes} {seconds}")
    if seconds and not minutes:
        minutes = "0"
    return " ".join(filter(None, (degrees, minutes, seconds, side)))
