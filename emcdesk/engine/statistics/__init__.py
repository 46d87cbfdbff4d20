"""Runs the statistical studies, alone or on a project."""

__all__: list[str] = []
