"""The first algorithm of section 10 for the cells of a map: their margins, without the terms.

No formula stands here. ``network`` holds what all sources send to one tile, in the rows of a
``layout``, which a ``shelf`` keeps from run to run. ``sweep`` passes each row through the formulas
of ``gkrch.into_tv`` and ``gkrch.sums``, and ``judge`` leads them through one tile.
"""

from emcdesk.gkrch.cells.contact import Contact
from emcdesk.gkrch.cells.judge import Judged, judge_cells
from emcdesk.gkrch.cells.shelf import Shelves, kept_wanted

__all__ = ["Contact", "Judged", "Shelves", "judge_cells", "kept_wanted"]
