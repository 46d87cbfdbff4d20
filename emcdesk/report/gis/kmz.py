"""Writes features and pass/fail maps as a KMZ file for Google Earth."""

import html
import io
import math
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
import shapely
from affine import Affine
from PIL import Image, ImageDraw, ImageFont
from rasterio.warp import Resampling, reproject, transform_bounds

from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.columns import cell_text
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.legend import status_colours
from emcdesk.report.gis.layer import Features
from emcdesk.report.maps.painting import ranked, reduction_for
from emcdesk.report.maps.themes import map_name, status_theme
from emcdesk.report.paper.fonts import MM_PER_PT, font_file, printable, wrapped
from emcdesk.terrain.grid import Grid

_MOST_PIXELS = 4096  # along a side; Google Earth takes no larger picture on many machines
_DEGREES = "EPSG:4326"
_CREDITS_PICTURE = "credits.png"
_CREDITS_WIDTH_PX = 640
_CREDITS_FONT_PX = 11
_VISIBLE_AT_FIRST = (
    "tv_stations",
    "sectors",
    "zones",
    "filter_zones",
    "filter_make_up",
    "report_points",
)
# The first of these columns that a feature has names its mark.
_NAME_COLUMNS = ("id", "number", "rank", "name", "service", "services", "reasons")
# Colours are written as alpha, blue, green and red.
_LINE_COLOURS = {"zones": "ff8f3f1f", "coverage": "ff454f0b", "filter_zones": "ff005a8a"}
_FILL_COLOURS = {"filter_zones": "9028beff", "filter_make_up": "d000365c"}


def _titles() -> dict[str, str]:
    return {
        "tv_stations": tr("TV stations"),
        "sectors": tr("Sectors"),
        "zones": tr("Sector zones"),
        "filter_zones": tr("Filter zones"),
        "filter_make_up": tr("The filter's loss must be made up"),
        "settlements": tr("Settlements"),
        "coverage": tr("Coverage"),
        "failing_areas": tr("Where TV reception fails"),
        "terminal_failures": tr("Where terminals fail"),
        "report_points": tr("Worst points"),
        "control_points": tr("Control points"),
    }


def _tag(name: str, text: object) -> str:
    return f"<{name}>{escape(printable(str(text)))}</{name}>"


def _geometry(shape: Any) -> str:
    def coordinates(part: Any) -> str:
        pairs = (f"{lon:.7f},{lat:.7f}" for lon, lat in shapely.get_coordinates(part).tolist())
        return f"<coordinates>{' '.join(pairs)}</coordinates>"

    if shape.geom_type == "Point":
        return f"<Point>{coordinates(shape)}</Point>"
    if shape.geom_type == "MultiPolygon":
        return f"<MultiGeometry>{''.join(map(_geometry, shape.geoms))}</MultiGeometry>"
    sides = ["outerBoundaryIs"] + ["innerBoundaryIs"] * len(shape.interiors)
    rings = (
        f"<{side}><LinearRing>{coordinates(ring)}</LinearRing></{side}>"
        for side, ring in zip(sides, shapely.get_rings(shape), strict=True)
    )
    return f"<Polygon><tessellate>1</tessellate>{''.join(rings)}</Polygon>"


def _style(name: str, line: str, fill: str) -> str:
    """Return a KML style. Its balloon omits the name, which Google Earth would read as HTML."""
    return (
        f'<Style id="{name}"><LineStyle><color>{line}</color></LineStyle>'
        f"<PolyStyle><color>{fill}</color></PolyStyle>"
        "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>"
    )


def _styles(layers: Sequence[Features]) -> Iterator[str]:
    """Yield a style for each layer, and one for each status that a failing patch has."""
    for name in (layer.name for layer in layers):
        yield _style(name, _LINE_COLOURS.get(name, "ff000000"), _FILL_COLOURS.get(name, "00000000"))
    patch_layers = filter(_holds_failing_patches, layers)
    codes = {int(code) for layer in patch_layers for code in layer.columns["status"]}
    for code in sorted(codes):
        colour = bytes(status_colours()[code][2::-1]).hex()  # blue, green, red
        yield _style(f"status-{code}", f"ff{colour}", f"b0{colour}")


def _holds_failing_patches(features: Features) -> bool:
    return "area_km2" in features.columns and "status" in features.columns


def _folder(features: Features, grid: Grid, work: Work) -> Iterator[str]:
    """Yield the KML of one layer: a folder with a placemark for each feature."""
    visibility = _tag("visibility", int(features.name in _VISIBLE_AT_FIRST))
    yield f"<Folder>{_tag('name', _titles()[features.name])}{visibility}"
    rows = zip(*(values.tolist() for values in features.columns.values()), strict=True)
    for shape, row in zip(features.shapes_in_degrees(grid), rows, strict=True):
        work.check()
        cells = zip(features.columns, row, strict=True)
        values = {
            key: cell_text(value)
            for key, value in cells
            if isinstance(value, str) or not math.isnan(value)
        }
        name = next(values[key] for key in _NAME_COLUMNS if key in values)
        style = f"status-{values['status']}" if _holds_failing_patches(features) else features.name
        lines = "<br>".join(f"{key}: {html.escape(text)}" for key, text in values.items() if text)
        data = "".join(
            f'<Data name="{key}">{_tag("value", value)}</Data>' for key, value in values.items()
        )
        yield (
            f"<Placemark>{_tag('name', name)}{visibility}{_tag('description', lines)}"
            f"<styleUrl>#{style}</styleUrl><ExtendedData>{data}</ExtendedData>"
            f"{_geometry(shape)}</Placemark>\n"
        )
    yield "</Folder>"


