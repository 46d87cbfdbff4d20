"""What the dialogs that write files share: work in the background, progress, cancel and errors."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.work import Work
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import fault_label, plain_label
from emcdesk.gui.widgets.file_pickers import ask_new_file
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of

Product = TypeVar("Product")


def usual_name(project_path: Path | None) -> Path:
    """Beside the project and named after it, without an ending."""
    return project_path.resolve().with_suffix("") if project_path else Path.home() / "emcdesk"


class OutputDialog(QDialog):
    """It stays open after saving, so that another format can follow. No job outlives it."""

    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.written: list[Path] = []
        self.jobs, self.form, self.body = Jobs(self), QWidget(), QHBoxLayout()
        self.rows = QFormLayout(self.form)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.form)
        self.status, self.fault, self._bar = plain_label(), fault_label(), QProgressBar()
        self.save_button, self.stop_button = QPushButton(tr("Save…")), QPushButton(tr("Stop"))
        self._open, close = QPushButton(tr("Show the result")), QPushButton(tr("Close"))
        self.buttons = QHBoxLayout()
        self.buttons.addWidget(self._bar, 1)
        self.buttons.addWidget(self.stop_button)
        self.buttons.addStretch()
        for button in (self._open, self.save_button, close):
            self.buttons.addWidget(button)
        self.save_button.setDefault(True)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body, 1)
        layout.addWidget(self.status)
        layout.addWidget(self.fault)
        layout.addLayout(self.buttons)

        self.save_button.clicked.connect(self._on_save)
        self.stop_button.clicked.connect(self._stop)
        self._open.clicked.connect(self._show_result)
        close.clicked.connect(self.reject)
        self.jobs.progressed.connect(self._show_progress)
        self.jobs.failed.connect(self._show_fault)
        self.jobs.busy_changed.connect(self._refresh)
        self._saving = False
        self._refresh()
        self._say("")

    def save(self) -> None:
        """Asks for what it still needs, and calls ``write``."""
        raise NotImplementedError

    def attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except InputError as error:
            self._show_fault(message_of(error))

    def prepare(self, task: Callable[[Work], Product], then: Callable[[Product], object]) -> None:
        """Work that writes nothing, and that other work may supersede."""
        self._saving = False
        self._say("")

        def finish(product: Product) -> None:
            self._say("")
            then(product)

        self.jobs.start(task, finish)

    def write(self, task: Callable[[Work], list[Path]]) -> None:
        self._saving, self.written = True, []
        self._say("")
        self.jobs.start(task, self._saved)

    def ask_file(self, suggested: Path, suffix: str) -> Path | None:
        kinds = f"{suffix[1:].upper()} (*{suffix})"
        return ask_new_file(self, self.windowTitle(), Path(f"{suggested}{suffix}"), kinds)

    def done(self, result: int) -> None:
        self.jobs.shut_down()
        super().done(result)

    def _on_save(self) -> None:
        self.attempt(self.save)

    def _say(self, status: str, fault: str = "") -> None:
        for label, text in ((self.status, status), (self.fault, fault)):
            label.setText(text)
            label.setVisible(bool(text))

    def _show_fault(self, message: str) -> None:
        self._say("", message)

    def _stop(self) -> None:
        self.jobs.cancel()
        self._say(tr("Cancelled."))

    def _saved(self, files: list[Path]) -> None:
        self.written = files
        if len(files) == 1:
            self._say(tr("Saved {path}.", path=files[0]), self.fault.text())
        else:
            self._say(tr("Files saved in {path}: {count}.", path=files[0].parent, count=len(files)))
        self._refresh()

    def _show_result(self) -> None:
        shown = self.written[0] if len(self.written) == 1 else self.written[0].parent
        QDesktopServices.openUrl(QUrl.fromLocalFile(shown))

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self._bar.setRange(0, total)
        self._bar.setValue(done)
        self._say(f"{stage}…", self.fault.text())

    def _refresh(self) -> None:
        busy = self.jobs.busy
        self._bar.setRange(0, 0)
        self._bar.setVisible(busy)
        self.stop_button.setVisible(busy)
        self._open.setVisible(bool(self.written))
        for part in (self.form, self.save_button):
            part.setEnabled(not (busy and self._saving))
