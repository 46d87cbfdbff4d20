"""The methodology GKRCh 20-56-02-1. A number in brackets, such as (7.3), is one of its formulas.

The package ``formulas`` has a function for each formula of sections 4, 7 and 8.
Each other module names the section that it implements.
docs/methodology.md leads from every formula and table to its code, and states the readings.

For section 7, a point goes from ``Inspector.at`` to ``TvCheck.evaluate``.
A map's cell goes from ``evaluate_tile`` to ``MarginKernel``.
Both then call ``source_levels`` and ``sums``.
For section 8, a point and a cell both call ``MobileCheck.margins``.
"""

__all__: list[str] = []
