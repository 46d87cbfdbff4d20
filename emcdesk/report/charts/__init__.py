"""Draws maps, path profiles and curves to scale on a sheet of paper."""
