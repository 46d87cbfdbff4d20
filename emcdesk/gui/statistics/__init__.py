"""The statistical studies in the window."""
