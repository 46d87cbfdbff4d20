"""The plot of an antenna's pattern, computed by the same formulas as the checks."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from emcdesk.gkrch.antennas import horizontal_cut_dbi, sector_gain_dbi, tv_erp_dbkw
from emcdesk.gui.map.rendering import polyline
from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, TvStation

ANGLES_DEG = np.arange(0.0, 360.5, 0.5)  # clockwise from the top of the plot
_DEPTH_DB = 40.0  # the centre of a plot is this far below the peak


class Cut(NamedTuple):
    """A cut through an antenna's pattern, with a level for each of ``ANGLES_DEG``."""

    title: str
    levels_db: Floats


def cuts_of(station: TvStation | Sector) -> list[Cut]:
    """Return the horizontal cut of a station's pattern, and for a sector the vertical one too.

    North is up in the horizontal cut. The boresight points to the right in the vertical one.
    """
    if isinstance(station, TvStation):
        erp_dbkw = np.broadcast_to(tv_erp_dbkw(station, ANGLES_DEG), ANGLES_DEG.shape)
        return [Cut(tr("E.r.p. {peak:.1f} dBkW", peak=erp_dbkw.max()), erp_dbkw)]
    horizontal_dbi = horizontal_cut_dbi(station, ANGLES_DEG, in_band=False)
    behind = ANGLES_DEG > 180.0
    elevation_deg = np.where(behind, ANGLES_DEG - 270.0, 90.0 - ANGLES_DEG)
    azimuth_deg = (station.azimuth_deg + 180.0 * behind) % 360.0
    vertical_dbi = sector_gain_dbi(station, azimuth_deg, elevation_deg, in_band=False)
    return [
        Cut(tr("Horizontal, {peak:.1f} dBi", peak=horizontal_dbi.max()), horizontal_dbi),
        Cut(tr("Vertical, {peak:.1f} dBi", peak=vertical_dbi.max()), vertical_dbi),
    ]


class AntennaPlot(QWidget):
    """Shows the cuts of a station's pattern as polar plots."""

    def __init__(self) -> None:
        super().__init__()
        self.cuts: list[Cut] = []
        self.setFixedHeight(160)
        self.setToolTip(tr("Rings are 10 dB apart. An active antenna shows its element."))

    def show_station(self, station: TvStation | Sector) -> None:
        """Plot the pattern of this station."""
        self.cuts = cuts_of(station)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the cuts side by side."""
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            width_px = self.width() / max(len(self.cuts), 1)
            for index, cut in enumerate(self.cuts):
                self._paint_cut(painter, cut, QRectF(index * width_px, 0, width_px, self.height()))

    def _paint_cut(self, painter: QPainter, cut: Cut, box: QRectF) -> None:
        palette = self.palette()
        line_px = self.fontMetrics().height() + 2
        radius_px = min(box.width(), box.height() - line_px) / 2 - 3
        centre = box.center() + QPointF(0, line_px / 2)
        painter.setPen(palette.windowText().color())
        painter.drawText(box, Qt.AlignmentFlag.AlignHCenter, cut.title)
        painter.setPen(QColor(128, 128, 128, 110))
        painter.setBrush(palette.base())
        for share in (1.0, 0.75, 0.5, 0.25):
            painter.drawEllipse(centre, share * radius_px, share * radius_px)
        for arm in (QPointF(radius_px, 0), QPointF(0, radius_px)):
            painter.drawLine(centre - arm, centre + arm)
        lengths_px = radius_px * np.maximum(
            1.0 + (cut.levels_db - cut.levels_db.max()) / _DEPTH_DB, 0.0
        )
        angles_rad = np.radians(ANGLES_DEG)
        points = np.column_stack(
            [lengths_px * np.sin(angles_rad), -lengths_px * np.cos(angles_rad)]
        )
        colour = palette.highlight().color()
        painter.setPen(QPen(colour, 1.5))
        colour.setAlpha(60)
        painter.setBrush(colour)
        painter.drawPolygon(polyline(points).translated(centre))
