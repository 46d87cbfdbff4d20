"""The base of every table in a scenario, and the checks that its keys share."""

from collections.abc import Callable
from itertools import pairwise
from typing import Annotated, Any, get_args

from pydantic import BeforeValidator, PlainValidator, model_validator

from emcdesk.model.errors import outside_range, suggestion
from emcdesk.model.language import tr
from emcdesk.model.values import WHOLE, FieldError, Value, chooser, parse_number, within
from emcdesk.radio.masks import Mask

Rows = tuple[tuple[float, ...], ...]
Count = Annotated[int, WHOLE, within(1, 1e12)]


class ScenarioSection(Value):
    """An unknown key is refused before anything else, as it may explain a missing one."""

    @model_validator(mode="before")
    @classmethod
    def _has_known_keys(cls, given: Any) -> Any:
        if isinstance(given, cls):
            return given
        if not isinstance(given, dict):
            raise ValueError(tr("a table of keys is expected here."))
        for key in given:
            if key not in cls.model_fields:
                listed = " " + tr("Keys here: {keys}.", keys=", ".join(cls.model_fields))
                advice = suggestion(key.lower(), cls.model_fields) or listed
                raise FieldError(key, tr("the name is unknown.") + advice)
        return given

    def has(self, key: str) -> bool:
        return key in self.model_fields_set

    def require(self, *keys: str, reason: str = "") -> None:
        for key in keys:
            if getattr(self, key) is None:
                needed = tr("a value is required for {reason}.", reason=reason)
                raise FieldError(key, needed if reason else tr("a value is required."))

    def refuse(self, *keys: str, beside: str) -> None:
        """A key that would be ignored is a mistake."""
        for key in filter(self.has, keys):
            raise FieldError(key, tr("it has no meaning with {other}.", other=beside))

    def require_one(self, *keys: str) -> None:
        given = list(filter(self.has, keys))
        if not given:
            raise FieldError(keys[0], tr("give one of {keys}.", keys=", ".join(keys)))
        self.refuse(*given[1:], beside=given[0])


def word_chooser(choices: Any, synonyms: dict[str, str] | None = None) -> Callable[[Any], str]:
    choose = chooser(choices, synonyms)

    def check(value: Any) -> str:
        try:
            return choose(value)
        except ValueError as error:
            raise ValueError(f"{error}{suggestion(str(value), get_args(choices))}") from None

    return check


def word(choices: Any, synonyms: dict[str, str] | None = None) -> BeforeValidator:
    """One of a ``Literal``'s words; a mistyped one gets the nearest as a suggestion."""
    return BeforeValidator(word_chooser(choices, synonyms))


def _listed(value: Any) -> Any:
    if value == []:
        raise ValueError(tr("the list is empty."))
    return value if isinstance(value, list | tuple) else [value]


LISTED = BeforeValidator(_listed)
"""One item stands for a list of one."""


def read_rows(value: Any, *columns: tuple[float, float]) -> Rows:
    """Two or more points, each column within its range, in rising order of the first."""
    width = len(columns)
    is_table = isinstance(value, list) and len(value) >= 2
    if not is_table or any(not isinstance(row, list) or len(row) != width for row in value):
        raise ValueError(
            tr("give two or more points, each a list of {count} numbers.", count=width)
        )
    rows = tuple(tuple(map(parse_number, row)) for row in value)
    for place, row in enumerate(rows, start=1):
        for number, (low, high) in zip(row, columns, strict=True):
            if not low <= number <= high:
                raise FieldError(str(place), outside_range(f"{number:g}", low, high) + ".")
    for place, (before, after) in enumerate(pairwise(rows), start=2):
        if after[0] < before[0]:
            raise FieldError(str(place), tr("the points must be in rising order."))
    return rows


def rows(*columns: tuple[float, float]) -> PlainValidator:
    return PlainValidator(lambda value: read_rows(value, *columns))


def read_curve(value: Any, reach: float, levels_db: tuple[float, float]) -> Mask:
    """Levels against an offset. Points with no negative offset stand for both sides."""
    return Mask.through((x, level) for x, level in read_rows(value, (-reach, reach), levels_db))
