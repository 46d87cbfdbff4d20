"""Runs studies: plans them, computes their tiles on workers, and sums up the results."""

__all__: list[str] = []
