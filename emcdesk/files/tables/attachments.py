"""Reads the antenna patterns and masks that a cell lists, or names as a file beside the table."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path, PureWindowsPath
from typing import Any

from emcdesk.files.tables.cells import Reader
from emcdesk.files.tables.cuts import by_azimuth
from emcdesk.files.tables.masks import read_mask
from emcdesk.files.tables.pattern_choice import Undecided, named_offers
from emcdesk.files.tables.patterns import (
    SUFFIXES,
    PatternFile,
    at_equal_steps,
    attenuations,
    is_atoll_table,
    pattern_offers,
)
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.vocabulary import extract_entries, matching_entry, plain, vocabulary
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import parse_number

_FILE_NAME = re.compile(r"\.[a-zA-Z]\w{1,4}$")
_FILE_AND_PATTERN = re.compile(r"(.+?\.[a-zA-Z]\w{1,4})\s*#\s*(.+)")
_MOST_FILES_SEARCHED = 500
_MASKS = ("emission_mask", "bs_selectivity", "ue_selectivity")


def attachment_readers(folder: Path, problems: Problems) -> dict[str, Reader]:
    """Return the readers of the cells that may name a file, by target. Each file is read once."""

    def find(name: str) -> Path | None:
        """Find a file by its path, or by its name alone: the path may be another computer's."""
        written = PureWindowsPath(name)
        path = folder / written.as_posix()
        if not written.drive.startswith("\\") and _exists(path):
            return path
        return nearby_files().get(written.name.lower())

    @cache
    def nearby_files() -> dict[str, Path]:
        """Return the files in the folder and the patterns one level down, by lower-case name."""
        files = [*sorted(folder.glob("*/*")), *sorted(folder.glob("*"))]
        patterns = [file for file in files if file.suffix.lower() in SUFFIXES]
        top_level = [file for file in files if file.parent == folder]
        by_stem = {file.stem.lower(): file for file in patterns}
        by_name = {file.name.lower(): file for file in patterns + top_level}
        return by_stem | by_name

    def cached_reader(read: Callable[[Path, Callable[[str], None]], Any]) -> Callable[[str], Any]:
        """Return a reader of file names that caches each file's content, or its error."""

        @cache
        def content_or_error(name: str) -> Any:
            try:
                return read(find(name) or folder / PureWindowsPath(name).name, problems.warn)
            except (ValueError, OSError) as error:
                return error

        def reader(name: str) -> Any:
            content = content_or_error(name)
            if isinstance(content, Exception):
                raise ValueError(message_of(content))
            return content

        return reader

    sector_offers = cached_reader(partial(pattern_offers, for_sector=True))
    tv_offers = cached_reader(pattern_offers)
    mask_file = cached_reader(read_mask)

    @cache
    def atoll_tables() -> dict[str, list[str]]:
        """Return the Atoll tables in the folder or one level down, by each antenna's name."""
        files = [*sorted(folder.glob("*")), *sorted(folder.glob("*/*"))]
        texts = [file for file in files if file.suffix.lower() in (".txt", ".csv")]
        tables: dict[str, list[str]] = {}
        for file in texts[:_MOST_FILES_SEARCHED]:
            if _exists(file) and is_atoll_table(file):
                name = file.relative_to(folder).as_posix()
                with suppress(ValueError):  # a damaged table that no cell names stops nothing
                    for offer in sector_offers(name):
                        tables.setdefault(offer.name.casefold(), []).append(name)
        return tables

    def pattern_source(text: str) -> tuple[str, str] | None:
        """Return the file that a cell refers to and the pattern's name in it, or None."""
        if re.search(r"[^\W\d]", text) and find(text):
            return text, ""
        if match := _FILE_AND_PATTERN.fullmatch(text):
            return match[1], match[2]
        if re.search(r"[^\W\d]", text) and (tables := atoll_tables().get(text.casefold())):
            if len(set(tables)) > 1:
                cause = tr(
                    'several files have this antenna. Name one, as in "{example}".',
                    example=f"{tables[0]}#{text}",
                )
                raise ValueError(cause)
            problems.warn(tr("antennas are taken by their names from {path}.", path=tables[0]))
            return tables[0], text
        return (text, "") if _FILE_NAME.search(text) else None

    def antenna(text: str) -> object:
        """Return a sector's type of antenna, or the pattern in the file that the cell names."""
        if antenna_type := matching_entry(vocabulary()["choices"]["antenna"], text):
            return antenna_type
        if source := pattern_source(text) or (find(text) and (text, "")):
            file, name = source
            offers = named_offers(file, sector_offers(file), name)
            return Undecided(file, offers) if offers[1:] else offers[0].read()
        if not re.search(r"\d", text):
            return text
        cause = tr(
            'no pattern file is named "{name}", so the reference pattern is used.', name=text
        )
        problems.warn(cause, None, "antenna")
        antenna_types, _ = extract_entries(vocabulary()["choices"]["antenna"], plain(text))
        return antenna_types[0] if antenna_types else None

    def tv_pattern(text: str) -> PatternFile | Undecided | list[float] | None:
        """Return a TV station's pattern from a file or a list, or None if it is omni."""
        if matching_entry(vocabulary()["choices"]["antenna"], text) == "omni" or text == "0":
            return None
        if source := pattern_source(text):
            file, name = source
            offers = named_offers(file, tv_offers(file), name)
            if offers[1:]:
                return Undecided(file, offers)
            return PatternFile(offers[0].read(), offers[0].from_boresight)
        return _listed_pattern(text)

    def mask(text: str) -> object:
        return mask_file(text) if _FILE_NAME.search(text) else text

    return {"antenna": cache(antenna), "pattern": cache(tv_pattern)} | dict.fromkeys(_MASKS, mask)


def _exists(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # the cell is too long to be the name of a file
        return False


def _listed_pattern(text: str) -> list[float]:
    """Return the attenuations in a cell: values at equal steps from north, or pairs as in 90:3."""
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
