"""Converts the text of a cell to a value, in the program's own unit or word."""

import datetime
import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from emcdesk.files.tables.dates import EXCEL_DAY_ZERO
from emcdesk.files.tables.kinds import TEXTS
from emcdesk.files.tables.units import converted, quantity, rounded, split_unit, units_of
from emcdesk.files.tables.vocabulary import (
    extract_entries,
    matching_entry,
    plain,
    spelling,
    vocabulary,
)
from emcdesk.model.language import tr
from emcdesk.model.values import parse_number
from emcdesk.radio.channels import tv_channel

Reader = Callable[[str], Any]
"""Converts the text of a cell to a value, or raises ``ValueError``."""

_RANGE = re.compile(r"(?:от\s*)?(\d[\d\s.,]*?)\s*[^\W\d]*\s*(?:[-–—−‐‑÷…]|\.{2,3}|до|to)\s*(\d.*)")
_FILLER_WORDS = (
    "прием*|reception|roof ?top|и|and|бс|станци*|поляризаци*|линейн*|linear|polari[sz]*"
    "|тв|tv|вещани*|mask|mode"
)
# The guard interval and the FFT size may stand in a DVB-T2 mode, but are not needed.
_UNUSED_MODE_PARTS = r"\b(1/(4|8|16|32|128)|19/(128|256)|\d\d? ?[kKкК])\b"
_MODE_WORDS = "dvb ?t ?2|fft|gi|зи|cr|fec"
_CODE_RATES = ((1, 2), (3, 5), (2, 3), (3, 4), (4, 5), (5, 6))
# 3GPP TS 36.101 Table 5.7.3-1, bands 20 and 28: the first EARFCN, the count, the first's MHz.
_EARFCNS = {
    "tx_mhz": ((6150, 300, 791.0), (9210, 450, 758.0)),
    "rx_mhz": ((24150, 300, 832.0), (27210, 450, 703.0)),
}
_VISION_CARRIER_MHZ = -2.75  # from the centre of an analogue channel


class Span(NamedTuple):
    """Holds a band that the table gives by its edges."""

    low_mhz: float
    high_mhz: float

    @property
    def centre_mhz(self) -> float:
        """The centre of the band, rounded to 1e-9 MHz."""
        return round((self.low_mhz + self.high_mhz) * 5e8) / 1e9

    @property
    def width_mhz(self) -> float:
        """The width of the band, rounded to 1e-9 MHz."""
        return round((self.high_mhz - self.low_mhz) * 1e9) / 1e9


def reader(target: str, unit: str | None) -> Reader:
    """Return the function that reads the cells of a target whose heading gives ``unit``.

    The function raises ``ValueError`` for a bad cell.
    A word that it does not know is returned as it is, for the station's own validation to refuse.
    """
    if target in _SPECIAL_READERS:
        return cache(_SPECIAL_READERS[target])
    if target in TEXTS:
        return cell_as_typed
    if target in ("tx_mhz", "rx_mhz", "frequency_mhz"):
        return cache(lambda text: _frequency(text, target, unit))
    if target == "bandwidth_mhz":
        return cache(lambda text: _width_mhz(_frequency(text, target, unit)))
    if target == "population" and unit != "thousands":
        return lambda text: quantity(_without_thousands_mark(text), target, unit)
    if target in vocabulary()["choices"]:
        return cache(lambda text: _choice(text, target))
    if units_of(target) and target not in ("lat", "lon"):
        return cache(lambda text: quantity(text, target, unit))
    return str


def _without_thousands_mark(text: str) -> str:
    """Return 71,335 as 71335, since a number of people has no fraction."""
    return re.sub(r"(?<![.,]\d{3})(?<=\d)[.,](?=\d{3}$)", "", text)


def cell_as_typed(text: str) -> str:
    """Return text without the marks that protect it in a spreadsheet, as in '=A and ="007"."""
    text = text.replace("\xa0", " ")
    if text[0] not in "'=":
        return text
    marked = re.fullmatch(r"""'('*[=+\-@].*)|="(.*)\"""", text, re.DOTALL)
    return (marked[1] or marked[2]) if marked else text


