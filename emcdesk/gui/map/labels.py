"""Writes names on the map so that none covers another."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from emcdesk.gui.map.viewport import Viewport

INK = QColor("#111111")
PAPER = QColor(255, 255, 255, 205)
_LONGEST_PX = 190
_FAR_GAP_PX = 34
_DIRECTIONS = ((1, -1), (1, 1), (-1, -1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1))


def draw_label(painter: QPainter, text: str, left_middle: QPointF) -> QRectF:
    """Draw dark text on a pale patch, which can be read over anything, and return its box."""
    box = text_box(painter, text, left_middle)
    painter.fillRect(box, PAPER)
    painter.setPen(INK)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, text)
    return box


def text_box(painter: QPainter, text: str, left_middle: QPointF) -> QRectF:
    """Return the box that ``draw_label`` would fill, given the middle of its left edge."""
    size = painter.fontMetrics().size(Qt.TextFlag.TextSingleLine, text)
    top = left_middle.y() - size.height() / 2
    return QRectF(left_middle.x(), top, size.width() + 6, size.height())


def square_round(at: QPointF, half_px: float) -> QRectF:
    """Return the square that a mark of this half-width takes."""
    return QRectF(at.x() - half_px, at.y() - half_px, 2 * half_px, 2 * half_px)


class LabelSpace:
    """The room for labels during one painting of the map. Whoever asks first gets a place.

    ``taken`` holds the boxes of marks and labels, and ``written`` each label with its box.
    """

    def __init__(self, view: Viewport) -> None:
        self._screen = QRectF(0, 0, view.width_px, view.height_px)
        self.taken: list[QRectF] = []
        self.written: list[tuple[str, QRectF]] = []

    def claim(self, text: str, boxes: Iterable[QRectF]) -> QRectF | None:
        """Take the first of some boxes that is free and wholly in view, if there is one."""
        for box in boxes:
            if self._screen.contains(box) and not any(map(box.intersects, self.taken)):
                self.taken.append(box)
                self.written.append((text, box))
                return box
        return None

    def write_beside(self, painter: QPainter, text: str, at: QPointF, gap_px: float) -> None:
        """Write a name on a free side of its mark, or else farther off with a line to the mark."""
        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, _LONGEST_PX)
        box = text_box(painter, text, at)
        box.moveCenter(at)
        free = self.claim(text, _beside(box, gap_px, 0.0))
        if not free and (free := self.claim(text, _beside(box, _FAR_GAP_PX, _FAR_GAP_PX / 2))):
            nearest_x = min(max(at.x(), free.left()), free.right())
            nearest_y = min(max(at.y(), free.top()), free.bottom())
            painter.setPen(INK)
            painter.drawLine(at, QPointF(nearest_x, nearest_y))
        if free:
            draw_label(painter, text, QPointF(free.left(), free.center().y()))


def _beside(box: QRectF, gap_px: float, lift_px: float) -> Iterator[QRectF]:
    """Yield a box moved to each side of its centre. At a corner it is also lifted or lowered."""
    for right, down in _DIRECTIONS:
        down_px = box.height() / 2 + (lift_px if right else gap_px)
        yield box.translated(right * (gap_px + box.width() / 2), down * down_px)
