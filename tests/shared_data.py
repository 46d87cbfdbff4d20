"""The reference material, read where it lies: in ../shared, or the folder EMCDESK_SHARED names."""

import json
import os
from functools import cache
from pathlib import Path

import pytest

from emcdesk.engine.create import StudyFiles, create_project

SHARED = Path(os.environ.get("EMCDESK_SHARED") or Path(__file__).resolve().parents[2] / "shared")

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no reference material")


def shared_files(pattern):
    return sorted(SHARED.glob(pattern))


@cache
def reference_study(name, *assignments):
    """A project of ``studies``, with its own settings and then the given ones."""
    folder, data = SHARED / "studies" / name, SHARED / "data"
    study = json.loads((folder / "study.json").read_text(encoding="utf-8"))
    files = StudyFiles(
        folder / "tv.csv",
        folder / "bs.csv",
        [data / path for path in study["dem"]],
        [data / study["clutter"]] if study["clutter"] else [],
    )
    settings = [f"{key}={value}" for key, value in study["settings"].items()]
    return create_project(files, [*settings, *assignments], print)


def expected_values(name):
    return json.loads((SHARED / "studies" / name / "expected.json").read_text(encoding="utf-8"))
