"""Rule D3: finds the cells in which a filter's own insertion loss would end reception."""

from collections.abc import Mapping

import numpy as np

from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.model.arrays import Flags, Floats


def weak_points(study: PreparedStudy, wanted_dbuvm: Mapping[int, Floats], loss_db: float) -> Flags:
    """Return where a loss would take some service below E_med, given each one's wanted field.

    A home has one filter for all that it receives, so any service counts.
    """
    weak = []
    for service, field_dbuvm in wanted_dbuvm.items():
        minimum_dbuvm = study.expertise.services[service].minimum_dbuvm
        weak.append((field_dbuvm >= minimum_dbuvm) & (field_dbuvm - loss_db < minimum_dbuvm))
    return np.asarray(np.any(weak, axis=0))


def weak_cells(study: PreparedStudy, cells: Cells, loss_db: float) -> Flags:
    """Return the cells at whose centre a loss would take some service below E_med."""
    if not len(cells):
        return np.zeros(0, dtype=bool)
    centres = cells.centres()
    expertise = study.expertise
    wanted_dbuvm = {
        number: expertise.wanted(number, centres).strongest_dbuvm
        for number in range(len(expertise.services))
    }
    return weak_points(study, wanted_dbuvm, loss_db)
