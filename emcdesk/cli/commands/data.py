"""The commands ``emcdesk data``, which manage ITU's tables and maps in the user's data folder."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import AsJson
from emcdesk.model.language import tr


class DataSetName(StrEnum):
    """The data sets that can be removed."""

    P1546 = "p1546"
    DELTA_N = "delta_n"
    N0 = "n0"


def install(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...")], as_json: AsJson = False
) -> None:
    """Install data sets from ITU's files."""
    from emcdesk.cli.handlers.data import install_files

    install_files(files, as_json=as_json)


def remove(name: DataSetName, as_json: AsJson = False) -> None:
    """Remove a data set."""
    from emcdesk.cli.handlers.data import remove_data_set

    remove_data_set(name.value, as_json=as_json)


def status(as_json: AsJson = False) -> None:
    """Show which data sets are installed."""
    from emcdesk.cli.handlers.data import show_status

    show_status(as_json=as_json)


def data_commands() -> typer.Typer:
    """Return the group of commands ``emcdesk data``."""
    app = typer.Typer(rich_markup_mode=None)
    app.command(
        help=tr(
            "Install ITU's workbook of the P.1546 curves, or its maps DN50.TXT and N050.TXT; "
            "also from a zip archive or a folder."
        )
    )(install)
    app.command(help=tr("Show what is installed."))(status)
    app.command(help=tr("Remove a data set."))(remove)
    return app
