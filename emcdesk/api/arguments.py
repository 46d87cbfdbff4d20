"""Converts the arguments that a script may pass into those that the rest of the package takes."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from emcdesk.engine.work import Work
from emcdesk.model.errors import require_within

File: TypeAlias = str | PathLike[str]
Files: TypeAlias = File | Iterable[File]
Area: TypeAlias = File | tuple[float, float, float, float]  # or west, south, east and north
Progress: TypeAlias = Callable[[str, int, int], object]


class InputWarning(UserWarning):
    """A warning about input that was accepted, but should be looked at."""


def paths_of(files: Files) -> list[Path]:
    """Return one file name, or several, as a list of paths."""
    return [Path(files)] if isinstance(files, str | PathLike) else [Path(file) for file in files]


def plain(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return a copy in which NumPy's numbers and arrays, as a sweep makes them, are Python's."""
    numpy_types = (np.generic, np.ndarray)
    return {k: v.tolist() if isinstance(v, numpy_types) else v for k, v in values.items()}


def work_of(workers: int | None, scheduler: str | None, progress: Progress | None) -> Work:
    """Check a script's options for a long job, and return them as a ``Work``."""
    if workers is not None:
        require_within("workers", workers, 1, 1024)

    def report_progress(stage: str, done: int, total: int) -> None:
        if progress:
            progress(stage, done, total)

    return Work(workers, progress=report_progress, scheduler=scheduler)


@contextmanager
def warning_the_caller() -> Iterator[Callable[[str], None]]:
    """Yield a function that collects warnings, and issue them when the block ends.

    Each warning points at the line of the script that called the interface.
    """
    messages: list[str] = []
    yield messages.append
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=4)
