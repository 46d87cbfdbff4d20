"""The options with which ``export`` and ``compare`` say what to write, and their checks."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.project.targets import require_suffix
from emcdesk.model.errors import InputError, require_one_of
from emcdesk.model.language import tr
from emcdesk.report.difference.maps import Victim
from emcdesk.report.maps.themes import Theme
from emcdesk.report.pictures import PICTURE_SUFFIXES, PaperSize


class ExportOptions(NamedTuple):
    """The options as they were typed: ``formats`` for a folder, and the others for a picture."""

    formats: Sequence[str]
    layer: str | None
    service: str | None
    paper: PaperSize


def is_picture(out: Path) -> bool:
    """Return whether a file's name asks for a map as a picture."""
    return out.suffix.lower() in PICTURE_SUFFIXES


def refuse_options(out: Path, options: Mapping[str, object]) -> None:
    """Raise an error if one of these options has a value, since ``out`` has no use for it."""
    for name, value in options.items():
        if value:
            raise InputError(tr("{option} has no meaning for {path}.", option=name, path=out))


def names_a_file(out: Path, suffixes: Collection[str], formats: Sequence[str]) -> bool:
    """Return whether ``out`` is a file with one of the suffixes, rather than a folder.

    A folder may have a dot in its name if it exists or if formats are given.
    Any other suffix is an error, and so are formats for a file.
    """
    may_be_folder = not out.suffix or out.is_dir() or formats
    if may_be_folder and out.suffix.lower() not in suffixes:
        return False
    require_suffix(out, [*suffixes, *PICTURE_SUFFIXES])
    refuse_options(out, {"--format": formats})
    return True


def chosen_victim(service: str | None, victims: Iterable[Victim]) -> Victim:
    """Return the TV service or the terminals that ``--service`` names, by default the first."""
    by_name: dict[str, Victim] = {}
    for victim in victims:
        names = [victim[0], ":".join(victim)] if victim else ["terminals"]
        for name in names:
            by_name.setdefault(name, victim)
    return by_name[require_one_of("--service", service or next(iter(by_name)), by_name)]


def chosen_theme(layer: str | None, themes: Sequence[Theme]) -> Theme:
    """Return the theme that ``--layer`` names, by default the first."""
    by_name = {theme.name: theme for theme in themes}
    return by_name[require_one_of("--layer", layer or themes[0].name, by_name)]
