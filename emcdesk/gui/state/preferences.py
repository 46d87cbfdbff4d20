"""What the window remembers between starts: its layout, preferences, projects and their views.

All of it is the user's own, so a project from someone else can turn on no layer and no server.
"""

import hashlib
from pathlib import Path

from pydantic import BaseModel, ConfigDict, ValidationError
from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QMainWindow

from emcdesk.files.itu.data import data_folder
from emcdesk.model.stations import Reception

_MOST_RECENT = 8


class View(BaseModel):
    """How a project was last looked at."""

    model_config = ConfigDict(allow_inf_nan=False)

    lat: float
    lon: float
    pixel_m: float
    service: tuple[str, Reception] | None
    theme: int
    looks: dict[str, tuple[bool, float]]
    own_layers: list[Path]


def _settings() -> QSettings:
    return QSettings(str(data_folder() / "window.ini"), QSettings.Format.IniFormat)


def preference(name: str, usual: str = "") -> str:
    value = _settings().value(name)
    return value if isinstance(value, str) else usual


def prefer(name: str, value: str) -> None:
    _settings().setValue(name, value)


def background() -> tuple[str, str]:
    """Its address and its credit."""
    return preference("background/address"), preference("background/credit")


def note_background(address: str, credit: str) -> None:
    prefer("background/address", address)
    prefer("background/credit", credit)


def recent_projects() -> list[Path]:
    names = (preference(f"recent/{number}") for number in range(_MOST_RECENT))
    return [Path(name) for name in names if Path(name).is_file()]


def note_project(path: Path) -> None:
    paths = list(dict.fromkeys([path.resolve(), *recent_projects()]))
    settings = _settings()
    settings.remove("recent")
    for number, each in enumerate(paths[:_MOST_RECENT]):
        settings.setValue(f"recent/{number}", str(each))


def _view_key(path: Path) -> str:
    return f"views/{hashlib.sha256(bytes(path.resolve())).hexdigest()[:16]}"


def keep_view(path: Path, view: View) -> None:
    prefer(_view_key(path), view.model_dump_json())


def view_of(path: Path) -> View | None:
    try:
        return View.model_validate_json(preference(_view_key(path)))
    except ValidationError:
        return None


def keep_layout(window: QMainWindow) -> None:
    settings = _settings()
    settings.setValue("geometry", window.saveGeometry())
    settings.setValue("panels", window.saveState())


def restore_size(window: QMainWindow) -> bool:
    kept = _settings().value("geometry")
    return isinstance(kept, QByteArray) and window.restoreGeometry(kept)


def restore_panels(window: QMainWindow) -> bool:
    kept = _settings().value("panels")
    return isinstance(kept, QByteArray) and window.restoreState(kept)
