"""Shows and empties the cache of path fields."""

from emcdesk.cli.console import print_json, say
from emcdesk.files.project import cache


def show_status(*, as_json: bool) -> None:
    """Print the cache's folder, size and limit."""
    if as_json:
        print_json(
            {
                "folder": str(cache.paths_folder()),
                "bytes": cache.size_bytes(),
                "limit_bytes": round(cache.limit_bytes()),
            }
        )
    else:
        say(cache.status_text())


def clear_cache(*, as_json: bool) -> None:
    """Empty the cache, delete the compiled kernels, and print the cache's status."""
    cache.clear_with_kernels()
    show_status(as_json=as_json)
