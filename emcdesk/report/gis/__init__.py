"""A result in the formats of GIS programs."""