def _overlay(result: Result, layers: Layers) -> tuple[bytes, str]:
    """Return a pass/fail map as a PNG on a lattice of degrees, and its LatLonBox.

    A pixel takes the colour of its worst cell.
    The map is warped as if its meridian were 0°, so that the 180th meridian cannot cut it.
    """
    theme = status_theme(terminals=layers is result.terminal_maps)
    factor = reduction_for(1.2 * max(layers[Layer.STATUS].window.shape) / _MOST_PIXELS)
    window, ranks = ranked(theme, layers, factor)
    grid = result.grid.coarsened(factor)
    plane = Grid(0.0, grid.step_m).crs.to_wkt()
    west, south, east, north = transform_bounds(plane, _DEGREES, *grid.box(window).bounds)
    width, height = (min(4 * cells, _MOST_PIXELS) for cells in (window.width, window.height))
    warped, _ = reproject(
        ranks,
        np.zeros((height, width), dtype=np.uint8),
        src_transform=grid.transform(window),
        src_crs=plane,
        dst_transform=Affine((east - west) / width, 0, west, 0, (south - north) / height, north),
        dst_crs=_DEGREES,
        resampling=Resampling.nearest if max(width, height) < _MOST_PIXELS else Resampling.max,
    )
    palette = np.array([(0, 0, 0, 0), *(colour for colour, _ in theme.keys)], dtype=np.uint8)
    stream = io.BytesIO()
    Image.fromarray(palette[warped]).save(stream, "PNG", compress_level=3)
    edges_deg = {
        "north": north,
        "south": south,
        "east": east + grid.meridian_deg,
        "west": west + grid.meridian_deg,
    }
    box = "".join(_tag(side, f"{degrees:.7f}") for side, degrees in edges_deg.items())
    return stream.getvalue(), f"<LatLonBox>{box}</LatLonBox>"


def _legend(*, terminals: bool) -> str:
    return "<br>".join(
        f'<font color="#{bytes(colour[:3]).hex()}">■</font> {html.escape(label)}'
        for colour, label in reversed(status_theme(terminals=terminals).keys)
    )


def _credits_overlay(credits: Sequence[str]) -> tuple[bytes, str]:
    """Return the credits as a PNG, and the KML that pins it to the lower left of the screen."""
    width_mm = (_CREDITS_WIDTH_PX - 12) * MM_PER_PT  # a point is drawn as a pixel
    lines = wrapped("\n".join(credits), _CREDITS_FONT_PX, width_mm)
    line_px = _CREDITS_FONT_PX + 3
    image = Image.new("RGBA", (_CREDITS_WIDTH_PX, line_px * len(lines) + 6), (255, 255, 255, 215))
    font = ImageFont.truetype(font_file(), _CREDITS_FONT_PX)
    for number, line in enumerate(lines):
        ImageDraw.Draw(image).text((4, 3 + number * line_px), line, "black", font)
    stream = io.BytesIO()
    image.save(stream, "PNG")
    return stream.getvalue(), (
        f"<ScreenOverlay>{_tag('name', tr('Sources of the map data'))}"
        f"<Icon><href>{_CREDITS_PICTURE}</href></Icon>"
        '<overlayXY x="0" y="0" xunits="fraction" yunits="fraction"/>'
        '<screenXY x="8" y="90" xunits="pixels" yunits="pixels"/></ScreenOverlay>'
    )


def write_kmz(
    path: Path, layers: Sequence[Features], result: Result, credits: Sequence[str], work: Work
) -> None:
    """Write the layers, and a picture of each pass/fail map, as a KMZ file.

    The polygons of the maps are exact but slow to show, so they are hidden at first. So are all
    pictures but the first.
    The ``credits`` for the map data go into the description and onto the screen.
    """
    pictures = {}
    overlays = []
    for number, maps in enumerate([*result.tv_maps, result.terminal_maps], start=1):
        work.check()
        name = f"maps/{number}.png"
        pictures[name], box = _overlay(result, maps)
        legend = _tag("description", _legend(terminals=maps is result.terminal_maps))
        overlays.append(
            f"<GroundOverlay>{_tag('name', map_name(result, maps))}"
            f"{_tag('visibility', int(number == 1))}{legend}<styleUrl>#coverage</styleUrl>"
            f"<color>d0ffffff</color><Icon><href>{name}</href></Icon>{box}</GroundOverlay>"
        )
    stamp = tr("Inputs {hash}.", hash=result.summary.inputs_sha256)
    description = "<br>".join(html.escape(line, quote=False) for line in (stamp, *credits))
    screen_overlay = ""
    if credits:
        pictures[_CREDITS_PICTURE], screen_overlay = _credits_overlay(credits)
    parts = [
        '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">',
        f"<Document>{_tag('name', path.stem)}{_tag('description', description)}",
        *_styles(layers),
        screen_overlay,
        f"<Folder>{_tag('name', tr('Pass or fail'))}{''.join(overlays)}</Folder>",
        *(text for features in layers for text in _folder(features, result.grid, work)),
        "</Document></kml>",
    ]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"doc.kml": "".join(parts).encode(), **pictures}.items():
            archive.writestr(name, content)
