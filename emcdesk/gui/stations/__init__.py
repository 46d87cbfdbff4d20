"""Stations as tables, forms and plots."""
