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
from emcdesk.gui.widgets.basic import ERROR_COLOUR, as_plain_tip
from emcdesk.model.language import format_number, tr
from emcdesk.model.mobile_ends import MOBILE_ENDS, MobileEnd
from emcdesk.model.project import Project
from emcdesk.radio.channels import Block, tv_channel

# The rows from the top down. None stands for the TV stations.
_COLOURS = {None: "#56b4e9", MobileEnd.BS: "#e69f00", MobileEnd.UE: "#cc79a7"}
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_WIDEST_SHOWN_MHZ = 20.0  # a longer stretch with no edge in it is shortened to this
_ROUNDING_MHZ = 1e-6  # blocks that overlap by less than this only touch


class Band(NamedTuple):
    """A TV channel or a mobile block, and who transmits in it."""

    end: MobileEnd | None  # None for a TV channel
    block: Block
    station_names: str
    nearest_channel: int  # the study's nearest TV channel; for a TV channel, its own number

    @property
    def is_tv(self) -> bool:
        """Whether this is a TV channel."""
        return self.end is None

    @property
    def edges_mhz(self) -> tuple[float, float]:
        """The lower and the upper edge."""
        centre_mhz, width_mhz = self.block
        return centre_mhz - width_mhz / 2, centre_mhz + width_mhz / 2

    @property
    def gap_mhz(self) -> float:
        """The gap to the nearest TV channel."""
        return tv_channel(self.nearest_channel).gap_mhz(self.block)

    @property
    def shares_channel(self) -> bool:
        """Whether this is a mobile block that counts as sharing a TV channel."""
        return not self.is_tv and self.gap_mhz < SHARED_CHANNEL_BELOW_MHZ

    def label(self) -> str:
        """Return the short text inside the band: a channel's number, or a block's gap."""
        if self.is_tv:
            return str(self.nearest_channel)
        return "!" if self.shares_channel else f"Δ{format_number(self.gap_mhz)}"

    def text(self) -> str:
        """Return the band's tool tip: its edges, its stations and the gap to the TV channel."""
        low, high = self.edges_mhz
        text = tr("{low:g}–{high:g} MHz: {names}.", low=low, high=high, names=self.station_names)
        if self.is_tv:
            return text
        number = self.nearest_channel
        if self.shares_channel:
            return text + " " + tr("It shares channel {number}.", number=number)
        gap = tr("The gap to channel {number} is {gap:g} MHz.", number=number, gap=self.gap_mhz)
        return text + " " + gap


def bands_of(project: Project) -> list[Band]:
    """Return each channel and block in which a station or a terminal of the project transmits."""
    station_ids: dict[tuple[MobileEnd | None, Block], list[str]] = {}
    for station in project.tv:
        station_ids.setdefault((None, tv_channel(station.channel)), []).append(station.id)
    for end in MOBILE_ENDS:
        for sector in project.sectors:
            station_ids.setdefault((end, transmit_block(sector, end)), []).append(sector.id)
    channels = sorted({station.channel for station in project.tv})

    def nearest_channel(block: Block) -> int:
        return min(channels, key=lambda each: abs(tv_channel(each).centre_mhz - block.centre_mhz))

    return [
        Band(
            end=end, block=block, station_names=listed(ids), nearest_channel=nearest_channel(block)
        )
        for (end, block), ids in station_ids.items()
    ]


def _lanes(bands: Iterable[Band]) -> list[list[Band]]:
    """Sort bands into lanes, so that those which overlap are drawn one under another."""
    lanes: list[list[Band]] = []
    for band in sorted(bands, key=lambda band: band.edges_mhz):
        for lane in lanes:
            if lane[-1].edges_mhz[1] - _ROUNDING_MHZ <= band.edges_mhz[0]:
                lane.append(band)
                break
        else:
            lanes.append([band])
    return lanes


