"""An output that does not fit on the disk gives one message, and leaves nothing behind."""

import errno
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from pyogrio import raw

from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.report.exports import export_result

FULL = "cannot be written (no space left on the disk)."


@pytest.fixture
def tiny_disk(tmp_path):
    """A real disk of 8 KiB. Only Linux makes one, and only for its administrator."""
    disk = tmp_path / "disk"
    disk.mkdir()
    command = ["mount", "-t", "tmpfs", "-o", "size=8k", "tmpfs", disk]
    if not shutil.which("mount") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip("a tmpfs cannot be mounted")
    yield disk
    subprocess.run(["umount", disk], check=True)


def test_no_output_leaves_anything_on_a_full_disk(small, tiny_disk, emcdesk):
    folder = tiny_disk / "new" / "folder"
    exports = [folder / name for name in ("a.gpkg", "a.kmz", "a.mif", "a.csv", "a.png", "a.pdf")]
    commands = [["export", "--out", path] for path in exports]
    commands.append(["export", "--out", folder, "--format", "cog"])
    for name in ("r.pdf", "r.docx", "r.xlsx"):
        commands.append(["report", "--out", folder / name, "--section", "summary"])
    for command, *options in commands:
        done = emcdesk(command, small.path, *options)
        assert done.status == 2 and done.err.count(FULL) == 1, options
        assert list(tiny_disk.iterdir()) == [], options


@pytest.mark.parametrize("name", ["a.gpkg", "a.mif"])
def test_a_full_temporary_folder_is_named(name, small, tiny_disk, emcdesk, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tiny_disk))
    done = emcdesk("export", small.path, "--out", tmp_path / "out" / name)
    assert done.status == 2 and f"{tiny_disk}: {FULL}" in done.err
    assert list(tiny_disk.iterdir()) == [] and not (tmp_path / "out").exists()


def test_a_failed_geotiff_leaves_the_earlier_export_as_it_was(small, tmp_path, monkeypatch):
    files = export_result(small.project, small.result, ["cog"], tmp_path / "out" / "s", Work())
    before = {path: path.read_bytes() for path in files}
    write_bytes = Path.write_bytes

    def fail_at_the_last_map(path, content):
        if path.name.startswith("terminals"):
            raise OSError(errno.ENOSPC, "full")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", fail_at_the_last_map)
    for folder in ("out", "new/folder"):
        with pytest.raises(InputError, match="no space left on the disk"):
            export_result(small.project, small.result, ["cog"], tmp_path / folder / "s", Work())
    assert {path: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize("file_format", ["gpkg", "mif"])
def test_features_that_gdal_drops_in_silence_are_noticed(file_format, small, tmp_path, monkeypatch):
    write = raw.write

    def write_one(path, shapes, columns, *rest, **options):
        write(path, shapes[:1], [column[:1] for column in columns], *rest, **options)

    monkeypatch.setattr(raw, "write", write_one)
    with pytest.raises(InputError, match="only a part of it was written"):
        export_result(small.project, small.result, [file_format], tmp_path / "out" / "s", Work())
    assert not (tmp_path / "out").exists()