def _frequency(text: str, target: str, unit: str | None) -> float | Span:
    """Return a frequency in MHz, or a band if the cell gives two edges."""
    if unit == "EARFCN":
        number = parse_number(text)
        for first, count, first_mhz in _EARFCNS[target]:
            if first <= number < first + count:
                return rounded(first_mhz + 0.1 * (number - first))
        raise ValueError(tr("the EARFCN {value} is in neither band 20 nor band 28.", value=text))
    edges = _RANGE.fullmatch(text)
    if not edges:
        return quantity(text, target, unit)
    unit = split_unit(text)[1] or unit
    span = Span(quantity(edges[1], target, unit), quantity(edges[2], target, unit))
    if span.low_mhz >= span.high_mhz:
        raise ValueError(tr('the band "{value}" ends below its start.', value=text))
    return span


def _width_mhz(band: float | Span) -> float:
    return band.width_mhz if isinstance(band, Span) else band


def channel_at(frequency: float | Span) -> int:
    """Return the TV channel that has these edges, this centre or this vision carrier."""
    centre_mhz = frequency.centre_mhz if isinstance(frequency, Span) else frequency
    number = round((centre_mhz - tv_channel(0).centre_mhz) / 8.0)
    offset_mhz = centre_mhz - tv_channel(number).centre_mhz
    is_wide = isinstance(frequency, Span) and frequency.width_mhz > 8.01
    if is_wide or min(abs(offset_mhz), abs(offset_mhz - _VISION_CARRIER_MHZ)) > 0.2:
        raise ValueError(tr("{value:g} MHz is not the centre of a TV channel.", value=centre_mhz))
    return number


def _channel(text: str) -> object:
    """Read a TV channel written as 46, "46 ТВК", "46 (670-678)" or "670-678"."""
    bare = re.sub(r"(?i)твк|канал|кан|ch(annel)?|№|^[кke]|[кk]\b|\.(?!\d)", "", text).strip(" -")
    match = re.fullmatch(r"(\d\d)\s*(?:\((.+)\)|[/,;\s]\s*(\d{3}.*))", bare)
    if match:
        stated = channel_at(_frequency((match[2] or match[3]).strip(), "frequency_mhz", "MHz"))
        if stated != int(match[1]):
            raise ValueError(tr("these frequencies are those of channel {number}.", number=stated))
        return stated
    if re.match(r"[4-8]\d\d\b", bare):
        return channel_at(_frequency(bare, "frequency_mhz", "MHz"))
    return re.sub(r"^(\d\d)[.,]0+$", r"\1", bare) or text


def _code_rate(text: str) -> str:
    """Read a code rate as a fraction, a decimal, or the date that Excel makes of 4/5."""
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    if re.fullmatch(r"0[.,]\d+", text):
        rate = parse_number(text)
        return next((f"{a}/{b}" for a, b in _CODE_RATES if abs(a / b - rate) < 0.007), text)
    if re.fullmatch(r"[3-5]\d{4}", text):
        day = EXCEL_DAY_ZERO + datetime.timedelta(days=numbers[0])
        numbers = [day.month, day.day]
    elif months := _months_in(text):
        numbers = [months[0], *numbers[:1]]
    elif re.match(r"\d{4}\D", text):
        numbers = numbers[1:3]
    elif re.fullmatch(r"\d\d?([./-])\d\d?\1\d{2,4}( [0:]+)?", text):
        numbers = numbers[:2]
    elif not numbers or re.fullmatch(r"\d\s*/\s*\d", text):
        return "".join(text.split()).translate(
            str.maketrans({"½": "1/2", "⅗": "3/5", "⅔": "2/3", "¾": "3/4", "⅘": "4/5", "⅚": "5/6"})
        )
    fraction = tuple(sorted(numbers))
    return f"{fraction[0]}/{fraction[1]}" if fraction in _CODE_RATES else text


def _months_in(text: str) -> list[int]:
    """Return the numbers of the months that a text names."""
    return [int(number) for number in extract_entries(vocabulary()["months"], plain(text))[0]]


def _choices_in(text: str, target: str) -> tuple[str, ...]:
    """Return the choices that a text names. There are none if it also holds unknown words."""
    choices, rest = extract_entries(vocabulary()["choices"][target], plain(text))
    return () if spelling(_FILLER_WORDS).sub("", rest).strip("· ") else tuple(choices)


