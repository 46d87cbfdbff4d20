"""``mitigate``: the search of ``engine.decision`` under a policy that asks for full compatibility.

A sector must then also bear what it suffers. Steps are 0.1 dB, and handsets may get filters.
"""
