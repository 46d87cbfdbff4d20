"""Recommendation ITU-R P.1546-6: field strength from empirical curves. Numbers are of Annex 5."""

__all__: list[str] = []
