"""The commands of the statistical studies."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import AsJson, Assignments, ProjectPath, Workers
from emcdesk.model.language import tr


class LayerName(StrEnum):
    """The quantities that a statistical map can show."""

    LOCATION_LOSS = "location-loss"
    MARGIN_LOSS = "margin-loss"
    ADDED_MARGIN_LOSS = "added-margin-loss"


class FormName(StrEnum):
    """The forms in which a file can give a distribution of C/(N+I)."""

    SAMPLES = "samples"
    PDF = "pdf"
    CDF = "cdf"


Service = Annotated[str | None, typer.Option(metavar="ID[:RECEPTION]", help=tr("The TV service."))]
ScenarioFile = Annotated[Path, typer.Argument(metavar="SCENARIO.toml")]


def simulate(
    scenario: Annotated[
        Path,
        typer.Argument(metavar="SCENARIO.toml", help=tr("A scenario, or a project with some.")),
    ],
    project: Annotated[
        Path | None, typer.Option(help=tr("The project whose stations and terrain it uses."))
    ] = None,
    name: Annotated[str | None, typer.Option(help=tr("Which of a project's scenarios."))] = None,
    events: Annotated[int | None, typer.Option(help=tr("The number of events."))] = None,
    seed: Annotated[int | None, typer.Option(help=tr("The seed of the random numbers."))] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help=tr("A key of the scenario; may be repeated.")
        ),
    ] = None,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Run a Monte Carlo scenario from a file or from a project."""
    from emcdesk.cli.handlers.simulation import find_scenario, show_simulation

    source = find_scenario(scenario, project, name)
    show_simulation(source, assignments, events=events, seed=seed, workers=workers, as_json=as_json)


def probability(
    project: ProjectPath,
    lat: Annotated[float, typer.Option(help=tr("Latitude in degrees, WGS 84."))],
    lon: Annotated[float, typer.Option(help=tr("Longitude in degrees, WGS 84."))],
    service: Service = None,
    terminals: Annotated[
        int, typer.Option(min=0, max=1000, help=tr("Terminals active at once in each sector."))
    ] = 6,
    states: Annotated[
        float | None,
        typer.Option(help=tr("Independent states in an hour, for the probability of disruption.")),
    ] = None,
    events: Annotated[int, typer.Option(min=1, help=tr("The number of events."))] = 100_000,
    seed: Annotated[int, typer.Option(min=0, help=tr("The seed of the random numbers."))] = 1,
    assignments: Assignments = None,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Show the probabilities of interference in one cell."""
    from emcdesk.cli.handlers.statistics import show_cell
    from emcdesk.engine.statistics.cells import CellSimulationOptions

    trials = CellSimulationOptions(events=events, seed=seed, terminals=terminals, states=states)
    show_cell(
        project,
        assignments,
        lat,
        lon,
        service=service,
        trials=trials,
        workers=workers,
        as_json=as_json,
    )


def statistical_map(
    project: ProjectPath,
    layer: Annotated[LayerName, typer.Option(help=tr("What is mapped."))] = LayerName.LOCATION_LOSS,
    service: Service = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.tif", help=tr("The GeoTIFF to write."))
    ] = None,
    location_pct: Annotated[float, typer.Option(help=tr("The percentile over the cells."))] = 95.0,
    assignments: Assignments = None,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Map the loss of location probability or of energy margin."""
    from emcdesk.cli.handlers.statistics import show_map

    show_map(
        project,
        assignments,
        layer=layer.value,
        service=service,
        location_pct=location_pct,
        out=out,
        workers=workers,
        as_json=as_json,
    )


def link_performance(
    table: Annotated[Path, typer.Argument(metavar="FILE", help=tr("A distribution of C/(N+I)."))],
    psk_states: Annotated[int, typer.Option(help=tr("The number of states of the PSK."))],
    bit_rate_mbit_s: Annotated[float, typer.Option(help=tr("The bit rate."))],
    noise_bandwidth_mhz: Annotated[float, typer.Option(help=tr("The receiver's noise bandwidth."))],
    bits_per_block: Annotated[int, typer.Option(help=tr("The size of a block."))],
    blocks_per_second: Annotated[
        float | None, typer.Option(help=tr("By default, as many as the bit rate gives."))
    ] = None,
    form: Annotated[FormName | None, typer.Option(help=tr("What the file holds."))] = None,
    as_json: AsJson = False,
) -> None:
    """Show a digital link's error ratios for a distribution of C/(N+I)."""
    from emcdesk.cli.handlers.simulation import show_performance

    modem = {
        "psk_states": psk_states,
        "bit_rate_mbit_s": bit_rate_mbit_s,
        "noise_bandwidth_mhz": noise_bandwidth_mhz,
        "bits_per_block": bits_per_block,
        "blocks_per_second": blocks_per_second,
    }
    show_performance(table, form.value if form else None, modem, as_json=as_json)


def add(
    project: ProjectPath,
    scenario: ScenarioFile,
    name: Annotated[str | None, typer.Option(help=tr("By default, that of the file."))] = None,
) -> None:
    """Store a scenario in a project."""
    from emcdesk.cli.handlers.simulation import add_scenario

    add_scenario(project, scenario, name or scenario.stem)


def remove(project: ProjectPath, name: str) -> None:
    """Take a scenario out of a project."""
    from emcdesk.cli.handlers.simulation import remove_scenario

    remove_scenario(project, name)


def show(project: ProjectPath, name: Annotated[str | None, typer.Argument()] = None) -> None:
    """List the scenarios of a project, or print the one that is named."""
    from emcdesk.cli.handlers.simulation import show_saved

    show_saved(project, name)


def examples(folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("scenarios")) -> None:
    """Write the example scenarios into a folder."""
    from emcdesk.cli.handlers.simulation import write_examples

    write_examples(folder)


def add_statistical_commands(app: typer.Typer) -> None:
    """Add the statistical commands and the group ``scenario`` to the application."""
    scenarios = typer.Typer(rich_markup_mode=None)
    for group, command, purpose in (
        (app, simulate, tr("Run a Monte Carlo scenario (SM.2028).")),
        (app, probability, tr("The probability of interference in one cell (BT.2136).")),
        (app, statistical_map, tr("Map the loss of location probability or of energy margin.")),
        (app, link_performance, tr("Error ratios from a distribution of C/(N+I) (M.1474).")),
        (scenarios, add, tr("Keep a scenario in the project.")),
        (scenarios, remove, tr("Take a scenario out of the project.")),
        (scenarios, show, tr("List the project's scenarios, or print one.")),
        (scenarios, examples, tr("Write the example scenarios into a folder.")),
    ):
        group.command(help=purpose)(command)
    app.add_typer(scenarios, name="scenario", help=tr("Monte Carlo scenarios."))
