"""Starts Qt and shows the window."""

import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QObject, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from emcdesk.gui.shell.window import MainWindow
from emcdesk.gui.state import preferences as remembered
from emcdesk.gui.state.gc_timer import Collector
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

_TURN_S = 0.001  # how long a worker may keep the interpreter from the window
_CATALOGUE_FOLDERS = {
    "qtbase": QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath),
    "emcdesk": str(resource("translations")),
}


class WindowHost(QObject):
    """One window at a time. Another language takes a new one, on the same project."""

    def __init__(self) -> None:
        super().__init__()
        self._translators = {name: QTranslator(self) for name in _CATALOGUE_FOLDERS}
        preferred = remembered.preference("language")
        usual = preferred if preferred in LANGUAGES and not is_language_chosen() else None
        apply_theme(remembered.preference("theme", "system"))
        self.window = self._window_in(usual or current_language())

    def _window_in(self, language: str) -> MainWindow:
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
        old = self.window
        QApplication.setQuitOnLastWindowClosed(False)
        if old.close():
            remembered.prefer("language", language)
            self.window = self._window_in(language)
            if old.study.path:
                self.window.open(old.study.path)
            old.deleteLater()
        QApplication.setQuitOnLastWindowClosed(True)

    def report_fault(self, _: object, error: BaseException, __: object) -> None:
        """For ``sys.excepthook``: the window and its study stay as they are."""
        show_error(self.window, failure_text(error))


def prepare_interpreter() -> Collector:
    """For a window beside worker threads. The collector works while it is kept."""
    sys.setswitchinterval(_TURN_S)
    return Collector()


def run_application(path: Path | None) -> None:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("emcdesk")
    application.setDesktopFileName("emcdesk")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(resource("icons", "emcdesk.svg"))))
    collector, desk = prepare_interpreter(), WindowHost()
    signal.signal(signal.SIGINT, lambda *_: desk.window.close())
    sys.excepthook = desk.report_fault
    if path:
        QTimer.singleShot(0, lambda: desk.window.open(path))
    application.exec()
    collector.stop()
