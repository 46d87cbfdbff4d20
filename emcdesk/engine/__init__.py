"""Runs a study: plan, tiles, workers, progress and cancel."""

__all__: list[str] = []
