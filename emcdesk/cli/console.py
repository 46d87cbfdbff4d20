"""What the commands print. Results go to standard output, all else to standard error."""

import json
import re
import shutil
import signal
import sys
import textwrap
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from emcdesk.model.language import tr

if TYPE_CHECKING:
    from emcdesk.engine.work import Work
    from emcdesk.report.tables.results import Table

_STYLES = {"compatible": "green", "incomplete": "yellow", "incompatible": "red"}


def _without_controls(text: str) -> str:
    """Replace control characters, which a terminal would obey, with spaces."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def say(text: str) -> None:
    """Print a line of a result to standard output."""
    print(_without_controls(text))


def say_wrapped(text: str, label: str = "") -> None:
    """Print a paragraph after a label. A terminal gets it in lines that are indented alike."""
    width = max(shutil.get_terminal_size().columns - 1, 40) if sys.stdout.isatty() else sys.maxsize
    lines = textwrap.wrap(
        _without_controls(text),
        width,
        initial_indent=label,
        subsequent_indent=" " * len(label),
        break_on_hyphens=False,
    )
    print(*lines, sep="\n")


def say_aside(text: str) -> None:
    """Print a line that is not part of the result to standard error."""
    print(_without_controls(text), file=sys.stderr)


def warn(text: str) -> None:
    """Print a warning to standard error."""
    say_aside(tr("Warning: {message}", message=text))


def warn_all(texts: Iterable[str]) -> None:
    """Print each of some warnings on its own line."""
    for text in texts:
        warn(text)


def print_json(document: Any) -> None:
    """Print a document as one line of JSON in ASCII. NaN and infinity raise an error."""
    print(json.dumps(document, allow_nan=False))


def print_table(table: "Table", max_rows: int | None = None) -> None:
    """Print a table, or nothing if it has no rows.

    Rows beyond ``max_rows`` are only counted.
    """
    if not table.rows:
        return
    from rich import box
    from rich.console import Console
    from rich.table import Table as RichTable
    from rich.text import Text

    from emcdesk.report.tables.results import format_cell

    grid = RichTable(
        title=Text(_without_controls(table.title), "bold"),
        title_justify="left",
        box=box.SIMPLE_HEAD,
    )
    for index, heading in enumerate(table.headings):
        is_number = any(isinstance(row[index], int | float) for row in table.rows)
        grid.add_column(Text(heading), justify="right" if is_number else "left", overflow="fold")
    for index, row in enumerate(table.rows[:max_rows]):
        style = _STYLES[table.verdicts[index]] if table.verdicts else None
        grid.add_row(*(Text(_without_controls(format_cell(cell))) for cell in row), style=style)
    console = Console()
    if not console.is_terminal:
        console = Console(width=200)
    console.print(grid)
    if hidden_rows := len(table.rows) - grid.row_count:
        say(tr("More rows, listed with --json: {count}.", count=hidden_rows))
        print()


@contextmanager
def working(workers: int | None = None, scheduler: str | None = None) -> Iterator["Work"]:
    """Give a ``Work`` that shows its progress, and that Ctrl-C stops at the next safe place."""
    from rich.console import Console
    from rich.progress import (
        BarColumn,
        Progress,
        TaskProgressColumn,
        TextColumn,
        TimeRemainingColumn,
    )

    from emcdesk.engine.work import Work
    from emcdesk.report.tables.results import compiling_text
    from emcdesk.simd.compiler import compilation_notice

    console = Console(stderr=True)
    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    )
    task = bar.add_task("", total=None)
    last_shown = ("", 0)

    def show(stage: str, done: int, total: int) -> None:
        nonlocal last_shown
        if total and (stage, total) != last_shown and not console.is_terminal:
            say_aside(f"{stage}…")
        last_shown = (stage, total)
        if done == 0:
            bar.reset(task, total=total or None)
        bar.update(task, total=total or None, completed=done, description=_without_controls(stage))

    work = Work(workers=workers, progress=show, scheduler=scheduler)
    with (
        bar,
        compilation_notice(lambda: say_aside(compiling_text())),
        _stopping_on_interrupt(work.stop),
    ):
        yield work
        work.check()


@contextmanager
def _stopping_on_interrupt(stop: threading.Event) -> Iterator[None]:
    """Let the first Ctrl-C set ``stop``, and a second one interrupt at once.

    The first only sets a flag, because the compiler's callbacks would swallow an exception.
    """

    def request_stop(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous_handler = signal.signal(signal.SIGINT, request_stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous_handler)
