"""Provides a sheet of paper to draw on, in millimetres from its lower left corner."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch, Polygon, Rectangle
from matplotlib.path import Path as Outline
from matplotlib.patheffects import Stroke
from numpy.typing import ArrayLike
from PIL import Image

from emcdesk.model.arrays import Floats
from emcdesk.report.paper.fonts import MM_PER_PT, font_file
from emcdesk.report.paper.letters import drawable

DPI = 300
PIXELS_PER_MM = DPI / 25.4


class Box(NamedTuple):
    """An upright rectangle, on the paper or on the ground."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        """The distance from the left edge to the right."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """The distance from the bottom edge to the top."""
        return self.top - self.bottom

    def grown(self, by: float) -> "Box":
        """Return the box with each edge moved outwards, or inwards if ``by`` is negative."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, x: float, y: float) -> bool:
        """Tell whether a point lies in the box or on its edge."""
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    def corners(self) -> Floats:
        """Return the corners as a closed ring of five points."""
        return np.array(self)[[[0, 1], [2, 1], [2, 3], [0, 3], [0, 1]]]


class Pen(NamedTuple):
    """The style of a line. ``dashes`` are the lengths drawn and skipped, in line widths."""

    colour: str
    width_pt: float
    dashes: tuple[float, ...] = ()


class Marker(NamedTuple):
    """A matplotlib marker. It is hollow unless it has a ``fill``, so it hides no failing cell."""

    shape: str
    size_mm: float
    fill: str = "none"
    width_pt: float = 0.8
    colour: str = "black"


class PaperSheet:
    """A drawing of a fixed size on paper.

    Images lie beneath all else, and the rest is stacked in the order of drawing.
    Text is never read as markup. ``texts`` lists all that has been written on the sheet.
    """

    def __init__(self, width_mm: float, height_mm: float) -> None:
        self.width_mm, self.height_mm = width_mm, height_mm
        self._figure = Figure((width_mm / 25.4, height_mm / 25.4), DPI, facecolor="none")
        self._axes = self._figure.add_axes((0, 0, 1, 1), xlim=(0, width_mm), ylim=(0, height_mm))
        self._axes.set_axis_off()
        self._images: list[tuple[Image.Image, Box]] = []
        self.texts: list[str] = []

    def image(self, image: Image.Image, box: Box) -> None:
        """Stretch an image over a box. It is sharpest if it was made at ``PIXELS_PER_MM``."""
        self._images.append((image, box))

    def lines(self, lines: Sequence[Floats], pen: Pen, within: Box | None = None) -> None:
        """Draw polylines, clipped to a box if one is given."""
        style = (0, pen.dashes) if pen.dashes else "solid"
        drawn = LineCollection(
            lines, colors=pen.colour, linewidths=pen.width_pt, linestyles=[style], zorder=1
        )
        self._axes.add_collection(drawn, autolim=False)
        if within:
            drawn.set_clip_path(self._clip(within))

    def _clip(self, box: Box) -> Rectangle:
        corner = box.left, box.bottom
        return Rectangle(corner, box.width, box.height, transform=self._axes.transData)

    def areas(self, rings: Sequence[Floats], fill: str, within: Box) -> None:
        """Fill polygons, clipped to a box. A hole's ring must run the other way round."""
        outline = Outline.make_compound_path(*(Outline(ring, closed=True) for ring in rings))
        drawn = PathPatch(outline, fc=fill, ec="none", zorder=1)
        self._axes.add_artist(drawn)
        drawn.set_clip_path(self._clip(within))

    def area(self, ring: ArrayLike, fill: str, edge: str = "none") -> None:
        """Draw a filled polygon."""
        self._axes.add_artist(Polygon(ring, fc=fill, ec=edge, linewidth=0.5, zorder=1))

    def marks(self, places: ArrayLike, marker: Marker) -> None:
        """Draw a marker at each place, with a white rim that sets it off from the map."""
        for colour, more_pt in (("white", 0.7), (marker.colour, 0.0)):
            self._axes.plot(
                *np.reshape(places, (-1, 2)).T,
                linestyle="",
                marker=marker.shape,
                markersize=marker.size_mm / MM_PER_PT,
                markerfacecolor=marker.fill,
                markeredgecolor=colour,
                markeredgewidth=marker.width_pt + more_pt,
                zorder=1,
            )

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size_pt: float,
        *,
        bold: bool = False,
        halo: bool = False,
        **placing: Any,
    ) -> None:
        """Draw black text, with a white rim if ``halo`` is set.

        ``placing`` takes matplotlib's ``ha``, ``va`` and ``rotation``.
        """
        self.texts.append(text)
        placing.setdefault("va", "center")
        style: dict[str, Any] = {
            "fontproperties": FontProperties(fname=font_file(bold=bold), size=size_pt),
            "parse_math": False,
            "usetex": False,
            "zorder": 1,
        } | placing
        if halo:  # drawn separately, since a path effect would turn the text into outlines
            rim = [Stroke(linewidth=2.4, foreground="white")]
            self._axes.text(x, y, drawable(text), color="white", path_effects=rim, **style)
        self._axes.text(x, y, drawable(text), color="black", **style)

    def rendered(self) -> Image.Image:
        """Return the sheet as pixels. It can be called only once, since it frees the images.

        The images are pasted with Pillow, since matplotlib would take long to resample them.
        """
        canvas = FigureCanvasAgg(self._figure)
        canvas.draw()  # type: ignore[no-untyped-call]
        ink = Image.fromarray(np.asarray(canvas.buffer_rgba()))  # type: ignore[no-untyped-call]
        page = Image.new("RGB", ink.size, "white")
        for image, box in self._images:
            left, top = round(box.left * PIXELS_PER_MM), round(box.top * PIXELS_PER_MM)
            page.paste(image.resize(pixel_size(box)), (left, page.height - top))
        page.paste(ink, mask=ink)
        # A figure is a reference cycle, and would hold its pixels until garbage is collected.
        self._images.clear()
        del canvas.renderer
        return page

    def jpeg(self) -> bytes:
        """Return the sheet as a JPEG. Colour is not subsampled, or single cells would fade."""
        stream = io.BytesIO()
        self.rendered().save(stream, "JPEG", quality=80, subsampling=0, dpi=(DPI, DPI))
        return stream.getvalue()

    def save(self, path: Path) -> None:
        """Write the sheet as PNG, SVG or PDF. In the last two, lines and letters stay vectors."""
        if path.suffix.lower() == ".png":
            self.rendered().convert("RGBA").save(path, "PNG", dpi=(DPI, DPI), compress_level=4)
            return
        for image, box in self._images:
            extent = box.left, box.right, box.bottom, box.top
            self._axes.imshow(image, extent=extent, interpolation="none", aspect="auto", zorder=0)
        self._images.clear()
        stream = io.BytesIO()  # on a full disk, matplotlib would crash and leave the file open
        with matplotlib.rc_context(
            {"pdf.fonttype": 42, "svg.fonttype": "path", "svg.image_inline": True}
        ):
            self._figure.savefig(
                stream,
                format=path.suffix[1:].lower(),
                facecolor="white",
                bbox_inches=self._figure.bbox_inches,
            )
        path.write_bytes(stream.getvalue())


def pixel_size(box: Box) -> tuple[int, int]:
    """Return the width and the height in pixels of a box on the paper."""
    return round(box.width * PIXELS_PER_MM), round(box.height * PIXELS_PER_MM)
