"""What a user does to the window: clicks, types, drops files and answers dialogs."""

import time

import numpy as np
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QListView, QMessageBox
from scipy.ndimage import distance_transform_edt

from emcdesk.gui.state.jobs import is_at_rest

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier


def wait_until(condition):
    """Process events until a condition holds, allowing time for the kernels to compile.

    Unlike Qt's own wait, this lets other threads run.
    """
    deadline = time.monotonic() + 600
    while not condition():
        assert time.monotonic() < deadline
        QApplication.processEvents()
        time.sleep(0.005)


def settle(window):
    """Wait until a window or dialog has no job running or about to start."""
    for _ in range(2):  # a new layout starts new drawing
        QApplication.processEvents()
        wait_until(lambda: is_at_rest(window))


class Answers:
    """Acts on modal dialogs as they come up, in the order in which they are expected."""

    def __init__(self):
        self.expected = []
        self.faults = []
        self._seen = []

    def on(self, dialog_class, act):
        """Expect a dialog of a class, and call ``act`` with it when it comes up."""
        self.expected.append((dialog_class, act))
        if len(self.expected) == 1:
            QTimer.singleShot(5, self._poll)

    def press(self, label):
        """Expect a message box and press a button. Return a list that will hold its text."""
        texts = []

        def act(box):
            texts.append(box.text())
            next(b for b in box.buttons() if b.text().replace("&", "") == label).click()

        self.on(QMessageBox, act)
        return texts

    def choose_file(self, path):
        """Expect a file dialog, and choose a path in it."""

        def act(dialog):
            dialog.findChild(QListView, "listView").clearSelection()
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        self.on(QFileDialog, act)

    def _poll(self):
        dialog = QApplication.activeModalWidget()
        if not self.expected:
            return
        is_due = isinstance(dialog, self.expected[0][0]) and dialog not in self._seen
        act = self.expected.pop(0)[1] if is_due else None
        if self.expected:
            QTimer.singleShot(5, self._poll)
        if act:
            self._seen.append(dialog)
            try:
                act(dialog)
            except BaseException as fault:
                self.faults.append(fault)
                dialog.reject()


def type_into(editor, text, *, enter=True):
    """Replace the text of a field by typing, and by default press Enter."""
    editor.setFocus()
    editor.selectAll()
    QTest.keyClick(editor, Qt.Key.Key_Delete)
    QTest.keyClicks(editor, text)
    if enter:
        QTest.keyClick(editor, Qt.Key.Key_Return)


def follow(text_view, words):
    """Click the first link with these words in a ``LinkedText``."""
    cursor = text_view.document().find(words)
    assert cursor.charFormat().isAnchor()
    cursor.setPosition(cursor.selectionStart() + 1)
    text_view.setTextCursor(cursor)
    text_view.ensureCursorVisible()
    QTest.mouseClick(text_view.viewport(), LEFT, pos=text_view.cursorRect(cursor).center())
    QApplication.processEvents()


def click_row(tree, item):
    """Click a row of a tree."""
    tree.scrollToItem(item)
    QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(item).center())


def drop(widget, *paths):
    """Drag files onto a widget and drop them."""
    data = QMimeData()
    copy = Qt.DropAction.CopyAction
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    QApplication.sendEvent(widget, QDragEnterEvent(QPoint(5, 5), copy, data, LEFT, PLAIN))
    QApplication.sendEvent(widget, QDropEvent(QPointF(5, 5), copy, data, LEFT, PLAIN))


def click(view, pixel):
    """Click a pixel of the map."""
    QTest.mouseClick(view, LEFT, pos=pixel.toPoint())


def double_click(view, pixel):
    """Double-click a pixel of the map."""
    click(view, pixel)
    QTest.mouseDClick(view, LEFT, pos=pixel.toPoint())


def drag(view, start, end):
    """Drag from one pixel of the map to another."""
    QTest.mousePress(view, LEFT, pos=start.toPoint())
    for pixel in ((start + end) / 2, end):
        QTest.mouseMove(view, pixel.toPoint())
    QTest.mouseRelease(view, LEFT, pos=end.toPoint())


def cell_with(window, flags):
    """Return the cell deepest inside a patch with these status flags, and its pixel."""
    view = window.bench.map.now
    status = view.shown.layers["status"]
    grid = view.shown.grid
    depth = distance_transform_edt(np.pad(status.get() & int(flags), 1))[1:-1, 1:-1]
    row, col = np.unravel_index(depth.argmax(), depth.shape)
    cell = status.window.col + col, status.window.row + row
    return cell, QPointF(*view.view.to_screen(grid.centres_m(*cell)))


def colour_at(view, pixel):
    """Return the colour that a pixel of the map has on the screen."""
    return view.grab().toImage().pixelColor(pixel.toPoint())


def only_show(window, *names):
    """Show these layers of the map, and hide the others."""
    for name in window.bench.layers.items:
        window.bench.layers.set_visible(name, name in names)
    settle(window)
