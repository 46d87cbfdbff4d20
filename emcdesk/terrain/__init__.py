"""Heights, clutter and water as path profiles; the grid of cells."""

__all__: list[str] = []
