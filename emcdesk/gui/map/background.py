"""A background of web-map tiles, from an XYZ server or an MBTiles file that the user names."""

import math
import re
import sqlite3
import ssl
import urllib.error
import urllib.request
from contextlib import closing
from functools import cached_property, lru_cache
from http.client import HTTPException
from itertools import product
from pathlib import Path

import numpy as np
import shapely
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter, QPolygonF, QTransform

from emcdesk import __version__
from emcdesk.engine.work import Work
from emcdesk.files.base.download import refuse_bad_certificate, trusted_certificates
from emcdesk.gui.map.rendering import MapPicture, polyline
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.grid import Grid

_PIXEL_AT_LEVEL_0_M = 156_543.03
_FINEST_LEVEL = 18
_MOST_TILES = 150
_TILES_CACHED = 400
_LARGEST_TILE_BYTES = 4_000_000
_TIMEOUT_S = 5.0


class Background:
    """Draws the tiles of a web map under the study.

    ``address`` is an MBTiles file, or a URL with {z}, {x} and {y}.
    No tile is fetched until ``draw`` is called.
    """

    def __init__(self, address: str, credit: str = "") -> None:
        self.address = address
        self.credit = credit
        self._is_url = address.lower().startswith(("http://", "https://"))
        self._tile = lru_cache(_TILES_CACHED)(
            self._download_tile if self._is_url else self._read_tile
        )
        self._level_range = 0, _FINEST_LEVEL
        if not self._is_url:
            self._level_range = self._query_row(
                "SELECT min(zoom_level), max(zoom_level) FROM tiles"
            )
            if None in self._level_range:
                raise InputError(tr("{path}: the file holds no map tiles.", path=address))
        elif not all(part in address for part in ("{z}", "{x}", "{y}")):
            raise InputError(tr("The address must hold {parts}.", parts="{z}, {x}, {y}"))

    def draw(self, grid: Grid, view: Viewport, work: Work) -> MapPicture | None:
        """Draw the tiles in view, at the zoom level that is nearest to the view's scale.

        Return None if the view reaches beyond the plane, or if it needs too many tiles.
        """
        lats, lons = grid.to_degrees(*shapely.get_coordinates(view.box).T)
        if not np.isfinite(lats).all():
            return None
        # Longitudes run on past 180 degrees, so that a view across that meridian is in one piece.
        lons = (lons - grid.meridian_deg + 180.0) % 360.0 - 180.0 + grid.meridian_deg
        level_0_pixel_m = _PIXEL_AT_LEVEL_0_M * math.cos(math.radians(lats.mean()))
        exact_level = math.log2(level_0_pixel_m / view.pixel_m)
        level = int(np.clip(round(exact_level), *self._level_range))
        mercator_y = np.arcsinh(np.tan(np.radians(np.clip(lats, -85.0, 85.0)))) / np.pi
        xs = _tile_range(lons / 180.0, level)
        ys = _tile_range(-mercator_y, level)
        if len(xs) * len(ys) > _MOST_TILES:
            return None
        picture = MapPicture.blank(view)
        with QPainter(picture.image) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for x, y in product(xs, ys):
                work.check()
                if data := self._tile(level, x % 2**level, y):
                    self._paint_tile(painter, data, _tile_corners(grid, view, level, x, y))
        return picture

    def _paint_tile(self, painter: QPainter, data: bytes, corners: QPolygonF) -> None:
        if (image := QImage.fromData(data)).isNull():
            raise InputError(tr("{path}: its tiles are not pictures.", path=self.address))
        transform = QTransform()
        if QTransform.squareToQuad(corners, transform):
            painter.setTransform(transform)
            painter.drawImage(QRectF(0, 0, 1, 1), image)

    @cached_property
    def _certificates(self) -> ssl.SSLContext:
        return trusted_certificates()

    def _download_tile(self, level: int, x: int, y: int) -> bytes | None:
        """Return a tile's image file from the server, or None if the server has no such tile."""
        url = self.address
        for name, number in zip("zxy", (level, x, y), strict=True):
            url = url.replace(f"{{{name}}}", str(number))
        request = urllib.request.Request(url, headers={"User-Agent": f"emcdesk/{__version__}"})
        try:
            with urllib.request.urlopen(
                request, timeout=_TIMEOUT_S, context=self._certificates
            ) as response:
                return bytes(response.read(_LARGEST_TILE_BYTES))
        except (OSError, HTTPException, ValueError) as error:
            if isinstance(error, urllib.error.HTTPError) and error.code == 404:
                return None
            refuse_bad_certificate(self.address, error)
            raise self._unreadable(error) from None

    def _read_tile(self, level: int, x: int, y: int) -> bytes | None:
        """Return a tile's image file from the MBTiles file, which counts rows from the south."""
        where = "zoom_level = ? AND tile_column = ? AND tile_row = ?"
        row = self._query_row(
            f"SELECT tile_data FROM tiles WHERE {where}", level, x, 2**level - 1 - y
        )
        return bytes(row[0]) if row else None

    def _query_row(self, query: str, *values: int) -> tuple[int, int]:
        try:
            uri = f"{Path(self.address).resolve().as_uri()}?mode=ro"
            uri = re.sub("^file://(?=[^/])", "file:////", uri)  # a share on Windows
            with closing(sqlite3.connect(uri, uri=True)) as file:
                return file.execute(query, values).fetchone()  # type: ignore[no-any-return]
        except sqlite3.Error as error:
            raise self._unreadable(error) from None

    def _unreadable(self, cause: Exception) -> InputError:
        return InputError(tr("{path}: cannot be read ({cause}).", path=self.address, cause=cause))


def _tile_range(positions: Floats, level: int) -> range:
    """Return the tile numbers that cover positions on one axis. The world spans -1 to 1."""
    tiles = 2**level * (1.0 + positions) / 2.0
    return range(math.floor(tiles.min()), math.floor(tiles.max()) + 1)


def _tile_corners(grid: Grid, view: Viewport, level: int, x: int, y: int) -> QPolygonF:
    """Return a tile's corners on the screen, clockwise from the north-west."""
    across = (x + np.array([0, 1, 1, 0])) / 2**level
    down = (y + np.array([0, 0, 1, 1])) / 2**level
    lats = np.degrees(np.arctan(np.sinh(np.pi * (1.0 - 2.0 * down))))
    lons = 360.0 * across - 180.0
    return polyline(view.to_screen(np.column_stack(grid.to_plane(lats, lons))))
