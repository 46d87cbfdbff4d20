"""A document as a list of blocks, and its writers: PDF and DOCX."""
