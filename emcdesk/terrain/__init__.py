"""Reads heights, clutter and water, traces paths over them, and defines the grid of cells."""

__all__: list[str] = []
