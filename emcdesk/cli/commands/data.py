"""``emcdesk data``: ITU's tables and maps in the user's data folder."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.console import print_json, say
from emcdesk.cli.options import AsJson
from emcdesk.model.language import tr


class DataSet(StrEnum):
    P1546 = "p1546"
    DELTA_N = "delta_n"
    N0 = "n0"


def install(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...")], as_json: AsJson = False
) -> None:
    from emcdesk.files.itu import data as itu_data

    itu_data.install(files)
    status(as_json)


def remove(name: DataSet, as_json: AsJson = False) -> None:
    from emcdesk.files.itu import data as itu_data

    itu_data.uninstall(name.value)
    status(as_json)


def status(as_json: AsJson = False) -> None:
    from emcdesk.files.itu.data import DATA_SETS, data_folder, is_installed
    from emcdesk.report.tables.results import data_set_titles

    if as_json:
        installed = list(filter(is_installed, DATA_SETS))
        print_json({"folder": str(data_folder()), "installed": installed})
        return
    say(tr("Data folder: {path}", path=data_folder()))
    for name, title in data_set_titles().items():
        say(f"{name}, {title}: {tr('installed') if is_installed(name) else tr('not installed')}")


def data_commands() -> typer.Typer:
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
