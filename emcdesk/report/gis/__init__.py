"""Writes a result in the formats of GIS programs."""
