"""Safe reading and writing of text, workbooks, GIS files and downloads."""
