"""Section 8 at a sample of critical points, so that the search can try conditions quickly."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.candidates import Candidate
from emcdesk.engine.decision.receivers_survey import (
    HarmedPoints,
    Receiver,
    check_of,
    margins_with_reserve,
)
from emcdesk.engine.decision.search import Chosen
from emcdesk.engine.work import Work
from emcdesk.gkrch.antennas import TERMINAL_HEIGHT_M
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.into_mobile import TvFields, tv_fields
from emcdesk.model.arrays import Floats
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.stations import TvStation
from emcdesk.radio.decibels import ratio

_SPARE_DB = 1e-6  # against the order in which a survey adds the same terms
_SIGNALS_REMEMBERED = 4096


class _Harmed(NamedTuple):
    """The harmed points of one receiver. The last two are by applied station and point."""

    shortfall_db: Floats
    terms_dbuvm: Floats
    azimuth_deg: Floats


def _distinct(parts: Sequence[HarmedPoints]) -> HarmedPoints:
    """Return the samples of one receiver with each place once, and so one for a base station."""
    joined = HarmedPoints._make(np.concatenate(v, axis=-1) for v in zip(*parts, strict=True))
    return joined.at(np.unique(joined.places, axis=1, return_index=True)[1])


class ReceiversModel:
    """The harm that some TV stations do to sectors at sampled points. It is a ``HarmModel``.

    ``filter_db`` is the strongest filter that a base station may be given, or 0.
    """

    def __init__(
        self,
        expertise: Expertise,
        candidates: Sequence[Candidate[TvStation]],
        samples: Mapping[Receiver, Sequence[HarmedPoints]],
        filter_db: float,
        work: Work,
    ) -> None:
        self._expertise = expertise
        self._filter_db = filter_db
        self._work = work
        self._candidates = {candidate.id: candidate for candidate in candidates}
        self._baseline = [station for station in expertise.stations if station.status != "applied"]
        self._sectors = {sector.id: sector for sector in expertise.sectors}
        self._samples = {receiver: _distinct(parts) for receiver, parts in samples.items()}
        self._signal = lru_cache(_SIGNALS_REMEMBERED)(self._trace)

    def is_harmless(self, chosen: Chosen, *, filtered: bool) -> bool:
        """Return whether no sampled point is harmed."""
        return not any(self._harmed(chosen, filtered))

    def total_shortfall_db(self, chosen: Chosen, *, filtered: bool) -> float:
        """Return the sum of the shortfalls of all harmed points."""
        return float(sum(each.shortfall_db.sum() for each in self._harmed(chosen, filtered)))

    def shares(
        self, chosen: Chosen, *, filtered: bool, beside: str | None = None
    ) -> dict[str, float]:
        """Return each station's share of the applied stations' power at the harmed points."""
        power = ratio(np.hstack([each.terms_dbuvm for each in self._harmed(chosen, filtered)]))
        parts = power / np.maximum(power.sum(axis=0), 1e-300)
        if beside:
            parts = parts * parts[sorted(chosen).index(beside)]
        return dict(zip(sorted(chosen), parts.sum(axis=1).tolist(), strict=True))

    def harmed_azimuths_deg(self, station_id: str, chosen: Chosen, *, filtered: bool) -> Floats:
        """Return the direction of each harmed point from a TV station."""
        row = sorted(chosen).index(station_id)
        return np.hstack([[], *(each.azimuth_deg[row] for each in self._harmed(chosen, filtered))])

    def withdraw(self, station_id: str) -> None:
        """Take note of a refusal, which changes no control point in section 8."""

    def _harmed(self, chosen: Chosen, filtered: bool) -> Iterator[_Harmed]:
        """Yield the harmed points of each receiver that has any."""
        if not chosen:
            return
        project = self._expertise.project
        applied = [self._candidates[name].under(chosen[name]) for name in sorted(chosen)]
        stations = [*self._baseline, *applied]
        is_applied = np.arange(len(stations)) >= len(self._baseline)
        for receiver, points in self._samples.items():
            self._work.check()
            at_mast = self._fields(stations, Receiver(receiver.sector, MobileEnd.BS))
            sector = self._sectors[receiver.sector]
            filter_db = self._filter_db if filtered else 0.0
            check = check_of(sector, receiver.end, stations, at_mast, project.settings, filter_db)
            fields = self._fields(stations, receiver)
            margins = margins_with_reserve(check, fields, is_applied, project.policy.reserve_db)
            shortfall_db = points.needed_db + _SPARE_DB - margins.margin_db
            if (is_harmed := shortfall_db > 0.0).any():
                yield _Harmed(
                    shortfall_db[is_harmed],
                    margins.terms_dbuvm[is_applied][:, is_harmed],
                    fields.azimuth_deg[is_applied][:, is_harmed],
                )

    def _fields(self, stations: Sequence[TvStation], receiver: Receiver) -> TvFields:
        signals = [self._signal(station, receiver) for station in stations]
        return TvFields._make(map(np.concatenate, zip(*signals, strict=True)))

    def _trace(self, station: TvStation, receiver: Receiver) -> TvFields:
        """Return one station's signal at a base station, or at the sampled terminals."""
        sector = self._sectors[receiver.sector]
        if receiver.end == MobileEnd.BS:
            places = place_of(sector)
            height_m = sector.height_m
        else:
            places = self._samples[receiver].places
            height_m = TERMINAL_HEIGHT_M
        settings = self._expertise.project.settings
        return tv_fields(self._expertise.tracer, [station], places, height_m, settings)
