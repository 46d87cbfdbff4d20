"""Holds what the user says about a table beyond its headings, and remembers it for next time."""

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from emcdesk.files.base.disk import write_bytes
from emcdesk.files.tables.kinds import TableKind
from emcdesk.files.tables.vocabulary import plain
from emcdesk.model.checked_json import checked_json, parse_checked_json
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.resources import data_folder
from emcdesk.model.values import Value


class TableMapping(Value):
    """Holds the user's choices of how to read a table.

    A column of the file is given by its heading, or by its letters after a #.
    ``columns`` says what a column is read as: a target, "target:unit", or "" to ignore it.
    ``defaults`` gives a target's value where its column is missing or its cell is blank.
    ``only`` keeps just the rows in which a column has a certain text.
    """

    sheet: str | None = None
    encoding: str | None = None
    crs: str | None = None
    columns: Mapping[str, str] = {}
    defaults: Mapping[str, str] = {}
    only: Mapping[str, str] = {}
    skip_bad_rows: bool = False


def _mapping_file(kind: TableKind, headings: Sequence[str]) -> Path:
    key = hashlib.sha256("\n".join(map(plain, headings)).encode()).hexdigest()[:16]
    return data_folder() / "mappings" / f"{kind}-{key}.json"


def remembered_mapping(kind: TableKind, headings: Sequence[str]) -> TableMapping:
    """Return the mapping last accepted for a table with these headings, or an empty one.

    A damaged one is an error, since the table might be read differently without it.
    """
    path = _mapping_file(kind, headings)
    try:
        stored, _ = parse_checked_json(path.read_bytes())
        return TableMapping.build(stored)
    except OSError:
        return TableMapping()
    except ValueError:
        message = tr(
            "{path}: the remembered choices for a table with these headings are damaged. "
            "Delete this file, and make the choices again.",
            path=path,
        )
        raise InputError(message) from None


def remember_mapping(kind: TableKind, headings: Sequence[str], mapping: TableMapping) -> None:
    """Store a mapping for later tables that have the same headings.

    The sheet, the encoding and ``skip_bad_rows`` are not stored: they are decided anew each time.
    A failure to write is ignored, so that it stops no import.
    """
    stored = mapping.model_dump(
        exclude={"sheet", "encoding", "skip_bad_rows"}, exclude_defaults=True
    )
    with suppress(InputError, OSError):
        if stored:
            write_bytes(_mapping_file(kind, headings), checked_json(stored))
        else:
            _mapping_file(kind, headings).unlink(missing_ok=True)
