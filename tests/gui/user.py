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
    """However long the kernels take to compile. Unlike Qt's own wait, it lets other threads run."""
    deadline = time.monotonic() + 600
    while not condition():
        assert time.monotonic() < deadline
        QApplication.processEvents()
        time.sleep(0.005)


def settle(window):
    for _ in range(2):  # a new layout starts new drawing
        QApplication.processEvents()
        wait_until(lambda: is_at_rest(window))


class Answers:
    """Acts on modal dialogs as they come up, in the order in which they are expected."""

    def __init__(self):
        self.expected, self.faults, self._seen = [], [], []

    def on(self, kind, act):
        self.expected.append((kind, act))
        if len(self.expected) == 1:
            QTimer.singleShot(5, self._look)

    def press(self, label):
        """A button of a message box. Returns the list that will hold the box's text."""
        texts = []

        def act(box):
            texts.append(box.text())
            next(b for b in box.buttons() if b.text().replace("&", "") == label).click()

        self.on(QMessageBox, act)
        return texts

    def choose_file(self, path):
        def act(dialog):
            dialog.findChild(QListView, "listView").clearSelection()
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        self.on(QFileDialog, act)

    def _look(self):
        dialog = QApplication.activeModalWidget()
        if not self.expected:
            return
        is_due = isinstance(dialog, self.expected[0][0]) and dialog not in self._seen
        act = self.expected.pop(0)[1] if is_due else None
        if self.expected:
            QTimer.singleShot(5, self._look)
        if act:
            self._seen.append(dialog)
            try:
                act(dialog)
            except BaseException as fault:
                self.faults.append(fault)
                dialog.reject()


def type_into(editor, text, *, enter=True):
    editor.setFocus()
    editor.selectAll()
    QTest.keyClick(editor, Qt.Key.Key_Delete)
    QTest.keyClicks(editor, text)
    if enter:
        QTest.keyClick(editor, Qt.Key.Key_Return)


def drop(widget, *paths):
    data, copy = QMimeData(), Qt.DropAction.CopyAction
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    QApplication.sendEvent(widget, QDragEnterEvent(QPoint(5, 5), copy, data, LEFT, PLAIN))
    QApplication.sendEvent(widget, QDropEvent(QPointF(5, 5), copy, data, LEFT, PLAIN))


def click(view, pixel):
    QTest.mouseClick(view, LEFT, pos=pixel.toPoint())


def double_click(view, pixel):
    click(view, pixel)
    QTest.mouseDClick(view, LEFT, pos=pixel.toPoint())


def drag(view, start, end):
    QTest.mousePress(view, LEFT, pos=start.toPoint())
    for pixel in ((start + end) / 2, end):
        QTest.mouseMove(view, pixel.toPoint())
    QTest.mouseRelease(view, LEFT, pos=end.toPoint())


def cell_with(window, flags):
    """The middle of the largest patch of such cells: its column and row, and its pixel."""
    view = window.bench.map.now
    status, grid = view.shown.layers["status"], view.shown.grid
    depth = distance_transform_edt(np.pad(status.get() & int(flags), 1))[1:-1, 1:-1]
    row, col = np.unravel_index(depth.argmax(), depth.shape)
    cell = status.window.col + col, status.window.row + row
    return cell, QPointF(*view.view.to_screen(grid.centres_m(*cell)))


def colour_at(view, pixel):
    return view.grab().toImage().pixelColor(pixel.toPoint())


def only_show(window, *names):
    for name in window.bench.layers.items:
        window.bench.layers.set_visible(name, name in names)
    settle(window)
