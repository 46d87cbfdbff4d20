"""The habits of Windows, played on any system: code pages, no console, files that are held open."""

import io
import os
import sys
from pathlib import Path

import pytest

from emcdesk.cli.console import say
from emcdesk.cli.main import main
from emcdesk.cli.streams import prepare_streams
from emcdesk.files.base import disk
from emcdesk.model.errors import InputError

LINE = "Запас −3 дБ ≥ 5 dBµV/m… «км²» 東"


def said(monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    prepare_streams()
    say(LINE)
    stream.flush()
    return stream.buffer.getvalue().strip()


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("cp866", 'Запас -3 дБ >= 5 dBuV/m... "км2" ?'),
        ("cp1251", "Запас -3 дБ >= 5 dBµV/m… «км2» ?"),
    ],
)
def test_a_code_page_gets_the_nearest_signs(monkeypatch, encoding, expected):
    monkeypatch.setenv("PYTHONIOENCODING", encoding)
    assert said(monkeypatch, encoding).decode(encoding) == expected


def test_output_to_a_file_is_utf8_whatever_the_code_page(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    assert said(monkeypatch, "cp1252").decode() == LINE


def test_commands_work_without_a_console(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert (main(["--help"]), main(["run", "gone.emcproj"])) == (0, 2)
    sys.stdout.close()
    sys.stderr.close()


@pytest.fixture
def hold(monkeypatch):
    """Makes so many renames of a path, or onto it, fail as they do while it is open."""
    replace, refusals = os.replace, {}

    def refusing(source, target):
        for path in map(Path, (source, target)):
            if refusals.get(path):
                refusals[path] -= 1
                error = PermissionError(13, "Access is denied")
                error.winerror = 5
                raise error
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    monkeypatch.setattr(disk.time, "sleep", lambda _: None)
    return refusals.__setitem__


def test_a_save_waits_for_the_virus_scanner(tmp_path, hold):
    (path := tmp_path.resolve() / "a").write_bytes(b"old")
    hold(path, 3)
    disk.write_bytes(path, b"new")
    assert path.read_bytes() == b"new"


def test_maps_that_another_program_has_open_are_named_and_kept(tmp_path, hold):
    (folder := tmp_path.resolve() / "a.results").mkdir()
    (folder / "map.tif").write_bytes(b"old")
    hold(folder, 1000)
    with (
        pytest.raises(InputError, match=r"a\.results is open in another program"),
        disk.replacing(folder) as draft,
    ):
        draft.mkdir()
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a.results", "map.tif"]
