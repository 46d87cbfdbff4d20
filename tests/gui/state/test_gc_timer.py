import gc
import threading

from emcdesk.gui.state.gc_timer import GcTimer


class ReferenceCycle:
    """An object that only the garbage collector can free. It notes the thread that does so."""

    def __init__(self, threads):
        self.itself = self
        self.threads = threads

    def __del__(self):
        self.threads.append(threading.current_thread())


def test_what_a_worker_leaves_is_collected_on_the_thread_of_the_window(qtbot):
    threads = []
    count = 5000
    gc_timer = GcTimer()
    try:
        worker = threading.Thread(
            target=lambda: [bool(ReferenceCycle(threads)) for _ in range(count)]
        )
        worker.start()
        worker.join()
        qtbot.waitUntil(lambda: len(threads) == count, timeout=600_000)
    finally:
        gc_timer.stop()
        gc.unfreeze()
        gc.enable()
    assert set(threads) == {threading.main_thread()}
