"""Defines the maps that can be drawn from a result. Each sorts the cells into coloured classes.

Scales run from blue to orange, or from light to dark, and so can be read without colour vision.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.failure_flags import FAILS, NEWLY_FAILS, UNKNOWN, failure_flags
from emcdesk.files.project.result import Layers, Result
from emcdesk.gkrch.sums import OTHER_SERVICES_DB
from emcdesk.model.language import format_number, tr
from emcdesk.model.layers import Layer
from emcdesk.model.legend import Colour, LegendEntry, legend_for
from emcdesk.model.outcome import FAILING, Status, Summary
from emcdesk.report.tables.results import service_name
from emcdesk.terrain.io.mosaic import Window, enclosing
from emcdesk.terrain.raster import BlockRaster

CellValues = Callable[[Layers, Window], NDArray[Any]]
"""Computes a value for each cell of a window."""

LegendKey = tuple[Colour, str]
"""The colour and the label of one class."""

_MARGINS_DB = (-20, -10, 0, 3, 10, 20)
_MARGIN_COLOURS = "7f2704 d94801 fd9e45 d1e5f0 92c5de 4393c3 2166ac"
_FIELD_COLOURS = "fde725 90d743 35b779 21918c 31688e 443983 440154"
_CHANGE_COLOURS = "542788 d94801"  # fails without the application too, and only with it
_SOURCE_COLOURS = "d55e00 0072b2 e69f00 009e73 cc79a7 56b4e9 f0e442 000000"


class Theme(NamedTuple):
    """A way to sort the cells of a map into coloured classes.

    The classes have the ranks 1, 2, … in the order of ``keys``. Rank 0 is left blank.
    Where cells share a pixel, the highest rank shows.
    """

    title: str
    keys: list[LegendKey]
    classify: CellValues  # gives the rank of each cell
    number: CellValues | None = None  # gives the quantity behind the classes, if there is one
    name: str = ""  # as the command line knows it
    failing: int = 0  # how many of the last keys mean a failure; on paper they are hatched
    no_data_rank: int | None = None  # the class of the cells that lack data; on paper it is dotted
    meaning: str = ""  # explains a map whose title is not enough
    number_format: str = ".1f"

    @property
    def is_quiet(self) -> bool:
        """Whether filter zones may be filled over this theme. Over others they are outlines."""
        return self.name in ("effect", "overview")

    def text_at(self, layers: Layers, col: int, row: int) -> str:
        """Return a cell's value with the title, or else the label of its class, or nothing."""
        cell = Window(col, row, 1, 1)
        if self.number and math.isfinite(value := self.number(layers, cell)[0, 0]):
            return f"{self.title}: {format_number(value, self.number_format)}"
        rank = int(self.classify(layers, cell)[0, 0])
        return self.keys[rank - 1][1] if rank else ""


def _colours(hex_codes: str) -> list[Colour]:
    return [(r, g, b, 255) for r, g, b in map(bytes.fromhex, hex_codes.split())]


def _legend_key(flag: Status) -> LegendKey:
    entry = next(entry for entry in legend_for(terminals=False) if entry.flags == flag)
    return entry.colour, entry.label


def layer_values(layer: Layer) -> CellValues:
    """Return a function that reads one layer as it is."""
    return lambda layers, window: layers[layer].get(window)


def _with_no_data(theme: Theme, code: int = Status.NO_DATA) -> Theme:
    """Return the theme with a lowest class added, for the cells whose status is ``code``."""

    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        lacks_data = layers[Layer.STATUS].get(window) == code
        ranks = theme.classify(layers, window)
        shifted_ranks = ranks + (ranks > 0)  # a blank cell stays blank
        return np.where(lacks_data, 1, shifted_ranks)

    keys = [_legend_key(Status.NO_DATA), *theme.keys]
    return theme._replace(keys=keys, classify=classify, no_data_rank=1)


def status_theme(*, terminals: bool) -> Theme:
    """Return the pass/fail theme of a TV service's map, or of the terminals' map."""
    entries: list[LegendEntry] = legend_for(terminals=terminals)[::-1]
    ranks = np.zeros(256, dtype=np.uint8)
    for rank, entry in enumerate(entries, start=1):
        ranks[np.arange(256) & int(entry.flags) == entry.flags] = rank
    keys = [(entry.colour, entry.label) for entry in entries]
    return Theme(
        title=tr("Pass or fail"),
        keys=keys,
        classify=lambda layers, window: ranks[layers[Layer.STATUS].get(window)],
        name="status",
        failing=len([entry for entry in entries if entry.flags & FAILING]),
        no_data_rank=int(ranks[Status.NO_DATA]),
    )


