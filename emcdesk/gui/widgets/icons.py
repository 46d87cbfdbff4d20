"""Line icons, drawn in any colour."""

import tomllib
from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from emcdesk.model.outcome import Verdict
from emcdesk.model.resources import resource

_MARK_COLOURS = {"compatible": "#1d9a82", "incomplete": "#b58100", "incompatible": "#e0463c"}
_SIDES_PX = (16, 20, 32, 40, 60)


@cache
def strokes() -> dict[str, str]:
    return tomllib.loads(resource("icons", "tools.toml").read_text(encoding="utf-8"))


@cache
def line_icon(name: str, colour: str, width: float = 1.7) -> QIcon:
    drawing = (
        f'<svg viewBox="0 0 24 24"><path d="{strokes()[name]}" fill="none" stroke="{colour}" '
        f'stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    renderer, icon = QSvgRenderer(QByteArray(drawing.encode())), QIcon()
    for side_px in _SIDES_PX:
        pixmap = QPixmap(side_px, side_px)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        icon.addPixmap(pixmap)
    return icon


def verdict_icon(verdict: Verdict) -> QIcon:
    return line_icon(verdict, _MARK_COLOURS[verdict], 3.0)
