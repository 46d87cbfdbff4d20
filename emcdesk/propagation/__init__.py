"""The propagation models. They take numbers and return numbers."""

__all__: list[str] = []
