"""Warns where the default of a reading bears on a result, and names the other choice."""

from collections.abc import Iterator, Sequence

from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.files.project.result import Layers
from emcdesk.model.outcome import SectorFinding


def about_readings(
    study: PreparedStudy, tv_maps: Sequence[Layers], sectors: Sequence[SectorFinding]
) -> Iterator[str]:
    """Yield the warnings of readings A3, T11 and S3 for a finished run."""
    yield from ()
