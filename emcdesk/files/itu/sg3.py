"""Reads a terrain profile and its cases in the CSV format of ITU-R Study Group 3."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from emcdesk.files.base.sheets import read_sheets
from emcdesk.files.base.text import Warn
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, message_of, placed
from emcdesk.model.values import parse_number
from emcdesk.propagation.bundle import INLAND


class Sg3Line(NamedTuple):
    """Holds the cells of one line of an SG3 file, and where the line stands."""

    path: Path
    row: int
    cells: list[str]

    def number(self, column: int, default: float | None = None) -> float:
        """Return the number in a column, or ``default`` if there is one and the cell is blank.

        Columns count from 1, as in the format's description.
        """
        cell = self.cells[column - 1] if column <= len(self.cells) else ""
        if not cell and default is not None:
            return default
        try:
            return parse_number(cell)
        except ValueError as error:
            cause = message_of(error) if cell else tr("a value is required.")
            place = joined(", ", [self.place, tr("column {n}", n=column)])
            raise InputError(placed(place, cause)) from None

    @property
    def place(self) -> str:
        """The file and the row, worded for a message."""
        return joined(", ", [str(self.path), tr("row {row}", row=self.row)])


@dataclass(frozen=True)
class Sg3File:
    """Gives access to the header, the profile and the cases of an SG3 file."""

    path: Path
    lines: list[Sg3Line]

    @classmethod
    def read(cls, path: Path, warn: Warn) -> "Sg3File":
        """Read a file with the separator that gives the most labels, which end in a colon."""
        sheet = max(
            read_sheets(path, warn),
            key=lambda sheet: sum(cells[0].endswith(":") for cells in sheet.rows.values()),
        )
        return cls(path, [Sg3Line(path, row, cells) for row, cells in sheet.rows.items()])

    def _index(self, label: str) -> int | None:
        """Return the index of the first line that starts with ``label``, or None."""
        starts = [line.cells[0].lower().startswith(label.lower()) for line in self.lines]
        return starts.index(True) if any(starts) else None

    def _required_index(self, label: str) -> int:
        if (index := self._index(label)) is None:
            message = tr(
                '{path}: there is no line "{label}". Is this a profile in the SG3 format?',
                path=self.path,
                label=label,
            )
            raise InputError(message)
        return index

    def header(self, label: str) -> float:
        """Return the number on the header line that starts with ``label``."""
        return self.lines[self._required_index(label)].number(2)

    def section(self, name: str) -> list[Sg3Line]:
        """Return the lines between {Begin of name} and {End of name}, without comments."""
        first, end = (
            self._required_index(f"{{Begin of {name}}}"),
            self._required_index(f"{{End of {name}}}"),
        )
        return [line for line in self.lines[first + 1 : end] if not line.cells[0].startswith("#")]

    def cases(self) -> list[Sg3Line]:
        """Return the lines of measurements. A lone number before them is only their count."""
        cases = [line for line in self.section("Measurements") if any(line.cells[1:])]
        if not cases:
            raise InputError(tr("{path}: the file holds no case.", path=self.path))
        return cases

    @property
    def starts_at_receiver(self) -> bool:
        """Whether the file lists the profile from the receiver to the transmitter."""
        index = self._index("First Point")
        return index is not None and "".join(self.lines[index].cells[1:]).upper().startswith("R")

    def points(self) -> np.ndarray:
        """Return the profile from the transmitter on, with a column for each point.

        The rows are distance, ground height, coverage code, clutter height (NaN if blank) and zone.
        """
        count_line, *lines = self.section("Profile") or [Sg3Line(self.path, 0, [])]
        if count_line.number(2) != len(lines) or not lines:
            message = tr(
                "{place}: the profile has {count} points instead.",
                place=count_line.place,
                count=len(lines),
            )
            raise InputError(message)
        defaults = (None, None, 0.0, np.nan, INLAND)
        points = np.array(
            [[line.number(k, default) for k, default in enumerate(defaults, 1)] for line in lines]
        ).T
        if self.starts_at_receiver:
            points = points[:, ::-1].copy()
            points[0] = points[0, 0] - points[0]
        return points
