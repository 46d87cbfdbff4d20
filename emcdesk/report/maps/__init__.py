"""Colours and outlines the layers of a result."""
