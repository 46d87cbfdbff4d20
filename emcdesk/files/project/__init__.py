"""Stores a project on disk: its document, its results, its cache and its archive."""
