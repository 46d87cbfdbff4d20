"""What the window remembers between starts: its layout and the recent projects."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QMainWindow

from emcdesk.files.itu_data import data_folder

_MOST_RECENT = 6


def _settings() -> QSettings:
    return QSettings(str(data_folder() / "window.ini"), QSettings.Format.IniFormat)


def recent_projects() -> list[Path]:
    names = (_settings().value(f"recent/{number}") for number in range(_MOST_RECENT))
    return [Path(name) for name in names if isinstance(name, str) and Path(name).is_file()]


def note_project(path: Path) -> None:
    settings, paths = _settings(), dict.fromkeys([path.resolve(), *recent_projects()])
    settings.remove("recent")
    for number, each in enumerate(list(paths)[:_MOST_RECENT]):
        settings.setValue(f"recent/{number}", str(each))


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
