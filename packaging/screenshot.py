"""Makes the README's picture from the demo: python packaging/screenshot.py docs/window.png"""

import gc
import os
import sys
import tempfile
import time

from PIL import Image
from PySide6.QtWidgets import QApplication

from emcdesk.gui.shell.application import WindowHost
from emcdesk.gui.shell.window import MainWindow
from emcdesk.gui.state.jobs import is_at_rest
from emcdesk.model.language import set_language


def settle(window: MainWindow) -> None:
    """Wait until the window has finished computing and drawing."""
    for _ in range(2):  # a new layout starts new drawing
        QApplication.processEvents()
        while not is_at_rest(window):
            QApplication.processEvents()
            time.sleep(0.02)


def main(picture: str) -> None:
    """Decide the demo, inspect a cell, and save the window as a picture of 256 colours."""
    gc.disable()  # no widget may be collected on a worker's thread
    set_language("en")
    application = QApplication([])
    application.setStyle("Fusion")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["EMCDESK_DATA"] = folder  # so that the user's own layout plays no part
        window = WindowHost().window
        window.resize(1600, 900)
        window.files.open_demo()
        settle(window)
        window.commands["decide"].trigger()
        settle(window)
        window.bench.inspect(44.9565, 169.9665)
        settle(window)
        window.grab().save(picture)
        window.shut_down()  # closing would ask whether to save the decision
    Image.open(picture).convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(picture)


if __name__ == "__main__":
    main(sys.argv[1])
