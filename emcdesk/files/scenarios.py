"""Reads scenario files, finds the examples, and reads a distribution of C/(N+I) from a table."""

from pathlib import Path
from typing import Literal

import numpy as np

from emcdesk.files.base.disk import read_bytes
from emcdesk.files.base.text import Warn, decoded
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.resources import resource

Form = Literal["samples", "pdf", "cdf"]

_LARGEST_SCENARIO_BYTES = 5_000_000
_PIECES_PER_DB = 100


def scenario_text(path: Path, warn: Warn) -> str:
    """Return the text of a scenario file."""
    text = decoded(path, read_bytes(path, _LARGEST_SCENARIO_BYTES), warn)
    return text.replace("\r\n", "\n")


def example_scenarios() -> dict[str, Path]:
    """Return the files of the example scenarios that come with the program, by name."""
    return {path.stem: path for path in sorted(resource("scenarios").glob("*.toml"))}


def read_ratios(path: Path, form: Form | None, warn: Warn) -> tuple[Floats, Floats]:
    """Return the values of C/(N+I) in dB that a table holds, and the weight of each.

    A table of one column holds samples.
    For two columns, ``form`` or the last heading must say whether it is a pdf or a cdf.
    """
    from emcdesk.files.tables.numbers import numbers_in, read_small_text

    numbers = numbers_in(path, read_small_text(path, warn), warn, pairs=form in ("pdf", "cdf"))
    columns = np.array(numbers.rows).T
    heading = numbers.headings[-1].lower() if numbers.headings else ""
    forms_in_heading: list[Form] = [name for name in ("pdf", "cdf") if name in heading]
    if not form:
        form = "samples" if len(columns) == 1 else next(iter(forms_in_heading), None)
    if form is None:
        raise InputError(tr("{path}: say with --form whether this is a pdf or a cdf.", path=path))
    count = 1 if form == "samples" else 2
    if len(columns) != count:
        message = tr(
            "{path}: the form {form} has {count} column(s).", path=path, form=form, count=count
        )
        raise InputError(message)
    if np.abs(columns[0]).max() > 400.0:
        raise InputError(tr("{path}: the first column must be C/(N+I) in dB.", path=path))
    if form == "samples":
        return columns[0], np.ones(len(columns[0]))
    levels_db, shares = columns[:, np.argsort(columns[0], kind="stable")]
    if shares.min() < 0.0 or not shares.any():
        raise InputError(tr("{path}: probabilities cannot be negative, or all zero.", path=path))
    return (levels_db, shares) if form == "pdf" else _from_cdf(path, levels_db, shares)


def _from_cdf(path: Path, levels_db: Floats, shares: Floats) -> tuple[Floats, Floats]:
    """Turn a cumulative distribution into levels in dB and their weights.

    The distribution is taken as linear between its points.
    The probability below the first point is put on that point.
    """
    if (np.diff(shares) < 0.0).any() or not np.isclose(shares[-1], (1.0, 100.0), rtol=1e-3).any():
        raise InputError(tr("{path}: a cdf must rise with the level, up to 1 or 100.", path=path))
    pieces_db = [levels_db[:1]]
    weights = [shares[:1]]
    for low_db, width_db, share in zip(
        levels_db, np.diff(levels_db), np.diff(shares), strict=False
    ):
        count = max(round(width_db * _PIECES_PER_DB), 1)
        pieces_db.append(low_db + width_db * (np.arange(count) + 0.5) / count)
        weights.append(np.full(count, share / count))
    return np.concatenate(pieces_db), np.concatenate(weights)
