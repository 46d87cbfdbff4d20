"""What the commands print. Results go to standard output, all else to standard error."""

import json
import re
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from emcdesk.model.language import tr

if TYPE_CHECKING:
    from emcdesk.engine.work import Work
    from emcdesk.report.tables.results import Table

_STYLES = {"compatible": "green", "incomplete": "yellow", "incompatible": "red"}


def _plain(text: str) -> str:
    """Without control characters, which a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def say(text: str) -> None:
    print(_plain(text))


def say_aside(text: str) -> None:
    print(_plain(text), file=sys.stderr)


def warn(text: str) -> None:
    say_aside(tr("Warning: {message}", message=text))


def warn_all(texts: Iterable[str]) -> None:
    for text in texts:
        warn(text)


def print_json(document: Any) -> None:
    print(json.dumps(document, allow_nan=False))


def print_table(table: "Table", most_rows: int | None = None) -> None:
    """Nothing, if it has no rows."""
    if not table.rows:
        return
    from rich import box
    from rich.console import Console
    from rich.table import Table as RichTable
    from rich.text import Text

    from emcdesk.report.tables.results import shown

    grid = RichTable(
        title=Text(_plain(table.title), "bold"), title_justify="left", box=box.SIMPLE_HEAD
    )
    for index, heading in enumerate(table.headings):
        is_number = any(isinstance(row[index], int | float) for row in table.rows)
        grid.add_column(Text(heading), justify="right" if is_number else "left", overflow="fold")
    for index, row in enumerate(table.rows[:most_rows]):
        style = _STYLES[table.verdicts[index]] if table.verdicts else None
        grid.add_row(*(Text(_plain(shown(cell))) for cell in row), style=style)
    console = Console()
    console.print(grid) if console.is_terminal else Console(width=200).print(grid)
    if more := len(table.rows) - grid.row_count:
        say(tr("More rows, listed with --json: {count}.", count=more))
        print()


@contextmanager
def working(workers: int | None = None, scheduler: str | None = None) -> Iterator["Work"]:
    """Shows progress, and turns Ctrl-C into a request to stop at the next safe place."""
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
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn())
    bar = Progress(
        *columns,
        TimeRemainingColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    )
    task = bar.add_task("", total=None)

    def show(stage: str, done: int, total: int) -> None:
        if done == 0:
            bar.reset(task, total=total or None, description=_plain(stage))
            if total and not console.is_terminal:
                say_aside(f"{stage}…")
        bar.update(task, completed=done)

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
    """An exception raised in the compiler's callbacks would be swallowed, so only a flag is set.

    A second Ctrl-C interrupts at once.
    """

    def request_stop(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = signal.signal(signal.SIGINT, request_stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