def _choice(text: str, target: str) -> str:
    """Return the one choice that a text names, or else the text itself."""
    choices = _choices_in(text, target)
    return matching_entry(vocabulary()["choices"][target], text) or (
        choices[0] if len(choices) == 1 else text
    )


def _receptions(text: str) -> tuple[str, ...] | str:
    """Return the kinds of reception that a cell lists, or else the text itself.

    "Portable indoor" is one kind, so the list is split before its words are read.
    The program's own words, in small letters and with spaces between, are a list too.
    """
    if set(text.split()) <= vocabulary()["choices"]["reception"].keys():
        return tuple(text.split())
    parts = [part for part in re.split(r"[,;/+|&\\]", text) if plain(part)]
    kinds = [_choices_in(part, "reception") for part in parts]
    return sum(kinds, ()) if kinds and all(kinds) else text


def sector_polarisation(text: str) -> str:
    """Read a base station's polarisation, such as X, ±45° or "вертикальная"."""
    choices = _choices_in(text, "sector_polarisation")
    if not choices and text != "×":
        raise ValueError(tr('"{value}" is not one of {words}.', value=text, words="cross, V, H"))
    return choices[0] if len(choices) == 1 else "cross"


def _mimo(text: str) -> object:
    """Return the number of transmitters in a text such as 2x2 or 2T4R."""
    if plain(text) in ("siso", "simo"):
        return 1
    match = re.fullmatch(
        r"(?:mimo ?)?(\d+) ?(?:[x ] ?\d+|tx?(?: ?\d+ ?rx?)?)(?: ?mimo)?|mimo ?(\d+)", plain(text)
    )
    return text if not match or re.search(r"\d[.,]\d", text) else int(match[1] or match[2])


def mode_parts(text: str) -> dict[str, str] | None:
    """Return the fields of a DVB-T2 mode such as "64QAM 4/5 PP4 32K ext 1/16".

    The result is None if any part of the text is not understood.
    """
    parts = {}
    rest = re.sub(_UNUSED_MODE_PARTS, " ", text)
    for name, pattern in (("code_rate", r"\b\d/\d\b"), ("pilot_pattern", r"(?i)[pрп]{2} ?\d\b")):
        if match := re.search(pattern, rest):
            parts[name] = match[0] if name == "code_rate" else f"PP{match[0][-1]}"
            rest = rest.replace(match[0], " ", 1)
    rest = plain(rest)
    for name in ("carriers", "modulation"):
        choices, rest = extract_entries(vocabulary()["choices"][name], rest)
        if len(choices) > 1:
            return None
        if choices:
            parts[name] = choices[0]
    return None if spelling(_MODE_WORDS).sub("", rest).strip("· ") else parts


def _sfn(text: str) -> str | None:
    """Return the name of a single-frequency network, or None if the cell says there is none."""
    if matching_entry({"none": "mfn|мчс|no|false"}, text):
        return None
    if matching_entry({"some": r"да|yes|true|есть"}, text):
        raise ValueError(tr("give the name of the SFN, which its members share."))
    return cell_as_typed(text)


def emission_width_mhz(text: str) -> float:
    """Return the necessary bandwidth of a designator such as 10M0G7W.

    The form is that of the Radio Regulations, Appendix 1.
    """
    widths = set(re.findall(r"\b(?=[\dkm]{4}[a-z])(\d{1,3})([km])(\d{0,2})", plain(text)))
    if len(widths) != 1:
        raise ValueError(tr('"{value}" does not give one bandwidth.', value=text))
    whole, letter, part = widths.pop()
    return converted(float(f"{whole}.{part}"), "kHz" if letter == "k" else "MHz", "MHz")


_SPECIAL_READERS: dict[str, Reader] = {
    "channel": _channel,
    "code_rate": _code_rate,
    "reception": _receptions,
    "mimo": _mimo,
    "sfn": _sfn,
    "pilot_pattern": lambda text: re.sub(r"^(?:[пП]{2})?\s*(\d)$", r"PP\1", text),
}
