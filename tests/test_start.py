"""packaging/start.py on a machine that lacks Qt's libraries."""

import importlib.util
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks them")


@pytest.fixture
def start(monkeypatch):
    spec = importlib.util.spec_from_file_location(
        "start", Path(__file__).parents[1] / "packaging/start.py"
    )
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls = []
    monkeypatch.setattr(module, "loads", lambda name: name != "libEGL.so.1" or bool(module.calls))
    monkeypatch.setattr(module.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(module.subprocess, "call", lambda words, **_: module.calls.append(words))
    return module


def test_root_installs_them(start, monkeypatch, capsys):
    monkeypatch.setattr(start.os, "geteuid", lambda: 0)
    start.provide_qt_libraries()
    assert start.calls[-1] == ["apt-get", "install", "-y", "--no-install-recommends", "libegl1"]
    assert "sudo" not in capsys.readouterr().err


def test_anyone_else_is_given_the_command(start, monkeypatch, capsys):
    monkeypatch.setattr(start.os, "geteuid", lambda: 1000)
    start.provide_qt_libraries()
    assert not start.calls
    assert "sudo apt-get install -y --no-install-recommends libegl1" in capsys.readouterr().err
