"""The study's TV channels and mobile blocks along the frequency axis, with the gaps between."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from emcdesk.engine.maps.notices import listed
from emcdesk.gkrch.criteria import SHARED_CHANNEL_BELOW_MHZ, transmit_block
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import FAULT_COLOUR, as_plain_tip
from emcdesk.model.language import figure, tr
from emcdesk.model.mobile_ends import MOBILE_ENDS
from emcdesk.model.project import Project
from emcdesk.radio.channels import Block, tv_channel

_COLOURS = {"tv": "#56b4e9", "bs": "#e69f00", "ue": "#cc79a7"}
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_WIDEST_SHOWN_MHZ = 20.0  # a longer stretch with no edge in it is shortened to this
_BETWEEN_BLOCKS_MHZ = -1e-6


class Band(NamedTuple):
    """A channel or a block, and who transmits in it. ``nearest`` is the nearest TV channel."""

    kind: str
    block: Block
    users: str
    nearest: int

    @property
    def edges_mhz(self) -> tuple[float, float]:
        centre_mhz, width_mhz = self.block
        return centre_mhz - width_mhz / 2, centre_mhz + width_mhz / 2

    @property
    def gap_mhz(self) -> float:
        return tv_channel(self.nearest).gap_mhz(self.block)

    def label(self) -> str:
        if self.kind == "tv":
            return str(self.nearest)
        return "!" if self.gap_mhz < SHARED_CHANNEL_BELOW_MHZ else f"Δ{figure(self.gap_mhz)}"

    def text(self) -> str:
        low, high = self.edges_mhz
        text = tr("{low:g}–{high:g} MHz: {names}.", low=low, high=high, names=self.users)
        if self.kind == "tv":
            return text
        if self.gap_mhz < SHARED_CHANNEL_BELOW_MHZ:
            return f"{text} {tr('It shares channel {number}.', number=self.nearest)}"
        gap = tr(
            "The gap to channel {number} is {gap:g} MHz.", number=self.nearest, gap=self.gap_mhz
        )
        return f"{text} {gap}"


def bands_of(project: Project) -> list[Band]:
    users: dict[tuple[str, Block], list[str]] = {}
    for station in project.tv:
        users.setdefault(("tv", tv_channel(station.channel)), []).append(station.id)
    for kind in MOBILE_ENDS:
        for sector in project.sectors:
            users.setdefault((kind, transmit_block(sector, kind)), []).append(sector.id)
    channels = sorted({station.channel for station in project.tv})
    return [
        Band(
            kind,
            block,
            listed(names),
            min(channels, key=lambda n: abs(tv_channel(n)[0] - block[0])),
        )
        for (kind, block), names in users.items()
    ]


def _lanes(bands: Iterable[Band]) -> list[list[Band]]:
    """Blocks that overlap go one under another."""
    lanes: list[list[Band]] = []
    for band in sorted(bands, key=lambda band: band.edges_mhz):
        free = (n for n in lanes if n[-1].edges_mhz[1] + _BETWEEN_BLOCKS_MHZ <= band.edges_mhz[0])
        if (lane := next(free, None)) is None:
            lanes.append(lane := [])
        lane.append(band)
    return lanes


class SpectrumStrip(QWidget):
    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study = study
        self.bands: list[Band] = []
        self.setMinimumHeight(130)
        study.revised.connect(self._follow)

    def _follow(self) -> None:
        self.bands = bands_of(self._study.present)
        self._edges_mhz = sorted({round(edge, 6) for band in self.bands for edge in band.edges_mhz})
        lengths_mhz = np.cumsum([0.0, *np.minimum(np.diff(self._edges_mhz), _WIDEST_SHOWN_MHZ)])
        self._shares = lengths_mhz / lengths_mhz[-1]
        self.update()

    def _row_names(self) -> dict[str, str]:
        return {"tv": tr("TV channels"), "bs": tr("Base stations"), "ue": tr("Terminals")}

    def _x(self, f_mhz: float) -> float:
        left = max(map(self.fontMetrics().horizontalAdvance, self._row_names().values())) + 28
        return left + (self.width() - left - 20) * float(
            np.interp(f_mhz, self._edges_mhz, self._shares)
        )

    def boxes(self) -> list[tuple[Band, QRectF]]:
        lanes = [lane for k in _COLOURS for lane in _lanes(b for b in self.bands if b.kind == k)]
        height = min((self.height() - 2.6 * self.fontMetrics().height() - 8) / len(lanes), 34.0)
        return [
            (band, QRectF(left, 6 + index * height, right - left, height - 4))
            for index, lane in enumerate(lanes)
            for band in lane
            for left, right in [map(self._x, band.edges_mhz)]
        ]

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.bands:
            return
        boxes, names, ink = self.boxes(), self._row_names(), self.palette().text().color()
        bottom = boxes[-1][1].bottom() + 4
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            self._paint_axis(painter, bottom)
            for band, box in boxes:
                if band.kind == "tv":
                    painter.fillRect(
                        box.adjusted(0, 0, 0, bottom - box.bottom()), QColor(86, 180, 233, 45)
                    )
            for band, box in boxes:
                clashes = band.kind != "tv" and band.gap_mhz < SHARED_CHANNEL_BELOW_MHZ
                painter.setPen(
                    QPen(QColor(FAULT_COLOUR), 3) if clashes else QPen(self.palette().base(), 1)
                )
                painter.setBrush(QColor(_COLOURS[band.kind]))
                painter.drawRect(box)
                painter.setPen(QColor("black"))
                if self.fontMetrics().horizontalAdvance(band.label()) < box.width() + 4:
                    painter.drawText(box, _CENTRED, band.label())
                if name := names.pop(band.kind, None):
                    painter.setPen(ink)
                    painter.drawText(
                        QRectF(6, box.top(), 300, box.height()), Qt.AlignmentFlag.AlignVCenter, name
                    )

    def _paint_axis(self, painter: QPainter, y: float) -> None:
        """It is dotted where it is shortened. Edges are numbered as far as there is room."""
        line_px, colour = self.fontMetrics().height(), self.palette().placeholderText().color()
        for low_mhz, high_mhz in pairwise(self._edges_mhz):
            is_cut = high_mhz - low_mhz > _WIDEST_SHOWN_MHZ
            painter.setPen(
                QPen(colour, 1, Qt.PenStyle.DotLine if is_cut else Qt.PenStyle.SolidLine)
            )
            painter.drawLine(QLineF(self._x(low_mhz), y, self._x(high_mhz), y))
        painter.setPen(colour)
        free_x = 0.0
        for f_mhz in self._edges_mhz:
            x, half_px = self._x(f_mhz), self.fontMetrics().horizontalAdvance(f"{f_mhz:g}") / 2 + 2
            if x - half_px >= free_x:
                painter.drawLine(QLineF(x, y, x, y + 4))
                painter.drawText(QRectF(x, y + 4, 0, line_px), _CENTRED, f"{f_mhz:g}")
                free_x = x + half_px
        painter.drawText(QRectF(6, y + 4, 300, line_px), tr("MHz"))
        key = tr("Δ: the gap to the nearest TV channel, MHz.   !: a shared channel.")
        painter.drawText(QRectF(6, y + 8 + line_px, self.width(), line_px), key)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.bands:
            texts = (band.text() for band, box in self.boxes() if box.contains(event.pos()))
            QToolTip.showText(event.globalPos(), as_plain_tip(next(texts, "")), self)
            return True
        return super().event(event)
