"""Reads and writes text, workbooks, GIS files and downloads safely."""
