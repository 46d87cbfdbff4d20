"""Writes what the expertise report says, chapter by chapter."""
