"""Stores compiled kernels between starts, each under a hash of all that it was compiled from.

numba's own cache watches only the file in which a kernel stands. It would go on running the old
code of a formula that was corrected in another file. It also ties the code to the folder of that
file or, in a frozen build, to one executable.
"""

import hashlib
import os
import pickle
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import platformdirs
from numba.core import caching
from numba.core.runtime import rtsys

import emcdesk
from emcdesk.simd.fingerprint import fingerprint
from emcdesk.simd.lanes import LANES

# A file cannot be read if it is damaged, or if it names a record that has since been renamed.
_UNREADABLE = (OSError, EOFError, pickle.UnpicklingError, AttributeError, ImportError)


def source_digest(folder: Path, version: str) -> str:
    """Return a hash of the version, the number of lanes and the Python files in a folder."""
    digest = hashlib.sha256(f"{version} {LANES}".encode())
    for path in sorted(folder.glob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def kernels_folder() -> Path:
    """Return the folder of the compiled kernels. Any edit in ``simd`` gives a new one."""
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("emcdesk", False)
    return Path(root, "kernels", source_digest(Path(__file__).parent, emcdesk.__version__))


class _Locator(caching._CacheLocator):
    """Tells numba where the files of one kernel lie. Their names hold its fingerprint."""

    def __init__(self, function: Any, file: str) -> None:
        self._fingerprint = fingerprint(function)
        self._py_file = file

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(kernels_folder())

    def get_source_stamp(self) -> str:
        return kernels_folder().name

    def get_disambiguator(self) -> str:
        return self._fingerprint


class _FileFormat(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _KernelFiles(caching.FunctionCache):
    """The files of one kernel: an index, and the machine code for each signature."""

    _impl_class = _FileFormat

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        """Add the records' field names to numba's key, which has only the fields' types."""
        return super()._index_key(signature, codegen), tuple(_field_names(signature))


def _field_names(argument_types: Any) -> Iterator[str]:
    """Yield the field names of the named tuples among some numba types, nested ones too."""
    for argument_type in argument_types:
        if hasattr(argument_type, "instance_class"):
            yield from getattr(argument_type, "fields", ())
        yield from _field_names(getattr(argument_type, "types", ()))


class KernelCache(caching.NullCache):
    """Loads and saves the machine code of one kernel.

    A damaged file counts as a miss, and a folder that cannot be written only costs time.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @cached_property
    def _files(self) -> _KernelFiles:
        """The files are named at the first call, when all that the kernel uses is defined."""
        return _KernelFiles(self._function)

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the stored code for a signature, or None.

        numba's own method first loads all that it needs to compile, which takes half a second.
        """
        rtsys.initialize(context)
        files = self._files
        try:
            compiled = files._load_overload(signature, context)
        except _UNREADABLE:
            with suppress(OSError):
                files.flush()
            return None
        # Two processes that save at once may give one file's name to two signatures.
        return compiled if compiled and compiled.signature.args == tuple(signature) else None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store the code for a signature, if the folder can be written."""
        with suppress(*_UNREADABLE):
            self._files.save_overload(signature, compiled)
