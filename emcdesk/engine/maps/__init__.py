"""Runs a study on every cell, and sums its maps up."""
