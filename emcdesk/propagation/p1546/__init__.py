"""Recommendation ITU-R P.1546-6: field strength from empirical curves.

The numbers of sections and equations are those of its Annex 5.
"""

__all__: list[str] = []
