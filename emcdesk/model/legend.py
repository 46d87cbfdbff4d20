"""How each status of a cell is coloured and named, in the window, in pictures and in GeoTIFFs.

Passes are light and cold, failures dark or warm, so that they differ without colour vision too.
"""

from typing import NamedTuple

from emcdesk.model.language import tr
from emcdesk.model.outcome import Status

Colour = tuple[int, int, int, int]


class LegendEntry(NamedTuple):
    flags: int
    colour: Colour
    label: str


def status_legend() -> list[LegendEntry]:
    """The gravest first: a cell takes the first entry all of whose flags it has."""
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
    """The entries that can occur on the map of terminals, or on that of a TV service."""
    own = Status.TV_INTERFERENCE
    common = (Status.NO_DATA, Status.PASS)
    return [e for e in status_legend() if e.flags in common or (e.flags == own) == terminals]


def status_colours() -> dict[int, Colour]:
    entries = status_legend()
    return {
        code: next((e.colour for e in entries if code & e.flags == e.flags), (0, 0, 0, 0))
        for code in range(256)
    }
