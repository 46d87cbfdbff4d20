"""The pattern of a TV receiving aerial."""

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import inlined
from emcdesk.simd.elementary import clamp


@inlined
def bt419_directivity_db(off_axis_deg: Floats) -> Floats:
    """Return by how much a roof aerial of bands IV and V rejects a signal: ITU-R BT.419 Figure 1.

    It is 0 dB within 20 degrees of the axis, and rises evenly to 16 dB at 60 degrees.
    """
    return clamp(0.4 * (abs(off_axis_deg) - 20.0), 0.0, 16.0)
