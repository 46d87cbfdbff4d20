"""The errors that the product raises on purpose. Their text is written for the user."""

import difflib
import errno
from collections.abc import Iterable
from typing import TypeVar

from emcdesk.model.language import tr
from emcdesk.model.messages import Setting, placed

Word = TypeVar("Word", bound=str)


class EmcdeskError(Exception):
    """The base class of every error that emcdesk raises on purpose."""


class InputError(EmcdeskError, ValueError):
    """Input that cannot be used. The message names the place and the cause."""


class CancelledError(EmcdeskError):
    """The user stopped the work."""


def cause_of(error: OSError) -> str:
    """Return the cause of a system error: translated if it is common, else as the system says."""
    common_causes = {
        errno.EACCES: tr("no permission"),
        errno.ENOSPC: tr("no space left on the disk"),
        errno.EROFS: tr("the disk is read-only"),
    }
    return common_causes.get(error.errno or 0) or str(error.strerror or error.__cause__ or error)


def out_of_memory() -> str:
    """Return the message for work that ran out of memory."""
    return tr(
        "Out of memory. Raise the setting {step_setting}, or limit the setting {area_setting}.",
        step_setting=Setting("step_m"),
        area_setting=Setting("area"),
    )


def outside_range(value: object, low: float, high: float) -> str:
    """Return the words that say that a value is outside its range, without a full stop."""
    return tr("{value} is outside {low:g} to {high:g}", value=value, low=low, high=high)


def require_within(name: str, value: float, low: float, high: float) -> None:
    """Raise an ``InputError`` that names ``name`` unless ``low <= value <= high``."""
    if not low <= value <= high:
        raise InputError(placed(name, outside_range(value, low, high) + "."))


def require_one_of(name: str, word: object, known: Iterable[Word]) -> Word:
    """Return the member of ``known`` that ``word`` spells, or raise an ``InputError``."""
    choices = {str(choice): choice for choice in known}
    if not isinstance(word, str) or word not in choices:
        cause = tr('"{value}" is not one of {words}.', value=word, words=", ".join(choices))
        raise InputError(placed(name, cause + suggestion(str(word), choices)))
    return choices[word]


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known word, or "" if none is near.

    The sentence starts with a space, so that it can be added to a message.
    """
    nearest = difflib.get_close_matches(word, list(known), n=1, cutoff=0.5)
    return " " + tr('Did you mean "{name}"?', name=nearest[0]) if nearest else ""
