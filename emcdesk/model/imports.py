"""Records how a station table was read. The project keeps the record for the report."""

from typing import Literal

from emcdesk.model.values import Value


class ImportRecord(Value):
    """The file that a station table came from, and how it was read.

    ``transformation`` names the fixed EPSG operation that led to WGS 84, if one was needed.
    ``columns`` pairs a column with the heading that it was read from, where the two differ.
    ``defaults`` pairs a column with the value that the user gave for its blank cells.
    """

    kind: Literal["tv", "bs"]
    file_name: str
    sheet: str | None = None
    crs: str
    transformation: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    defaults: tuple[tuple[str, str], ...] = ()
    rows_left_out: int = 0
