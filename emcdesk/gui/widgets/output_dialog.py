"""What the dialogs that write files share: work in the background, progress, cancel and errors."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QComboBox,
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
from emcdesk.gui.widgets.basic import error_label, plain_label
from emcdesk.gui.widgets.file_pickers import ask_new_file
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, message_of

Returned = TypeVar("Returned")


def default_stem(project_path: Path | None) -> Path:
    """Return the default path of an output, without a suffix: that of the project's file."""
    return project_path.resolve().with_suffix("") if project_path else Path.home() / "emcdesk"


def format_choice(suffixes: Iterable[str]) -> QComboBox:
    """Return a list of file formats. The item for ".pdf" reads "PDF", and holds that suffix."""
    choice = QComboBox()
    for suffix in suffixes:
        choice.addItem(suffix[1:].upper(), suffix)
    return choice


class OutputDialog(QDialog):
    """The base of the dialogs that write files. A subclass fills ``rows`` and gives ``save``.

    The dialog stays open after saving, so that another format can follow.
    No job outlives it.
    """

    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.written: list[Path] = []
        self.jobs = Jobs(self)
        self.form = QWidget()
        self.body = QHBoxLayout()
        self.rows = QFormLayout(self.form)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.form)
        self.status = plain_label()
        self.fault = error_label()
        self._progress = QProgressBar()
        self.save_button = QPushButton(tr("Save…"))
        self.stop_button = QPushButton(tr("Stop"))
        self._open_button = QPushButton(tr("Show the result"))
        close_button = QPushButton(tr("Close"))
        self.buttons = QHBoxLayout()
        self.buttons.addWidget(self._progress, 1)
        self.buttons.addWidget(self.stop_button)
        self.buttons.addStretch()
        for button in (self._open_button, self.save_button, close_button):
            self.buttons.addWidget(button)
        self.save_button.setDefault(True)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body, 1)
        layout.addWidget(self.status)
        layout.addWidget(self.fault)
        layout.addLayout(self.buttons)

        self.save_button.clicked.connect(self._on_save)
        self.stop_button.clicked.connect(self._stop)
        self._open_button.clicked.connect(self._open_written)
        close_button.clicked.connect(self.reject)
        self.jobs.progressed.connect(self._show_progress)
        self.jobs.failed.connect(self._show_fault)
        self.jobs.busy_changed.connect(self._update_controls)
        self._is_writing = False
        self._fault_message = ""
        self._update_controls()
        self._show_status("")

    def save(self) -> None:
        """Ask for whatever the form does not give, and call ``write``."""
        raise NotImplementedError

    def attempt(self, action: Callable[[], object]) -> None:
        """Call an action, and show its ``InputError`` in the dialog if it raises one."""
        try:
            action()
        except InputError as error:
            self._show_fault(message_of(error))

    def prepare(self, task: Callable[[Work], Returned], then: Callable[[Returned], object]) -> None:
        """Start background work that writes nothing, such as a preview.

        The form stays enabled, and other work may supersede this.
        """
        self._is_writing = False
        self._show_status("")

        def finish(value: Returned) -> None:
            self._show_status("")
            then(value)

        self.jobs.start(task, finish)

    def write(self, task: Callable[[Work], list[Path]]) -> None:
        """Start background work that writes files and returns them. The form waits for it."""
        self._is_writing = True
        self.written = []
        self._show_status("")
        warnings: list[str] = []
        self.jobs.start(
            lambda work: task(replace(work, warn=warnings.append)),
            lambda files: self._on_written(files, warnings),
        )

    def ask_file(self, stem: Path, suffix: str) -> Path | None:
        """Ask for a file to write, and suggest the stem with the suffix."""
        file_filter = f"{suffix[1:].upper()} (*{suffix})"
        return ask_new_file(self, self.windowTitle(), Path(f"{stem}{suffix}"), file_filter)

    def done(self, result: int) -> None:
        """Stop any job, wait for its thread, and close the dialog."""
        self.jobs.shut_down()
        super().done(result)

    def _on_save(self) -> None:
        self.attempt(self.save)

    def _show_status(self, status: str, fault: str = "") -> None:
        self._fault_message = fault
        for label, text in ((self.status, status), (self.fault, fault)):
            label.setText(text)
            label.setVisible(bool(text))

    def _show_fault(self, message: str) -> None:
        self._show_status("", message)

    def _stop(self) -> None:
        self.jobs.cancel()
        self._show_status(tr("Cancelled."))

    def _on_written(self, files: list[Path], warnings: list[str]) -> None:
        self.written = files
        remarks = [tr("Warning: {message}", message=warning) for warning in warnings]
        fault = joined("\n", filter(None, [self._fault_message, *remarks]))
        if len(files) == 1:
            self._show_status(tr("Saved {path}.", path=files[0]), fault)
        else:
            self._show_status(
                tr("Files saved in {path}: {count}.", path=files[0].parent, count=len(files)), fault
            )
        self._update_controls()

    def _open_written(self) -> None:
        target = self.written[0] if len(self.written) == 1 else self.written[0].parent
        QDesktopServices.openUrl(QUrl.fromLocalFile(target))

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self._progress.setRange(0, total)
        self._progress.setValue(done)
        self._show_status(f"{stage}…", self._fault_message)

    def _update_controls(self) -> None:
        busy = self.jobs.busy
        self._progress.setRange(0, 0)
        self._progress.setVisible(busy)
        self.stop_button.setVisible(busy)
        self._open_button.setVisible(bool(self.written))
        for widget in (self.form, self.save_button):
            widget.setEnabled(not (busy and self._is_writing))
