"""The spellings of the units in which rasters give heights."""

import re

FOOT_M = 0.3048

_METRE = r"(met(er|re)s?|metros?)"
_RUSSIAN_METRE = r"метр(ы|а|ов|ах)?"
_FOOT = r"(ft|f|foot|feet)"
_METRES_BY_SPELLING = {
    rf"m|{_METRE}|м|{_RUSSIAN_METRE}": 1.0,
    rf"dm|deci{_METRE}|дм|деци{_RUSSIAN_METRE}": 0.1,
    rf"cm|centi{_METRE}|см|санти{_RUSSIAN_METRE}": 0.01,
    rf"mm|milli{_METRE}|мм|милли{_RUSSIAN_METRE}": 0.001,
    rf"km|kilo{_METRE}|км|кило{_RUSSIAN_METRE}": 1000.0,
    rf"(international|intl?)?{_FOOT}(international|intl?|i)?|фт|фут(ы|а|ов|ах)?": FOOT_M,
    rf"(us|ussurvey|survey){_FOOT}|{_FOOT}(us|ussurvey|survey|surveyus)|usft|sft": 1200 / 3937,
    r"yd|yards?": 3 * FOOT_M,
    r"in|inch(es)?": FOOT_M / 12,
    r"fathoms?": 6 * FOOT_M,
}
_QUANTITY = r"^(elevation|height|altitude|высота)s?(in|в)?"
_DATUM = r"(above.*|над.*|a?msl|asl|egm\d*|navd\d*|ngvd\d*|бсв?\d*)$"
_NO_UNIT = ("", "no", "none", "na", "unknown", "unspecified", "undefined")


def names_no_unit(text: str) -> bool:
    """Return whether the text in a unit's place leaves the unit open."""
    return _bare(text) in _NO_UNIT


def metres_in(text: str) -> float | None:
    """Return the length of a unit in metres, or None if the text is not a known unit."""
    bare = _bare(text)
    for spelling, metres in _METRES_BY_SPELLING.items():
        if re.fullmatch(spelling, bare):
            return metres
    return None


def _bare(text: str) -> str:
    """Return a unit without case, spaces and the words round it, as in "Height, m a.s.l."."""
    letters = re.sub(r"[\s_.,:()\[\]-]|^n/a$", "", text.lower())
    return re.sub(_DATUM, "", re.sub(_QUANTITY, "", letters))
