"""Stores compiled kernels between starts, each under a hash of all that it was compiled from.

numba's own cache watches only the file in which a kernel stands. It would go on running the old
code of a formula that was corrected in another file. It also ties the code to the folder of that
file or, in a frozen build, to one executable.
"""

import hashlib
import os
import pickle
import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import platformdirs
import xxhash
from numba.core import caching
from numba.core.runtime import rtsys

import emcdesk
from emcdesk.simd.fingerprint import fingerprint
from emcdesk.simd.lanes import LANES

# A whole file cannot be read either if it names a record that has since been renamed.
_UNREADABLE = (OSError, EOFError, pickle.UnpicklingError, AttributeError, ImportError)
_CHECKSUM_BYTES = 16


def source_digest(folder: Path, version: str) -> str:
    """Return a hash of the version, the number of lanes and the Python files in a folder."""
    digest = hashlib.sha256(f"{version} {LANES}".encode())
    for path in sorted(folder.glob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _kernels_root() -> Path:
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("emcdesk", False)
    return Path(root, "kernels")


@cache
def kernels_folder() -> Path:
    """Return the folder of the compiled kernels. Any edit in ``simd`` gives a new one."""
    return _kernels_root() / source_digest(Path(__file__).parent, emcdesk.__version__)


def clear_kernels() -> None:
    """Delete the stored kernels of every version. The next start compiles them again."""
    for folder in _kernels_root().glob("[0-9a-f]" * 16):
        shutil.rmtree(folder, ignore_errors=True)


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


class _CheckedFiles(caching.IndexDataCacheFile):
    """Puts a checksum before the content of each of numba's files.

    Damaged machine code crashes the process or gives wrong numbers.
    So nothing is unpickled before its checksum has been found right.
    """

    def _load_index(self) -> Any:
        return self._read(self._index_path) or {}

    def _save_index(self, overloads: Any) -> None:
        self._write(self._index_path, overloads)

    def _load_data(self, name: str) -> Any:
        return self._read(self._data_path(name))

    def _save_data(self, name: str, data: Any) -> None:
        self._write(self._data_path(name), data)

    def _checksum(self, path: str, content: bytes) -> bytes:
        """Return a checksum that also covers the file's name and the version of numba."""
        digest = xxhash.xxh3_128(f"{Path(path).name} {self._version}\n".encode())
        digest.update(content)
        return digest.digest()

    def _read(self, path: str) -> Any:
        """Return the value in a file, or None if the file is missing or damaged."""
        try:
            with open(path, "rb") as file:
                checksum = file.read(_CHECKSUM_BYTES)
                content = file.read()
        except OSError:
            return None
        return pickle.loads(content) if checksum == self._checksum(path, content) else None

    def _write(self, path: str, value: Any) -> None:
        content = self._dump(value)
        with self._open_for_write(path) as file:
            file.write(self._checksum(path, content) + content)


class _KernelFiles(caching.FunctionCache):
    """The files of one kernel: an index, and the machine code for each signature."""

    _impl_class = _FileFormat

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file = _CheckedFiles(
            cache_path=self._cache_path,
            filename_base=self._impl.filename_base,
            source_stamp=self._impl.locator.get_source_stamp(),
        )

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
