"""The means to write a kernel once and run it on several paths at a time."""

__all__: list[str] = []
