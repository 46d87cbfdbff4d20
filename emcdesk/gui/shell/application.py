"""Starts Qt and shows the window."""

import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QObject, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from emcdesk.gui.shell.window import MainWindow
from emcdesk.gui.state import preferences
from emcdesk.gui.state.gc_timer import GcTimer
from emcdesk.gui.state.jobs import failure_text
from emcdesk.gui.widgets.appearance import apply_theme
from emcdesk.gui.widgets.basic import show_error
from emcdesk.model.language import (
    CONTEXT,
    LANGUAGES,
    current_language,
    is_language_chosen,
    set_language,
    translate_through,
)
from emcdesk.model.resources import resource

_SWITCH_INTERVAL_S = 0.001  # how long a worker may hold the GIL while the window waits for it
_CATALOGUE_FOLDERS = {
    "qtbase": QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath),
    "emcdesk": str(resource("translations")),
}


class WindowHost(QObject):
    """Owns the one main window. A change of language replaces it, and reopens the project."""

    def __init__(self) -> None:
        super().__init__()
        self._translators = {name: QTranslator(self) for name in _CATALOGUE_FOLDERS}
        preferred = preferences.preference("language")
        use_preferred = preferred in LANGUAGES and not is_language_chosen()
        apply_theme(preferences.preference("theme", "system"))
        self.window = self._open_window_in(preferred if use_preferred else current_language())

    def _open_window_in(self, language: str) -> MainWindow:
        set_language(language)
        for name, translator in self._translators.items():
            QApplication.removeTranslator(translator)
            if translator.load(f"{name}_{language}", _CATALOGUE_FOLDERS[name]):
                QApplication.installTranslator(translator)
        translate_through(language, partial(QApplication.translate, CONTEXT))
        window = MainWindow()
        window.language_chosen.connect(self._change_language)
        window.show()
        return window

    def _change_language(self, language: str) -> None:
        old_window = self.window
        QApplication.setQuitOnLastWindowClosed(False)
        if old_window.close():
            preferences.set_preference("language", language)
            self.window = self._open_window_in(language)
            if old_window.study.path:
                self.window.open(old_window.study.path)
            old_window.deleteLater()
        QApplication.setQuitOnLastWindowClosed(True)

    def report_fault(self, _: object, error: BaseException, __: object) -> None:
        """Show an uncaught error, as ``sys.excepthook``. The window and its study stay open."""
        show_error(self.window, failure_text(error))


def prepare_interpreter() -> GcTimer:
    """Set Python up to run a window beside worker threads.

    The caller must keep the timer that is returned: without it, no garbage is collected.
    """
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    return GcTimer()


def run_application(path: Path | None) -> None:
    """Show the window, with a project if one is given, and return when it is closed."""
    application = QApplication(sys.argv[:1])
    application.setApplicationName("emcdesk")
    application.setDesktopFileName("emcdesk")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(resource("icons", "emcdesk.svg"))))
    gc_timer = prepare_interpreter()
    host = WindowHost()
    signal.signal(signal.SIGINT, lambda *_: host.window.close())
    sys.excepthook = host.report_fault
    if path:
        QTimer.singleShot(0, lambda: host.window.open(path))
    application.exec()
    gc_timer.stop()
