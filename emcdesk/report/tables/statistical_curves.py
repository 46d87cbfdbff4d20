"""Turns a statistical study into curves, for the window and the report alike."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.report.tables.statistics import level_titles
from emcdesk.statistical.distributions import Distribution
from emcdesk.statistical.outcome import Outcome

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00")
_TAIL = 1e-4  # the share of events cut off at each end, which would only stretch the axis


class Curve(NamedTuple):
    """One line of a chart. A curve without a name stays out of the legend."""

    name: str
    colour: str
    x: Floats
    y: Floats
    bounds: Floats | None = None  # confidence bounds of y: a row of lower and a row of upper ones


class Chart(NamedTuple):
    """Curves that share a pair of axes."""

    x_title: str
    y_title: str
    curves: list[Curve]


def _share_title() -> str:
    return tr("Events at or below, %")


def level_charts(outcome: Outcome) -> list[Chart | None]:
    """Return two charts of cumulative distributions: the levels in dBm, and the ratios in dB.

    A chart that would have no curve is None.
    """
    charts: list[Chart | None] = []
    for unit, title in (("_dbm", tr("Level, dBm")), ("_db", tr("Ratio, dB"))):
        curves = []
        names = [
            name for name, levels in outcome.levels.items() if name.endswith(unit) and levels.cdf
        ]
        for name, colour in zip(names, _COLOURS, strict=False):
            x, shares = np.array(outcome.levels[name].cdf).T
            x = np.clip(x, *np.interp((_TAIL, 1.0 - _TAIL), shares, x))
            curves.append(Curve(name=level_titles()[name], colour=colour, x=x, y=100.0 * shares))
        charts.append(Chart(title, _share_title(), curves) if curves else None)
    return charts


def translation_chart(outcome: Outcome) -> Chart | None:
    """Return the probability of interference against the swept parameter, if there was a sweep."""
    translation = outcome.translation
    points = [
        (point.value, point.interference_probability, *point.confidence_95)
        for point in (translation.points if translation else ())
        if point.confidence_95
    ]
    if not translation or not points:
        return None
    values, probabilities, lower, upper = np.array(sorted(points)).T
    curve = Curve(
        name="",
        colour=_COLOURS[0],
        x=values,
        y=100.0 * probabilities,
        bounds=100.0 * np.array([lower, upper]),
    )
    return Chart(translation.parameter, tr("Probability, %"), [curve])


def distribution_chart(key: str, distribution: Distribution) -> Chart:
    """Return the cumulative distribution that a scenario gives for one key."""
    shares = np.linspace(_TAIL, 1.0 - _TAIL, 1001)
    curve = Curve(name="", colour=_COLOURS[0], x=distribution.quantile(shares), y=100.0 * shares)
    return Chart(key, _share_title(), [curve])
