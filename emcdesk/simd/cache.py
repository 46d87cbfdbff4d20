"""Keeps compiled kernels between starts, under a hash of the source of them all.

numba's own cache watches only the file in which a kernel stands, and would go on running the old
code of a formula that was corrected in another. It also ties the code to the folder of that file
or, in a frozen build, to one executable.
"""

import hashlib
import os
import pickle
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import platformdirs
from numba.core import caching
from numba.core.runtime import rtsys

import emcdesk
from emcdesk.simd.lanes import LANES

_MAKES_KERNELS = re.compile(rb"from emcdesk\.simd\.compiler import (?!compilation_notice\s)")
_DAMAGE = (OSError, EOFError, pickle.UnpicklingError)


def source_digest(package: Path, version: str) -> str:
    digest = hashlib.sha256(f"{version} {LANES}".encode())
    for path in sorted(package.rglob("*.py")):
        source = path.read_bytes()
        if path.parent.name == "simd" or _MAKES_KERNELS.search(source):
            digest.update(source)
    return digest.hexdigest()[:16]


@cache
def kernels_folder() -> Path:
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("emcdesk", False)
    return Path(root, "kernels", source_digest(Path(emcdesk.__file__).parent, emcdesk.__version__))


class _Locator(caching._CacheLocator):
    def __init__(self, function: Any, file: str) -> None:
        self._module, self._py_file = str(function.__module__), file

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(kernels_folder())

    def get_source_stamp(self) -> str:
        return kernels_folder().name

    def get_disambiguator(self) -> str:
        return self._module


class _Format(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class KernelCache(caching.FunctionCache):
    """A damaged file is a miss, and a folder that cannot be written only costs time."""

    _impl_class = _Format

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first load all that it needs to compile, which takes half a second."""
        rtsys.initialize(context)
        try:
            found = self._load_overload(signature, context)
        except _DAMAGE:
            with suppress(OSError):
                self.flush()
            return None
        # Two processes that save at once may give one file's name to two signatures.
        return found if found and found.signature.args == tuple(signature) else None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(*_DAMAGE):
            super().save_overload(signature, compiled)
