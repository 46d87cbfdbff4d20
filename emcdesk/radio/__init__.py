"""Antenna patterns, channels, masks and decibel sums, which know nothing of stations or terrain."""

__all__: list[str] = []
