"""The numbered formulas of sections 4, 7 and 8, a function for each, in the methodology's order.

They take numbers and return numbers. The rest of ``gkrch`` chooses the numbers that go in.
A function marked ``@inlined`` is called both from Python, on arrays, and from the maps' kernel.
"""
