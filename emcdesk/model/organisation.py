"""Describes the organisation that issues a report, and the people who sign it."""

from typing import Annotated

from pydantic import AfterValidator

from emcdesk.model.language import tr
from emcdesk.model.values import Value

MOST_SIGNATORIES = 6  # all sign on the first page


class Signatory(Value):
    """A person who signs a report."""

    position: str = ""
    name: str = ""


def _limit_signatories(signatories: tuple[Signatory, ...]) -> tuple[Signatory, ...]:
    if len(signatories) > MOST_SIGNATORIES:
        raise ValueError(tr("there is room for {count} at most.", count=MOST_SIGNATORIES))
    return signatories


class Organisation(Value):
    """The organisation that issues a report."""

    name: str = ""
    details: str = ""  # the address, telephone and the like, on one line or several
    signatories: Annotated[tuple[Signatory, ...], AfterValidator(_limit_signatories)] = ()
