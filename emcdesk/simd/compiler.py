"""The two decorators that make machine code, and the cache that keeps it between starts."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event
from numba.extending import register_jitable

import emcdesk.simd.lowering
from emcdesk.simd.lanes import LANES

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
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(_cache_folder())
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual_folder


@cache
def _cache_folder() -> Path:
    """A folder named after the source of all kernels.

    numba watches only the file in which a kernel stands, and would go on running the old code of a
    formula that was corrected in another file.
    """
    digest = hashlib.sha256(bytes([LANES]))
    for path in sorted(Path(emcdesk.__file__).parent.rglob("*.py")):
        source = path.read_bytes()
        if path.parent.name == "simd" or b"from emcdesk.simd.compiler import" in source:
            digest.update(source)
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("emcdesk", False)
    return Path(root, "kernels", digest.hexdigest()[:16])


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
