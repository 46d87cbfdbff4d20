"""Antennas, channels and decibel sums. Numbers in, numbers out."""

__all__: list[str] = []
