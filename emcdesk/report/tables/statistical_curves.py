"""A statistical study as curves, for the window and the report alike."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.report.tables.statistics import level_titles
from emcdesk.statistical.distributions import Distribution
from emcdesk.statistical.outcome import Outcome

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00")
_TAIL = 1e-4  # the few events beyond it would only stretch the axis


class Curve(NamedTuple):
    name: str
    colour: str
    x: Floats
    y: Floats
    bounds: Floats | None = None  # of y: a row of lower and a row of upper ones


class Chart(NamedTuple):
    x_title: str
    y_title: str
    curves: list[Curve]


def _share_title() -> str:
    return tr("Events at or below, %")


def level_charts(outcome: Outcome) -> list[Chart | None]:
    """Of the levels, and of their ratios."""
    charts: list[Chart | None] = []
    for unit, title in (("_dbm", tr("Level, dBm")), ("_db", tr("Ratio, dB"))):
        curves = []
        known = [
            name for name, found in outcome.levels.items() if name.endswith(unit) and found.cdf
        ]
        for name, colour in zip(known, _COLOURS, strict=False):
            x, shares = np.array(outcome.levels[name].cdf).T
            x = np.clip(x, *np.interp((_TAIL, 1.0 - _TAIL), shares, x))
            curves.append(Curve(level_titles()[name], colour, x, 100.0 * shares))
        charts.append(Chart(title, _share_title(), curves) if curves else None)
    return charts


def translation_chart(outcome: Outcome) -> Chart | None:
    found = outcome.translation
    points = [
        (point.value, point.interference_probability, *point.confidence_95)
        for point in (found.points if found else ())
        if point.confidence_95
    ]
    if not found or not points:
        return None
    rows = np.array(sorted(points)).T
    curve = Curve("", _COLOURS[0], rows[0], 100.0 * rows[1], 100.0 * rows[2:])
    return Chart(found.parameter, tr("Probability, %"), [curve])


def distribution_chart(key: str, distribution: Distribution) -> Chart:
    shares = np.linspace(_TAIL, 1.0 - _TAIL, 1001)
    curve = Curve("", _COLOURS[0], distribution.quantile(shares), 100.0 * shares)
    return Chart(key, _share_title(), [curve])
