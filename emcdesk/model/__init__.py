"""Defines the stations, settings, project, findings and errors as frozen, validated values."""

__all__: list[str] = []
