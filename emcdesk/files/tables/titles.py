"""Reads the details of an application: from the title lines above its table, or as typed."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence

from emcdesk.files.tables.dates import parse_date
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError

_APPLICATION = re.compile(r"(?i)\b(заявк[аиеу]|заявлени[еяю]|application)\b")
_NUMBER = re.compile(r"(?i)(?:№|#|\bno\b\.?|\bn\b|\bномер\b|\bnumber\b):?\s*([^\s,;]*\d[^\s,;]*)")
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\1\d{2,4}|[«\"]?\d\d?[»\"]? [^\W\d]{3,} \d{4}",
)
_DATE_LABEL = re.compile(r"(?i)\b(?:от|дата|of|dated?)\b")
_COMPANY = re.compile(r"\b(?:ООО|[ПЗО]?АО|ФГУП|[ГМ]УП|ФГБУ|ФКУ|АНО)\s+(?:«.+?»+|\".+?\"+|[^\s,]+)")
_APPLICANT = re.compile(r"(?i)^(?:заявитель|applicant)\b[:\s]+(.+)")
_SUBJECT = re.compile(
    r"(?i)^(?:предмет(?: заявки)?|subject)\b[:\s]+(.+)"
    r"|\b((?:на|о) (?:присвоени|получени|выделени|проведени|продлени|использовани).+?)"
    r"(?=\s+(?:№|от \d)|$)"
)


def application_details(
    titles: Sequence[str], operators: Iterable[str | None]
) -> ApplicationDetails:
    """Return what the titles say of an application. What they do not say stays None.

    If they name no applicant and the stations have one operator, that is the applicant.
    """
    text = "\n".join(" ".join(title.split()) for title in titles)
    mention = _APPLICATION.search(text)
    about = text[mention.end() :] if mention else ""
    lines = text.split("\n")
    holders = set(filter(None, operators))
    applicants = [match[1] for line in lines if (match := _APPLICANT.match(line))]
    applicants += _COMPANY.findall(about)
    applicants += holders if len(holders) == 1 else ()
    subjects = [match[1] or match[2] for line in lines if (match := _SUBJECT.search(line))]
    number = _NUMBER.search(about)
    details = {
        "applicant": next(iter(applicants), None),
        "number": number and number[1].rstrip("."),
        "date": _date_in(about),
        "subject": next(iter(subjects), None),
    }
    return ApplicationDetails.build({name: value for name, value in details.items() if value})


def typed_details(typed: Mapping[str, object]) -> ApplicationDetails:
    """Return the details that a user has typed.

    None means that a detail is not given. A blank text gives it as unknown, and so clears it.
    """
    details: dict[str, object] = {
        key: str(value).strip() or None for key, value in typed.items() if value is not None
    }
    if date := details.get("date"):
        try:
            details["date"] = parse_date(str(date))
        except ValueError as error:
            raise FieldError("date", message_of(error)) from None
    return ApplicationDetails.build(details)


def _date_in(text: str) -> datetime.date | None:
    """Return the first date that follows a word such as "от" or "dated"."""
    label = _DATE_LABEL.search(text)
    written = label and _DATE.search(text, label.end())
    try:
        return parse_date(written[0]) if written else None
    except ValueError:
        return None
