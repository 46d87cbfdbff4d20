"""Maps and path profiles, drawn to scale on a sheet of paper."""
