"""What the statistical commands on a project's own cells do."""

from pathlib import Path

from emcdesk.cli.console import print_json, print_table, say, warn_all, working
from emcdesk.engine.points.inspector import inspector_for
from emcdesk.engine.statistics.cells import Trials, cell_probabilities
from emcdesk.engine.statistics.maps import StatisticalLayer, map_layer, service_number
from emcdesk.model.errors import require_within
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.tables.statistics import cell_note, cell_table, map_table


def show_cell(
    project: Project,
    place: tuple[float, float],
    service: str | None,
    trials: Trials,
    workers: int | None,
    *,
    as_json: bool,
) -> None:
    number = service_number(project, service)
    if trials.states is not None:
        require_within("--states", trials.states, 1, 1e12)
    with working(workers) as work:
        expertise = inspector_for(project, *place).expertise
        chosen = expertise.services if service is None else [expertise.services[number]]
        found = cell_probabilities(expertise, *place, trials, work, chosen.__contains__)
    warn_all(found.warnings)
    if as_json:
        print_json(found.model_dump(mode="json"))
        return
    for finding in found.tv:
        print_table(cell_table(finding, found))
        say(cell_note(finding))
        print()


def show_map(
    project: Project,
    asked: tuple[StatisticalLayer, str | None, float],
    out: Path | None,
    workers: int | None,
    *,
    as_json: bool,
) -> None:
    """``asked`` is the layer, the service and the percentage of locations."""
    layer, service, location_pct = asked
    number = service_number(project, service)
    with working(workers) as work:
        found = map_layer(project, layer, number, work, location_pct, out).finding
    warn_all(found.warnings)
    if as_json:
        print_json(found.model_dump(mode="json") | {"raster": out and str(out.resolve())})
        return
    print_table(map_table(found))
    if out:
        say(tr("Saved {path}.", path=out))
