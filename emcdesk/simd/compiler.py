"""The two decorators that make machine code."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

import emcdesk.simd.lowering  # noqa: F401
from emcdesk.simd.cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without numba's reference counts (_nrt), which threads
# that share one terrain would fight over.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def formula(function: Function) -> Function:
    """A function of ``Lanes`` that both kernels and Python may call."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A ``formula`` for an inner loop, where a call would cost more than the work."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """An entry from Python into machine code. It releases the GIL, so threads use every core."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)  # what cache=True does, with a cache of our own
    return cast(Function, dispatcher)


class _FirstCompilation(event.Listener):
    def __init__(self, notify: Callable[[], None]) -> None:
        self._pending = [notify]

    def on_start(self, started: Any) -> None:
        if self._pending:
            self._pending.pop()()

    def on_end(self, ended: Any) -> None:
        """Nothing to say."""


@contextmanager
def compilation_notice(notify: Callable[[], None]) -> Iterator[None]:
    """Call ``notify`` once if a kernel turns out to be missing from the cache."""
    with event.install_listener("numba:compile", _FirstCompilation(notify)):
        yield
