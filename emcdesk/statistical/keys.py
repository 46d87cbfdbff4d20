"""The base of every section of a scenario, and the checks that their keys share."""

from collections.abc import Callable
from itertools import pairwise
from typing import Annotated, Any, get_args

from pydantic import BeforeValidator, PlainValidator, model_validator

from emcdesk.model.errors import outside_range, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import WHOLE, FieldError, Value, chooser, parse_number, within
from emcdesk.radio.masks import Mask

Rows = tuple[tuple[float, ...], ...]
Count = Annotated[int, WHOLE, within(1, 1e12)]


class ScenarioSection(Value):
    """A TOML table of a scenario, whose fields are its keys.

    An unknown key is refused before anything else, as it may explain a missing one.
    """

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
        """Return whether the scenario gives this key, rather than leaving it to its default."""
        return key in self.model_fields_set

    def require(self, *keys: str, reason: str = "") -> None:
        """Raise an error if one of the keys has no value. ``reason`` names what needs it."""
        for key in keys:
            if getattr(self, key) is not None:
                continue
            if reason:
                raise FieldError(key, tr("a value is required for {reason}.", reason=reason))
            raise FieldError(key, tr("a value is required."))

    def refuse(self, *keys: str, beside: str) -> None:
        """Raise an error if one of the keys is given, since ``beside`` would have it ignored."""
        for key in filter(self.has, keys):
            raise FieldError(key, tr("it has no meaning with {other}.", other=beside))

    def require_one(self, *keys: str) -> None:
        """Raise an error unless exactly one of the keys is given."""
        given = list(filter(self.has, keys))
        if not given:
            raise FieldError(keys[0], tr("give one of {keys}.", keys=", ".join(keys)))
        self.refuse(*given[1:], beside=given[0])


def word_chooser(choices: Any, synonyms: dict[str, str] | None = None) -> Callable[[Any], str]:
    """Return a function that finds a word of a ``Literal``, or suggests the nearest one."""
    choose = chooser(choices, synonyms)

    def check(value: Any) -> str:
        try:
            return choose(value)
        except ValueError as error:
            advice = suggestion(str(value), get_args(choices))
            raise ValueError(message_of(error) + advice) from None

    return check


def one_of(choices: Any, synonyms: dict[str, str] | None = None) -> BeforeValidator:
    """Return the validator of a key whose value is one of the words of a ``Literal``."""
    return BeforeValidator(word_chooser(choices, synonyms))


def _as_list(value: Any) -> Any:
    if value == []:
        raise ValueError(tr("the list is empty."))
    return value if isinstance(value, list | tuple) else [value]


ONE_OR_MANY = BeforeValidator(_as_list)
"""The validator of a list that is not empty. A single item stands for a list of one."""


def read_rows(value: Any, *column_ranges: tuple[float, float]) -> Rows:
    """Read a list of two or more points, in rising order of their first column.

    Each column must lie within its range.
    """
    width = len(column_ranges)
    is_table = isinstance(value, list) and len(value) >= 2
    if not is_table or any(not isinstance(row, list) or len(row) != width for row in value):
        raise ValueError(
            tr("give two or more points, each a list of {count} numbers.", count=width)
        )
    rows = tuple(tuple(map(parse_number, row)) for row in value)
    for row_number, row in enumerate(rows, start=1):
        for number, (low, high) in zip(row, column_ranges, strict=True):
            if not low <= number <= high:
                raise FieldError(str(row_number), outside_range(f"{number:g}", low, high) + ".")
    for row_number, (before, after) in enumerate(pairwise(rows), start=2):
        if after[0] < before[0]:
            raise FieldError(str(row_number), tr("the points must be in rising order."))
    return rows


def rows_within(*column_ranges: tuple[float, float]) -> PlainValidator:
    """Return the validator of a list of points that ``read_rows`` accepts."""
    return PlainValidator(lambda value: read_rows(value, *column_ranges))


def read_curve(value: Any, max_offset: float, level_range_db: tuple[float, float]) -> Mask:
    """Read levels against an offset, which is a frequency or an angle.

    A curve with no negative offset stands for both sides.
    """
    points = read_rows(value, (-max_offset, max_offset), level_range_db)
    return Mask.through((offset, level_db) for offset, level_db in points)
