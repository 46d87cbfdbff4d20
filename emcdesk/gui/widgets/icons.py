"""Draws the window's line icons in any colour."""

import tomllib
from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from emcdesk.model.outcome import Verdict
from emcdesk.model.resources import resource

_VERDICT_ICON_COLOURS = {
    "compatible": "#1d9a82",
    "incomplete": "#b58100",
    "incompatible": "#e0463c",
}
_SIZES_PX = (16, 20, 32, 40, 60)


@cache
def icon_paths() -> dict[str, str]:
    """Return the SVG path data of each icon, by its name."""
    return tomllib.loads(resource("icons", "tools.toml").read_text(encoding="utf-8"))


@cache
def line_icon(name: str, colour: str, width: float = 1.7) -> QIcon:
    """Return an icon drawn with lines of a colour. Their width is on a grid of 24 units."""
    svg = (
        f'<svg viewBox="0 0 24 24"><path d="{icon_paths()[name]}" fill="none" stroke="{colour}" '
        f'stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    renderer = QSvgRenderer(QByteArray(svg.encode()))
    icon = QIcon()
    for size_px in _SIZES_PX:
        pixmap = QPixmap(size_px, size_px)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        icon.addPixmap(pixmap)
    return icon


def verdict_icon(verdict: Verdict) -> QIcon:
    """Return the coloured mark of a verdict."""
    return line_icon(verdict, _VERDICT_ICON_COLOURS[verdict], 3.0)
