"""Reads and writes station tables, projects, results and ITU's data files."""

__all__: list[str] = []
