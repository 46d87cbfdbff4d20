"""The reference material, read where it lies: in ../shared, or the folder EMCDESK_SHARED names."""

import json
import os
import re
from functools import cache
from pathlib import Path

import pytest

from emcdesk.engine.setup.create import StudyFiles, create_project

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


def uhf_cases():
    path = SHARED / "validation/p1812/uhf_cases.json"
    return json.loads(path.read_text(encoding="utf-8"))["cases"]


def sg3_expected(path):
    """Columns 17 and 18 of each case, read without the product's reader."""
    section = path.read_text(encoding="latin-1").lower().split("of measurements}")[1]
    rows = [line.split(",") for line in section.splitlines()]
    return [[float(row[16]), float(row[17])] for row in rows if len(row) > 17 and row[16].strip()]


def sheet_table(sheet, heading):
    """The rows of the table that starts so in an equation sheet; of each cell, its first word."""
    text = (SHARED / "specs" / sheet).read_text(encoding="utf-8")
    lines = text[text.index(heading) :].split("\n\n")[0].splitlines()[2:]
    words = [[cell.split()[0] for cell in line.strip("|").split("|")] for line in lines]
    return [[word if word[0].isalpha() else float(word) for word in row] for row in words]


def methodology_text():
    return (SHARED / "methods/gkrch-20-56-02-1.txt").read_text(encoding="utf-8")


def printed_table(title):
    """The rows of numbers of a table of the methodology, up to the next text, without blanks."""
    text, rows = methodology_text(), []
    for line in text[text.index(title) :].splitlines()[1:]:
        if rows and line.strip() and not line.lstrip().startswith("|"):
            break
        cells = [re.sub(r"[≥≤±$\s]|\\geq|\\pm", "", cell) for cell in line.split("|")[1:-1]]
        if cells and all(re.fullmatch(r"-?\d+(\.\d+)?", cell) for cell in cells):
            rows.append([float(cell) for cell in cells])
    return rows
