"""Two results side by side, as rows."""

from typing import NamedTuple, cast

import numpy as np

from emcdesk.files.project.result import Layers
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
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


class Receiver(NamedTuple):
    """``kind`` is a TV service's reception, or ``bs`` or ``ue`` of a sector."""

    id: str
    kind: str

    @property
    def victim(self) -> Victim:
        """Whose map shows it."""
        return None if self.kind in ("bs", "ue") else (self.id, cast(Reception, self.kind))

    @property
    def name(self) -> str:
        if self.victim is None:
            return f"{self.id}, {end_word(self.kind)}"
        return f"{self.id} ({reception_word(self.kind)})"


class Standing(NamedTuple):
    """All None for a receiver that the study does not have."""

    verdict: Verdict | None = None
    margin_db: float | None = None
    failing_km2: float | None = None


def _standings(summary: Summary) -> dict[Receiver, Standing]:
    found = {
        Receiver(f.id, f.reception): Standing(f.verdict, margin_of(f.worst), f.failing_km2)
        for f in summary.tv
    }
    for sector in summary.sectors:
        bs, ue = sector.bs, sector.ue
        found[Receiver(sector.id, "bs")] = Standing(bs.verdict, bs.margin_db)
        found[Receiver(sector.id, "ue")] = Standing(ue.verdict, margin_of(ue.worst), ue.failing_km2)
    return found


def side_by_side(before: Summary, after: Summary) -> dict[Receiver, tuple[Standing, Standing]]:
    old, new = _standings(before), _standings(after)
    return {key: (old.get(key, Standing()), new.get(key, Standing())) for key in new | old}


def differing(before: Summary, after: Summary) -> dict[Receiver, tuple[Standing, Standing]]:
    return {key: (a, b) for key, (a, b) in side_by_side(before, after).items() if a != b}


def verdicts_text(before: Summary, after: Summary | None) -> str:
    now = verdict_word(after.verdict) if after else tr("not computed yet")
    return tr("Before: {before}. After: {after}.", before=verdict_word(before.verdict), after=now)


def brief_table(before: Summary, after: Summary) -> Table:
    """Of the receivers for which something differs. A row is marked by its verdict after."""
    pairs = differing(before, after)
    headings = [tr("Before, dB"), tr("After, dB"), tr("Before, km²"), tr("After, km²")]
    return Table(
        tr("Margin and failing area"),
        [tr("Victim"), *headings],
        [
            [key.name, was.margin_db, now.margin_db, was.failing_km2, now.failing_km2]
            for key, (was, now) in pairs.items()
        ],
        [now.verdict or "compatible" for _, now in pairs.values()],
    )


def _with_shift(before: float | None, after: float | None) -> list[Cell]:
    return [before, after, None if before is None or after is None else after - before]


def full_table(before: Summary, after: Summary) -> Table:
    pairs = side_by_side(before, after)
    headings = [
        *(tr("Victim"), tr("Verdict before"), tr("Verdict after")),
        *(tr("Margin before, dB"), tr("Margin after, dB"), tr("Change of the margin, dB")),
        *(tr("Failing before, km²"), tr("Failing after, km²"), tr("Change of the area, km²")),
    ]
    rows: list[list[Cell]] = [
        [
            key.name,
            *(verdict and verdict_word(verdict) for verdict in (was.verdict, now.verdict)),
            *_with_shift(was.margin_db, now.margin_db),
            *_with_shift(was.failing_km2, now.failing_km2),
        ]
        for key, (was, now) in pairs.items()
    ]
    verdicts = [now.verdict or "compatible" for _, now in pairs.values()]
    return Table(tr("Margin and failing area"), headings, rows, verdicts)


def victim_name(victim: Victim) -> str:
    return Receiver(*victim).name if victim else tr("TV into terminals")


def areas_km2(layers: Layers, grid: Grid) -> dict[Change, float]:
    """Of one map of differences; the gravest change first."""
    counts = np.zeros(len(Change) + 1, dtype=np.int64)
    for _, cells in layers[Layer.STATUS].blocks():
        counts += np.bincount(cells.ravel(), minlength=len(counts))
    return {change: grid.area_km2(int(counts[change])) for change in reversed(Change)}


def areas_table(maps: dict[Victim, Layers], grid: Grid) -> Table:
    labels = [change_keys()[change][1] for change in reversed(Change)]
    return Table(
        tr("What has changed"),
        [tr("Victim"), *(tr("{quantity}, km²", quantity=label) for label in labels)],
        [[victim_name(key), *areas_km2(layers, grid).values()] for key, layers in maps.items()],
    )
