"""Work in the background, one job at a time: a new job cancels the one that it supersedes."""

import threading
import traceback
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from emcdesk.engine.work import Work
from emcdesk.model.errors import CancelledError, EmcdeskError, out_of_memory
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.report.tables.results import compiling_text
from emcdesk.simd.compiler import compilation_notice

Product = TypeVar("Product")


class Jobs(QObject):
    """Its signals and callbacks arrive on the window's thread, and never for a cancelled job."""

    progressed = Signal(str, int, int)
    failed = Signal(object)
    busy_changed = Signal()
    _posted = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.closed = False
        self._stop: threading.Event | None = None  # of the current job
        self._thread: threading.Thread | None = None
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._stop is not None

    def start(self, task: Callable[[Work], Product], then: Callable[[Product], object]) -> None:
        if self.closed:
            return
        self.cancel()
        stop, earlier = threading.Event(), self._thread

        work = Work(progress=lambda *state: post(self.progressed.emit, *state), stop=stop)
        post = partial(self.post, work)

        def run() -> None:
            if earlier:
                earlier.join()
            try:
                work.check()
                with compilation_notice(lambda: work.progress(compiling_text(), 0, 0)):
                    post(self._finish, then, task(work))
            except CancelledError:
                pass
            except Exception as error:
                post(self._finish, self.failed.emit, failure_text(error))

        self._stop, self._thread = stop, threading.Thread(target=run, name="emcdesk-job")
        self._thread.start()
        self.busy_changed.emit()

    def post(self, work: Work, call: Callable[..., object], *arguments: object) -> None:
        """From a job's thread: a call on the window's, unless the job is cancelled by then."""
        self._posted.emit(work.stop, partial(call, *arguments))

    def cancel(self) -> None:
        if self._stop:
            self._stop.set()
            self._stop = None
            self.busy_changed.emit()

    def shut_down(self) -> None:
        self.cancel()
        if self._thread:
            self._thread.join()

    def _deliver(self, stop: threading.Event, call: Callable[[], object]) -> None:
        if stop is self._stop:
            call()

    def _finish(self, then: Callable[[object], object], product: object) -> None:
        self._stop = None
        self.busy_changed.emit()
        then(product)


def is_at_rest(owner: QObject) -> bool:
    """Whether no job under a window runs, or waits for a pause to start."""
    waiting = (timer.isSingleShot() and timer.isActive() for timer in owner.findChildren(QTimer))
    return not (any(jobs.busy for jobs in owner.findChildren(Jobs)) or any(waiting))


def shut_down_all(owner: QObject) -> None:
    """Stops every job under a window for good, and waits for their threads."""
    every = owner.findChildren(Jobs)
    for jobs in every:
        jobs.closed = True
    for jobs in every:
        jobs.cancel()
    for jobs in every:
        jobs.shut_down()


def failure_text(error: BaseException) -> str:
    if isinstance(error, EmcdeskError):
        return message_of(error)
    if isinstance(error, MemoryError):
        return out_of_memory()
    traceback.print_exception(error)
    return tr("A fault in emcdesk stopped the work: {cause}", cause=repr(error))
