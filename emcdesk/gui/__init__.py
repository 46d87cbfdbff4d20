"""The window. The only package that imports Qt."""

__all__: list[str] = []
