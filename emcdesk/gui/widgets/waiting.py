"""Runs short work that the user must wait for, off the window's thread and with a Stop button."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from emcdesk.engine.work import Work
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.model.errors import CancelledError
from emcdesk.model.language import tr

Returned = TypeVar("Returned")

_DIALOG_DELAY_MS = 300  # work that ends sooner shows no dialog


def wait_for(parent: QWidget, text: str, task: Callable[[Work], Returned]) -> Returned:
    """Run a task in the background behind a progress dialog, and return what it returns.

    This raises what the task raises, or ``CancelledError`` if the user stops it.
    """
    dialog = QProgressDialog(parent, autoReset=False, minimumDuration=0, maximum=0)
    dialog.setWindowTitle("emcdesk")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setLabel(plain_label(text))
    dialog.setCancelButtonText(tr("Stop"))
    dialog.reset()  # so that it does not show itself
    jobs = Jobs(dialog)
    loop = QEventLoop()
    future: Future[Returned] = Future()

    def run_task(work: Work) -> None:
        try:
            future.set_result(task(work))
        except Exception as error:
            future.set_exception(error)

    def show_progress(stage: str, done: int, total: int) -> None:
        dialog.setLabelText(stage)
        dialog.setMaximum(total)
        dialog.findChild(QProgressBar).setValue(done)  # type: ignore[union-attr]

    jobs.progressed.connect(show_progress)
    jobs.busy_changed.connect(loop.quit)
    dialog.canceled.connect(jobs.cancel)
    jobs.start(run_task, lambda _: None)
    QTimer.singleShot(_DIALOG_DELAY_MS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    while jobs.busy:
        dialog.show()
        loop.exec()
    jobs.shut_down()
    dialog.hide()
    dialog.deleteLater()
    if not future.done():
        raise CancelledError
    return future.result()