def scale_theme(
    title: str,
    number: CellValues,
    edges: Sequence[float],
    colours: str,
    *,
    low_is_worse: bool = False,
    no_data: int = Status.NO_DATA,
) -> Theme:
    """Return a theme that sorts a quantity into the classes between ``edges``.

    ``colours`` are hex codes, from the lowest values to the highest.
    Where cells share a pixel the highest value shows, or the lowest if ``low_is_worse``.
    ``no_data`` is the code in the status layer of a cell that lacks data.
    """
    marks = list(map(format_number, edges))
    between = [f"{low} … {high}" for low, high in pairwise(marks)]
    labels = [f"< {marks[0]}", *between, f"≥ {marks[-1]}"]

    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        values = number(layers, window)
        steps = np.digitize(values, edges)
        if low_is_worse:
            steps = len(edges) - steps
        return np.where(np.isnan(values), 0, 1 + steps)

    keys = list(zip(_colours(colours), labels, strict=True))
    if low_is_worse:
        keys.reverse()
    return _with_no_data(Theme(title=title, keys=keys, classify=classify, number=number), no_data)


def _margin_theme(title: str, layer: Layer) -> Theme:
    theme = scale_theme(title, layer_values(layer), _MARGINS_DB, _MARGIN_COLOURS, low_is_worse=True)
    return theme._replace(name=layer, failing=sum(edge <= 0 for edge in _MARGINS_DB))


def field_theme(title: str) -> Theme:
    """Return the theme of a field strength in dB(µV/m), read from the layer ``wanted``."""
    theme = scale_theme(title, layer_values(Layer.WANTED), range(45, 105, 10), _FIELD_COLOURS)
    return theme._replace(name="wanted")


def nuisance_from_margin_dbuvm(wanted_dbuvm: NDArray[Any], margin_db: NDArray[Any]) -> NDArray[Any]:
    """Return the total nuisance field of (7.8), recovered by solving (7.9) for it.

    A result stores no raster of this field. So the value is no check on the margin beside it.
    """
    return np.asarray(wanted_dbuvm - margin_db - OTHER_SERVICES_DB)


def _nuisance_theme() -> Theme:
    def nuisance_dbuvm(layers: Layers, window: Window) -> NDArray[Any]:
        wanted_dbuvm = layers[Layer.WANTED].get(window)
        return nuisance_from_margin_dbuvm(wanted_dbuvm, layers[Layer.MARGIN].get(window))

    title = tr("Total nuisance field, dB(µV/m)")
    theme = scale_theme(title, nuisance_dbuvm, range(15, 105, 15), _FIELD_COLOURS)
    return theme._replace(name="nuisance")


def _dominant_theme(summary: Summary) -> Theme:
    """Return the theme of dominant sources. The sectors that fail most area get a colour each."""
    colours = _colours(_SOURCE_COLOURS)
    worst_first = [share.sector for share in summary.application.ranking] + summary.source_ids
    named = list(dict.fromkeys(worst_first))[: len(colours)][::-1]
    # Rank 1 is for all other sectors. The named ones follow, the worst last.
    sector_ranks = [named.index(name) + 2 if name in named else 1 for name in summary.source_ids]
    ranks = np.array([0, *sector_ranks])
    keys = [((200, 200, 200, 160), tr("Other sectors"))]
    keys += zip(colours[: len(named)][::-1], named, strict=True)

    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        return np.asarray(ranks[np.abs(layers[Layer.DOMINANT].get(window))])

    return _with_no_data(
        Theme(title=tr("Dominant source"), keys=keys, classify=classify, name="dominant")
    )


