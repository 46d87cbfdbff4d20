"""Defines the base class of every stored value, and how numbers and choices may be spelt."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Self, get_args

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationError

from emcdesk.model.errors import InputError, outside_range, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of, placed

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,'’])\d{3}((\1\d{3})+|(\1\d{3})*(?!\1)[.,]\d+)")
_DEEPEST_PLACE = 4
MINUS_SIGNS = str.maketrans("−–—‐‑‒", "------")
LOOK_ALIKES = str.maketrans("авеёкмнорстух", "abeekmhopctyx")
"""Maps small Cyrillic letters to the Latin ones that they, or their capitals, resemble."""


class FieldError(InputError):
    """A fault in one field. The caller adds where the field is: a row, a setting or a form."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(placed(field, cause) if field else cause)
        self.field = field
        self.cause = cause


class Value(BaseModel):
    """The base class of frozen, validated records.

    A value remembers which fields were given and which took their default.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def build(cls, fields: Mapping[str, Any]) -> Self:
        """Return the value with these fields, or raise the first fault as a ``FieldError``."""
        try:
            return cls.model_validate(fields)
        except ValidationError as error:
            raise cls.faults(error)[0] from None
        except MemoryError:
            raise
        except Exception as error:  # a validator has met a value of a type that it does not expect
            place = ".".join(_place_of_crash(cls.model_validate, fields))
            raise FieldError(place, tr("the value is not valid.")) from error

    @classmethod
    def faults(cls, error: ValidationError) -> list[FieldError]:
        """Return the faults of a validation, worded for the user.

        An unknown name comes first, because it may explain a missing one.
        """
        ordered = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        # A default that was not computed only follows from a fault in another field.
        causes = [fault for fault in ordered if fault["type"] != "default_factory_not_called"]
        return [_field_error(fault, list(cls.model_fields)) for fault in causes]

    def given(self) -> dict[str, Any]:
        """Return the fields that were given, without those that took their default."""
        return {name: value for name, value in self if name in self.model_fields_set}

    def revised(self, **changes: Any) -> Self:
        """Return a validated copy with changes. None returns a field to its default."""
        fields = self.given() | changes
        known = type(self).model_fields
        return self.build({k: v for k, v in fields.items() if v is not None or k not in known})


def _place_of_crash(validate: Callable[[Any], object], value: Any, depth: int = 0) -> list[str]:
    """Return the keys that lead to the part of a value on which a validator crashes.

    pydantic gives no place for such an error, so each part is validated without its neighbours.
    """

    def alone(key: Any, part: Any) -> Any:
        return {key: part} if isinstance(value, Mapping) else [part]

    if depth == _DEEPEST_PLACE or not isinstance(value, Mapping | list | tuple):
        return []
    for key, part in value.items() if isinstance(value, Mapping) else enumerate(value, start=1):
        try:
            validate(alone(key, part))
        except ValidationError:
            continue
        except Exception:
            break
    else:
        return []
    return [str(key), *_place_of_crash(lambda inner: validate(alone(key, inner)), part, depth + 1)]


def _field_error(fault: Mapping[str, Any], known: list[str]) -> FieldError:
    """Word one of pydantic's faults for the user. Items of a list are counted from 1."""
    place = [str(part + 1 if isinstance(part, int) else part) for part in fault["loc"]]
    raised = fault.get("ctx", {}).get("error")
    if isinstance(raised, FieldError):
        return FieldError(".".join([*place, raised.field]), raised.cause)
    if raised is not None:
        cause = message_of(raised)
    elif fault["type"] == "missing":
        cause = tr("a value is required.")
    elif fault["type"] == "extra_forbidden":
        cause = tr("the name is unknown.") + (suggestion(place[0], known) if not place[1:] else "")
    else:
        cause = tr("{value!r} is not a valid value.", value=fault["input"])
    return FieldError(".".join(place), cause)


def parse_number(value: Any) -> float:
    """Return a finite number from a number or from its text.

    The text may have a decimal point or comma, and separators between thousands.
    """
    if isinstance(value, str):
        text = value.strip().translate(MINUS_SIGNS)
        if _THOUSANDS.fullmatch(text):
            text = re.sub(r"[\s'’]", "", text)
        elif grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped[1], "")
        if _NUMBER.fullmatch(text) and math.isfinite(number := float(text.replace(",", "."))):
            return number
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e308:
        return float(value)
    raise ValueError(tr('"{value}" is not a number.', value=value))


def within(low: float, high: float) -> BeforeValidator:
    """Return a validator that parses a number and requires ``low <= number <= high``."""

    def check(value: Any) -> float:
        if type(value) is float and low <= value <= high:
            return value
        number = parse_number(value)
        if not low <= number <= high:
            raise ValueError(outside_range(f"{number:.10g}", low, high) + ".")
        return number

    return BeforeValidator(check)


def _require_whole(number: float) -> int:
    if number != int(number):
        raise ValueError(tr("{value} is not a whole number.", value=number))
    return int(number)


WHOLE = BeforeValidator(_require_whole)
"""Requires a whole number. Put it before ``within`` in an annotation, so that it runs after it."""


def _normalised(text: object) -> str:
    """Return a word in small letters, without spaces, hyphens or Cyrillic look-alikes."""
    return re.sub(r"[\s_\-‐–−]", "", str(text).lower()).translate(LOOK_ALIKES)


def chooser(choices: Any, synonyms: Mapping[str, str] | None = None) -> Callable[[Any], str]:
    """Return a function that finds which word of a ``Literal`` a value spells.

    Case, spaces, hyphens and Cyrillic look-alike letters make no difference.
    ``synonyms`` maps other accepted words to those of ``choices``.
    """
    words = get_args(choices)
    spellings = {_normalised(word): word for word in words}
    spellings |= {_normalised(other): word for other, word in (synonyms or {}).items()}

    def choose(value: Any) -> str:
        if value in words:
            return str(value)
        if _normalised(value) not in spellings:
            listed = ", ".join(words)
            raise ValueError(tr('"{value}" is not one of {words}.', value=value, words=listed))
        return str(spellings[_normalised(value)])

    return choose


def one_of(choices: Any, synonyms: Mapping[str, str] | None = None) -> BeforeValidator:
    """Return a validator that accepts the words of a ``Literal``, as ``chooser`` finds them."""
    return BeforeValidator(chooser(choices, synonyms))


def _require_text(text: str) -> str:
    if not text.strip():
        raise ValueError(tr("a value is required."))
    return text


Name = Annotated[str, AfterValidator(_require_text)]
Latitude = Annotated[float, within(-80, 80)]  # the range of P.1812
Longitude = Annotated[float, within(-180, 180)]
