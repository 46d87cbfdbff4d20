"""Left to itself, Python may collect a widget on a worker's thread, which Qt does not survive."""

import gc

from PySide6.QtCore import QTimer

_EVERY_MS = 500
_THRESHOLDS = (700, 10, 10)  # of its generations, from the youngest


class Collector(QTimer):
    """Takes the place of Python's own, on the window's thread. It also lets Python see a Ctrl-C."""

    def __init__(self) -> None:
        super().__init__(interval=_EVERY_MS)
        gc.disable()
        gc.freeze()  # what was imported need not be searched again and again
        self.timeout.connect(_collect)
        self.start()


def _collect() -> None:
    counts = enumerate(zip(gc.get_count(), _THRESHOLDS, strict=True))
    if due := [generation for generation, (count, most) in counts if count > most]:
        gc.collect(max(due))
