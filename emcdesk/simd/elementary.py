"""Logarithms, powers and angles over ``Lanes``, accurate to about 1e-13.

The C library takes one number at a time, which would leave all lanes but one idle.
Arguments must be finite. Outside a function's domain the result is an arbitrary number, not NaN.
"""

import math

from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.lanes import (
    Lanes,
    Operand,
    floor,
    maximum,
    minimum,
    split_binary,
    sqrt,
    two_to_the,
    where,
)

LN_2 = math.log(2.0)
LN_10 = math.log(10.0)
DEGREES = 180.0 / math.pi

_ODD_RECIPROCALS = tuple(1.0 / (2 * k + 1) for k in range(16))
_EXP_COEFFICIENTS = tuple(1.0 / math.factorial(k) for k in range(12))
_SINE_COEFFICIENTS = tuple(1.0 / math.factorial(2 * k + 1) for k in range(8))


@inlined
def _cubic(x: Lanes, c: tuple[float, ...], first: int) -> Lanes:
    """Return the cubic in x whose four coefficients start at ``c[first]``."""
    return (c[first] + c[first + 1] * x) + (x * x) * (c[first + 2] + c[first + 3] * x)


@inlined
def _series(x: Lanes, coefficients: tuple[float, ...], terms: int) -> Lanes:
    """Sum a power series, four terms at a time so that the processor can overlap the steps."""
    fourth = (x * x) * (x * x)
    total = _cubic(x, coefficients, terms - 4)
    for first in range(terms - 8, -1, -4):
        total = total * fourth + _cubic(x, coefficients, first)
    return total


@inlined
def clamp(x: Operand, low: Operand, high: Operand) -> Lanes:
    """Return x held between two limits. NaN becomes ``low``."""
    return minimum(maximum(x, low), high)


@inlined
def square(x: Lanes) -> Lanes:
    """Return x²."""
    return x * x


@formula
def ln(x: Lanes) -> Lanes:
    """Return the natural logarithm of x.

    That of the mantissa m comes from the series of 2 atanh((m - 1)/(m + 1)).
    """
    mantissa, exponent = split_binary(x)
    high = mantissa > math.sqrt(2.0)
    mantissa = where(high, 0.5 * mantissa, mantissa)
    s = (mantissa - 1.0) / (mantissa + 1.0)
    return where(high, exponent + 1.0, exponent) * LN_2 + 2.0 * s * _series(
        s * s, _ODD_RECIPROCALS, 8
    )


@inlined
def inlined_exp(x: Lanes) -> Lanes:
    """Return e to the power x, for use in an inner loop.

    The result saturates near 1e-130 and 1e130, so that no product of two overflows or is subnormal.
    """
    x = clamp(x, -300.0, 300.0)
    twos = floor(x * (1.0 / LN_2) + 0.5)
    return two_to_the(twos) * _series(x - twos * LN_2, _EXP_COEFFICIENTS, 12)


@formula
def exp(x: Lanes) -> Lanes:
    """Return e to the power x. It is not inlined, which keeps a long formula quick to compile."""
    return inlined_exp(x)


@inlined
def lg(x: Lanes) -> Lanes:
    """Return the decimal logarithm of x."""
    return ln(x) * (1.0 / LN_10)


@inlined
def exp10(x: Lanes) -> Lanes:
    """Return 10 to the power x."""
    return exp(x * LN_10)


@inlined
def power(base: Lanes, exponent: Operand) -> Lanes:
    """Return a base of 0 or more raised to an exponent."""
    return exp(ln(base) * exponent)


@inlined
def tanh(x: Lanes) -> Lanes:
    """Return the hyperbolic tangent of x."""
    return 1.0 - 2.0 / (exp(2.0 * x) + 1.0)


@formula
def atan2(y: Lanes, x: Lanes) -> Lanes:
    """Return the angle of the point (x, y) in radians, from -π to π.

    The angle is first folded to within 22.5 degrees of 0, where the series converges quickly.
    """
    short = minimum(abs(x), abs(y))
    long = maximum(maximum(abs(x), abs(y)), 1e-300)
    wide = short > (math.sqrt(2.0) - 1.0) * long
    z = where(wide, short - long, short) / where(wide, short + long, long)
    angle = z * _series(-z * z, _ODD_RECIPROCALS, 16) + where(wide, math.pi / 4.0, 0.0)
    angle = where(abs(y) > abs(x), math.pi / 2.0 - angle, angle)
    angle = where(x < 0.0, math.pi - angle, angle)
    return where(y < 0.0, -angle, angle)


@inlined
def atan(x: Lanes) -> Lanes:
    """Return the arc tangent of x in radians."""
    return atan2(x, 0.0 * x + 1.0)


@inlined
def asin(x: Lanes) -> Lanes:
    """Return the arc sine of x in radians. An x that rounding has pushed past 1 counts as 1."""
    return atan2(x, sqrt(maximum(1.0 - x * x, 0.0)))


@inlined
def small_sin(x: Lanes) -> Lanes:
    """Return the sine of an angle that is within one radian of 0."""
    return x * _series(-x * x, _SINE_COEFFICIENTS, 8)
