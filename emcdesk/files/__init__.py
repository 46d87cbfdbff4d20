"""Station tables, projects and results on disk."""

__all__: list[str] = []
