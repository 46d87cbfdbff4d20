"""The commands ``emcdesk crs``, which keep coordinate systems under the user's own names."""

from typing import Annotated

import typer

from emcdesk.cli.options import AsJson
from emcdesk.model.language import tr

Name = Annotated[str, typer.Argument(metavar="NAME", help=tr("A name, such as MSK-66."))]
Definition = Annotated[
    str,
    typer.Argument(
        metavar="DEFINITION",
        help=tr("A PROJ string, WKT, a MapInfo CoordSys line, or a .prj file."),
    ),
]
Replace = Annotated[bool, typer.Option("--replace", help=tr("Replace a system of this name."))]


def add(
    name: Name, definition: Definition, replace: Replace = False, as_json: AsJson = False
) -> None:
    """Keep a coordinate system under a name."""
    from emcdesk.cli.handlers.systems import add_system

    add_system(name, definition, replace=replace, as_json=as_json)


def show(as_json: AsJson = False) -> None:
    """List the kept coordinate systems."""
    from emcdesk.cli.handlers.systems import list_systems

    list_systems(as_json=as_json)


def remove(name: Name, as_json: AsJson = False) -> None:
    """Remove a kept coordinate system."""
    from emcdesk.cli.handlers.systems import drop_system

    drop_system(name, as_json=as_json)


def system_commands() -> typer.Typer:
    """Return the group of commands ``emcdesk crs``."""
    app = typer.Typer(rich_markup_mode=None)
    app.command(help=tr("Keep a coordinate system under a name."))(add)
    app.command("list", help=tr("List the kept coordinate systems."))(show)
    app.command(help=tr("Remove a kept coordinate system."))(remove)
    return app
