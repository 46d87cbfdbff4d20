"""Runs tasks on all cores, reports progress and stops when asked."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import TypeVar

from emcdesk.model.errors import CancelledError
from emcdesk.model.messages import placed

Item = TypeVar("Item")
Product = TypeVar("Product")

_QUEUED_PER_WORKER = 4


def usable_cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Work:
    """The options for running a long job. None of them changes its result.

    ``progress`` is called on the calling thread with a stage's name, the tasks done and their
    total.
    Any thread may set ``stop`` to cancel the job.
    ``warn`` is called with each warning about a file that the job has written.
    """

    workers: int | None = None
    tile_cells: int | None = None
    progress: Callable[[str, int, int], None] = lambda stage, done, total: None
    stop: threading.Event = field(default_factory=threading.Event)
    scheduler: str | None = None  # the address of a Dask cluster for a study's tiles
    warn: Callable[[str], None] = lambda warning: None

    def check(self) -> None:
        """Raise ``CancelledError`` if the job has been asked to stop."""
        if self.stop.is_set():
            raise CancelledError

    def begin(self, stage: str) -> None:
        """Announce a stage that cannot be counted."""
        self.check()
        self.progress(stage, 0, 0)

    def under(self, heading: str) -> "Work":
        """Return the same work, with a heading before the name of each stage."""

        def progress(stage: str, done: int, total: int) -> None:
            self.progress(placed(heading, stage), done, total)

        return replace(self, progress=progress)

    def map(
        self, stage: str, task: Callable[[Item], Product], items: Sequence[Item]
    ) -> Iterator[Product]:
        """Run a task for each item on threads, and yield the results in the items' order.

        No thread outlives the loop over the results.
        """
        workers = self.workers or usable_cores()
        with ThreadPoolExecutor(workers, "emcdesk") as pool:
            yield from self.gather(stage, lambda item: pool.submit(task, item), items, workers)

    def gather(
        self,
        stage: str,
        submit: Callable[[Item], Future[Product]],
        items: Sequence[Item],
        workers: int,
    ) -> Iterator[Product]:
        """Do what ``map`` does on any executor, to which ``submit`` hands an item.

        Only a few tasks are queued for each worker, which bounds the memory.
        An error, or leaving the loop early, sets ``stop``.
        """
        waiting = iter(items)
        running: deque[Future[Product]] = deque()
        self.progress(stage, 0, len(items))
        try:
            for done in range(1, len(items) + 1):
                free_slots = _QUEUED_PER_WORKER * workers - len(running)
                running.extend(map(submit, islice(waiting, free_slots)))
                # On Windows, Ctrl-C cannot interrupt a wait that has no timeout.
                while wait([running[0]], timeout=0.1).not_done:
                    self.check()
                self.check()
                yield running.popleft().result()
                self.progress(stage, done, len(items))
        except BaseException:
            self.stop.set()
            for future in running:
                future.cancel()
            raise
