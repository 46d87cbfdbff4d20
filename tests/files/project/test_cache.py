"""Tests that the path cache's key covers all the code that computes a cached row."""

import ast
import shutil
from pathlib import Path

import pytest

import emcdesk
from emcdesk.files.project import cache

PACKAGE = Path(emcdesk.__file__).parent
COMPUTING_FOLDERS = [
    "engine/maps/tile",
    "gkrch",
    "model",
    "propagation",
    "radio",
    "simd",
    "terrain",
]


def digest():
    """Return the program's digest as a new process would compute it."""
    return cache._program_digest.__wrapped__()


@pytest.fixture
def package_copy(tmp_path, monkeypatch):
    """Return a copy of the source, from which the digest is then computed."""
    copy = tmp_path / "emcdesk"
    shutil.copytree(PACKAGE, copy, ignore=shutil.ignore_patterns("__pycache__"))
    tables = cache.resource("tables")
    monkeypatch.setattr(cache, "resource", lambda _: tables)
    monkeypatch.setattr(emcdesk, "__file__", str(copy / "__init__.py"))
    return copy


def imported_modules(module):
    """Return the files of the package's modules that a module imports."""
    names = []
    for node in ast.walk(ast.parse(module.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    paths = [PACKAGE.parent / name.replace(".", "/") for name in names if "emcdesk." in name]
    files = [file for path in paths for file in (path.with_suffix(".py"), path / "__init__.py")]
    return {file for file in files if file.is_file()}


def test_the_key_covers_the_modules_that_store_rows_and_all_that_they_import():
    modules = {file for file in PACKAGE.rglob("*.py") if b"cache.store(" in file.read_bytes()}
    assert PACKAGE / "engine/maps/tile/fields.py" in modules
    pending = set(modules)
    while pending:
        pending |= imported_modules(pending.pop()) - modules - {Path(cache.__file__)}
        modules |= pending
    assert modules - set(cache._source_files()) == set()


def test_an_edit_changes_the_key_only_in_the_code_that_computes(package_copy):
    def edit_changes_key(folder):
        before = digest()
        with max((package_copy / folder).rglob("*.py")).open("ab") as module:
            module.write(b"# edited\n")
        return digest() != before

    assert [folder for folder in COMPUTING_FOLDERS if not edit_changes_key(folder)] == []
    assert not edit_changes_key("report")


def test_a_folder_that_has_moved_is_an_error(package_copy):
    (package_copy / "engine/maps/tile").rename(package_copy / "engine/tile")
    with pytest.raises(RuntimeError, match="tile, which has no code"):
        digest()
