"""Computes and prints the statistics of a project's cells: one cell, or a whole map."""

from collections.abc import Sequence
from pathlib import Path

from emcdesk.cli.console import print_json, print_table, say, warn_all, working
from emcdesk.cli.handlers.projects import open_project
from emcdesk.engine.points.inspector import inspector_for
from emcdesk.engine.statistics.cells import CellSimulationOptions, cell_probabilities
from emcdesk.engine.statistics.maps import StatisticalLayer, map_layer, service_number
from emcdesk.model.errors import require_within
from emcdesk.model.language import tr
from emcdesk.report.tables.statistics import cell_note, cell_table, map_table


def show_cell(
    path: Path,
    assignments: Sequence[str] | None,
    lat: float,
    lon: float,
    *,
    service: str | None,
    trials: CellSimulationOptions,
    workers: int | None,
    as_json: bool,
) -> None:
    """Print the probabilities of interference in a cell, for one TV service or for each."""
    project = open_project(path, assignments)
    number = service_number(project, service)
    if trials.states is not None:
        require_within("--states", trials.states, 1, 1e12)
    with working(workers) as work:
        expertise = inspector_for(project, lat, lon).expertise
        chosen = expertise.services if service is None else [expertise.services[number]]
        outcome = cell_probabilities(expertise, lat, lon, trials, work, chosen.__contains__)
    warn_all(outcome.warnings)
    if as_json:
        print_json(outcome.model_dump(mode="json"))
        return
    for finding in outcome.tv:
        print_table(cell_table(finding, outcome))
        say(cell_note(finding))
        print()


def show_map(
    path: Path,
    assignments: Sequence[str] | None,
    *,
    layer: StatisticalLayer,
    service: str | None,
    location_pct: float,
    out: Path | None,
    workers: int | None,
    as_json: bool,
) -> None:
    """Compute a statistical map, print its figures, and write it to ``out`` if that is given."""
    project = open_project(path, assignments)
    number = service_number(project, service)
    with working(workers) as work:
        finding = map_layer(project, layer, number, work, location_pct, out).finding
    warn_all(finding.warnings)
    if as_json:
        raster = str(out.resolve()) if out else None
        print_json(finding.model_dump(mode="json") | {"raster": raster})
        return
    print_table(map_table(finding))
    if out:
        say(tr("Saved {path}.", path=out))
