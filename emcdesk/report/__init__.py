"""A result as pictures and words."""

__all__: list[str] = []
