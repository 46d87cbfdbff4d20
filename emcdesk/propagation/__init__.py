"""Loss models. Numbers in, numbers out."""

__all__: list[str] = []
