"""What was changed between two projects."""

from collections.abc import Iterator
from typing import NamedTuple

from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.language import figure, tr
from emcdesk.model.project import Project, role_title
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.tables.labels import choice_words, choices_of, setting_titles
from emcdesk.report.tables.permit import condition_text

Stated = str | float | None


class Edit(NamedTuple):
    """Without ``before`` and ``after``, ``what`` says it all."""

    subject: str
    what: str
    before: Stated = None
    after: Stated = None

    @property
    def text(self) -> str:
        if self.before is None and self.after is None:
            return f"{self.subject}: {self.what}"
        return f"{self.subject}, {self.what}: {_short(self.before)} → {_short(self.after)}"


def _short(value: Stated) -> str:
    text = figure(value, ".10g") if isinstance(value, float) else cell_text(value) or "–"
    return text if len(text) < 30 else f"{text[:28]}…"


def _stated(value: object, words: dict[object, str]) -> Stated:
    if value is None or (isinstance(value, int | float) and not isinstance(value, bool)):
        return value
    if not words:
        return cell_text(value) or None
    values = value if isinstance(value, tuple) else [value]
    return ", ".join(words.get(each) or cell_text(each) for each in values)


def _of_station(before: TvStation | Sector, after: TvStation | Sector) -> Iterator[Edit]:
    for (column, was), (_, now) in zip(before, after, strict=True):
        if was != now:
            words = choices_of(type(after), column)
            values = _stated(was, words), _stated(now, words)
            yield Edit(after.id, column_headings()[column], *values)


def _of_settings(before: Project, after: Project) -> Iterator[Edit]:
    for (name, was), (_, now) in zip(before.settings, after.settings, strict=True):
        if was != now and name == "area":
            yield Edit(tr("Study area"), tr("changed"))
        elif was != now:
            words = choice_words() if isinstance(now, bool | str) else {}
            values = _stated(was, words), _stated(now, words)
            yield Edit(tr("Settings"), setting_titles()[name], *values)


def _of_files(before: Project, after: Project) -> Iterator[Edit]:
    """By their content, wherever they lie."""
    old, new = ({(role, f.sha256): f.path.name for role, f in p.files()} for p in (before, after))
    for own, other, what in ((old, new, tr("removed")), (new, old, tr("added"))):
        for key, name in own.items():
            if key not in other:
                yield Edit(f"{role_title(key[0])}, {name}", what)


def edits(before: Project, after: Project) -> Iterator[Edit]:
    for table in ("tv", "sectors"):
        old, new = ({s.id: s for s in getattr(project, table)} for project in (before, after))
        yield from (Edit(name, tr("removed")) for name in old if name not in new)
        for name, station in new.items():
            if name not in old:
                yield Edit(name, tr("added"))
            elif station != old[name]:
                yield from _of_station(old[name], station)
    was_on, is_on = ([m for m in p.measures if m.enabled] for p in (before, after))
    yield from (Edit(tr("Measure lifted"), condition_text(m)) for m in was_on if m not in is_on)
    yield from (Edit(tr("New measure"), condition_text(m)) for m in is_on if m not in was_on)
    yield from _of_settings(before, after)
    yield from _of_files(before, after)
    if before.settlements != after.settlements:
        yield Edit(tr("Settlements"), tr("changed"))
