"""Small parts that several panels use. Whatever text they are given stays plain text."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QLabel, QListWidget, QMessageBox, QWidget

VERDICT_COLOURS = {"compatible": "#14705f", "incomplete": "#8a6100", "incompatible": "#b3261e"}


def plain_label(text: str = "", *, bold: bool = False) -> QLabel:
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if bold:
        label.setStyleSheet("font-weight: bold")
    return label


def show_error(parent: QWidget, message: str) -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, "emcdesk", message, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def fault_label() -> QLabel:
    label = plain_label()
    label.setStyleSheet("color: #d0342c")
    return label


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
