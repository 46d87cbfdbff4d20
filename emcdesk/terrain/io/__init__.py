"""Reads rasters and polygon files, and knows their formats and legends."""
