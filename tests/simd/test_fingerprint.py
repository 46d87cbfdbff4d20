"""A kernel's fingerprint follows all that numba would build into it."""

from types import ModuleType

import pytest

from emcdesk.simd.fingerprint import fingerprint

LIBRARY = """
import enum, typing, numpy
from emcdesk.simd.compiler import formula, inlined
GAIN = 1.0
TABLE = (2.0, numpy.array([3.0]))
class End(enum.IntEnum):
    BS = 4
class Pair(typing.NamedTuple):
    low: float; high: float = 5.0
@formula
def inner(x, scale=6.0):
    return x * scale + TABLE[0] + End.BS + Pair(x).high - 7.0
@formula
def outer(x):
    return inner(x)
"""


def fingerprint_with(source):
    library = ModuleType("library")
    exec(source, vars(library))
    return fingerprint(lambda x: library.outer(x) + library.GAIN)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *((digit, "9") for digit in "1234567"),
        ("x * scale", "x / scale"),
        ("low: float; high", "high: float; low"),
        ("@formula", "@inlined"),
    ],
)
def test_each_constant_record_and_formula_counts(old, new):
    assert fingerprint_with(LIBRARY.replace(old, new)) != fingerprint_with(LIBRARY)


def test_what_the_kernel_does_not_use_does_not_count():
    assert fingerprint_with(f"OTHER = 8.0\n{LIBRARY}") == fingerprint_with(LIBRARY)
