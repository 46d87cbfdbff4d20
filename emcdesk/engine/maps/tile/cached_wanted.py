"""The wanted field of a tile, read from the cache where it is there."""

import hashlib

import numpy as np

from emcdesk.files.project.cache import TileCacheFactory
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.wanted import Wanted
from emcdesk.terrain.geometry.geodesy import Places


def digest(*parts: object) -> str:
    return hashlib.blake2b(repr(parts).encode(), digest_size=12).hexdigest()


def cached_wanted_fields(
    expertise: Expertise, service: int, places: Places, tile_caches: TileCacheFactory
) -> Wanted:
    """``Expertise.wanted``, from the cache if it is there."""
    protected, tile_cache = expertise.services[service], tile_caches(places)
    at_receivers = {"rx_filter_db", "rx_filter_loss_db", "turn_antenna"}
    members = [member.model_dump_json(exclude=at_receivers) for member in protected.members]
    name = digest(members, protected.reception, protected.model)
    block = np.empty((len(Wanted._fields), len(members), places.shape[1]))
    if not tile_cache.load(name, Wanted._fields, block):
        block[:] = expertise.wanted(service, places)
        tile_cache.store(name, Wanted._fields, block)
    return Wanted._make(block)
