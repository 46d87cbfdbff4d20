"""Small parts that several panels use. Whatever text they are given stays plain text."""

import html
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QMessageBox,
    QPushButton,
    QWidget,
)

from emcdesk.model.errors import CancelledError, EmcdeskError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.report.tables.advice import with_titles

VERDICT_COLOURS = {"compatible": "#14705f", "incomplete": "#8a6100", "incompatible": "#b3261e"}
FAULT_COLOUR = "#e0463c"  # it can be read on light and on dark


def plain_label(text: str = "", *, bold: bool = False) -> QLabel:
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if bold:
        font = label.font()
        font.setBold(True)
        label.setFont(font)
    return label


def banner_style(colour: str) -> str:
    return (
        f"background: {colour}; color: white; font-size: 12pt; font-weight: bold;"
        "padding: 9px; border-radius: 4px"
    )


def angle_hint() -> str:
    return tr("degrees, or degrees minutes seconds")


def for_the_window(message: str) -> str:
    """It points to menus where the message names commands."""
    terrain = f"{tr('&Edit')} → {tr('Terrain and people…')}"
    itu_data = " → ".join((tr("&Tools"), tr("ITU's data…")))
    places = {
        "emcdesk data install": itu_data,
        "emcdesk terrain download": terrain,
        "emcdesk terrain relink": terrain,
        "--also": tr("What it may change…"),
        "--alternatives": tr("Try other blocks"),
    }
    return with_titles(message, {k: v.replace("&", "").rstrip("…") for k, v in places.items()})


def button_box(*kinds: QDialogButtonBox.StandardButton) -> QDialogButtonBox:
    """Without Qt's icons, which no other button has."""
    box = QDialogButtonBox()
    for kind in kinds:
        box.addButton(kind).setIcon(QIcon())
    return box


def show_error(parent: QWidget, message: str) -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, "emcdesk", for_the_window(message), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.addButton(QMessageBox.StandardButton.Ok).setIcon(QIcon())
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


@contextmanager
def reporting(parent: QWidget) -> Iterator[None]:
    """Shows an error that was meant for the user. Work that was cancelled needs no word."""
    try:
        yield
    except CancelledError:
        pass
    except EmcdeskError as error:
        show_error(parent, message_of(error))


def ask(parent: QWidget, question: str, *answers: str) -> int | None:
    """The number of the answer that was chosen, the first being the default; None for Cancel."""
    box = QMessageBox(QMessageBox.Icon.Question, "emcdesk", for_the_window(question), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel).setIcon(QIcon())
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return next((n for n, button in enumerate(buttons) if button is box.clickedButton()), None)


class SteadyChoice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a form must not change what it says."""
        event.ignore()


class _FaultLabel(QLabel):
    def setText(self, text: str) -> None:
        super().setText(for_the_window(text))


def fault_label() -> QLabel:
    label = _FaultLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setStyleSheet(f"color: {FAULT_COLOUR}")
    return label


def finish_typing(window: QWidget) -> None:
    """A key or a tool button leaves the focus in a field, whose value is then not yet stored."""
    if isinstance(editor := window.focusWidget(), QLineEdit) and editor.isModified():
        editor.clearFocus()
        if editor.isVisible():
            editor.setFocus()


def wrapping_list() -> QListWidget:
    view = QListWidget()
    view.setWordWrap(True)
    view.setSpacing(2)
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return view


def add_command(
    widget: QWidget, text: str, keys: QKeySequence.StandardKey, act: Callable[[], None]
) -> None:
    """To a widget's context menu, with keys that act while it has the focus."""
    action = QAction(text, widget)
    action.setShortcut(keys)
    action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    action.triggered.connect(lambda: act())
    widget.addAction(action)
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def button_for(action: QAction) -> QAbstractButton:
    """A push button, or a check box, that follows its action."""
    button = QCheckBox(action.text()) if action.isCheckable() else QPushButton(action.text())
    button.setEnabled(action.isEnabled())
    button.setChecked(action.isChecked())
    button.setToolTip(action.statusTip())
    button.clicked.connect(action.trigger)
    action.enabledChanged.connect(button.setEnabled)
    action.toggled.connect(button.setChecked)
    return button


def as_plain_tip(text: str) -> str:
    """A tool tip takes whatever looks like HTML as HTML."""
    return text and f"<p>{html.escape(text)}</p>"
