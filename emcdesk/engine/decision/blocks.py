"""Lists the paired frequency blocks to which a sector could move."""

import numpy as np

from emcdesk.model.resources import table
from emcdesk.model.stations import Sector

_RASTER_MHZ = 5.0


def widths_mhz(sector: Sector) -> list[float]:
    """Return a sector's bandwidth, followed by the narrower ones of LTE and NR."""
    return [sector.bandwidth_mhz, *(width for width in (15, 10, 5) if width < sector.bandwidth_mhz)]


def retunings(sector: Sector, width_mhz: float) -> list[Sector]:
    """Return the sector tuned to each other block of a width, from the lowest uplink."""
    half_mhz = width_mhz / 2.0
    retuned = []
    for band in table("band-plans"):
        low_mhz, high_mhz = float(band["downlink_from_mhz"]), float(band["downlink_to_mhz"])
        centres_mhz = np.arange(low_mhz + half_mhz, high_mhz - half_mhz + 1e-6, _RASTER_MHZ)
        for tx_mhz in centres_mhz.tolist():
            rx_mhz = tx_mhz + float(band["uplink_shift_mhz"])
            retuned.append(sector.revised(tx_mhz=tx_mhz, rx_mhz=rx_mhz, bandwidth_mhz=width_mhz))
    return [other for other in retuned if other != sector]
