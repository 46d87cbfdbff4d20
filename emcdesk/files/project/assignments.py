"""Applies changes of the settings as a user types them."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from emcdesk.files.base.text import Warn
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.settings import Settings
from emcdesk.model.values import FieldError


def with_assignments(
    settings: Settings, assignments: Iterable[str], warn: Warn | None = None
) -> Settings:
    """Return the settings changed by texts of the form KEY=VALUE.

    An empty value restores the default.
    """
    return with_settings(settings, assigned(assignments), warn)


def assigned(assignments: Iterable[str]) -> dict[str, str | None]:
    """Return the keys and values of texts of the form KEY=VALUE. An empty value gives None."""
    changes = {}
    for assignment in assignments:
        key, equals, value = (part.strip() for part in assignment.partition("="))
        if not equals:
            raise InputError(tr('"{text}" is not of the form KEY=VALUE.', text=assignment))
        changes[key] = value or None
    return changes


def with_settings(
    settings: Settings, changes: Mapping[str, Any], warn: Warn | None = None
) -> Settings:
    """Return the settings with these values. None restores a default.

    The value of ``area`` may be the name of a file of polygons.
    """
    for key in changes:
        if key not in Settings.model_fields:
            advice = suggestion(key, Settings.model_fields) or " " + tr(
                "The settings are: {names}.", names=", ".join(Settings.model_fields)
            )
            raise InputError(tr('There is no setting "{name}".', name=key) + advice)
    if "area" in changes:
        changes = {**changes, "area": with_polygons_read(changes["area"], warn)}
    try:
        return settings.revised(**changes)
    except FieldError as error:
        name = error.field.split(".")[0]
        raise InputError(tr('Setting "{name}": {cause}', name=name, cause=error.cause)) from None


def with_polygons_read(area: Any, warn: Warn | None) -> Any:
    """Return an area as it was given, or the polygons in the file that it names."""
    if isinstance(area, str | PathLike) and Path(area).suffix[1:].isalpha():
        return _polygons_in(Path(area), warn)
    return area


def _polygons_in(path: Path, warn: Warn | None) -> list[Any]:
    """Return the coordinates of a file's polygons. The project stores them, not the file."""
    from emcdesk.terrain.io.shapes import read_polygons, shift_remarks

    if warn:
        for remark in shift_remarks(path):
            warn(remark)
    return [polygon.__geo_interface__["coordinates"] for polygon in read_polygons(path)]
