"""Installs, lists and removes ITU's tables and maps in the user's data folder."""

from pathlib import Path

from emcdesk.cli.console import print_json, say
from emcdesk.files.itu.data import DATA_SETS, install, is_installed, uninstall
from emcdesk.model.language import tr
from emcdesk.model.resources import data_folder
from emcdesk.report.tables.results import data_set_titles


def install_files(files: list[Path], *, as_json: bool) -> None:
    """Install the data sets that some files, archives or folders hold, and print the status."""
    install(files)
    show_status(as_json=as_json)


def remove_data_set(name: str, *, as_json: bool) -> None:
    """Remove a data set, and print the status."""
    uninstall(name)
    show_status(as_json=as_json)


def show_status(*, as_json: bool) -> None:
    """Print the data folder, and which data sets are installed in it."""
    if as_json:
        installed = list(filter(is_installed, DATA_SETS))
        print_json({"folder": str(data_folder()), "installed": installed})
        return
    say(tr("Data folder: {path}", path=data_folder()))
    for name, title in data_set_titles().items():
        state = tr("installed") if is_installed(name) else tr("not installed")
        say(f"{name}, {title}: {state}")
