"""Adds, lists and removes the coordinate systems that the user keeps."""

from collections.abc import Sequence

from emcdesk.cli.console import print_json, say, warn_all
from emcdesk.files.tables.local_systems import keep_system, remove_system
from emcdesk.model.language import tr
from emcdesk.terrain.io.systems import kept_systems, systems_file


def list_systems(*, as_json: bool, warnings: Sequence[str] = ()) -> None:
    """Print each kept system with its definition."""
    systems = kept_systems()
    warn_all(warnings)
    if as_json:
        listed = [{"name": name, "definition": text} for name, text in systems.items()]
        print_json({"file": str(systems_file()), "systems": listed, "warnings": list(warnings)})
    elif systems:
        for name, definition in systems.items():
            say(f"{name}: {definition}")
    else:
        say(tr("No coordinate system is kept."))


def add_system(name: str, definition: str, *, replace: bool, as_json: bool) -> None:
    """Keep a system, and print the kept ones."""
    warnings: list[str] = []
    keep_system(name, definition, warnings.append, replace=replace)
    list_systems(as_json=as_json, warnings=warnings)


def drop_system(name: str, *, as_json: bool) -> None:
    """Remove a system, and print those that remain."""
    remove_system(name)
    list_systems(as_json=as_json)
