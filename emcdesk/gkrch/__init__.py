"""The methodology GKRCh 20-56-02-1, a module for each section. (7.3) is its formula 7.3."""

__all__: list[str] = []
