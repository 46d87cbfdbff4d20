"""The map: shaded relief, a layer of the result and the stations, in metres of the grid's plane."""

from typing import Any

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.engine.areas import study_grid, user_area
from emcdesk.engine.backdrop import Backdrop, study_extent
from emcdesk.files.result import Layers, Result
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.zones import Zone
from emcdesk.gui.legend import ZONE_COLOUR, Legend, ScaleBar
from emcdesk.model.project import Project
from emcdesk.report.painting import (
    RESULT_OPACITY,
    Pixels,
    painted,
    reduction_for,
    shaded_relief,
)
from emcdesk.report.themes import Theme
from emcdesk.report.words import place_text
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.mosaic import Window

_MOST_LABELS = 60
_NARROWEST_VIEW_M, _WIDEST_VIEW_M = 30.0, 4e6


class MapView(QWidget):
    """A click gives the latitude and longitude of the cell's centre; hovering, a line of text."""

    cell_clicked = Signal(float, float)
    hovered = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._grid = Grid(0.0, 100.0)
        self._extent = shapely.Polygon()
        self._layer: tuple[Theme, Layers] | None = None
        self.box = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0.0)
        self.box.disableAutoRange()
        self.box.setLimits(minXRange=_NARROWEST_VIEW_M, maxXRange=_WIDEST_VIEW_M)
        self.canvas = pg.GraphicsView(background="w")
        self.canvas.setCentralItem(self.box)
        self.canvas.setCursor(Qt.CursorShape.CrossCursor)
        self.legend, self._scale_bar = Legend(), ScaleBar(self.canvas)
        self._scale_bar.move(8, 8)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.legend)

        self.relief, self.cells = (pg.ImageItem(axisOrder="row-major") for _ in range(2))
        self.cells.setOpacity(RESULT_OPACITY)
        self._area = _line(pg.mkPen("#444", style=Qt.PenStyle.DashLine))
        self._zones = _line(pg.mkPen(ZONE_COLOUR))
        self.masts = pg.ScatterPlotItem(pen="w", brush="k")
        self._pointer = pg.ScatterPlotItem(size=20, pen=pg.mkPen("k", width=2), brush=None)
        self._labels: list[Any] = []
        for item in (self.relief, self.cells, self._area, self._zones, self.masts, self._pointer):
            self.box.addItem(item)

        self._repaint = QTimer(self, singleShot=True, interval=40)
        self._repaint.timeout.connect(self._paint_cells)
        self.box.sigRangeChanged.connect(self._view_changed)
        self.canvas.scene().sigMouseClicked.connect(self._clicked)
        self.canvas.scene().sigMouseMoved.connect(self._moved)

    def show_project(self, project: Project, result: Result | None) -> None:
        """The view stays where it is unless the study lies elsewhere."""
        grid, extent = study_grid(project), study_extent(project, result)
        same_plane = grid.meridian_deg == self._grid.meridian_deg
        shared_m2 = extent.intersection(self._extent).area if same_plane else 0.0
        moved = shared_m2 < 0.5 * extent.union(self._extent).area
        self._grid, self._extent = grid, extent
        if moved:
            self.fit()
        self._pointer.clear()
        self._draw_masts(project)
        area = user_area(project, grid)
        _trace(self._area, shapely.get_rings(shapely.get_parts(area)))
        centres = {sector.id: place_of(sector) for sector in project.sectors}
        found = result.summary.sectors if result else []
        zones = [Zone(centres[finding.id], np.array(finding.zone_radius_m)) for finding in found]
        _trace(self._zones, [grid.polygon_through(zone.vertices[:, ::2]) for zone in zones])

    def show_backdrop(self, backdrop: Backdrop) -> None:
        _place(self.relief, shaded_relief(backdrop), backdrop.grid, backdrop.window)

    def show_layer(self, layer: tuple[Theme, Layers] | None) -> None:
        self._layer = layer
        self.legend.show_entries(layer[0].keys if layer else [])
        self._paint_cells()

    def fit(self) -> None:
        if not self._extent.is_empty:
            self.box.setRange(_rectangle(self._extent))

    def point_at(self, lat: float, lon: float, *, zoom: bool = False) -> None:
        east_m, north_m = self._grid.to_plane(lat, lon)
        self._pointer.setData([east_m], [north_m])
        if zoom:
            around = shapely.Point(east_m, north_m).buffer(40.0 * self._grid.step_m)
            self.box.setRange(_rectangle(around))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._view_changed()

    def _draw_masts(self, project: Project) -> None:
        while self._labels:
            self.box.removeItem(self._labels.pop())
        spots = []
        for symbol, size, masts in (
            ("o", 9, project.sector_masts()),
            ("t1", 15, project.tv_masts()),
        ):
            for place, name in masts.items():
                position = self._grid.to_plane(*place)
                spots.append({"pos": position, "symbol": symbol, "size": size})
                if len(masts) <= _MOST_LABELS:
                    label = pg.TextItem(name, "k", anchor=(0, 1), fill=QColor(255, 255, 255, 150))
                    label.textItem.document().setDocumentMargin(1)
                    label.setAnchor((-6 / label.textItem.boundingRect().width(), 1.2))
                    label.setPos(*position)
                    self.box.addItem(label, ignoreBounds=True)
                    self._labels.append(label)
        self.masts.setData(spots)

    @property
    def _pixel_m(self) -> float:
        return float(self.box.viewRect().width() / max(self.box.width(), 1.0))

    def _view_changed(self) -> None:
        self._scale_bar.set_scale(self._pixel_m)
        self._repaint.start()

    def _paint_cells(self) -> None:
        """What is in view, with a margin to pan into, at no finer a scale than the screen's."""
        (west, east), (south, north) = self.box.viewRange()
        view = self._grid.window_over(shapely.box(west, south, east, north))
        wider = view.grown(max(view.shape) // 2)
        if not self._layer or not (within := self._layer[1]["status"].window.overlap(wider)):
            self.cells.clear()
            return
        factor = reduction_for(self._pixel_m / self._grid.step_m)
        window, pixels = painted(*self._layer, factor, within)
        _place(self.cells, pixels, self._grid.coarsened(factor), window)

    def _clicked(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            point = self.box.mapSceneToView(event.scenePos())
            centre_m = self._grid.centres_m(*self._grid.cell_at(point.x(), point.y()))
            self.cell_clicked.emit(*self._grid.to_degrees(*centre_m))

    def _moved(self, position: QPointF) -> None:
        point = self.box.mapSceneToView(position)
        parts = [place_text(*self._grid.to_degrees(point.x(), point.y()))]
        if self._layer:
            theme, layers = self._layer
            parts.insert(0, theme.text_at(layers, *self._grid.cell_at(point.x(), point.y())))
        self.hovered.emit("     ".join(parts))


def _line(pen: Any) -> Any:
    return pg.PlotCurveItem(pen=pen, connect="finite", antialias=True)


def _trace(line: Any, rings: Any) -> None:
    gap = np.full((1, 2), np.nan)
    points = [part for ring in rings for part in (shapely.get_coordinates(ring), gap)]
    line.setData(*np.vstack([np.empty((0, 2)), *points]).T)


def _rectangle(shape: shapely.Geometry) -> QRectF:
    west, south, east, north = shape.bounds
    return QRectF(west, south, east - west, north - south)


def _place(image: Any, pixels: Pixels, grid: Grid, window: Window) -> None:
    image.setImage(pixels[::-1], autoLevels=False, levels=None)
    image.setRect(_rectangle(grid.box(window)))
