"""Compiled kernels are kept, and never outlive their source."""

import os
import random
import subprocess
import sys

import numpy as np
import pytest

from emcdesk.simd import cache
from emcdesk.simd.compiler import compilation_notice, kernel


def double(values):
    values[0] *= 2.0


def compiles():
    """Return whether a new start of the program would have to compile the kernel."""
    notices = []
    values = np.array([21.0])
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


@pytest.mark.parametrize("damaged", ["*.nbi", "*.nbc"])
def test_a_flipped_bit_is_noticed_before_anything_is_unpickled(tmp_path, monkeypatch, damaged):
    monkeypatch.setattr(cache, "kernels_folder", lambda: tmp_path)
    assert compiles()
    (file,) = tmp_path.glob(damaged)
    chance = random.Random(damaged)
    for share in (0.0, *(chance.random() for _ in range(4)), 0.99999):
        content = bytearray(file.read_bytes())
        content[int(share * len(content))] ^= 1 << chance.randrange(8)
        file.write_bytes(content)
        assert [compiles(), compiles()] == [True, False]


def test_the_command_that_clears_the_cache_deletes_the_kernels(tmp_path, monkeypatch, emcdesk):
    monkeypatch.setattr("emcdesk.files.project.cache.clear_kernels", cache.clear_kernels)
    monkeypatch.setattr(cache, "_kernels_root", lambda: tmp_path)
    monkeypatch.setattr(cache, "kernels_folder", cache.kernels_folder.__wrapped__)
    (tmp_path / "of another program").mkdir()
    assert [compiles(), compiles()] == [True, False]
    assert emcdesk("cache", "clear").status == 0
    assert [folder.name for folder in tmp_path.iterdir()] == ["of another program"]
    assert compiles()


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


def test_the_folder_follows_the_version_and_the_source_but_not_the_place(tmp_path):
    def key(place, version="1", source="a = 1"):
        (tmp_path / place).mkdir()
        (tmp_path / place / "lowering.py").write_text(source)
        return cache.source_digest(tmp_path / place, version)

    first = key("a")
    assert first == key("b")
    assert len({first, key("c", version="2"), key("d", source="a = 2")}) == 3


PLAIN_MODULE = """
from typing import NamedTuple
GAIN, LOSS, UNUSED = 10.0, 3.0, 0.0
class Levels(NamedTuple):
    wanted: float; nuisance: float
"""
FORMULAS = """
import plain
from plain import GAIN
from emcdesk.simd import compiler
@compiler.formula
def margin(levels):
    return levels.wanted - levels.nuisance + GAIN - plain.LOSS
"""
PROGRAM = """
import formulas, plain
from emcdesk.simd.compiler import compilation_notice, kernel
@kernel
def run(levels):
    return formulas.margin(levels)
with compilation_notice(lambda: print("compiled")):
    print(run(plain.Levels(500.0, 100.0)))
"""


def test_an_edit_in_any_file_compiles_again_just_if_it_reaches_the_kernel(tmp_path):
    sources = {"plain.py": PLAIN_MODULE, "formulas.py": FORMULAS, "program.py": PROGRAM}

    def output_after(old="", new=""):
        for name, source in sources.items():
            sources[name] = source.replace(old, new)
            (tmp_path / name).write_text(sources[name])
        command = [sys.executable, "-B", str(tmp_path / "program.py")]
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output(command, env=environment, text=True).split()

    assert output_after() == ["compiled", "407.0"]
    assert output_after("3.0, 0.0", "3.0, 1.0") == ["407.0"]
    assert output_after("= 10.0", "= 20.0") == ["compiled", "417.0"]
    swapped = output_after("wanted: float; nuisance", "nuisance: float; wanted")
    assert swapped == ["compiled", "-383.0"]
