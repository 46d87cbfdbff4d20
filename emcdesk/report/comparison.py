"""Two results of one study side by side, and what was changed between them."""

from collections.abc import Iterator
from typing import NamedTuple

from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary, Verdict
from emcdesk.model.project import Project
from emcdesk.report.permit import condition_text
from emcdesk.report.words import Cell, Table, kind_word, margin_of, service_name


class _Victim(NamedTuple):
    verdict: Verdict
    margin_db: float | None
    failing_km2: float | None


def _victims(summary: Summary) -> dict[str, _Victim]:
    found = {
        service_name(f): _Victim(f.verdict, margin_of(f.worst), f.failing_km2) for f in summary.tv
    }
    for sector in summary.sectors:
        bs, ue = sector.bs, sector.ue
        found[f"{sector.id}, {kind_word('bs')}"] = _Victim(bs.verdict, bs.margin_db, None)
        found[f"{sector.id}, {kind_word('ue')}"] = _Victim(
            ue.verdict, margin_of(ue.worst), ue.failing_km2
        )
    return found


def comparison_table(before: Summary, after: Summary) -> Table:
    """Of the receivers for which something differs. A row is marked by its verdict after."""
    old, absent = _victims(before), _Victim("compatible", None, None)
    differing = {name: new for name, new in _victims(after).items() if old.get(name) != new}
    rows: list[list[Cell]] = []
    for name, new in differing.items():
        was = old.get(name, absent)
        rows.append([name, was.margin_db, new.margin_db, was.failing_km2, new.failing_km2])
    headings = [tr("Before, dB"), tr("After, dB"), tr("Before, km²"), tr("After, km²")]
    verdicts = [victim.verdict for victim in differing.values()]
    return Table(tr("Margin and failing area"), [tr("Victim"), *headings], rows, verdicts)


def changes(before: Project, after: Project) -> Iterator[str]:
    headings = column_headings()
    for table in ("tv", "sectors"):
        old, new = ({s.id: s for s in getattr(project, table)} for project in (before, after))
        yield from (tr("{id} is removed.", id=name) for name in old if name not in new)
        for name, station in new.items():
            if name not in old:
                yield tr("{id} is added.", id=name)
            elif station != old[name]:
                for (column, was), (_, now) in zip(old[name], station, strict=True):
                    if was != now:
                        yield f"{name}, {headings[column]}: {_short(was)} → {_short(now)}"
    was_on, is_on = ([m for m in p.measures if m.enabled] for p in (before, after))
    yield from (f"− {condition_text(m)}" for m in was_on if m not in is_on)
    yield from (f"+ {condition_text(m)}" for m in is_on if m not in was_on)
    if dict(before.settings) != dict(after.settings):
        yield tr("The settings differ.")
    if before.terrain != after.terrain:
        yield tr("The terrain differs.")


def _short(value: object) -> str:
    text = cell_text(value) or "–"
    return text if len(text) < 30 else f"{text[:28]}…"
