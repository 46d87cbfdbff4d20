"""Runs Python's garbage collector on the window's thread only.

Left to itself, Python may collect a widget on a worker's thread, and Qt then crashes.
"""

import gc

from PySide6.QtCore import QTimer

_INTERVAL_MS = 500
_THRESHOLDS = (700, 10, 10)  # one for each generation of the collector, the youngest first


class GcTimer(QTimer):
    """A timer that collects garbage in place of Python's automatic collection.

    Each tick runs Python code, which also lets the interpreter notice a Ctrl-C.
    """

    def __init__(self) -> None:
        super().__init__(interval=_INTERVAL_MS)
        gc.disable()
        gc.freeze()  # what was imported need not be searched again at each collection
        self.timeout.connect(_collect_if_due)
        self.start()


def _collect_if_due() -> None:
    """Collect up to the oldest generation whose count has passed its threshold."""
    counts = gc.get_count()
    due = [generation for generation, count in enumerate(counts) if count > _THRESHOLDS[generation]]
    if due:
        gc.collect(max(due))
