"""Station lists as people keep them: from cells, through headings and units, to stations."""

__all__: list[str] = []
