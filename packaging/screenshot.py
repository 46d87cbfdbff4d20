"""Makes the README's picture from the demo: python packaging/screenshot.py docs/window.png"""

import gc
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from emcdesk.gui.window import MainWindow
from emcdesk.model.language import set_language


def settle(window: MainWindow) -> None:
    study = window.study
    while study.jobs.busy or study.painting.busy or study.inspecting.busy:
        QApplication.processEvents()
        time.sleep(0.02)
    QTest.qWait(300)


def main(picture: str) -> None:
    gc.disable()  # no widget may be collected on a worker's thread
    set_language("en")
    application = QApplication([])
    application.setStyle("Fusion")
    window = MainWindow()
    window.resize(1640, 900)
    window.show()
    with tempfile.TemporaryDirectory() as folder:
        window.study.open_demo(Path(folder))
        settle(window)
        window.map.cell_clicked.emit(44.9565, 169.9665)
        settle(window)
        window.grab().save(picture)
        window.close()


if __name__ == "__main__":
    main(sys.argv[1])
