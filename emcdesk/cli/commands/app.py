"""Joins all commands into one application."""

from typing import Annotated

import typer

from emcdesk import __version__
from emcdesk.cli.commands.cache import cache_commands
from emcdesk.cli.commands.conditions import measure_commands
from emcdesk.cli.commands.data import data_commands
from emcdesk.cli.commands.decisions import add_decision_commands
from emcdesk.cli.commands.inputs import add_input_commands
from emcdesk.cli.commands.outputs import add_output_commands
from emcdesk.cli.commands.statistics import add_statistical_commands
from emcdesk.cli.commands.study import add_study_commands
from emcdesk.cli.commands.systems import system_commands
from emcdesk.cli.commands.terrain import add_terrain_commands
from emcdesk.model.language import tr


def _print_version(asked: bool) -> None:
    if asked:
        print(f"emcdesk {__version__}")
        raise typer.Exit


def common_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help=tr("Print the version.")
        ),
    ] = False,
    lang: Annotated[
        str, typer.Option(metavar="ru|en", help=tr("The language; the system's by default."))
    ] = "",
) -> None:
    """Declare the options that stand before a command. ``main`` has taken ``--lang`` already."""


def make_app() -> typer.Typer:
    """Return the application with all its commands."""
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback(
        help=tr(
            "Compatibility of TV with LTE and 5G at 700/800 MHz, by GKRCh methodology 20-56-02-1."
        )
    )(common_options)
    add_input_commands(app)
    add_decision_commands(app)
    add_study_commands(app)
    add_output_commands(app)
    add_statistical_commands(app)
    add_terrain_commands(app)
    app.add_typer(measure_commands(), name="measure", help=tr("Measures of section 9."))
    app.add_typer(cache_commands(), name="cache", help=tr("The cache of path fields."))
    app.add_typer(data_commands(), name="data", help=tr("ITU's tables and maps."))
    app.add_typer(system_commands(), name="crs", help=tr("Your own coordinate systems."))
    return app
