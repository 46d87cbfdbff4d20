"""What a script may pass, turned into what the rest of the package takes."""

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
Progress: TypeAlias = Callable[[str, int, int], object]


class InputWarning(UserWarning):
    """Input that was accepted, but should be looked at."""


def paths_of(files: Files) -> list[Path]:
    return [Path(files)] if isinstance(files, str | PathLike) else [Path(file) for file in files]


def plain(values: Mapping[str, Any]) -> dict[str, Any]:
    """NumPy's numbers and arrays, as a sweep makes them, become Python's."""
    numpy_types = (np.generic, np.ndarray)
    return {k: v.tolist() if isinstance(v, numpy_types) else v for k, v in values.items()}


def work_of(workers: int | None, scheduler: str | None, progress: Progress | None) -> Work:
    if workers is not None:
        require_within("workers", workers, 1, 1024)

    def tell(stage: str, done: int, total: int) -> None:
        if progress:
            progress(stage, done, total)

    return Work(workers, progress=tell, scheduler=scheduler)


@contextmanager
def warning_the_caller() -> Iterator[Callable[[str], None]]:
    """Collects warnings, and raises them at the line of the script that called the interface."""
    messages: list[str] = []
    yield messages.append
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=4)
