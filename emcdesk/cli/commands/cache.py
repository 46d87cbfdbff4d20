"""``emcdesk cache``: where the path fields are kept, and how to drop them."""

import typer

from emcdesk.cli.console import print_json, say
from emcdesk.cli.options import AsJson
from emcdesk.model.language import tr


def status(as_json: AsJson = False) -> None:
    from emcdesk.files.project import cache

    if as_json:
        sizes = {"bytes": cache.size_bytes(), "limit_bytes": round(cache.limit_bytes())}
        print_json({"folder": str(cache.paths_folder())} | sizes)
    else:
        say(cache.status_text())


def clear(as_json: AsJson = False) -> None:
    from emcdesk.files.project import cache

    cache.clear()
    status(as_json)


def cache_commands() -> typer.Typer:
    app = typer.Typer(rich_markup_mode=None)
    app.command(help=tr("Show its folder, size and limit."))(status)
    app.command(help=tr("Empty it. The next run computes every path again."))(clear)
    return app
