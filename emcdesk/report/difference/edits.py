"""Lists what was changed between two projects."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from emcdesk.engine.ground.areas import study_grid
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.language import format_number, tr
from emcdesk.model.measures import Measure
from emcdesk.model.messages import joined
from emcdesk.model.project import Project, role_title
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.tables.labels import choice_words, choices_of, setting_titles
from emcdesk.report.tables.permit import condition_text

EditedValue = str | float | None


class Edit(NamedTuple):
    """One change to a project: its subject, and what about it changed.

    Where no value changed, as when a station is added, ``before`` and ``after`` are None.
    """

    subject: str
    what: str
    before: EditedValue = None
    after: EditedValue = None

    @property
    def text(self) -> str:
        """The edit as one line, with long values cut short."""
        if self.before is None and self.after is None:
            return f"{self.subject}: {self.what}"
        return f"{self.subject}, {self.what}: {_shortened(self.before)} → {_shortened(self.after)}"


def _shortened(value: EditedValue) -> str:
    text = format_number(value, ".10g") if isinstance(value, float) else cell_text(value) or "–"
    return text if len(text) < 30 else f"{text[:28]}…"


def _edited_value(value: object, words: dict[object, str]) -> EditedValue:
    """Return a number as it is, and any other value as text, in ``words`` if they have it."""
    if value is None or (isinstance(value, int | float) and not isinstance(value, bool)):
        return value
    if not words:
        return cell_text(value) or None
    values = value if isinstance(value, tuple) else [value]
    return ", ".join(words.get(each) or cell_text(each) for each in values)


def _station_edits(before: TvStation | Sector, after: TvStation | Sector) -> Iterator[Edit]:
    for (column, old), (_, new) in zip(before, after, strict=True):
        if old != new:
            words = choices_of(type(after), column)
            yield Edit(
                subject=after.id,
                what=column_headings()[column],
                before=_edited_value(old, words),
                after=_edited_value(new, words),
            )


def _settings_edits(before: Project, after: Project) -> Iterator[Edit]:
    for (name, old), (_, new) in zip(before.settings, after.settings, strict=True):
        if old != new and name == "area":
            yield Edit(tr("Study area"), tr("changed"))
        elif old != new:
            words = choice_words() if isinstance(new, bool | str) else {}
            yield Edit(
                subject=tr("Settings"),
                what=setting_titles()[name],
                before=_edited_value(old, words),
                after=_edited_value(new, words),
            )


def _file_edits(before: Project, after: Project) -> Iterator[Edit]:
    """Yield the files removed and added. They are told apart by content, not by place."""
    old = {(role, file.sha256): file.path.name for role, file in before.files()}
    new = {(role, file.sha256): file.path.name for role, file in after.files()}
    for files, others, what in ((old, new, tr("removed")), (new, old, tr("added"))):
        for (role, sha256), name in files.items():
            if (role, sha256) not in others:
                yield Edit(f"{role_title(role)}, {name}", what)


def _list_edits(
    before: Sequence[TvStation | Sector], after: Sequence[TvStation | Sector]
) -> Iterator[Edit]:
    """Yield the stations of one list that were removed, added or changed."""
    old = {station.id: station for station in before}
    new = {station.id: station for station in after}
    yield from (Edit(name, tr("removed")) for name in old if name not in new)
    for name, station in new.items():
        if name not in old:
            yield Edit(name, tr("added"))
        elif station != old[name]:
            yield from _station_edits(old[name], station)


def _measure_text(measure: Measure, project: Project) -> str:
    """Return a measure in words. A zone is told from others by its area and its pieces."""
    text = condition_text(measure)
    if not measure.polygon:
        return text
    area_km2 = study_grid(project).area_of(measure.polygon).area / 1e6
    size = tr("Area: {area:.2f} km²; pieces: {count}.", area=area_km2, count=len(measure.polygon))
    return joined(" ", [text, size])


def _measure_edits(before: Project, after: Project) -> Iterator[Edit]:
    """Yield the measures lifted and added. One that is switched off counts as absent."""
    old = [measure for measure in before.measures if measure.enabled]
    new = [measure for measure in after.measures if measure.enabled]
    for measure in old:
        if measure not in new:
            yield Edit(tr("Measure lifted"), _measure_text(measure, before))
    for measure in new:
        if measure not in old:
            yield Edit(tr("New measure"), _measure_text(measure, after))


def edits(before: Project, after: Project) -> Iterator[Edit]:
    """Yield every change to the stations, measures, settings, files, settlements and policy."""
    yield from _list_edits(before.tv, after.tv)
    yield from _list_edits(before.sectors, after.sectors)
    yield from _measure_edits(before, after)
    yield from _settings_edits(before, after)
    yield from _file_edits(before, after)
    if before.settlements != after.settlements:
        yield Edit(tr("Settlements"), tr("changed"))
    if before.policy != after.policy:
        yield Edit(tr("Policy"), tr("changed"))
    if before.application != after.application:
        yield Edit(tr("Details of the application"), tr("changed"))
