"""Turns a result into tables, pictures, reports and files for other programs."""

__all__: list[str] = []
