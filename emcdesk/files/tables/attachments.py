"""The patterns and masks that cells hold or name. Files lie beside the table."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path, PureWindowsPath
from typing import Any

from emcdesk.files.tables.cells import Reader
from emcdesk.files.tables.masks import read_mask
from emcdesk.files.tables.patterns import (
    SUFFIXES,
    PatternFile,
    at_equal_steps,
    attenuations,
    by_azimuth,
    read_pattern,
)
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.vocabulary import plain, take, vocabulary, which
from emcdesk.model.language import tr
from emcdesk.model.values import parse_number

_FILE_NAME = re.compile(r"\.[a-zA-Z]\w{1,4}$")
_MASKS = ("emission_mask", "bs_selectivity", "ue_selectivity")


def attachment_readers(folder: Path, problems: Problems) -> dict[str, Reader]:
    """By column. Each file is read once."""

    def find(name: str) -> Path | None:
        """As written, or by its name alone: the table may come from another machine."""
        written = PureWindowsPath(name)
        path = folder / written.as_posix()
        if not written.drive.startswith("\\") and _exists(path):
            return path
        return beside().get(written.name.lower())

    @cache
    def beside() -> dict[str, Path]:
        files = [*sorted(folder.glob("*/*")), *sorted(folder.glob("*"))]
        patterns = [file for file in files if file.suffix.lower() in SUFFIXES[:3]]
        own = [file for file in files if file.parent == folder]
        return {f.stem.lower(): f for f in patterns} | {f.name.lower(): f for f in patterns + own}

    def remembering(read: Callable[[Path, Callable[[str], None]], Any]) -> Callable[[str], Any]:
        @cache
        def outcome(name: str) -> Any:
            try:
                return read(find(name) or folder / PureWindowsPath(name).name, problems.warn)
            except (ValueError, OSError) as error:
                return error

        def reader(name: str) -> Any:
            if isinstance(found := outcome(name), Exception):
                raise ValueError(str(found))
            return found

        return reader

    pattern_file, mask_file = remembering(read_pattern), remembering(read_mask)

    def antenna(text: str) -> object:
        if kind := which(vocabulary()["choices"]["antenna"], text):
            return kind
        if _FILE_NAME.search(text) or find(text):
            return pattern_file(text).pattern
        if not re.search(r"\d", text):
            return text
        cause = tr(
            'no pattern file is named "{name}", so the reference pattern is used.', name=text
        )
        problems.warn(cause, None, "antenna")
        return next(iter(take(vocabulary()["choices"]["antenna"], plain(text))[0]), None)

    def tv_pattern(text: str) -> PatternFile | list[float] | None:
        if which(vocabulary()["choices"]["antenna"], text) == "omni" or text == "0":
            return None
        if _FILE_NAME.search(text) or (re.search(r"[^\W\d]{2}", text) and find(text)):
            found: PatternFile = pattern_file(text)
            return found
        return _listed_pattern(text)

    def mask(text: str) -> object:
        return mask_file(text) if _FILE_NAME.search(text) else text

    return {"antenna": cache(antenna), "pattern": cache(tv_pattern)} | dict.fromkeys(_MASKS, mask)


def _exists(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a cell too long to be a name
        return False


def _listed_pattern(text: str) -> list[float]:
    """Values at equal steps from north, or pairs such as 0:3 90:0."""
    text = re.sub(r"\s*[:=]\s*", ":", text.strip("[]() ")).replace("°", "")
    words = [w for w in re.split(r",?[\s;/|]+|,(?=-?\d*[.:])", text) if w]
    if len(words) == 1 and text.count(",") > 1:
        words = text.split(",")
    if not words or "-" in words:
        raise ValueError(tr("some azimuths have no value."))
    if all(word.count(":") == 1 for word in words):
        angles, values = zip(*(map(parse_number, word.split(":")) for word in words), strict=True)
        return by_azimuth(angles, attenuations(values))
    return at_equal_steps(attenuations([parse_number(word) for word in words]))
