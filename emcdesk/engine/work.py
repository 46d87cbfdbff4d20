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

Item = TypeVar("Item")
Product = TypeVar("Product")

_QUEUED_PER_WORKER = 4


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Work:
    """How a job is to be run. Nothing here changes its result.

    ``progress`` gets the name of a stage, the tasks done and their number, on the calling thread.
    Any thread may set ``stop``.
    """

    workers: int | None = None
    tile_cells: int | None = None
    progress: Callable[[str, int, int], None] = lambda stage, done, total: None
    stop: threading.Event = field(default_factory=threading.Event)
    scheduler: str | None = None  # the address of a Dask cluster for a study's tiles

    def check(self) -> None:
        if self.stop.is_set():
            raise CancelledError

    def begin(self, stage: str) -> None:
        """Announce a stage that cannot be counted."""
        self.check()
        self.progress(stage, 0, 0)

    def under(self, heading: str) -> "Work":
        """The same work, with a heading before the name of each stage."""
        return replace(self, progress=lambda stage, *n: self.progress(f"{heading}: {stage}", *n))

    def map(
        self, stage: str, task: Callable[[Item], Product], items: Sequence[Item]
    ) -> Iterator[Product]:
        """The products in the order of the items. No thread outlives the loop over them."""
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
        """``map`` over any executor. Only a few tasks wait for each worker, which bounds memory."""
        waiting = iter(items)
        running: deque[Future[Product]] = deque()
        self.progress(stage, 0, len(items))
        try:
            for done in range(1, len(items) + 1):
                running.extend(
                    map(submit, islice(waiting, _QUEUED_PER_WORKER * workers - len(running)))
                )
                while wait([running[0]], timeout=0.1).not_done:  # Ctrl-C needs this on Windows
                    self.check()
                self.check()
                yield running.popleft().result()
                self.progress(stage, done, len(items))
        except BaseException:
            self.stop.set()
            for future in running:
                future.cancel()
            raise
