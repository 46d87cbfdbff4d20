"""The inverse normal distribution as ITU-R's propagation Recommendations approximate it."""

from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import clamp, ln
from emcdesk.simd.lanes import Lanes, minimum, sqrt, where


@formula
def inverse_complementary_normal(x: Lanes, c0: float) -> Lanes:
    """Return the deviate that a standard normal variable exceeds with the probability x.

    This is I(x) of P.1812 (94)-(95) and Qi(x) of P.1546 (39). It is positive for x below 0.5.
    The two round the coefficient ``c0`` differently, and their test data show the difference.
    """
    t = sqrt(-2.0 * ln(clamp(minimum(x, 1.0 - x), 1e-6, 0.5)))
    xi = ((0.010328 * t + 0.802853) * t + c0) / (
        ((0.001308 * t + 0.189269) * t + 1.432788) * t + 1.0
    )
    return where(x > 0.5, xi - t, t - xi)
