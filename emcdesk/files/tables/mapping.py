"""What the user says about a table beyond its headings, and its memory between imports."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from emcdesk.files.base.disk import write_text
from emcdesk.files.itu.data import data_folder
from emcdesk.files.tables.kinds import TableKind
from emcdesk.files.tables.vocabulary import plain
from emcdesk.model.errors import InputError
from emcdesk.model.values import Value


class TableMapping(Value):
    """A column of the file is given by its heading, or by its letters after a #.

    ``columns`` says what one is read as: a name, with ":unit" if wanted, or "" for nothing.
    ``defaults`` fill the missing columns and blank cells. ``only`` keeps the rows in which a
    column has a certain text.
    """

    sheet: str | None = None
    encoding: str | None = None
    crs: str | None = None
    columns: Mapping[str, str] = {}
    defaults: Mapping[str, str] = {}
    only: Mapping[str, str] = {}
    skip_bad_rows: bool = False


def _file_of(kind: TableKind, headings: Sequence[str]) -> Path:
    key = hashlib.sha256("\n".join(map(plain, headings)).encode()).hexdigest()[:16]
    return data_folder() / "mappings" / f"{kind}-{key}.json"


def remembered(kind: TableKind, headings: Sequence[str]) -> TableMapping:
    """What was last accepted for a table with these headings."""
    with suppress(OSError, ValueError):
        return TableMapping.build(json.loads(_file_of(kind, headings).read_bytes()))
    return TableMapping()


def remember(kind: TableKind, headings: Sequence[str], mapping: TableMapping) -> None:
    """Leaving rows out is decided anew each time. A failure to remember stops no import."""
    kept = mapping.model_dump(exclude={"sheet", "encoding", "skip_bad_rows"}, exclude_defaults=True)
    with suppress(InputError, OSError):
        if kept:
            write_text(_file_of(kind, headings), json.dumps(kept, ensure_ascii=False, indent=1))
        else:
            _file_of(kind, headings).unlink(missing_ok=True)
