"""Lets a formula be written once and run on several paths at a time, as vector instructions."""

__all__: list[str] = []
