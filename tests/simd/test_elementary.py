"""The compiled vector functions agree with those of the C library."""

import numpy as np
import pytest

from emcdesk.simd import elementary
from emcdesk.simd.compiler import kernel
from emcdesk.simd.elementary import asin, atan2, exp, ln, small_sin, tanh
from emcdesk.simd.lanes import LANES, load, store


@kernel
def _evaluate(x, y, out):
    for group in range(len(x) // LANES):
        a = load(x, group)
        b = load(y, group)
        store(out[0], group, ln(exp(200.0 * a)))
        store(out[1], group, exp(30.0 * a))
        store(out[2], group, atan2(a, b))
        store(out[3], group, asin(a))
        store(out[4], group, small_sin(a))
        store(out[5], group, tanh(40.0 * a))


def test_compiled_functions_agree_with_the_c_library():
    x, y = np.random.default_rng(1).uniform(-1, 1, (2, 80_000))
    computed = np.empty((6, len(x)))
    _evaluate(x, y, computed)
    expected = [200 * x, np.exp(30 * x), np.arctan2(x, y), np.arcsin(x), np.sin(x), np.tanh(40 * x)]
    np.testing.assert_allclose(computed, expected, rtol=1e-12, atol=1e-12)


@pytest.mark.parametrize(("y", "x"), [(0, 1), (1, 0), (0, -1), (-1, 0), (0, 0), (1, 1)])
def test_angle_on_the_axes(y, x):
    assert elementary.atan2(np.array([y * 1.0]), np.array([x * 1.0]))[0] == pytest.approx(
        np.arctan2(y, x), abs=1e-13
    )
