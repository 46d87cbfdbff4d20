"""Small widgets and dialogs that several panels use. None shows its text as HTML."""

import html
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMainWindow,
    QMessageBox,
    QPushButton,
    QSizePolicy,
    QWidget,
)

from emcdesk.model.errors import CancelledError, EmcdeskError
from emcdesk.model.language import tr
from emcdesk.model.messages import Message, message_of
from emcdesk.report.tables.advice import word_with_titles

VERDICT_COLOURS = {"compatible": "#14705f", "incomplete": "#8a6100", "incompatible": "#b3261e"}
UNDECIDED_COLOUR = "#5b6470"
ERROR_COLOUR = "#e0463c"  # legible in both the light and the dark theme


def plain_label(text: str = "", *, bold: bool = False) -> QLabel:
    """Return a label whose text wraps, can be selected, and is never read as HTML."""
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if bold:
        font = label.font()
        font.setBold(True)
        label.setFont(font)
    return label


class ElidedLabel(QLabel):
    """One line of plain text, which ends in "…" where it has no room."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.whole_text = ""

    def show_text(self, text: str) -> None:
        """Show as much of a text as fits."""
        self.whole_text = " ".join(text.split())
        self.resizeEvent()

    def resizeEvent(self, event: object = None) -> None:
        """Cut the text to the label's width."""
        mode = Qt.TextElideMode.ElideRight
        self.setText(self.fontMetrics().elidedText(self.whole_text, mode, self.width()))


def banner_style(colour: str, size_pt: float = 12) -> str:
    """Return the style sheet of a banner with white text on a colour."""
    return (
        f"background: {colour}; color: white; font-size: {size_pt}pt; font-weight: bold;"
        "padding: 9px; border-radius: 4px"
    )


def angle_hint() -> str:
    """Return the hint for a field that takes a latitude or a longitude."""
    return tr("degrees, or degrees minutes seconds")


def for_the_window(message: str) -> str:
    """Return a message as the window shows it, with menus and titles for commands and keys.

    This works only on a ``Message``, so call it last: an f-string, ``str.join`` or a
    ``Signal(str)`` makes plain text, which is returned as it is.
    """
    if not isinstance(message, Message):
        return message
    terrain = _menu_path(tr("&Edit"), tr("Terrain and people…"))
    places = {
        "emcdesk data install": _menu_path(tr("&Tools"), tr("ITU's data…")),
        "emcdesk terrain download": terrain,
        "emcdesk terrain relink": terrain,
        "emcdesk decide": _menu_path(tr("&Application"), tr("Decide")),
        "emcdesk crs add": bare_title(tr("Keep a system…")),
        "--also": bare_title(tr("What it may change…")),
        "--alternatives": tr("Try other blocks"),
    }
    return word_with_titles(message, places)


def bare_title(title: str) -> str:
    """Return the title of a menu or button without Qt's "&" and without a closing "…"."""
    return title.replace("&", "").rstrip("…")


def _menu_path(menu: str, command: str) -> str:
    return f"{bare_title(menu)} → {bare_title(command)}"


def show_status(window: QMainWindow, message: str) -> None:
    """Show a message in the window's status bar."""
    window.statusBar().showMessage(for_the_window(message))


def run_dialog(dialog: QDialog) -> bool:
    """Show a modal dialog, and return whether it was accepted.

    Qt deletes the dialog later, so the caller can still read its values.
    """
    answer = dialog.exec()
    dialog.deleteLater()
    return bool(answer)


def button_box(*buttons: QDialogButtonBox.StandardButton) -> QDialogButtonBox:
    """Return a row of standard buttons without Qt's icons, since no other button has one."""
    box = QDialogButtonBox()
    for button in buttons:
        box.addButton(button).setIcon(QIcon())
    return box


def show_error(parent: QWidget, message: str) -> None:
    """Show a message in a box, without waiting for the user to close it."""
    box = QMessageBox(QMessageBox.Icon.Warning, "emcdesk", for_the_window(message), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.addButton(QMessageBox.StandardButton.Ok).setIcon(QIcon())
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


@contextmanager
def showing_errors(parent: QWidget) -> Iterator[None]:
    """Catch an error that is meant for the user, and show it. A cancellation is silent."""
    try:
        yield
    except CancelledError:
        pass
    except EmcdeskError as error:
        show_error(parent, message_of(error))


def ask(parent: QWidget, question: str, *answers: str) -> int | None:
    """Ask a question, and return the index of the chosen answer, or None for Cancel.

    The first answer is the default.
    """
    box = QMessageBox(QMessageBox.Icon.Question, "emcdesk", for_the_window(question), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel).setIcon(QIcon())
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    clicked = box.clickedButton()
    return next((number for number, button in enumerate(buttons) if button is clicked), None)


class WheelProofComboBox(QComboBox):
    """A combo box that the mouse wheel does not change."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Leave the wheel to the form, since scrolling must not change its values."""
        event.ignore()


class _FaultLabel(QLabel):
    def setText(self, text: str) -> None:
        """Show a message in the window's words."""
        super().setText(for_the_window(text))


def error_label() -> QLabel:
    """Return a red label for errors. Its ``setText`` words a ``Message`` for the window."""
    label = _FaultLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setStyleSheet(f"color: {ERROR_COLOUR}")
    return label


def finish_typing(window: QWidget) -> None:
    """Make the field that is being typed in store its value.

    A field does so when it loses the focus, which a shortcut or a tool button does not take.
    """
    editor = window.focusWidget()
    if isinstance(editor, QLineEdit) and editor.isModified():
        editor.clearFocus()
        if editor.isVisible():
            editor.setFocus()


def wrapping_list() -> QListWidget:
    """Return a list whose long items wrap, and do not scroll sideways."""
    view = QListWidget()
    view.setWordWrap(True)
    view.setSpacing(2)
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return view


def add_context_command(
    widget: QWidget, text: str, keys: QKeySequence.StandardKey, handler: Callable[[], None]
) -> None:
    """Add a command to a widget's context menu, with keys that work while it has the focus."""
    action = QAction(text, widget)
    action.setShortcut(keys)
    action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    action.triggered.connect(lambda: handler())
    widget.addAction(action)
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def button_for(action: QAction) -> QAbstractButton:
    """Return a button that triggers an action and follows its state.

    A checkable action gets a check box.
    """
    button = QCheckBox(action.text()) if action.isCheckable() else QPushButton(action.text())
    button.setEnabled(action.isEnabled())
    button.setChecked(action.isChecked())
    button.setToolTip(action.statusTip())
    button.clicked.connect(action.trigger)
    action.enabledChanged.connect(button.setEnabled)
    action.toggled.connect(button.setChecked)
    return button


def as_plain_tip(text: str) -> str:
    """Return a text escaped for a tool tip, which shows whatever looks like HTML as HTML."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def is_ticked(item: QListWidgetItem) -> bool:
    """Return whether the check box of a list's item is ticked."""
    return item.checkState() == Qt.CheckState.Checked


def set_ticked(item: QListWidgetItem, ticked: bool) -> None:
    """Give a list's item a check box, ticked or not."""
    item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
