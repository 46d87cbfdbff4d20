"""The names of the rasters that make up a map."""

from enum import StrEnum


class Layer(StrEnum):
    """One raster of a map. Its value is the name used in files and in the Python interface."""

    WANTED = "wanted"  # the wanted field of (7.1), in dB(µV/m)
    MARGIN = "margin"  # the margin of (7.9) or of section 8, in dB
    OVERLOAD = "overload"  # the lesser of the two overload margins, in dB
    STATUS = "status"  # the flags of ``Status``
    WITHOUT = "without"  # the status without the stations applied for
    DOMINANT = "dominant"  # n for the n-th sector, -n for its terminal, 0 for none
    VALUE = "value"  # the one quantity of a field map or a statistical map
