"""Diffraction over a single edge, shared by P.1812 and P.1546."""

from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import lg, square
from emcdesk.simd.lanes import Lanes, sqrt, where


@formula
def knife_edge_loss_db(nu: Lanes, lowest_nu: float) -> Lanes:
    """Return the knife-edge loss J(nu) of P.1812 (12) and P.1546 (12a).

    The loss is 0 up to ``lowest_nu``, which the two Recommendations round differently.
    """
    return where(nu > lowest_nu, 6.9 + 20.0 * lg(sqrt(square(nu - 0.1) + 1.0) + nu - 0.1), 0.0)
