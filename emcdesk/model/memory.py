"""Refuses work that cannot fit in memory before any of it is allocated."""

import psutil

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr


def require_memory(size_bytes: float, what: str, advice: str) -> None:
    """Raise an ``InputError`` if less than ``size_bytes`` of memory is available.

    The message names ``what`` and ends with ``advice``.
    """
    free_bytes = psutil.virtual_memory().available
    if size_bytes > free_bytes:
        raise InputError(
            tr(
                "{what}: too large for memory. About {needed:,.1f} GB are needed and {free:.1f} GB "
                "are free. {advice}",
                what=what,
                needed=size_bytes / 1e9,
                free=free_bytes / 1e9,
                advice=advice,
            )
        )
