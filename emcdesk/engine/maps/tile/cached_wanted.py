"""Reads the wanted field of a tile from the cache, or computes it and stores it there."""

import hashlib

import numpy as np

from emcdesk.files.project.cache import TileCacheFactory
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.wanted import Wanted
from emcdesk.terrain.geometry.geodesy import Places

# These columns of a TV station describe its viewers' receivers, and do not change its field.
_RECEIVER_COLUMNS = {"rx_filter_db", "rx_filter_loss_db", "turn_antenna"}


def digest(*parts: object) -> str:
    """Return a short hash of the parts' ``repr``, to name a file or a row of the cache."""
    return hashlib.blake2b(repr(parts).encode(), digest_size=12).hexdigest()


def cached_wanted_fields(
    expertise: Expertise, service: int, places: Places, tile_caches: TileCacheFactory
) -> Wanted:
    """Return what ``Expertise.wanted`` returns, from the cache if it is there."""
    protected = expertise.services[service]
    tile_cache = tile_caches(places)
    members = [member.model_dump_json(exclude=_RECEIVER_COLUMNS) for member in protected.members]
    name = digest(members, protected.reception, protected.model)
    block = np.empty((len(Wanted._fields), len(members), places.shape[1]))
    if tile_cache.load(name, Wanted._fields, block) != set(Wanted._fields):
        block[:] = expertise.wanted(service, places)
        tile_cache.store(name, Wanted._fields, block)
    return Wanted._make(block)
