"""Short work that the user must wait for, off the window's thread and with a way to cancel."""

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

Product = TypeVar("Product")

_UNNOTICED_MS = 300


def wait_for(parent: QWidget, text: str, task: Callable[[Work], Product]) -> Product:
    """Raises what the task raises, or ``CancelledError``."""
    dialog = QProgressDialog(parent, autoReset=False, minimumDuration=0, maximum=0)
    dialog.setWindowTitle("emcdesk")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setLabel(plain_label(text))
    dialog.setCancelButtonText(tr("Stop"))
    dialog.reset()  # so that it does not show itself
    jobs, loop = Jobs(dialog), QEventLoop()
    outcome: Future[Product] = Future()

    def attempt(work: Work) -> None:
        try:
            outcome.set_result(task(work))
        except Exception as error:
            outcome.set_exception(error)

    def advance(stage: str, done: int, total: int) -> None:
        dialog.setLabelText(stage)
        dialog.setMaximum(total)
        dialog.findChild(QProgressBar).setValue(done)  # type: ignore[union-attr]

    jobs.progressed.connect(advance)
    jobs.busy_changed.connect(loop.quit)
    dialog.canceled.connect(jobs.cancel)
    jobs.start(attempt, lambda _: None)
    QTimer.singleShot(_UNNOTICED_MS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    while jobs.busy:
        dialog.show()
        loop.exec()
    jobs.shut_down()
    dialog.hide()
    dialog.deleteLater()
    if not outcome.done():
        raise CancelledError
    return outcome.result()
