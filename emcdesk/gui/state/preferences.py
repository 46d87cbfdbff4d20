"""What the window remembers between starts: its layout, preferences, projects and their views.

All of it is stored in the user's data folder, and none in the project. So a project from someone
else cannot switch on a layer, or make the window contact a server.
"""

import hashlib
from pathlib import Path

from pydantic import BaseModel, ConfigDict, ValidationError
from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QMainWindow

from emcdesk.model.resources import data_folder
from emcdesk.model.stations import Reception

_MAX_RECENT_PROJECTS = 8


class SavedView(BaseModel):
    """How the map of a project was last shown. The fields' names are the keys that are stored."""

    model_config = ConfigDict(allow_inf_nan=False)

    lat: float  # of the map's centre
    lon: float
    pixel_m: float
    service: tuple[str, Reception] | None  # None for the terminals
    all_services: bool = False
    theme: int  # its position in the layer bar's list
    looks: dict[str, tuple[bool, float]]  # whether each layer is visible, and its opacity
    own_layers: list[Path]  # the GIS files that the user has added


def _settings() -> QSettings:
    return QSettings(str(data_folder() / "window.ini"), QSettings.Format.IniFormat)


def preference(name: str, default: str = "") -> str:
    """Return a stored preference, or the default if there is none."""
    value = _settings().value(name)
    return value if isinstance(value, str) else default


def set_preference(name: str, value: str) -> None:
    """Store a preference."""
    _settings().setValue(name, value)


def background() -> tuple[str, str]:
    """Return the address of the background map, and the credit to show with it."""
    return preference("background/address"), preference("background/credit")


def save_background(address: str, credit: str) -> None:
    """Store the address of the background map, and the credit to show with it."""
    set_preference("background/address", address)
    set_preference("background/credit", credit)


def recent_projects() -> list[Path]:
    """Return the recent projects whose files still exist, the latest first."""
    names = (preference(f"recent/{number}") for number in range(_MAX_RECENT_PROJECTS))
    return [Path(name) for name in names if Path(name).is_file()]


def add_recent_project(path: Path) -> None:
    """Put a project at the top of the recent ones."""
    paths = list(dict.fromkeys([path.resolve(), *recent_projects()]))
    settings = _settings()
    settings.remove("recent")
    for number, recent_path in enumerate(paths[:_MAX_RECENT_PROJECTS]):
        settings.setValue(f"recent/{number}", str(recent_path))


def _view_key(project_path: Path) -> str:
    return f"views/{hashlib.sha256(bytes(project_path.resolve())).hexdigest()[:16]}"


def save_view(project_path: Path, view: SavedView) -> None:
    """Store how the map of a project is shown."""
    set_preference(_view_key(project_path), view.model_dump_json())


def load_view(project_path: Path) -> SavedView | None:
    """Return how the map of a project was last shown, or None if nothing readable is stored."""
    try:
        return SavedView.model_validate_json(preference(_view_key(project_path)))
    except ValidationError:
        return None


def save_layout(window: QMainWindow) -> None:
    """Store the window's size and position, and the arrangement of its panels."""
    settings = _settings()
    settings.setValue("geometry", window.saveGeometry())
    settings.setValue("panels", window.saveState())


def restore_size(window: QMainWindow) -> bool:
    """Give the window its stored size and position. Return whether that succeeded."""
    geometry = _settings().value("geometry")
    return isinstance(geometry, QByteArray) and window.restoreGeometry(geometry)


def restore_panels(window: QMainWindow) -> bool:
    """Give the panels their stored arrangement. Return whether that succeeded."""
    state = _settings().value("panels")
    return isinstance(state, QByteArray) and window.restoreState(state)
