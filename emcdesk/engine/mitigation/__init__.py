"""Finds the least restrictive measures of section 9 under which an application passes."""

__all__: list[str] = []
