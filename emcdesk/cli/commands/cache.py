"""The commands ``emcdesk cache``, which show and empty the cache of path fields."""

import typer

from emcdesk.cli.options import AsJson
from emcdesk.model.language import tr


def status(as_json: AsJson = False) -> None:
    """Show the cache's folder, size and limit."""
    from emcdesk.cli.handlers.cache import show_status

    show_status(as_json=as_json)


def clear(as_json: AsJson = False) -> None:
    """Empty the cache."""
    from emcdesk.cli.handlers.cache import clear_cache

    clear_cache(as_json=as_json)


def cache_commands() -> typer.Typer:
    """Return the group of commands ``emcdesk cache``."""
    app = typer.Typer(rich_markup_mode=None)
    app.command(help=tr("Show its folder, size and limit."))(status)
    clear_help = tr("Empty it. The next run compiles the kernels and computes every path again.")
    app.command(help=clear_help)(clear)
    return app
