"""Section 7 on the cells of one tile. The formulas themselves are in gkrch."""