class SpectrumStrip(QWidget):
    """Draws the study's bands in rows over a frequency axis whose long stretches are shortened."""

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study = study
        self.bands: list[Band] = []
        self.setMinimumHeight(130)
        study.revised.connect(self._follow_study)

    def _follow_study(self) -> None:
        self.bands = bands_of(self._study.present)
        self._edges_mhz = sorted({round(edge, 6) for band in self.bands for edge in band.edges_mhz})
        lengths_mhz = np.cumsum([0.0, *np.minimum(np.diff(self._edges_mhz), _WIDEST_SHOWN_MHZ)])
        self._shares = lengths_mhz / lengths_mhz[-1]
        self.update()

    def _row_names(self) -> dict[MobileEnd | None, str]:
        return {
            None: tr("TV channels"),
            MobileEnd.BS: tr("Base stations"),
            MobileEnd.UE: tr("Terminals"),
        }

    def _x(self, f_mhz: float) -> float:
        """Return where a frequency lies in the widget. The rows' names stand left of the axis."""
        left = max(map(self.fontMetrics().horizontalAdvance, self._row_names().values())) + 28
        share = float(np.interp(f_mhz, self._edges_mhz, self._shares))
        return left + (self.width() - left - 20) * share

    def boxes(self) -> list[tuple[Band, QRectF]]:
        """Return each band with the rectangle in which it is drawn, from the top lane down."""
        lanes: list[list[Band]] = []
        for end in _COLOURS:
            lanes += _lanes(band for band in self.bands if band.end == end)
        height = min((self.height() - 2.6 * self.fontMetrics().height() - 8) / len(lanes), 34.0)
        boxes = []
        for index, lane in enumerate(lanes):
            for band in lane:
                left, right = map(self._x, band.edges_mhz)
                boxes.append((band, QRectF(left, 6 + index * height, right - left, height - 4)))
        return boxes

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the axis, a tint under each TV channel, the bands, and the name of each row."""
        if not self.bands:
            return
        boxes = self.boxes()
        names = self._row_names()
        ink = self.palette().text().color()
        bottom = boxes[-1][1].bottom() + 4
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            self._paint_axis(painter, bottom)
            for band, box in boxes:
                if band.is_tv:
                    painter.fillRect(
                        box.adjusted(0, 0, 0, bottom - box.bottom()), QColor(86, 180, 233, 45)
                    )
            for band, box in boxes:
                if band.shares_channel:
                    painter.setPen(QPen(QColor(ERROR_COLOUR), 3))
                else:
                    painter.setPen(QPen(self.palette().base(), 1))
                painter.setBrush(QColor(_COLOURS[band.end]))
                painter.drawRect(box)
                painter.setPen(QColor("black"))
                if self.fontMetrics().horizontalAdvance(band.label()) < box.width() + 4:
                    painter.drawText(box, _CENTRED, band.label())
                if name := names.pop(band.end, None):
                    painter.setPen(ink)
                    painter.drawText(
                        QRectF(6, box.top(), 300, box.height()), Qt.AlignmentFlag.AlignVCenter, name
                    )

    def _paint_axis(self, painter: QPainter, y: float) -> None:
        """Paint the axis, dotted where it is shortened, and number the edges that have room."""
        line_px = self.fontMetrics().height()
        colour = self.palette().placeholderText().color()
        for low_mhz, high_mhz in pairwise(self._edges_mhz):
            is_cut = high_mhz - low_mhz > _WIDEST_SHOWN_MHZ
            painter.setPen(
                QPen(colour, 1, Qt.PenStyle.DotLine if is_cut else Qt.PenStyle.SolidLine)
            )
            painter.drawLine(QLineF(self._x(low_mhz), y, self._x(high_mhz), y))
        painter.setPen(colour)
        free_x = 0.0
        for f_mhz in self._edges_mhz:
            x = self._x(f_mhz)
            half_px = self.fontMetrics().horizontalAdvance(f"{f_mhz:g}") / 2 + 2
            if x - half_px >= free_x:
                painter.drawLine(QLineF(x, y, x, y + 4))
                painter.drawText(QRectF(x, y + 4, 0, line_px), _CENTRED, f"{f_mhz:g}")
                free_x = x + half_px
        painter.drawText(QRectF(6, y + 4, 300, line_px), tr("MHz"))
        key = tr("Δ: the gap to the nearest TV channel, MHz.   !: a shared channel.")
        painter.drawText(QRectF(6, y + 8 + line_px, self.width(), line_px), key)

    def event(self, event: QEvent) -> bool:
        """Show the tool tip of the band under the mouse."""
        if isinstance(event, QHelpEvent) and self.bands:
            texts = (band.text() for band, box in self.boxes() if box.contains(event.pos()))
            QToolTip.showText(event.globalPos(), as_plain_tip(next(texts, "")), self)
            return True
        return super().event(event)
