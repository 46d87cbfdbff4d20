"""The station tables' headings and cells, as the window and the reports show them."""

from emcdesk.model.columns import cell_text, column_headings

__all__ = ["cell_text", "column_headings"]
