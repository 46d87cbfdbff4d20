"""Profiles of paths over the terrain, and the tracer that gives them to the models."""
