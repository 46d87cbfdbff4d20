"""The errors that the product raises on purpose. Their text is written for the user."""

import difflib
import errno
from collections.abc import Iterable
from typing import TypeVar

from emcdesk.model.language import tr
from emcdesk.model.messages import Setting

Word = TypeVar("Word", bound=str)


class EmcdeskError(Exception):
    """The root of them all."""


class InputError(EmcdeskError, ValueError):
    """Input that cannot be used. The message names the place and the cause."""


class CancelledError(EmcdeskError):
    """The user stopped the work."""


def cause_of(error: OSError) -> str:
    """The commonest in the user's language; the rest in the system's words."""
    usual = {
        errno.EACCES: tr("no permission"),
        errno.ENOSPC: tr("no space left on the disk"),
        errno.EROFS: tr("the disk is read-only"),
    }
    return usual.get(error.errno or 0) or str(error.strerror or error.__cause__ or error)


def out_of_memory() -> str:
    return tr(
        "Out of memory. Raise the setting {step_setting}, or limit the setting {area_setting}.",
        step_setting=Setting("step_m"),
        area_setting=Setting("area"),
    )


def outside_range(value: object, low: float, high: float) -> str:
    return tr("{value} is outside {low:g} to {high:g}", value=value, low=low, high=high)


def require_within(name: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise InputError(f"{name}: {outside_range(value, low, high)}.")


def require_one_of(name: str, word: object, known: Iterable[Word]) -> Word:
    choices = {str(choice): choice for choice in known}
    if not isinstance(word, str) or word not in choices:
        cause = tr('"{value}" is not one of {words}.', value=word, words=", ".join(choices))
        raise InputError(f"{name}: {cause}{suggestion(str(word), choices)}")
    return choices[word]


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence, with a space before it, that offers the nearest known word; or nothing."""
    nearest = difflib.get_close_matches(word, list(known), n=1, cutoff=0.5)
    return " " + tr('Did you mean "{name}"?', name=nearest[0]) if nearest else ""
