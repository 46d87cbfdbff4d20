"""What the maps ask of a cache, and the wanted field through it."""

import hashlib
from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.wanted import Wanted
from emcdesk.terrain.geometry.geodesy import Places


class Shelf(Protocol):
    """Keeps blocks of rows for one set of places."""

    def fetch(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> set[str]:
        """Fills the rows that it has, and returns their labels."""

    def keep(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> None: ...


Shelves = Callable[[Places], Shelf]


def digest(*parts: object) -> str:
    return hashlib.blake2b(repr(parts).encode(), digest_size=12).hexdigest()


def kept_wanted(expertise: Expertise, service: int, places: Places, shelves: Shelves) -> Wanted:
    """``Expertise.wanted``, from the cache if it is there."""
    protected, shelf = expertise.services[service], shelves(places)
    at_receivers = {"rx_filter_db", "rx_filter_loss_db", "turn_antenna"}
    members = [member.model_dump_json(exclude=at_receivers) for member in protected.members]
    name = digest(members, protected.reception, protected.model)
    block = np.empty((len(Wanted._fields), len(members), places.shape[1]))
    if not shelf.fetch(name, Wanted._fields, block):
        block[:] = expertise.wanted(service, places)
        shelf.keep(name, Wanted._fields, block)
    return Wanted._make(block)
