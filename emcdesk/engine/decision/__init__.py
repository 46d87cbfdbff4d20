"""Decides an application by rules D1 to D6, which docs/decisions.md states.

``decide`` is the entry. It works in three steps:

1. ``sectors`` and ``tv_stations`` choose conditions, filters at the victims, and refusals.
   Both use ``search``, which asks a model whether some conditions leave any harm.
2. ``own_risk`` adds what the stations need to bear the interference that they suffer.
3. ``review`` checks the decided project again from the start, and writes the decision down.

``overrides`` lets the expert change a decision, and ``alternatives`` seeks other frequencies.
"""
