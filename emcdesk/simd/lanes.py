"""Lanes: one number for each of several paths, held in a vector register.

A formula over ``Lanes`` reads like the formula for one path, with ``where`` in place of ``if``.
Called from Python, it works on NumPy arrays through the functions below. In a kernel, each of them
becomes a vector instruction (see ``lowering``). No lane ever influences another, so a path gives
the same bits whichever paths travel with it.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from llvmlite.binding import get_host_cpu_features
from numpy.typing import NDArray


def _lanes_of_this_processor() -> int:
    """Return how many lanes to use: 8 with AVX-512, otherwise 4.

    Vectors that are too wide for the processor's registers would be spilled to memory.
    """
    try:
        return 8 if get_host_cpu_features().get("avx512f") else 4
    except RuntimeError:
        return 4


LANES = _lanes_of_this_processor()

Lanes: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Operand: TypeAlias = Lanes | float


def spread(value: Operand) -> Lanes:
    """Return the same number in every lane (a broadcast)."""
    return np.zeros(LANES) + value


def where(condition: Mask, then: Operand, otherwise: Operand) -> Lanes:
    """Choose between two values in each lane.

    Both sides are evaluated. The one that is not chosen may be NaN.
    """
    return np.where(condition, then, otherwise)


def maximum(a: Operand, b: Operand) -> Lanes:
    """Return the greater of two values in each lane, or ``b`` where either is NaN."""
    return np.where(a > b, a, b)


def minimum(a: Operand, b: Operand) -> Lanes:
    """Return the lesser of two values in each lane, or ``b`` where either is NaN."""
    return np.where(a < b, a, b)


def sqrt(x: Operand) -> Lanes:
    """Return the square root of each lane."""
    return np.asarray(np.sqrt(x))


def floor(x: Operand) -> Lanes:
    """Round each lane down to a whole number."""
    return np.asarray(np.floor(x))


def ceil(x: Operand) -> Lanes:
    """Round each lane up to a whole number."""
    return np.asarray(np.ceil(x))


def is_nan(x: Lanes) -> Mask:
    """Return which lanes are NaN."""
    return np.isnan(x)


def any_of(condition: Mask) -> bool:
    """Return whether the condition holds in at least one lane."""
    return bool(condition.any())


def largest(x: Lanes) -> float:
    """Return the greatest value across the lanes. Lanes that are NaN are passed over."""
    return float(np.fmax.reduce(x, axis=None))


def split_binary(x: Operand) -> tuple[Lanes, Lanes]:
    """Return the mantissa m and the exponent e of a positive x = m 2^e, with m in [1, 2)."""
    mantissa, exponent = np.frexp(x)
    return np.asarray(2.0 * mantissa), np.asarray(exponent - 1.0)


def two_to_the(whole: Operand) -> Lanes:
    """Return 2^n for a whole n between -1022 and 1023."""
    return np.asarray(np.exp2(whole))


def load(array: NDArray[Any], group: int) -> Lanes:
    """Read the ``group``-th run of LANES numbers from a contiguous array of floats or bytes."""
    return np.array(array.reshape(-1, LANES)[group], dtype=np.float64)


def store(array: NDArray[Any], group: int, value: Operand) -> None:
    """Write the ``group``-th run of LANES numbers of a contiguous array.

    The array holds float64. For whole numbers it may also hold int32 or uint8.
    """
    array.reshape(-1, LANES)[group] = value


def gather(array: NDArray[Any], index: Lanes) -> Lanes:
    """Return ``array[index]`` of a flat array. A kernel does not check the bounds."""
    return array[index.astype(np.int64)].astype(np.float64)


def scatter(array: NDArray[np.float64], index: Lanes, value: Operand) -> None:
    """Set ``array[index] = value`` in a flat array. A kernel does not check the bounds."""
    array[index.astype(np.int64)] = value


def gather_at(array: NDArray[Any], indices: NDArray[np.int32], group: int) -> Lanes:
    """Return ``array[index]`` for a group of indices that an earlier loop has stored.

    This is about twice as fast as ``gather``.
    """
    return gather(array, load(indices, group))


def look_up_at(
    table: NDArray[np.float64], codes: NDArray[np.uint8], indices: NDArray[np.int32], group: int
) -> Lanes:
    """Return ``table[codes[index]]`` for a group of stored indices."""
    return gather(table, gather_at(codes, indices, group))


def gather_pair_at(
    array: NDArray[np.float32], indices: NDArray[np.int32], group: int
) -> tuple[Lanes, Lanes]:
    """Return ``array[index]`` and ``array[index + 1]`` for a group of stored indices.

    A kernel gets both for the price of one read.
    """
    return gather_at(array, indices, group), gather_at(array[1:], indices, group)


def aligned_zeros(*shape: int) -> NDArray[np.float64]:
    """Return zeros that start on a cache line, so that no ``load`` straddles two lines."""
    size = math.prod(shape)
    oversized = np.zeros(size + 8)
    start = -oversized.ctypes.data % 64 // 8
    return oversized[start : start + size].reshape(shape)


def padded(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return a copy whose last axis fills whole groups of LANES, by repeating its last element."""
    count = values.shape[-1]
    filled = np.empty((*values.shape[:-1], count + -count % LANES))
    filled[..., :count] = values
    filled[..., count:] = values[..., -1:]
    return filled
