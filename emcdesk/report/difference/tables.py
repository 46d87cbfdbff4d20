"""Sets two results side by side, as rows."""

from typing import NamedTuple, cast

import numpy as np

from emcdesk.files.project.result import Layers
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.mobile_ends import MOBILE_ENDS, MobileEnd
from emcdesk.model.outcome import Summary, Verdict
from emcdesk.model.stations import Reception
from emcdesk.report.difference.maps import Change, Victim, change_keys
from emcdesk.report.tables.results import (
    Cell,
    Table,
    end_word,
    margin_of,
    reception_word,
    verdict_word,
)
from emcdesk.terrain.grid import Grid


class ComparedReceiver(NamedTuple):
    """A TV service, or the base station or the terminals of a sector."""

    id: str
    kind: str  # a TV service's type of reception, or a ``MobileEnd``

    @property
    def victim(self) -> Victim:
        """The victim whose map shows this receiver."""
        return None if self.kind in MOBILE_ENDS else (self.id, cast(Reception, self.kind))

    @property
    def name(self) -> str:
        """The receiver's name in the current language."""
        if self.victim is None:
            return f"{self.id}, {end_word(MobileEnd(self.kind))}"
        return f"{self.id} ({reception_word(self.kind)})"


class ReceiverResult(NamedTuple):
    """What a study found for one receiver. All is None if it has no such receiver."""

    verdict: Verdict | None = None
    margin_db: float | None = None
    failing_km2: float | None = None


def _receiver_results(summary: Summary) -> dict[ComparedReceiver, ReceiverResult]:
    results = {
        ComparedReceiver(finding.id, finding.reception): ReceiverResult(
            finding.verdict, margin_of(finding.worst), finding.failing_km2
        )
        for finding in summary.tv
    }
    for sector in summary.sectors:
        bs = sector.bs
        ue = sector.ue
        results[ComparedReceiver(sector.id, MobileEnd.BS)] = ReceiverResult(
            bs.verdict, bs.margin_db
        )
        results[ComparedReceiver(sector.id, MobileEnd.UE)] = ReceiverResult(
            ue.verdict, margin_of(ue.worst), ue.failing_km2
        )
    return results


def side_by_side(
    before: Summary, after: Summary
) -> dict[ComparedReceiver, tuple[ReceiverResult, ReceiverResult]]:
    """Return the findings before and after for each receiver that either study has."""
    old = _receiver_results(before)
    new = _receiver_results(after)
    return {
        receiver: (old.get(receiver, ReceiverResult()), new.get(receiver, ReceiverResult()))
        for receiver in new | old
    }


def changed_receivers(
    before: Summary, after: Summary
) -> dict[ComparedReceiver, tuple[ReceiverResult, ReceiverResult]]:
    """Return the part of ``side_by_side`` in which the findings differ."""
    return {
        receiver: (old, new)
        for receiver, (old, new) in side_by_side(before, after).items()
        if old != new
    }


def verdicts_text(before: Summary, after: Summary | None) -> str:
    """Return a line with both verdicts. ``after`` is None while it is not computed yet."""
    after_word = verdict_word(after.verdict) if after else tr("not computed yet")
    return tr(
        "Before: {before}. After: {after}.", before=verdict_word(before.verdict), after=after_word
    )


def brief_table(before: Summary, after: Summary) -> Table:
    """Return the margins and areas that differ. A row is marked by its verdict after."""
    pairs = changed_receivers(before, after)
    headings = [tr("Before, dB"), tr("After, dB"), tr("Before, km²"), tr("After, km²")]
    return Table(
        title=tr("Margin and failing area"),
        headings=[tr("Victim"), *headings],
        rows=[
            [receiver.name, old.margin_db, new.margin_db, old.failing_km2, new.failing_km2]
            for receiver, (old, new) in pairs.items()
        ],
        verdicts=[new.verdict or "compatible" for _, new in pairs.values()],
    )


def _with_difference(before: float | None, after: float | None) -> list[Cell]:
    return [before, after, None if before is None or after is None else after - before]


def full_table(before: Summary, after: Summary) -> Table:
    """Return every receiver's verdict, margin and failing area before and after."""
    pairs = side_by_side(before, after)
    headings = [
        tr("Victim"),
        tr("Verdict before"),
        tr("Verdict after"),
        tr("Margin before, dB"),
        tr("Margin after, dB"),
        tr("Change of the margin, dB"),
        tr("Failing before, km²"),
        tr("Failing after, km²"),
        tr("Change of the area, km²"),
    ]
    rows: list[list[Cell]] = [
        [
            receiver.name,
            *(verdict and verdict_word(verdict) for verdict in (old.verdict, new.verdict)),
            *_with_difference(old.margin_db, new.margin_db),
            *_with_difference(old.failing_km2, new.failing_km2),
        ]
        for receiver, (old, new) in pairs.items()
    ]
    verdicts = [new.verdict or "compatible" for _, new in pairs.values()]
    return Table(
        title=tr("Margin and failing area"), headings=headings, rows=rows, verdicts=verdicts
    )


def victim_name(victim: Victim) -> str:
    """Name a TV service, or the terminals, in the current language."""
    return ComparedReceiver(*victim).name if victim else tr("TV into terminals")


def areas_km2(layers: Layers, grid: Grid) -> dict[Change, float]:
    """Return the area of each change on one map of differences, the worst change first."""
    counts = np.zeros(len(Change) + 1, dtype=np.int64)
    for _, cells in layers[Layer.STATUS].blocks():
        counts += np.bincount(cells.ravel(), minlength=len(counts))
    return {change: grid.area_km2(int(counts[change])) for change in reversed(Change)}


def areas_table(maps: dict[Victim, Layers], grid: Grid) -> Table:
    """Return a row for each victim with the area of each change."""
    labels = [change_keys()[change][1] for change in reversed(Change)]
    return Table(
        tr("What has changed"),
        [tr("Victim"), *(tr("{quantity}, km²", quantity=label) for label in labels)],
        [
            [victim_name(victim), *areas_km2(layers, grid).values()]
            for victim, layers in maps.items()
        ],
    )
