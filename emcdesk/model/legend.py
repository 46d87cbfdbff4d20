"""Gives each status of a cell its colour and name, for the window, pictures and GeoTIFFs.

Passes are light and cold, and failures are dark or warm.
They therefore differ for a reader without colour vision too.
"""

from typing import NamedTuple

from emcdesk.model.language import tr
from emcdesk.model.outcome import Status

Colour = tuple[int, int, int, int]


class LegendEntry(NamedTuple):
    """The colour (red, green, blue, alpha) and label of cells with some ``Status`` flags."""

    flags: int
    colour: Colour
    label: str


def status_legend() -> list[LegendEntry]:
    """Return every entry, the gravest first.

    A cell takes the first entry all of whose flags it has.
    """
    both = Status.BS_INTERFERENCE | Status.UE_INTERFERENCE
    return [
        LegendEntry(Status.BS_OVERLOAD, (60, 0, 110, 255), tr("Overload by base stations")),
        LegendEntry(Status.UE_OVERLOAD, (200, 70, 200, 255), tr("Overload by terminals")),
        LegendEntry(both, (125, 10, 25, 255), tr("Interference from both")),
        LegendEntry(
            Status.BS_INTERFERENCE, (222, 50, 35, 255), tr("Interference from base stations")
        ),
        LegendEntry(Status.UE_INTERFERENCE, (250, 160, 20, 255), tr("Interference from terminals")),
        LegendEntry(Status.TV_INTERFERENCE, (222, 50, 35, 255), tr("Interference from TV")),
        LegendEntry(Status.NO_DATA, (95, 95, 95, 255), tr("No data")),
        LegendEntry(Status.NEAR_MAST, (255, 255, 255, 255), tr("Within L_min of a base station")),
        LegendEntry(Status.PASS, (60, 200, 175, 130), tr("Passes")),
    ]


def legend_for(*, terminals: bool) -> list[LegendEntry]:
    """Return the entries that can occur on the map of terminals, or on that of a TV service."""
    if terminals:
        shown = (Status.TV_INTERFERENCE, Status.NO_DATA, Status.PASS)
        return [entry for entry in status_legend() if entry.flags in shown]
    return [entry for entry in status_legend() if entry.flags != Status.TV_INTERFERENCE]


def status_colours() -> dict[int, Colour]:
    """Return the colour of each byte of a status raster. Unlisted ones are transparent."""
    entries = status_legend()
    return {
        code: next((e.colour for e in entries if code & e.flags == e.flags), (0, 0, 0, 0))
        for code in range(256)
    }
