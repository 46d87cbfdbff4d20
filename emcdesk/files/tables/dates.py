"""Reads a date as people and spreadsheets write it."""

import datetime
import re
from collections.abc import Iterable

from emcdesk.files.tables.vocabulary import matching_entry, vocabulary
from emcdesk.model.language import tr

EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)

_WORDS_AROUND = re.compile(r"^(от|до|по|с|until|from)\s+|[«»\"]|\s*(г|года?)\.?$|\.$")
_TIME_OF_DAY = re.compile(r"[ t]\d\d?:\d\d(:[\d.]+)?( ?[ap]m|z|[+-][\d:]+)?$")
_FIRST_SHORT_YEAR = 70  # a year of two digits is taken from 1970 to 2069


def is_day_first(texts: Iterable[str]) -> bool | None:
    """Tell whether dates with slashes start with the day, or return None if they do not show it."""
    dates = (re.match(r"(\d\d?)/(\d\d?)/", text) for text in texts)
    orders = {int(d[1]) > 12 for d in dates if d and max(int(d[1]), int(d[2])) > 12}
    return orders.pop() if len(orders) == 1 else None


def parse_date(text: str, day_first: bool | None = None) -> datetime.date:
    """Return the date in a text such as 12.05.2023, 2023-05-12 or "12 мая 2023 г.".

    A spreadsheet's count of days is read too.
    A date such as 01/02/2023 raises ``ValueError``, unless ``day_first`` gives its order.
    """
    bare = _TIME_OF_DAY.sub("", _WORDS_AROUND.sub("", text.strip().lower()))
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", bare):
        return EXCEL_DAY_ZERO + datetime.timedelta(days=int(bare[:5]))
    try:
        return datetime.date(*_year_month_day(bare, day_first))
    except ValueError:
        cause = tr('"{value}" is not a date such as 31.12.2030.', value=text)
        raise ValueError(cause) from None


def _year_month_day(text: str, day_first: bool | None) -> tuple[int, int, int]:
    """Return the three numbers of a date, or raise ``ValueError``."""
    if re.fullmatch(r"(19|20)\d{6}", text):
        return int(text[:4]), int(text[4:6]), int(text[6:])
    day, month, year = re.split(r"[\s./,-]+", text)
    if len(day) == 4:
        day, year = year, day
    elif day.isalpha():
        day, month = month, day
    elif "/" in text and month.isdecimal():
        if int(month) > 12 or day_first is False:
            day, month = month, day
        elif not day_first and int(day) <= 12 and int(day) != int(month):
            raise ValueError(text)
    if len(year) == 2:
        year = ("19" if int(year) >= _FIRST_SHORT_YEAR else "20") + year
    if len(year) != 4:
        raise ValueError(text)
    return int(year), int(matching_entry(vocabulary()["months"], month) or month), int(day)
