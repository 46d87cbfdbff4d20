"""How a station table was read, kept in the project for the report."""

from typing import Literal

from emcdesk.model.values import Value


class ImportRecord(Value):
    """``transformation`` names the fixed EPSG operation that led to WGS 84, if one was needed."""

    kind: Literal["tv", "bs"]
    file_name: str
    crs: str
    transformation: str | None = None
