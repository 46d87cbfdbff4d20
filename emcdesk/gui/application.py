"""Starts Qt and shows the window."""

import signal
import sys
from pathlib import Path

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QLibraryInfo, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from emcdesk.gui.jobs import failure_text
from emcdesk.gui.widgets import show_error
from emcdesk.gui.window import MainWindow
from emcdesk.model.language import current_language
from emcdesk.model.resources import resource


def run_application(path: Path | None) -> None:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("emcdesk")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(resource("icons", "emcdesk.svg"))))
    translator = QTranslator(application)
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if translator.load(f"qtbase_{current_language()}", folder):
        application.installTranslator(translator)
    # Left to itself, Python may collect a widget on a worker's thread, which Qt does not survive.
    # The collector's timer also lets Python see a Ctrl-C.
    collector = GarbageCollector(interval=0.5)

    window = MainWindow()
    signal.signal(signal.SIGINT, lambda *_: window.close())
    sys.excepthook = lambda _, error, __: show_error(window, failure_text(error))
    window.show()
    if path:
        window.study.open(path)
    application.exec()
    collector.timer.stop()
