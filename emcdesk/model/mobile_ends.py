"""The two ends of a mobile link. Each is a source in section 7 and a victim in section 8."""

from enum import StrEnum


class MobileEnd(StrEnum):
    """The base station of a sector, or its terminals. The value is the word used in JSON."""

    BS = "bs"
    UE = "ue"

    @property
    def number(self) -> int:
        """The position of this end along the axis of an array that holds both."""
        return MOBILE_ENDS.index(self)


MOBILE_ENDS = (MobileEnd.BS, MobileEnd.UE)

# Kernels cannot use an enumeration, so they index arrays with these.
BS = MobileEnd.BS.number
UE = MobileEnd.UE.number
