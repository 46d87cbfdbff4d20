"""Computes section 7 on the cells of one tile of the maps. The formulas are in ``gkrch``."""