def _change_theme() -> Theme:
    """Return the theme that tells the failures that the application adds from the others."""

    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        status = layers[Layer.STATUS].get(window)
        without = layers[Layer.WITHOUT].get(window)
        failing_ranks = np.where(without & FAILING, 2, 3)
        return np.where(status & FAILING, failing_ranks, status == Status.PASS)

    anyway_colour, newly_colour = _colours(_CHANGE_COLOURS)
    keys = [
        _legend_key(Status.PASS),
        (anyway_colour, tr("Fails without it too")),
        (newly_colour, tr("Fails only with it")),
    ]
    return _with_no_data(
        Theme(
            title=tr("What the application adds"),
            keys=keys,
            classify=classify,
            name="change",
            failing=2,
        )
    )


def overview(result: Result) -> tuple[Theme, Layers]:
    """Return the theme and the layer of one map of all checks.

    A cell fails if it does so for any service or sector.
    """
    tv_flags = failure_flags(result.tv_maps)
    terminals = result.terminal_maps[Layer.STATUS]
    windows = [tv_flags.window, terminals.window] if result.tv_maps else [terminals.window]
    ranks = BlockRaster(enclosing(windows), np.uint8, 0)
    for window, _ in (*tv_flags.blocks(), *terminals.blocks()):
        tv = tv_flags.get(window)
        ue = terminals.get(window)
        flags_by_rank = {  # the first that is set decides
            5: tv & NEWLY_FAILS,
            4: tv & FAILS,
            3: ue & FAILING,
            2: (tv & UNKNOWN) | (ue & Status.NO_DATA),
            1: tv | ue,
        }
        conditions = [flags > 0 for flags in flags_by_rank.values()]
        ranks.put(window, np.select(conditions, list(flags_by_rank)))
    return _overview_theme(), {Layer.STATUS: ranks}


def _overview_theme() -> Theme:
    labels = (
        tr("TV interferes with terminals"),
        tr("TV fails without the application too"),
        tr("TV fails because of the application"),
    )
    keys = [_legend_key(Status.PASS), _legend_key(Status.NO_DATA)]
    keys += zip(_colours(f"faa014 {_CHANGE_COLOURS}"), labels, strict=True)
    return Theme(
        title=tr("All checks"),
        keys=keys,
        classify=layer_values(Layer.STATUS),
        name="overview",
        failing=3,
        no_data_rank=2,
    )


def effect_theme(*, with_terminals: bool) -> Theme:
    """Return the theme of the application's effect, which reads the layer of ``overview``.

    All that is not the application's doing is drawn quietly.
    Terminals matter only where a TV station is applied for.
    """
    keys = [
        ((146, 197, 222, 60), tr("No failure") if with_terminals else tr("TV reception holds")),
        _legend_key(Status.NO_DATA),
        ((120, 110, 150, 110), tr("TV fails without the application too")),
        ((250, 160, 20, 255), tr("TV interferes with terminals")),
        ((200, 30, 20, 255), tr("TV fails because of the application")),
    ]
    ranks = np.array([0, 1, 2, 4, 3, 5], dtype=np.uint8)
    if not with_terminals:
        del keys[3]
        ranks = np.array([0, 1, 2, 1, 3, 4], dtype=np.uint8)
    return Theme(
        title=tr("Effect of the application"),
        keys=keys,
        classify=lambda layers, window: ranks[layers[Layer.STATUS].get(window)],
        name="effect",
        failing=len(keys) - 3,
        no_data_rank=2,
    )


def joint_themes(summary: Summary) -> list[Theme]:
    """Return the themes of the layer of ``overview``, the application's effect first."""
    return [effect_theme(with_terminals=bool(summary.application.tv)), _overview_theme()]


def themes_for(summary: Summary, *, terminals: bool) -> list[Theme]:
    """Return the themes of a TV service's map or of the terminals', status and margin first."""
    common = [status_theme(terminals=terminals), _margin_theme(tr("Margin, dB"), Layer.MARGIN)]
    if terminals:
        return common
    return [
        *common,
        field_theme(tr("Wanted field, dB(µV/m)")),
        _nuisance_theme(),
        _margin_theme(tr("Overload margin, dB"), Layer.OVERLOAD),
        _dominant_theme(summary),
        _change_theme(),
    ]


def map_name(result: Result, layers: Layers) -> str:
    """Name the victim whose maps these layers are, or return nothing if they are no one's."""
    for finding, service_layers in zip(result.summary.tv, result.tv_maps, strict=True):
        if service_layers is layers:
            return service_name(finding)
    return tr("TV into terminals") if layers is result.terminal_maps else ""
