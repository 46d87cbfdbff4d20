"""The maps that can be drawn from a result: each sorts the cells into coloured classes.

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
from emcdesk.model.language import figure, tr
from emcdesk.model.layers import Layer
from emcdesk.model.legend import Colour, LegendEntry, legend_for
from emcdesk.model.outcome import FAILING, Status, Summary
from emcdesk.report.tables.results import service_name
from emcdesk.terrain.io.mosaic import Window, enclosing
from emcdesk.terrain.raster import Raster

Values = Callable[[Layers, Window], NDArray[Any]]
Key = tuple[Colour, str]

_MARGINS_DB = (-20, -10, 0, 3, 10, 20)
_MARGIN_COLOURS = "7f2704 d94801 fd9e45 d1e5f0 92c5de 4393c3 2166ac"
_FIELD_COLOURS = "fde725 90d743 35b779 21918c 31688e 443983 440154"
_CHANGE_COLOURS = "542788 d94801"  # fails without the application too, and only with it
_SOURCE_COLOURS = "d55e00 0072b2 e69f00 009e73 cc79a7 56b4e9 f0e442 000000"


class Theme(NamedTuple):
    """``keys`` are the classes 1, 2, …; the highest shows where cells share a pixel. 0 is blank."""

    title: str
    keys: list[Key]
    classify: Values
    number: Values | None = None
    name: str = ""  # as the command line knows it
    failing: int = 0  # so many of the last keys mean a failure; on paper they are hatched
    no_data_rank: int | None = None  # the class of the cells that lack data; on paper it is dotted

    def text_at(self, layers: Layers, col: int, row: int) -> str:
        cell = Window(col, row, 1, 1)
        if self.number and math.isfinite(value := self.number(layers, cell)[0, 0]):
            return f"{self.title}: {figure(value, '.1f')}"
        rank = int(self.classify(layers, cell)[0, 0])
        return self.keys[rank - 1][1] if rank else ""


def _colours(names: str) -> list[Colour]:
    return [(r, g, b, 255) for r, g, b in map(bytes.fromhex, names.split())]


def _key_of(flag: Status) -> Key:
    entry = next(entry for entry in legend_for(terminals=False) if entry.flags == flag)
    return entry.colour, entry.label


def layer_values(layer: Layer) -> Values:
    return lambda layers, window: layers[layer].get(window)


def _with_no_data(theme: Theme, code: int = Status.NO_DATA) -> Theme:
    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        unknown = layers[Layer.STATUS].get(window) == code
        return np.where(unknown, 1, (ranks := theme.classify(layers, window)) + (ranks > 0))

    return theme._replace(
        keys=[_key_of(Status.NO_DATA), *theme.keys], classify=classify, no_data_rank=1
    )


def status_theme(*, terminals: bool) -> Theme:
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
    number: Values,
    edges: Sequence[float],
    colours: str,
    sign: int,
    no_data: int = Status.NO_DATA,
) -> Theme:
    """With ``sign`` -1, the lowest values are the gravest. ``no_data`` is a code of ``status``."""
    marks = list(map(figure, edges))
    labels = [f"< {marks[0]}", *(f"{a} … {b}" for a, b in pairwise(marks)), f"≥ {marks[-1]}"]

    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        values = number(layers, window)
        steps = np.digitize(values, edges)
        return np.where(np.isnan(values), 0, 1 + (steps if sign > 0 else len(edges) - steps))

    keys = list(zip(_colours(colours), labels, strict=True))[::sign]
    return _with_no_data(Theme(title, keys, classify, number), no_data)


def _margin(title: str, name: Layer) -> Theme:
    theme = scale_theme(title, layer_values(name), _MARGINS_DB, _MARGIN_COLOURS, -1)
    return theme._replace(name=name, failing=sum(edge <= 0 for edge in _MARGINS_DB))


def field_theme(title: str) -> Theme:
    """Of the layer ``wanted``."""
    theme = scale_theme(title, layer_values(Layer.WANTED), range(45, 105, 10), _FIELD_COLOURS, 1)
    return theme._replace(name="wanted")


def _nuisance_dbuvm(layers: Layers, window: Window) -> NDArray[Any]:
    """(7.9), solved for the sum."""
    return np.asarray(
        layers[Layer.WANTED].get(window) - layers[Layer.MARGIN].get(window) - OTHER_SERVICES_DB
    )


def _dominant(summary: Summary) -> Theme:
    """The sectors that fail most area have colours of their own."""
    colours = _colours(_SOURCE_COLOURS)
    ranked = [share.sector for share in summary.application.ranking] + summary.source_ids
    named = list(dict.fromkeys(ranked))[: len(colours)][::-1]
    ranks = np.array([0, *(named.index(s) + 2 if s in named else 1 for s in summary.source_ids)])
    keys = [((200, 200, 200, 160), tr("Other sectors"))]
    keys += zip(colours[: len(named)][::-1], named, strict=True)
    theme = Theme(tr("Dominant source"), keys, lambda m, w: ranks[np.abs(m[Layer.DOMINANT].get(w))])
    return _with_no_data(theme._replace(name="dominant"))


def _change() -> Theme:
    def classify(layers: Layers, window: Window) -> NDArray[Any]:
        now, before = layers[Layer.STATUS].get(window), layers[Layer.WITHOUT].get(window)
        return np.where(now & FAILING, np.where(before & FAILING, 2, 3), now == Status.PASS)

    anyway, newly = _colours(_CHANGE_COLOURS)
    keys = [
        _key_of(Status.PASS),
        (anyway, tr("Fails without it too")),
        (newly, tr("Fails only with it")),
    ]
    return _with_no_data(
        Theme(tr("What the application adds"), keys, classify, name="change", failing=2)
    )


def overview(result: Result) -> tuple[Theme, Layers]:
    """Every check on one map: a cell fails if it does so for any service or sector."""
    lost, terminals = failure_flags(result.tv_maps), result.terminal_maps[Layer.STATUS]
    ranks = Raster(enclosing([lost.window, terminals.window]), np.uint8, 0)
    for window, _ in (*lost.blocks(), *terminals.blocks()):
        tv, ue = lost.get(window), terminals.get(window)
        cases = [tv & NEWLY_FAILS, tv & FAILS, ue & FAILING, tv & UNKNOWN | ue & Status.NO_DATA]
        ranks.put(window, np.select([*(c > 0 for c in cases), tv | ue > 0], [5, 4, 3, 2, 1]))
    labels = (
        tr("TV interferes with terminals"),
        tr("TV fails without the application too"),
        tr("TV fails because of the application"),
    )
    keys = [_key_of(Status.PASS), _key_of(Status.NO_DATA)]
    keys += zip(_colours(f"faa014 {_CHANGE_COLOURS}"), labels, strict=True)
    theme = Theme(
        tr("All checks"),
        keys,
        layer_values(Layer.STATUS),
        name="overview",
        failing=3,
        no_data_rank=2,
    )
    return theme, {Layer.STATUS: ranks}


def themes_for(summary: Summary, *, terminals: bool) -> list[Theme]:
    common = [status_theme(terminals=terminals), _margin(tr("Margin, dB"), Layer.MARGIN)]
    if terminals:
        return common
    return [
        *common,
        field_theme(tr("Wanted field, dB(µV/m)")),
        scale_theme(
            tr("Total nuisance field, dB(µV/m)"),
            _nuisance_dbuvm,
            range(15, 105, 15),
            _FIELD_COLOURS,
            1,
        )._replace(name="nuisance"),
        _margin(tr("Overload margin, dB"), Layer.OVERLOAD),
        _dominant(summary),
        _change(),
    ]


def map_name(result: Result, layers: Layers) -> str:
    for finding, own in zip(result.summary.tv, result.tv_maps, strict=True):
        if own is layers:
            return service_name(finding)
    return tr("TV into terminals") if layers is result.terminal_maps else ""
