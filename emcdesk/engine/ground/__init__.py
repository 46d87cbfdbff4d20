"""Finds the terrain that a study needs, and loads it."""
