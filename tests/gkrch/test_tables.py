"""The typed tables and the manual's index, against the methodology's own text."""

import pkgutil
import re
from pathlib import Path

import pytest

from emcdesk.model.resources import table
from tests.shared_data import methodology_text, needs_shared

ROOT = Path(__file__).parents[2]
INDEX = (ROOT / "docs/methodology.md").read_text(encoding="utf-8").split("## From each formula")[1]


def numbers_in(cells):
    words = (cell.strip(" ±≥").replace(",", ".") for cell in cells)
    return [float(word) for word in words if re.fullmatch(r"-?\d+(\.\d+)?", word)]


def printed_rows(number):
    text = methodology_text().split(f"Таблица {number} –")[1].split("\nТаблица")[0]
    return [numbers_in(line.split("|")) for line in text.splitlines() if line.startswith("|")]


@needs_shared
@pytest.mark.parametrize(
    ("name", "columns", "transposed"),
    [
        ("1.2-analogue-mask", slice(0, 2), False),
        ("2.1-gaussian-cn", slice(2, 3), False),
        ("2.2-cn-corrections", slice(1, 4), True),
        ("2.3-backstop-noise", slice(0, 2), True),
        ("2.4-channel-delta", slice(2, 4), False),
        ("4.2-protection-dvb-t2", slice(1, 5), False),
        ("4.3-mode-correction", slice(2, 4), False),
        ("4.4-protection-analogue", slice(1, 5), False),
    ],
)
def test_every_row_is_a_printed_one(name, columns, transposed):
    typed = [numbers_in(list(row.values())[columns]) for row in table(name)]
    typed = [list(column) for column in zip(*typed, strict=True)] if transposed else typed
    printed = iter(printed_rows(name.split("-")[0]))
    for row in typed:  # in the same order
        assert any(other[-len(row) :] == row for other in printed), row


@needs_shared
def test_the_index_has_every_formula_and_table():
    text = methodology_text()
    formulas = set(re.findall(r"\([1-9]\.\d+\)", text))
    tables = {f"Table {number}" for number in re.findall(r"Таблица (\d\.\d+) –", text)}
    listed = "".join(line.split("|")[1] for line in INDEX.splitlines() if line.startswith("|"))
    assert len(formulas) > 50
    assert formulas | tables <= set(re.findall(r"\(\d\.\d+\)|Table \d\.\d+", listed))


def test_the_index_names_only_code_and_tests_that_exist():
    tests = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/**/test_*.py"))
    for name in re.findall(r"`(\w+\.[\w.]+)`", INDEX):
        assert pkgutil.resolve_name(f"emcdesk.{name}")
    assert [
        name for name in re.findall(r"`(test_\w+)`", INDEX) if f"def {name}(" not in tests
    ] == []
