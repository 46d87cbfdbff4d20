"""The decorators that turn Python functions into machine code.

With ``NUMBA_DISABLE_JIT=1`` nothing is compiled. The same functions then run on NumPy, slowly, and
a debugger can step through them.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import register_jitable

import emcdesk.simd.lowering  # noqa: F401
from emcdesk.simd.cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without numba's reference counts (_nrt), which threads
# that share one terrain would fight over.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def formula(function: Function) -> Function:
    """Mark a function of ``Lanes`` that both kernels and Python may call."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """Mark a ``formula`` for an inner loop, where a call would cost more than the work."""
    vars(function)["always_inlined"] = True  # for the fingerprint of the kernels that call it
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Mark a function as an entry from Python into machine code.

    A kernel releases the GIL, so threads can use every core.
    It allocates nothing: the caller passes in the arrays for its results and for its scratch work.
    """
    if numba.config.DISABLE_JIT:
        return cast(Function, _uncompiled(function))
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)  # what cache=True does, with a cache of our own
    return cast(Function, dispatcher)


def _uncompiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a kernel so that it behaves in Python as it does in machine code."""

    @wraps(function)
    def run(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):  # the side of a ``where`` that is not chosen may be NaN
            return function(*map(_with_record_attributes, arguments))

    return run


def _with_record_attributes(argument: Any) -> Any:
    """Return an argument whose structured arrays give their fields as attributes, as in numba."""
    if isinstance(argument, np.ndarray) and argument.dtype.names:
        return argument.view(np.recarray)
    if isinstance(argument, tuple):
        members = map(_with_record_attributes, argument)
        return argument._make(members) if hasattr(argument, "_make") else tuple(members)
    return argument


class _FirstCompilation(event.Listener):
    """Listens to numba, and calls ``notify`` when the first compilation starts."""

    def __init__(self, notify: Callable[[], None]) -> None:
        self._pending = [notify]

    def on_start(self, started: Any) -> None:
        """Call ``notify``, unless it has been called already."""
        if self._pending:
            self._pending.pop()()

    def on_end(self, ended: Any) -> None:
        """Ignore the end of a compilation. numba requires the method."""


@contextmanager
def compilation_notice(notify: Callable[[], None]) -> Iterator[None]:
    """Call ``notify`` once if a kernel turns out to be missing from the cache."""
    with event.install_listener("numba:compile", _FirstCompilation(notify)):
        yield
