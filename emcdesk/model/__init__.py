"""Stations, settings, project and errors: frozen, validated values."""

__all__: list[str] = []
