"""Lists and edits the measures of a project. Every edit ends by printing the new list."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from emcdesk.cli.console import print_json, say, warn
from emcdesk.cli.handlers.projects import warn_if_decision_is_stale
from emcdesk.files.project.assignments import with_polygons_read
from emcdesk.files.project.document import load_project
from emcdesk.files.project.saving import edit_project
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure
from emcdesk.model.project import Project
from emcdesk.report.tables.permit import condition_text


def list_measures(path: Path, *, as_json: bool) -> None:
    """Print the measures of a project with their numbers."""
    _print_measures(load_project(path, warn).measures, as_json=as_json)


def add_measure(
    path: Path,
    kind_and_value: str,
    targets: Sequence[str],
    *,
    loss: str | None,
    azimuths: str | None,
    polygon: str | None,
    end: str | None,
    as_json: bool,
) -> None:
    """Put the measure that is typed as ``KIND[=VALUE]`` on each of some stations.

    A ``polygon`` makes it one zone, which covers all of them.
    """
    kind, _, value = kind_and_value.partition("=")
    fields = {
        "kind": kind,
        "value": value,
        "loss_db": loss,
        "azimuths_deg": azimuths and azimuths.split("-"),
        "polygon": with_polygons_read(polygon, warn),
        "services": targets[1:] if polygon else None,
        "end": end,
    }
    given = {name: each for name, each in fields.items() if each}
    if polygon is not None and not fields["polygon"]:
        raise InputError(tr("The zone has no polygon."))
    added = [Measure.build(given | {"target": name}) for name in targets[: 1 if polygon else None]]
    if added[0].kind == "individual_remedies":
        warn(tr("This measure acts only as an applicant's duty. Add it with emcdesk override."))
    _edit_measures(path, lambda measures: measures.extend(added), as_json=as_json)


def switch_measure(path: Path, number: int, *, enabled: bool, as_json: bool) -> None:
    """Switch the measure with this number in the list on or off."""

    def switch(measures: list[Measure]) -> None:
        index = _index_of(number, measures)
        measures[index] = measures[index].revised(enabled=enabled)

    _edit_measures(path, switch, as_json=as_json)


def remove_measure(path: Path, number: int, *, as_json: bool) -> None:
    """Remove the measure with this number in the list."""
    _edit_measures(
        path, lambda measures: measures.pop(_index_of(number, measures)), as_json=as_json
    )


def measures_json(measures: Sequence[Measure]) -> list[dict[str, Any]]:
    """Return measures for JSON, each with its wording as a condition under the key ``text``."""
    return [each.model_dump(mode="json") | {"text": condition_text(each)} for each in measures]


def _index_of(number: int, measures: Sequence[Measure]) -> int:
    if not 1 <= number <= len(measures):
        raise InputError(tr("The project has no measure number {number}.", number=number))
    return number - 1


def _edit_measures(path: Path, edit: Callable[[list[Measure]], object], *, as_json: bool) -> None:
    """Let ``edit`` change the list of a project's measures in place. Save it and print it."""

    def change(project: Project) -> Project:
        measures = list(project.measures)
        edit(measures)
        return project.revised(measures=measures)

    project = edit_project(path, change, warn)
    warn_if_decision_is_stale(project)
    _print_measures(project.measures, as_json=as_json)


def _print_measures(measures: Sequence[Measure], *, as_json: bool) -> None:
    if as_json:
        print_json(measures_json(measures))
        return
    for number, measure in enumerate(measures, start=1):
        state = tr("on") if measure.enabled else tr("off")
        say(f"{number:3d}. [{state}] {condition_text(measure)}")
    if not measures:
        say(tr("The project has no measures."))
