"""A hash of all the Python code and constants that numba builds into one kernel.

numba compiles the formulas that a kernel calls into it, and freezes the global values that they
read. The hash follows the same names, so it does not matter in which file each is defined.
"""

import hashlib
import re
import sys
from collections.abc import Callable, Iterator
from enum import EnumType
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

# numba brings its own code for the functions of these packages.
_KNOWN_TO_NUMBA = {*sys.stdlib_module_names, "numpy", "numba"}
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


def fingerprint(kernel: Callable[..., Any]) -> str:
    """Return a hash that changes with any formula, constant or record that a kernel uses."""
    description = "\n".join(_describe(kernel, (), set()))
    return hashlib.sha256(description.encode()).hexdigest()[:16]


def _describe(value: Any, attributes: tuple[str, ...], seen: set[Any]) -> Iterator[str]:
    """Yield lines that pin down a value and are the same in every process.

    ``attributes`` are the names that the code at hand may look up in the value, if it is a module.
    """
    value = getattr(value, "py_func", value)  # the function behind another kernel
    if isinstance(value, FunctionType) and _is_ours(value.__module__):
        yield value.__qualname__
        if value not in seen:
            seen.add(value)
            yield from _describe_function(value, seen)
    elif isinstance(value, ModuleType):
        yield value.__name__
        if _is_ours(value.__name__) and (value, attributes) not in seen:
            seen.add((value, attributes))
            yield from _describe_names(attributes, vars(value), seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.shape} {value.tobytes().hex()}"
    elif isinstance(value, EnumType):
        yield repr(dict(value.__members__))
    elif isinstance(value, type) and hasattr(value, "_fields"):
        yield f"{value.__name__} {value._fields} {getattr(value, '_field_defaults', '')}"
    elif isinstance(value, tuple):
        yield f"{len(value)} members {getattr(value, '_fields', '')}"
        for member in value:
            yield from _describe(member, attributes, seen)
    else:
        yield _ADDRESS.sub("", repr(value))


def _describe_function(function: FunctionType, seen: set[Any]) -> Iterator[str]:
    """Yield the lines for a function's code, and for each value that it takes from outside."""
    yield repr(vars(function).get("always_inlined"))
    yield from _describe_code(function.__code__, function.__globals__, seen)
    enclosed = tuple(cell.cell_contents for cell in function.__closure__ or ())
    yield from _describe((function.__defaults__, enclosed), function.__code__.co_names, seen)


def _describe_code(code: CodeType, namespace: dict[str, Any], seen: set[Any]) -> Iterator[str]:
    yield f"{code.co_code.hex()} {code.co_names} {code.co_varnames}"
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _describe_code(constant, namespace, seen)
        else:
            yield repr(constant)
    yield from _describe_names(code.co_names, namespace, seen)


def _describe_names(
    names: tuple[str, ...], namespace: dict[str, Any], seen: set[Any]
) -> Iterator[str]:
    for name in names:
        if name in namespace:
            yield from _describe(namespace[name], names, seen)


def _is_ours(module_name: str) -> bool:
    return module_name.partition(".")[0] not in _KNOWN_TO_NUMBA
