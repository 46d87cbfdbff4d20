"""Work in the background, one job at a time: a new job cancels the one that it supersedes."""

import threading
import traceback
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from emcdesk.engine.work import Work
from emcdesk.model.errors import CancelledError, EmcdeskError, out_of_memory
from emcdesk.model.language import tr
from emcdesk.report.words import compiling_text
from emcdesk.simd.compiler import compilation_notice

Product = TypeVar("Product")


class Jobs(QObject):
    """Its signals and callbacks arrive on the window's thread, and never for a cancelled job."""

    progressed = Signal(str, int, int)
    failed = Signal(str)
    busy_changed = Signal()
    _posted = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._stop: threading.Event | None = None  # of the current job
        self._thread: threading.Thread | None = None
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._stop is not None

    def start(self, task: Callable[[Work], Product], then: Callable[[Product], object]) -> None:
        self.cancel()
        stop, earlier = threading.Event(), self._thread

        def post(call: Callable[..., object], *arguments: object) -> None:
            self._posted.emit(stop, partial(call, *arguments))

        def run() -> None:
            if earlier:
                earlier.join()
            work = Work(progress=partial(post, self.progressed.emit), stop=stop)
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


def failure_text(error: BaseException) -> str:
    if isinstance(error, EmcdeskError):
        return str(error)
    if isinstance(error, MemoryError):
        return out_of_memory()
    traceback.print_exception(error)
    return tr("A fault in emcdesk stopped the work: {cause}", cause=repr(error))
