"""Runs work in the background, one job at a time. A new job cancels the one before it."""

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

Returned = TypeVar("Returned")


class Jobs(QObject):
    """Runs one background job at a time, each on a thread of its own.

    Signals and callbacks arrive on the window's thread, and never for a cancelled job.
    """

    progressed = Signal(str, int, int)  # the stage's name, the steps done, and all its steps
    failed = Signal(object)  # a ``Message``, of which a ``Signal(str)`` would make plain text
    busy_changed = Signal()
    _posted = Signal(object, object)  # a job's stop event, and the call that the job asks for

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.closed = False  # once it is true, no job starts
        self._current_stop: threading.Event | None = None
        self._thread: threading.Thread | None = None
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """Whether a job has started, and has neither ended nor been cancelled."""
        return self._current_stop is not None

    def start(self, task: Callable[[Work], Returned], then: Callable[[Returned], object]) -> None:
        """Run ``task`` in the background, and pass what it returns to ``then``.

        The job before it is cancelled, and the task begins once that job's thread has ended.
        """
        if self.closed:
            return
        self.cancel()
        stop = threading.Event()
        previous_thread = self._thread

        def report_progress(stage: str, done: int, total: int) -> None:
            self.post(work, self.progressed.emit, stage, done, total)

        work = Work(progress=report_progress, stop=stop)

        def run() -> None:
            if previous_thread:
                previous_thread.join()
            try:
                work.check()
                with compilation_notice(lambda: work.progress(compiling_text(), 0, 0)):
                    self.post(work, self._finish, then, task(work))
            except CancelledError:
                pass
            except Exception as error:
                self.post(work, self._finish, self.failed.emit, failure_text(error))

        self._current_stop = stop
        self._thread = threading.Thread(target=run, name="emcdesk-job")
        self._thread.start()
        self.busy_changed.emit()

    def post(self, work: Work, call: Callable[..., object], *arguments: object) -> None:
        """Queue a call from a job's thread to the window's thread.

        The call is dropped if the job is cancelled before it arrives.
        """
        self._posted.emit(work.stop, partial(call, *arguments))

    def cancel(self) -> None:
        """Ask the current job to stop, without waiting for its thread."""
        if self._current_stop:
            self._current_stop.set()
            self._current_stop = None
            self.busy_changed.emit()

    def shut_down(self) -> None:
        """Cancel the current job, and wait until its thread has ended."""
        self.cancel()
        if self._thread:
            self._thread.join()

    def _deliver(self, stop: threading.Event, call: Callable[[], object]) -> None:
        if stop is self._current_stop:
            call()

    def _finish(self, then: Callable[[object], object], value: object) -> None:
        self._current_stop = None
        self.busy_changed.emit()
        then(value)


def is_at_rest(owner: QObject) -> bool:
    """Return whether no job under a window is running, and no timer is about to start one."""
    if any(jobs.busy for jobs in owner.findChildren(Jobs)):
        return False
    timers = owner.findChildren(QTimer)
    return not any(timer.isSingleShot() and timer.isActive() for timer in timers)


def shut_down_all(owner: QObject) -> None:
    """Stop every job under a window for good, and wait for their threads."""
    all_jobs = owner.findChildren(Jobs)
    for jobs in all_jobs:  # all are closed first, since cancelling one may start another
        jobs.closed = True
    for jobs in all_jobs:
        jobs.cancel()
    for jobs in all_jobs:
        jobs.shut_down()


def failure_text(error: BaseException) -> str:
    """Return the message that tells the user why some work failed.

    The traceback of an unexpected error is also printed.
    """
    if isinstance(error, EmcdeskError):
        return message_of(error)
    if isinstance(error, MemoryError):
        return out_of_memory()
    traceback.print_exception(error)
    return tr("A fault in emcdesk stopped the work: {cause}", cause=repr(error))
