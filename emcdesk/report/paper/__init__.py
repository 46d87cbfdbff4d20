"""Describes a document as a list of blocks, and writes it as PDF, DOCX, HTML or XLSX."""
