"""Compiled kernels are kept, and never outlive their source."""

import numpy as np
import pytest

from emcdesk.simd import cache
from emcdesk.simd.compiler import compilation_notice, kernel


def double(values):
    values[0] *= 2.0


def compiles():
    """Whether a new start would have to."""
    notices, values = [], np.array([21.0])
    with compilation_notice(lambda: notices.append(True)):
        kernel(double)(values)
    assert values[0] == 42.0
    return bool(notices)


@pytest.mark.parametrize("damaged", ["*.nbi", "*.nbc"])
def test_a_kernel_compiles_once_and_again_after_damage(tmp_path, monkeypatch, damaged):
    monkeypatch.setattr(cache, "kernels_folder", lambda: tmp_path)
    assert [compiles(), compiles()] == [True, False]
    (file,) = tmp_path.glob(damaged)
    file.write_bytes(file.read_bytes()[:100])
    assert [compiles(), compiles()] == [True, False]


def test_the_code_of_another_signature_is_not_run(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "kernels_folder", lambda: tmp_path)
    assert compiles()
    kernel(double)(np.ones(1, np.float32))
    doubles, singles = sorted(tmp_path.glob("*.nbc"))
    doubles.write_bytes(singles.read_bytes())
    assert [compiles(), compiles()] == [True, False]


def test_a_folder_that_cannot_be_made_only_costs_time(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr(cache, "kernels_folder", lambda: tmp_path / "file" / "kernels")
    assert [compiles(), compiles()] == [True, True]


def test_the_key_follows_the_version_and_the_formulas_but_not_the_place(tmp_path):
    def key(place, version="1", formula="a = 1", other="b = 1"):
        (folder := tmp_path / place).mkdir()
        (folder / "loss.py").write_bytes(
            f"from emcdesk.simd.compiler import formula\n{formula}".encode()
        )
        (folder / "words.py").write_bytes(other.encode())
        return cache.source_digest(folder, version)

    first = key("a")
    assert first == key("b", other="b = 2")
    assert len({first, key("c", version="2"), key("d", formula="a = 2")}) == 3
