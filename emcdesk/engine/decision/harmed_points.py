"""What a survey keeps of the TV control points that are harmed: their cells, and samples."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.cells import CellKeys
from emcdesk.engine.decision.harm import worst_of_each
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.terrain.geometry.geodesy import Places


class HarmedCells(NamedTuple):
    """The cells that hold harmed points, by service. Each has the values of its worst point."""

    service: Indices
    key: CellKeys
    at_centre: Flags  # False where only points round a mast are harmed, which count for no area
    shortfall_db: Floats
    sector: Indices  # the strongest applied source, as an index of ``Expertise.sectors``


class Samples(NamedTuple):
    """Some of the harmed points: the worst of each source in each direction. Points come last."""

    service: Indices
    places: Places
    needed_db: Floats  # the three margins that would leave the point unharmed
    can_filter: Flags  # whether the policy allows a filter there
    mast_deg: Floats  # the latitude and longitude of the mast that the point belongs to, or NaN
    shortfall_db: Floats
    sector: Indices
    end: Indices
    direction: Indices

    def at(self, points: Indices) -> "Samples":
        """Return some of the samples."""
        return Samples._make(values.take(points, axis=-1) for values in self)

    @classmethod
    def joined(cls, parts: Sequence["Samples"]) -> "Samples":
        """Return the samples of one or more parts together."""
        return cls._make(np.concatenate(values, axis=-1) for values in zip(*parts, strict=True))

    def distinct(self) -> "Samples":
        """Return one sample for each point of each service: the last that was taken there."""
        points = np.vstack([self.service, self.places])[:, ::-1]
        _, from_the_end = np.unique(points, axis=1, return_index=True)
        return self.at(len(self.service) - 1 - from_the_end)

    def worst_of_each_kind(self) -> "Samples":
        """Return the worst sample for each service, source and direction, near masts and apart."""
        kinds = self.service, self.sector, self.end, self.direction, np.isnan(self.mast_deg[0])
        return self.at(worst_of_each(np.array(kinds), self.shortfall_db))


class VariantHarm(NamedTuple):
    """The harm of one variant. ``samples`` include its worst point."""

    cells: HarmedCells
    samples: Samples
