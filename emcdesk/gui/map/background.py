"""A background of web-map tiles, from an XYZ server or an MBTiles file that the user names."""

import math
import re
import sqlite3
import urllib.error
import urllib.request
from contextlib import closing
from functools import lru_cache
from http.client import HTTPException
from itertools import product
from pathlib import Path

import numpy as np
import shapely
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter, QPolygonF, QTransform

from emcdesk import __version__
from emcdesk.engine.work import Work
from emcdesk.gui.map.sheets import Picture, polyline
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.grid import Grid

_PIXEL_AT_LEVEL_0_M = 156_543.03
_FINEST_LEVEL = 18
_MOST_TILES = 150
_TILES_KEPT = 400
_LARGEST_TILE_BYTES = 4_000_000
_TIMEOUT_S = 5.0


class Background:
    """``address`` is a file, or a URL with {z}, {x} and {y}. Nothing is fetched until it draws."""

    def __init__(self, address: str, credit: str = "") -> None:
        self.address, self.credit = address, credit
        self._is_url = address.lower().startswith(("http://", "https://"))
        self._tile = lru_cache(_TILES_KEPT)(self._fetch if self._is_url else self._read)
        self._levels = 0, _FINEST_LEVEL
        if not self._is_url:
            self._levels = self._row("SELECT min(zoom_level), max(zoom_level) FROM tiles")
            if None in self._levels:
                raise InputError(tr("{path}: the file holds no map tiles.", path=address))
        elif not all(part in address for part in ("{z}", "{x}", "{y}")):
            raise InputError(tr("The address must hold {parts}.", parts="{z}, {x}, {y}"))

    def draw(self, grid: Grid, view: Viewport, work: Work) -> Picture | None:
        lats, lons = grid.to_degrees(*shapely.get_coordinates(view.box).T)
        if not np.isfinite(lats).all():
            return None
        lons = (lons - grid.meridian_deg + 180.0) % 360.0 - 180.0 + grid.meridian_deg
        fitting = math.log2(
            _PIXEL_AT_LEVEL_0_M * math.cos(math.radians(lats.mean())) / view.pixel_m
        )
        level = int(np.clip(round(fitting), *self._levels))
        mercator = np.arcsinh(np.tan(np.radians(np.clip(lats, -85.0, 85.0)))) / np.pi
        spans = [2**level * (1.0 + share) / 2.0 for share in (lons / 180.0, -mercator)]
        xs, ys = (range(math.floor(span.min()), math.floor(span.max()) + 1) for span in spans)
        if len(xs) * len(ys) > _MOST_TILES:
            return None
        picture = Picture.blank(view)
        with QPainter(picture.image) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for x, y in product(xs, ys):
                work.check()
                if data := self._tile(level, x % 2**level, y):
                    self._place(painter, data, _corners(grid, view, level, x, y))
        return picture

    def _place(self, painter: QPainter, data: bytes, corners: QPolygonF) -> None:
        if (image := QImage.fromData(data)).isNull():
            raise InputError(tr("{path}: its tiles are not pictures.", path=self.address))
        onto = QTransform()
        if QTransform.squareToQuad(corners, onto):
            painter.setTransform(onto)
            painter.drawImage(QRectF(0, 0, 1, 1), image)

    def _fetch(self, level: int, x: int, y: int) -> bytes | None:
        url = self.address
        for name, number in zip("zxy", (level, x, y), strict=True):
            url = url.replace(f"{{{name}}}", str(number))
        request = urllib.request.Request(url, headers={"User-Agent": f"emcdesk/{__version__}"})
        try:
            with urllib.request.urlopen(request, timeout=_TIMEOUT_S) as answer:
                return bytes(answer.read(_LARGEST_TILE_BYTES))
        except (OSError, HTTPException, ValueError) as error:
            if isinstance(error, urllib.error.HTTPError) and error.code == 404:
                return None
            raise self._unreadable(error) from None

    def _read(self, level: int, x: int, y: int) -> bytes | None:
        """MBTiles counts rows from the south."""
        where = "zoom_level = ? AND tile_column = ? AND tile_row = ?"
        row = self._row(f"SELECT tile_data FROM tiles WHERE {where}", level, x, 2**level - 1 - y)
        return bytes(row[0]) if row else None

    def _row(self, query: str, *values: int) -> tuple[int, int]:
        try:
            uri = f"{Path(self.address).resolve().as_uri()}?mode=ro"
            uri = re.sub("^file://(?=[^/])", "file:////", uri)  # a share on Windows
            with closing(sqlite3.connect(uri, uri=True)) as file:
                return file.execute(query, values).fetchone()  # type: ignore[no-any-return]
        except sqlite3.Error as error:
            raise self._unreadable(error) from None

    def _unreadable(self, cause: Exception) -> InputError:
        return InputError(tr("{path}: cannot be read ({cause}).", path=self.address, cause=cause))


def _corners(grid: Grid, view: Viewport, level: int, x: int, y: int) -> QPolygonF:
    """Of a tile on the screen, clockwise from its north-west."""
    across, down = (np.array([[0, 1, 1, 0], [0, 0, 1, 1]]) + np.array([[x], [y]])) / 2**level
    lats = np.degrees(np.arctan(np.sinh(np.pi * (1.0 - 2.0 * down))))
    return polyline(view.to_screen(np.column_stack(grid.to_plane(lats, 360.0 * across - 180.0))))
