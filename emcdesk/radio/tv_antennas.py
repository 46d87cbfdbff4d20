"""The pattern of a TV receiving aerial."""

import numpy as np

from emcdesk.model.arrays import Floats


def bt419_directivity_db(off_axis_deg: Floats) -> Floats:
    """How much a roof aerial of bands IV and V rejects a signal. ITU-R BT.419 Figure 1."""
    return np.clip(0.4 * (np.abs(off_axis_deg) - 20.0), 0.0, 16.0)
