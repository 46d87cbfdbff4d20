"""packaging/linux/desktop.sh, in a home of its own."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it is for Linux desktops")

SCRIPT = Path(__file__).parents[1] / "packaging/linux/desktop.sh"


def desktop(data, *words):
    environment = os.environ | {"XDG_DATA_HOME": str(data)}
    command = ["sh", SCRIPT, *words]
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")


def test_the_entry_names_the_program_and_is_taken_away_again(tmp_path):
    (program := tmp_path.resolve() / 'мои "программы" & прочее' / "emcdesk-window").parent.mkdir()
    program.touch()
    data = tmp_path / "share"
    assert desktop(data, "install", program).returncode == 0
    lines = (data / "applications/emcdesk.desktop").read_text(encoding="utf-8").splitlines()
    entry = dict(line.split("=", 1) for line in lines[1:])
    assert shlex.split(entry["Exec"].replace("\\\\", "\\")) == [str(program), "%f"]
    assert (data / f"icons/hicolor/scalable/apps/{entry['Icon']}.svg").is_file()
    types = (data / "mime/packages/emcdesk.xml").read_text(encoding="utf-8")
    assert f'type="{entry["MimeType"].rstrip(";")}"' in types and '"*.emcproj"' in types
    assert desktop(data, "remove").returncode == 0
    assert not list(data.rglob("emcdesk*"))


def test_a_wrong_path_installs_nothing(tmp_path):
    done = desktop(tmp_path, "install", tmp_path / "gone")
    assert done.returncode == 2 and "There is no emcdesk-window" in done.stderr
    assert not list(tmp_path.iterdir())
